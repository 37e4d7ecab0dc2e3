(ns lambent.helper.tracing
  "A traced function prints each call and what came of it. Defining it again ends that."
  (:require [clojure.string :as str]
            [lambent.helper.call-watch :as call-watch]
            [lambent.helper.printing :as printing]
            [lambent.helper.queries :as queries]
            [lambent.helper.wire :as wire :refer [answer]])
  (:import (clojure.lang Var)
           (java.io Writer)))

(def ^:private tracings (atom {}))
(def ^:private ^:dynamic *depth* 0)
(def ^:private max-indent 20)

(defn- tracer
  "It keeps today's *out*, since the program may rebind that to capture what it prints."
  [target original ^Writer out]
  (let [say (fn [text]
              (let [indent (str/join (repeat (min *depth* max-indent) "| "))]
                (.write out (str indent (when (> *depth* max-indent) (str "[" *depth* "] ")) text "\n"))
                (.flush out)))]
    (with-meta (fn [& arguments]
                 (say (printing/preview (cons (symbol target) arguments) 200))
                 (let [result (try
                                (binding [*depth* (inc *depth*)] (apply original arguments))
                                (catch Exception error
                                  (say (str "threw " (printing/cut (str error) 200)))
                                  (throw error)))]
                   (say (str "=> " (printing/preview result 200)))
                   result))
      (meta original))))

(defn- traced? [^Var target]
  (identical? (:tracer (@tracings target)) (.getRawRoot target)))

(defn- untrace [target]
  (when (and (@tracings target) (traced? target))
    (alter-var-root target (constantly (:original (@tracings target)))))
  (swap! tracings dissoc target))

(swap! wire/cleanups conj #(run! untrace (keys @tracings)))

(defmethod answer "trace" [{:keys [isOn] :as request}]
  (let [targets (if (:name request) [(queries/loaded-var request)] (vals (ns-interns (queries/loaded-namespace request))))
        functions (filter call-watch/replaceable? targets)]
    (cond
      (re-find #"^(clojure|nrepl)\." (:namespace request)) (wire/refuse "Built-in functions cannot be traced.")
      (not isOn) (run! untrace targets)
      (empty? functions) (wire/refuse "There is no function here to trace.")
      :else (wire/run-code
             #(doseq [^Var target (remove traced? functions)
                      :let [original (.getRawRoot target)]]
                (swap! tracings assoc target {:original original
                                              :tracer (alter-var-root target (fn [_] (tracer target original *out*)))}))))))

(defmethod answer "traced" [_]
  (map symbol (filter traced? (keys @tracings))))
