;; Runs on both sides of the comparison.
(require '[clojure.string :as str] '[clojure.set :as set] '[clojure.pprint :as pp])

(defn outcome
  "One line: the program's printed value, or the class of its error."
  [source]
  (try
    (pr-str (eval (read-string source)))
    (catch Exception error
      (str "threw " (.getName (class (last (take-while some? (iterate ex-cause error)))))))))
