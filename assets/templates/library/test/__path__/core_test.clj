(ns __namespace__.core-test
  (:require [__namespace__.core :as core]
            [clojure.test :refer [deftest is]]))

(deftest counts-words-whatever-their-case
  (is (= {"to" 2, "be" 2, "or" 1, "not" 1} (core/word-counts "To be or not to be"))))
