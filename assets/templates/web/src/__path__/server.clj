(ns __namespace__.server
  "Serves a Ring handler whose bodies are strings, with the HTTP server of the JDK."
  (:require [clojure.string :as str])
  (:import [com.sun.net.httpserver HttpExchange HttpHandler HttpServer]
           [java.net InetSocketAddress]))

(defn- request-of [^HttpExchange exchange]
  {:request-method (keyword (str/lower-case (.getRequestMethod exchange)))
   :uri (.getRawPath (.getRequestURI exchange))
   :query-string (.getRawQuery (.getRequestURI exchange))
   :headers (into {} (for [[header values] (.getRequestHeaders exchange)]
                       [(str/lower-case header) (str/join "," values)]))
   :body (.getRequestBody exchange)})

(defn- respond [^HttpExchange exchange {:keys [status headers body]}]
  (let [content (.getBytes (str body) "UTF-8")]
    (doseq [[header value] headers]
      (.add (.getResponseHeaders exchange) header value))
    (.sendResponseHeaders exchange status (if (empty? content) -1 (count content)))
    (with-open [out (.getResponseBody exchange)]
      (when (seq content)
        (.write out content)))))

(defn- response-to [handler request]
  (try
    (handler request)
    (catch Exception e
      (.printStackTrace e)
      {:status 500 :body "The server failed."})))

(defn start
  "Serves this computer only. Port 0 takes any port that is free."
  [handler port]
  (doto (HttpServer/create (InetSocketAddress. "127.0.0.1" (int port)) 0)
    (.createContext "/" (reify HttpHandler
                          (handle [_ exchange]
                            (respond exchange (response-to handler (request-of exchange))))))
    (.start)))

(defn address [^HttpServer server]
  (str "http://127.0.0.1:" (.getPort (.getAddress server)) "/"))

(defn stop [^HttpServer server]
  (.stop server 0))
