(ns __namespace__.core-test
  (:require [__namespace__.core :as core]
            [__namespace__.server :as server]
            [clojure.string :as str]
            [clojure.test :refer [deftest is]]))

(deftest an-unknown-page-is-not-found
  (is (= 404 (:status (core/handler {:request-method :get :uri "/nowhere"})))))

(deftest serves-the-home-page
  (let [running (server/start core/handler 0)]
    (try
      (is (str/includes? (slurp (server/address running)) "Hello from __name__"))
      (finally (server/stop running)))))
