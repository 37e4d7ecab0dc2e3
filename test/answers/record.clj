;; The JVM's side of record.ts. It evaluates programs as test/interpreter/evaluate.ts does, and writes the outcomes as JSON.
(ns record
  (:require [clojure.edn :as edn]
            [clojure.string :as str]))

(defn json-string [text]
  (if text
    (str \" (str/join (map #(format "\\u%04x" (int %)) text)) \")
    "null"))

(defn unwrapped [error]
  (if (and (instance? clojure.lang.Compiler$CompilerException error) (ex-cause error))
    (recur (ex-cause error))
    error))

(defn outcome [program]
  (remove-ns 'user)
  (binding [*ns* (create-ns 'user)]
    (refer-clojure)
    (try
      (let [value (Compiler/load (java.io.StringReader. program) "test.cljc" "test.cljc")]
        (format "{\"value\": %s}" (json-string (pr-str value))))
      (catch Throwable caught
        (let [error (unwrapped caught)]
          (format "{\"className\": %s, \"message\": %s}"
                  (json-string (.getSimpleName (class error)))
                  (json-string (.getMessage error))))))))

(let [[programs-file outcomes-file] *command-line-args*
      outcomes (mapv outcome (edn/read-string (slurp programs-file)))]
  (spit outcomes-file (str "[" (str/join "," outcomes) "]"))
  (System/exit 0))
