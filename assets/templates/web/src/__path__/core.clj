(ns __namespace__.core
  (:require [__namespace__.server :as server]))

(defn handler [{:keys [request-method uri]}]
  (case [request-method uri]
    [:get "/"] {:status 200
                :headers {"Content-Type" "text/html; charset=utf-8"}
                :body "<!doctype html><title>__name__</title><h1>Hello from __name__</h1>"}
    {:status 404
     :headers {"Content-Type" "text/plain; charset=utf-8"}
     :body "There is no such page."}))

(defn -main [& _]
  (let [port (Long/parseLong (or (System/getenv "PORT") "3000"))]
    (println "Serving" (server/address (server/start #'handler port)))))

(comment
  ;; The server is given the var, so evaluating a new handler changes the next response.
  (def running (server/start #'handler 3000))
  (slurp (server/address running))
  (server/stop running))
