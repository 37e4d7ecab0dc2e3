(ns __namespace__.runner
  "Runs the tests for `clojure -X:test`. Lambent finds them without this."
  (:require [clojure.java.io :as io]
            [clojure.string :as str]
            [clojure.test :as test]))

(defn- test-namespaces []
  (for [file (file-seq (io/file "test"))
        :let [[_ path] (re-matches #"test[/\\](.+_test)\.cljc?" (str file))]
        :when path]
    (symbol (str/escape path {\/ "." \\ "." \_ "-"}))))

(defn run [_]
  (let [namespaces (sort (test-namespaces))]
    (run! require namespaces)
    (System/exit (if (test/successful? (apply test/run-tests namespaces)) 0 1))))
