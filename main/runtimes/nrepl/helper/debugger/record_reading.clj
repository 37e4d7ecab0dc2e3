(ns lambent.helper.record-reading
  "Answers main's questions about a recording. A step that has been dropped meanwhile is no error."
  (:require [lambent.helper.parts :as parts]
            [lambent.helper.positions :as positions]
            [lambent.helper.record-code :as code]
            [lambent.helper.record-values :as values]
            [lambent.helper.recording :as recording :refer [step-at]])
  (:import (java.util ArrayList IdentityHashMap)))

(defmulti read-from (fn [_ request] (:kind request)))

(def ^:private kind-numbers "These follow STEP_KINDS of the protocol." {:enter 0 :reach 1 :value 2 :throw 3 :rethrow 4})

(def ^:private max-points "No form has so many points, since the JVM could not compile it." 1000000)

(defn- point-id [unit index]
  (+ (* (long (:id unit)) (long max-points)) (long index)))

(defn- described-point [{:keys [id form] :as unit} {:keys [index start end parent] :as point}]
  {:id (point-id unit index) :form id :start (- start (:start form)) :end (- end (:start form))
   :parent (some->> parent (point-id unit)) :name (:name point)})

(defn- described-form [{:keys [id form] :as unit}]
  {:id id :text (positions/form-text form) :namespace (:namespace unit) :location (positions/location form)})

;; The numbers go as the text of a JSON array, which is several times as quick to write and to read.
(defmethod read-from "steps" [recording {:keys [from] amount :count}]
  (let [[start steps] (if recording (recording/steps-from recording from amount) [from nil])
        [^ArrayList numbers ^ArrayList calls ^ArrayList points ^ArrayList threads] (repeatedly #(ArrayList.))
        [^IdentityHashMap listed ^IdentityHashMap units] (repeatedly #(IdentityHashMap.))
        list-point (fn [unit innermost]
                     (loop [point innermost]
                       (when (and point (nil? (.put listed point true)))
                         (.put units unit true)
                         (.add points (described-point unit point))
                         (recur (some->> (:parent point) (nth (:points unit))))))
                     (if innermost (point-id unit (:index innermost)) -1))
        thread-index (fn [thread]
                       (when-not (.containsKey listed thread)
                         (.put listed thread (.size threads))
                         (.add threads {:id (.getId ^Thread thread)
                                        :name (if (identical? thread (:evaluator recording)) "" (.getName ^Thread thread))}))
                       (.get listed thread))
        list-call (fn [innermost]
                    (doseq [call (reverse (take-while #(and % (not (.containsKey listed %))) (iterate #(:parent @%) innermost)))
                            :let [{:keys [unit entry parent site thread] :as known} @call
                                  outer (.get listed parent)]]
                      (.put listed call known)
                      (.addAll calls [(:first-index known) (:first-index outer -1) (list-point unit entry)
                                      (list-point (:unit outer) site) (thread-index thread)])))]
    (run! (fn [{:keys [kind point call]}]
            (when-not (.containsKey listed call) (list-call call))
            (let [known (.get listed call)]
              (doto numbers (.add (kind-numbers kind)) (.add (list-point (:unit known) point)) (.add (:first-index known)))))
          steps)
    {:from start :steps (str numbers) :calls (str calls) :points (vec points) :threads (vec threads)
     :forms (map described-form (keys units))}))

(defn- call-at [recording {:keys [step up]}]
  (some-> (nth (iterate #(some-> % deref :parent) (:call (step-at recording step))) up) deref))

(defn- chain-of
  "Gives the whole value and each part along the reference's path, or nil if there is no such value."
  [recording {:keys [step local call path]}]
  (when-let [found (step-at recording step)]
    (when-let [[value] (cond
                         local (some (fn [[k v]] (when (= k local) [v])) (recording/visible-locals (:locals found)))
                         call (let [{:keys [arguments ending outcome]} (call-at recording (assoc call :step step))]
                                (if (= "outcome" (:part call))
                                  (when (= :returned ending) [outcome])
                                  (seq (drop (:part call) arguments))))
                         :else [(:value found)])]
      (values/values-along value path))))

(defmethod read-from "describe" [recording {:keys [room] :as request}]
  (for [reference (:values request)]
    (values/preview (peek (or (chain-of recording reference) [recording/dropped])) room)))

(defmethod read-from "locals" [recording {:keys [step room]}]
  (for [[local value] (recording/visible-locals (:locals (step-at recording step)))]
    {:name local :value (values/preview value room)}))

(defmethod read-from "calls" [recording {:keys [calls room]}]
  (for [{:keys [arguments entry over ending outcome]} (map #(call-at recording %) calls)]
    {:args (map #(values/text-of % room) arguments)
     :isVariadic (:variadic entry false)
     :ending (when (and over ending) {:kind (name ending) :text (values/text-of outcome room)})}))

(defmethod read-from "write-call" [recording request]
  (some-> (call-at recording request) code/written-call))

(defmethod read-from "parts" [recording {:keys [value room] amount :count}]
  (values/first-parts (peek (chain-of recording value)) amount room))

(defmethod read-from "locate" [recording {:keys [sought within]}]
  (let [chain (chain-of recording sought)]
    (if (and chain (not (identical? recording/dropped (first chain))))
      (values/locate chain (map #(chain-of recording %) within))
      {:hasIdentity false :matches []})))

(defmethod read-from "find" [recording {:keys [text from] amount :count}]
  (let [search (values/searcher text)
        [start steps] (if recording (recording/steps-from recording from values/parts-per-request) [from nil])]
    (dissoc (reduce (fn [{:keys [hits work] index :next :as found} {:keys [kind value]}]
                      (if (or (>= (count hits) amount) (>= work values/parts-per-request))
                        (reduced found)
                        (let [[more path] (if (= :value kind) (search value) [0 nil])]
                          {:hits (cond-> hits path (conj {:step index :path path})) :work (+ work more) :next (inc index)})))
                    {:hits [] :work 0 :next start}
                    steps)
            :work)))

(defmethod read-from "hold" [recording {:keys [value]}]
  (some-> (chain-of recording value) (as-> chain (parts/hold (peek chain)))))
