(ns lambent.helper.debug-evaluation
  "Evaluates code while the debugger is in use: recorded, with its breakpoints, or with the locals of a step."
  (:require [lambent.helper.debug-control :as control]
            [lambent.helper.debug-marks :as marks :refer [settings]]
            [lambent.helper.debug-pauses :as pauses]
            [lambent.helper.failures :as failures]
            [lambent.helper.instrument :as instrument]
            [lambent.helper.positions :as positions]
            [lambent.helper.printing :as printing]
            [lambent.helper.probes :as probes]
            [lambent.helper.recording :as recording]
            [lambent.helper.sources :as sources]
            [lambent.helper.wire :as wire]
            [nrepl.middleware.interruptible-eval :refer [*msg*]])
  (:import (clojure.lang DynamicClassLoader RT Var)))

(defn- starts? [pattern form]
  (re-find pattern (positions/form-text form)))

(defn- definition?
  "Stepping through these would show nothing, and a breakpoint on their first line is meant for their functions."
  [form]
  (starts? #"^\((?:[\w.]+/)?(?:def(?!once\s)\S|extend-|ns\s)" form))

(defn- has-slots?
  "The functions of these get stand-ins when they are wanted, so they are evaluated as they are."
  [form]
  (starts? #"^\((?:[\w.]+/)?(?:defn-?|defmacro|defmethod|deftest|extend-protocol|extend-type|ns)\s" form))

(defn- defines-function? [code]
  (and (seq? code) (= 'def (first code)) (seq? (last code)) ('#{fn fn* clojure.core/fn} (first (last code)))
       (not (symbol? (second (last code))))))

(defn- under-new-loader
  "A class loader never forgets what a name gave it, and the form may be about to define that class anew."
  [f]
  (with-bindings {Compiler/LOADER (DynamicClassLoader. (RT/baseLoader))} (f)))

(defn- attempt [f]
  (try (under-new-loader #(control/unobserved f)) (catch Exception error error)))

(defn- evaluate-placed
  "Code that cannot be instrumented is evaluated as it is, which also gives the error that the compiler has for it."
  [form code]
  (let [forms (attempt #(vec (instrument/expansions code {})))
        expanded (when (vector? forms) (peek forms))
        plainly #(eval (positions/unplaced %))]
    (cond
      (not (vector? forms)) (plainly code)
      (and (seq? expanded) (= 'do (first expanded))) (reduce #(evaluate-placed form %2) nil (rest expanded))
      (defines-function? expanded) (let [value (plainly expanded)] (control/arm!) value)
      :else (let [enter (if (definition? form) #(if (:name %2) (control/enter %1 %2) probes/inert) control/enter)
                  compiled (attempt #(instrument/compile-top-level form forms enter))]
              (if (fn? compiled)
                (do (control/arm!) (under-new-loader compiled))
                (let [value (plainly code)]
                  (control/say "err" (str "The debugger stepped over a form: " (ex-message (or (ex-cause compiled) compiled))))
                  value))))))

(defn- instruments? [form]
  (and (not (has-slots? form))
       (not (wire/aside? (Thread/currentThread)))
       (or (seq (marks/in-form form))
           (:debug (:source form))
           (and (:exceptions @settings) (not (definition? form))))))

(defn- evaluate-each
  "The functions that one form defines must have their stand-ins before the next runs."
  [source on-value]
  (reduce (fn [latest form]
            (let [placed? (instruments? form)
                  code (if placed? (positions/read-placed form) (positions/read-plain form))]
              (wire/throw-if-stopped)
              (if (= ::positions/none code)
                latest
                (let [value (if placed?
                              (evaluate-placed form code)
                              (do (when-not (has-slots? form) (control/arm!))
                                  (eval code)))]
                  (when on-value (on-value value (printing/preview code)))
                  value))))
          nil
          (positions/outline source)))

(defn- load-each [{:keys [file] :as source}]
  (with-bindings (assoc (sources/compiler-settings)
                        #'*ns* *ns* #'*file* file #'*source-path* (failures/base-name file)
                        #'*warn-on-reflection* *warn-on-reflection* #'*read-eval* true)
    (evaluate-each source nil)))

(defn- bindings-at [frame]
  (let [own (Var/getThreadBindingFrame)]
    (Var/resetThreadBindingFrame frame)
    (try (get-thread-bindings) (finally (Var/resetThreadBindingFrame own)))))

(defn- evaluate-at-step
  "The step's dynamic bindings hold, but for those that tie an evaluation to its request."
  [{index :debug :as source} on-value]
  (let [{:keys [frame locals call]} (or (recording/step-at (:shown @pauses/state) index)
                                        (wire/refuse "That step is no longer in the recording."))
        visible (recording/visible-locals locals)
        bindings (-> (dissoc (bindings-at frame) #'*in* #'*out* #'*err* #'*msg* #'wire/*run-id* #'wire/*aside?*)
                     (assoc #'*ns* (the-ns (symbol (:namespace (:unit @call)))) #'*warn-on-reflection* false))]
    (doseq [form (positions/outline source)
            :let [code (positions/read-plain form)]]
      (on-value (with-bindings bindings
                  (control/unobserved #((marks/function-of-locals (map first visible) code) (mapv second visible))))
                (printing/preview code)))))

(defn- evaluate [{:keys [debug] :as source} on-value plainly]
  (cond
    (number? debug) (evaluate-at-step source on-value)
    debug (control/recording-run #(evaluate-each source on-value))
    (not (control/wanted?)) (plainly)
    :else (try
            (cond on-value (evaluate-each source on-value)
                  (get (:by-source @settings) (positions/source-key source)) (load-each source)
                  :else (plainly))
            (finally (control/arm!)))))

(defn debugging [source on-value plainly]
  (let [thread (Thread/currentThread)]
    (if (or (contains? @control/streams thread) (not (wire/evaluating? thread)))
      (evaluate source on-value plainly)
      (try
        (swap! control/streams assoc thread {"out" *out* "err" *err*})
        (reset! pauses/stopped-threads {})
        (evaluate source on-value plainly)
        (finally
          (swap! control/streams dissoc thread)
          (control/end-recording!))))))
