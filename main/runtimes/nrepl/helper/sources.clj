(ns lambent.helper.sources
  "Knows the text that each function was compiled from, which may be neither its file's nor its buffer's any more.
  Code is evaluated under a class loader of its own, and the text lasts for as long as any class beneath that."
  (:import (clojure.lang DynamicClassLoader RT)
           (java.util Collections Map WeakHashMap)))

(def ^:private ^Map by-loader (Collections/synchronizedMap (WeakHashMap.)))

(def debugger
  "Once the debugger is in use, this holds a function that takes the arguments of evaluating, and does its work."
  (atom nil))

(defn compiler-settings []
  {#'*unchecked-math* *unchecked-math* #'*assert* *assert* #'*data-readers* *data-readers*})

(defn evaluating
  "Calls f, which evaluates the source: a map of :file, :code, :line and :column. It gives each value and a label to
  on-value, or else loads a whole file and gives the last value."
  [source on-value f]
  (let [loader (DynamicClassLoader. (RT/baseLoader))
        noted (assoc source :time (System/currentTimeMillis) :settings (compiler-settings))]
    (.put by-loader loader noted)
    (with-bindings {Compiler/LOADER loader}
      (if-let [debug @debugger] (debug noted on-value f) (f)))))

(defn source-of
  "Gives the source that was being evaluated when the object's class was compiled."
  [object]
  (some #(.get by-loader %)
        (take-while some? (iterate #(.getParent ^ClassLoader %) (.getClassLoader (class object))))))

(defn all []
  (seq (.toArray (.values by-loader))))
