(ns __namespace__.core-test
  (:require [__namespace__.core :as core]
            [clojure.test :refer [deftest is]]))

(deftest greets-by-name
  (is (= "Hello, Clojure!" (core/greeting "Clojure")))
  (is (= "Hello, world!" (core/greeting nil))))
