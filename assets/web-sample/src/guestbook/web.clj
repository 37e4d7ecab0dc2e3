(ns guestbook.web
  "The server, and the responses that it sends."
  (:require [clojure.string :as str]
            [ring.adapter.jetty :as jetty])
  (:import [java.net URLDecoder]))

(defonce server (atom nil))

(defn address [path]
  (if-let [running @server]
    (str (.resolve (.getURI running) path))
    (throw (ex-info "The server is not running. Start it with (web/start! #'handler)." {}))))

(defn stop! []
  (some-> @server .stop)
  (reset! server nil))

(defn start!
  "Serves on a free port, to this computer only. Given a var, it calls the var's latest value."
  [handler]
  (stop!)
  (reset! server (jetty/run-jetty handler {:host "127.0.0.1" :port 0 :join? false}))
  (address "/"))

(defn escape
  "What a guest writes stays text, and never becomes HTML."
  [text]
  (str/escape text {\< "&lt;" \> "&gt;" \& "&amp;" \" "&quot;"}))

(defn page [title messages]
  {:status 200
   :headers {"Content-Type" "text/html; charset=utf-8"}
   :body (str "<!doctype html><h1>" (escape title) "</h1>"
              (str/join (for [{:keys [text]} messages] (str "<p>" (escape text) "</p>")))
              "<form method=post><input name=text aria-label=Message autofocus>"
              " <button>Sign</button></form>")})

(defn json [text]
  {:status 200 :headers {"Content-Type" "application/json"} :body text})

(defn redirect [path]
  {:status 303 :headers {"Location" path}})

(def not-found
  {:status 404 :headers {"Content-Type" "text/plain"} :body "There is no such page."})

(defn form-field [request field]
  (some (fn [pair]
          (let [[k v] (str/split pair #"=" 2)]
            (when (and v (= k field)) (URLDecoder/decode v "UTF-8"))))
        (str/split (slurp (:body request)) #"&")))
