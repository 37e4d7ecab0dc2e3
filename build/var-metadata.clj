;; Runs on the JVM, and prints the metadata that tools read from the vars which Lambent defines in TypeScript.
(def namespaces
  '[clojure.core clojure.edn clojure.instant clojure.java.io clojure.java.shell clojure.math clojure.pprint clojure.repl
    clojure.set clojure.string clojure.template clojure.walk clojure.xml clojure.zip])

(defn inlined-arities
  "The numbers of arguments for which a call is inlined: a set, or the least number."
  [{:keys [inline-arities] :or {inline-arities any?}}]
  (if (set? inline-arities) inline-arities (first (filter inline-arities (range)))))

(defn facts [{:keys [arglists inline tag] :as metadata}]
  (let [result-tag (some (comp :tag meta) arglists)]
    (cond-> (select-keys metadata [:added :deprecated :static :special-form :const])
      tag (assoc :tag tag)
      result-tag (assoc :result-tag result-tag)
      inline (assoc :inline (inlined-arities metadata)))))

(println "# Recorded from Clojure" (clojure-version) "by `npm run var-metadata`.")
(doseq [namespace namespaces
        [_ described] (do (require namespace) (sort (ns-publics namespace)))
        :let [recorded (facts (meta described))]
        :when (seq recorded)]
  (prn (symbol described) recorded))
