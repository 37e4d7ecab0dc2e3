(ns lambent.helper.recording
  "A recording holds the latest steps of a run, each with its call. It keeps values as they are, and looks inside none."
  (:require [lambent.helper.probes :as probes])
  (:import (clojure.lang IDeref Keyword Var)
           (java.lang.ref SoftReference)
           (java.util ArrayList Collections Map Set WeakHashMap)))

(.importClass ^clojure.lang.Namespace *ns* probes/probe-class)

(def max-steps "The recordings that are under way share these. It is MAX_STEPS of the protocol." 1000000)

(def dropped (symbol "<dropped to save memory>"))

;; The controller has the functions capacity, arrived, stepped, escaped and left, as in the built-in interpreter.
(defrecord Recording [id controller ^ArrayList steps dropped-steps closed shelf ^Map stacks ^Set thrown])

(def ^:private last-id (atom 0))

(defn recording [controller]
  (->Recording (swap! last-id inc) controller (ArrayList.) (volatile! 0) (volatile! false) (volatile! nil)
               (Collections/synchronizedMap (WeakHashMap.))
               (Collections/synchronizedSet (Collections/newSetFromMap (WeakHashMap.)))))

;; A recording keeps alive what the program has let go, such as the head of a long seq. So its values are on shelves
;; that the JVM frees before it runs out of memory. One soft reference for each value would slow every collection.
(def ^:private ^:const shelf-size 256)
(deftype Shelved [^SoftReference shelf ^int index])

(defn shelved [^Recording recording value]
  (if (or (nil? value) (instance? Long value) (instance? Keyword value) (instance? Boolean value) (instance? Double value))
    value
    (locking (.-steps recording)
      (let [^Shelved latest @(.-shelf recording)
            ^objects shelf (when (and latest (< (inc (.-index latest)) shelf-size)) (.get ^SoftReference (.-shelf latest)))
            ^objects values (or shelf (object-array shelf-size))
            place (if shelf (Shelved. (.-shelf latest) (inc (.-index latest))) (Shelved. (SoftReference. values) 0))]
        (aset values (.-index ^Shelved place) value)
        (vreset! (.-shelf recording) place)))))

(defn value-of [kept]
  (if (instance? Shelved kept)
    (if-let [^objects values (.get ^SoftReference (.-shelf ^Shelved kept))] (aget values (.-index ^Shelved kept)) dropped)
    kept))

;; The locals in scope form a linked list, innermost first, so that steps can share its tail.
(deftype Local [local-name kept outer])

(defn visible-locals
  "Gives the name and value of each local from the outermost in, without those that are shadowed."
  [innermost]
  (loop [^Local local innermost seen #{} found ()]
    (cond (nil? local) found
          (seen (.-local-name local)) (recur (.-outer local) seen found)
          :else (recur (.-outer local)
                       (conj seen (.-local-name local))
                       (conj found [(.-local-name local) (value-of (.-kept local))])))))

(deftype Step [kind call point locals frame kept])

(defn first-step [^Recording recording]
  @(.-dropped-steps recording))

(defn last-step [^Recording recording]
  (locking (.-steps recording)
    (dec (+ (long (first-step recording)) (.size ^ArrayList (.-steps recording))))))

(defn steps-from
  "Gives the index of the first step that is still there, and at most so many steps from that."
  [^Recording recording from amount]
  (let [^ArrayList steps (.-steps recording)]
    (locking steps
      (let [start (max from (first-step recording))
            within #(int (min (.size steps) (- % (first-step recording))))]
        [start (eduction (map (fn [^Step step]
                                {:kind (.-kind step) :call (.-call step) :point (.-point step) :locals (.-locals step)
                                 :frame (.-frame step) :value (value-of (.-kept step))}))
                         (.toArray (.subList steps (within start) (within (+ start amount)))))]))))

(defn step-at [recording index]
  (let [[start steps] (when recording (steps-from recording index 1))]
    (when (= start index) (first steps))))

(defn- append!
  "Gives the index of the step. The recording grows a quarter past its capacity, so that it seldom has to move steps."
  [^Recording recording kind call point locals value]
  (when-not @(.-closed recording)
    (let [^ArrayList steps (.-steps recording)
          capacity (long ((:capacity (.-controller recording))))
          step (Step. kind call point locals (Var/getThreadBindingFrame) (shelved recording value))]
      (locking steps
        (let [excess (- (.size steps) capacity)]
          (when (>= excess (quot capacity 4))
            (.clear (.subList steps 0 (int excess)))
            (vswap! (.-dropped-steps recording) + excess)))
        (.add steps step)
        (+ (long @(.-dropped-steps recording)) (dec (.size steps)))))))

(defrecord CallState [recording unit entry parent site thread point first-index arguments ending outcome over])

(definterface Stepping
  (child [unit entry])
  (add [kind value])
  (breaksAt [point])
  (arrive [point]))

;; The stack holds the thread's innermost call. An exception is blamed on the point, the innermost expression under way.
(deftype Call [^Recording recording unit entry parent site ^long depth thread ^objects stack
               ^:unsynchronized-mutable first-index ^:unsynchronized-mutable point ^:unsynchronized-mutable last-reached
               ^:unsynchronized-mutable scope ^:unsynchronized-mutable arguments ^:unsynchronized-mutable ending
               ^:unsynchronized-mutable outcome ^:volatile-mutable over]
  IDeref
  (deref [_]
    (->CallState recording unit entry parent site thread point first-index (map value-of arguments) ending (value-of outcome) over))

  Stepping
  (child [this child-unit child-entry]
    (Call. recording child-unit child-entry this point (inc depth) thread stack nil child-entry nil nil nil nil nil false))
  (add [this kind value]
    (when (append! recording kind this point scope value)
      (aset stack 0 this)
      ((:stepped (.-controller recording)) this depth kind (identical? :reach kind))))
  ;; A line pauses once for each pass along it, not at each of its expressions.
  (breaksAt [this reached]
    (let [before last-reached]
      (set! last-reached reached)
      (and (not (and (= (:line before) (:line reached)) (not (identical? before reached)) (<= (:start before) (:start reached))))
           (not @(.-closed recording))
           ((:arrived (.-controller recording)) this unit reached scope))))
  (arrive [this reached]
    (when (.breaksAt this reached) (.add this :reach nil)))

  Probe
  (bind [_ locals local-name value]
    (set! scope (Local. local-name (shelved recording value) locals)))
  (start [this locals values]
    (set! scope locals)
    (set! arguments (let [own recording] (mapv #(shelved own %) values)))
    (set! first-index (append! recording :enter this entry locals nil))
    (when first-index
      (aset stack 0 this)
      ((:stepped (.-controller recording)) this depth :enter (and (:name entry) (.breaksAt this entry)))))
  (reach [this index locals]
    (set! point (nth (:points unit) index))
    (set! scope locals)
    (aset stack 0 this)
    (when-not (:threaded point) (.arrive this point)))
  (give [this index locals value]
    (let [given (nth (:points unit) index)
          waiting (nth (:points unit) (:parent given))]
      (set! point given)
      (set! scope locals)
      (.add this :value value)
      (set! point waiting)
      (when (<= (:end given) (:start waiting)) (.arrive this waiting))))
  (succeed [_ value]
    (set! ending :returned)
    (set! outcome (shelved recording value)))
  (fail [this error]
    (when-not (and (identical? :threw ending) (identical? error outcome))
      (set! ending :threw)
      (set! outcome error)
      (.add this (if (.add ^Set (.-thrown recording) error) :throw :rethrow) error)))
  (escape [this error]
    (.fail this error)
    (when-not (or parent @(.-closed recording)) ((:escaped (.-controller recording)) this)))
  (leave [this]
    (set! over true)
    (aset stack 0 parent)
    ((:left (.-controller recording)) this recording (nil? parent))))

(defn enter
  "Gives the probe for a call that starts at the point."
  [^Recording recording unit entry]
  (let [thread (Thread/currentThread)
        ^Map stacks (.-stacks recording)
        ^objects stack (or (.get stacks thread) (let [made (object-array 1)] (.put stacks thread made) made))
        ^Call parent (aget stack 0)]
    (if parent
      (.child parent unit entry)
      (Call. recording unit entry nil nil 0 thread stack nil entry nil nil nil nil nil false))))
