(ns org.httpkit.server
  "Serves a Ring handler over HTTP, with channels for WebSockets and for responses that come later or in parts.
  It stands in for http-kit's server, and needs no jar."
  (:import (org.httpkit.server AsyncChannel HttpServer)))

(defprotocol IHttpServer
  (server-port [http-server] "The port that the server listens on.")
  (server-status [http-server] "One of :running, :stopping and :stopped.")
  (-server-stop! [http-server opts] "What server-stop! calls."))

(extend-type HttpServer
  IHttpServer
  (server-port [server] (.getPort server))
  (server-status [server] (cond (not (.isAlive server)) :stopped, (.isStopping server) :stopping, :else :running))
  (-server-stop! [server {:keys [timeout] :or {timeout 100}}]
    (when (.stop server (or timeout 0)) (deliver (promise) true))))

(defn server-stop!
  "Stops the server, once the requests under way have had :timeout milliseconds to finish, or 100. Returns a promise
  of its end, or nil if it had been stopped already."
  ([http-server] (-server-stop! http-server nil))
  ([http-server opts] (-server-stop! http-server opts)))

(defn server-join
  "Waits until the server has stopped."
  [^HttpServer server]
  (.join server))

(defn run-server
  "Serves the handler on :port, or 8090, and on the address :ip, or all. Pass the handler's var to have it redefined
  while it runs. Returns a function that stops the server, or the server itself if :legacy-return-value? is false.
  :max-body and :max-ws limit a request's body and a WebSocket's message, in bytes. With :ring-async? true the handler
  takes the request, respond and raise."
  [handler & [opts]]
  (let [server (HttpServer. handler opts)]
    (if (:legacy-return-value? opts true)
      (with-meta (fn [& {:as stop-options}] (server-stop! server stop-options) nil)
        {:local-port (server-port server), :server server})
      server)))

(defprotocol Channel
  "The way back to a client: its WebSocket, or the response to its request."
  (open? [ch] "Whether the channel can still send.")
  (websocket? [ch] "Whether the client has asked for a WebSocket.")
  (close [ch] "Closes the channel. False if it was closed already.")
  (send! [ch data] [ch data close-after-send?]
    "Sends a body, or a response map, of which only the first may set the status and headers. Unless told otherwise it
    then closes an HTTP channel, and leaves a WebSocket open. False if the channel is closed.")
  (on-receive [ch callback] "Has each message of a WebSocket, a string or a byte array, passed to the callback.")
  (on-ping [ch callback] "Has the bytes of each ping passed to the callback.")
  (on-close [ch callback] "Has the callback called once, with a keyword that says why the channel has closed."))

(extend-type AsyncChannel
  Channel
  (open? [ch] (not (.isClosed ch)))
  (websocket? [ch] (.isWebSocket ch))
  (close [ch] (.serverClose ch 1000))
  (send!
    ([ch data] (.send ch data (not (.isWebSocket ch))))
    ([ch data close-after-send?] (.send ch data (boolean close-after-send?))))
  (on-receive [ch callback] (.setReceiveHandler ch callback))
  (on-ping [ch callback] (.setPingHandler ch callback))
  (on-close [ch callback] (.setCloseHandler ch callback)))

(defn send-websocket-handshake!
  "Makes the channel a WebSocket. False if the request was not a valid one for that."
  [^AsyncChannel ch ring-req]
  (and (boolean (:websocket? ring-req)) (.upgrade ch)))

(defn as-channel
  "The response for a handler that will answer through the request's channel. Each of the callbacks takes the channel
  first: :init before any handshake, :on-open after it, :on-receive with a message, :on-ping with its bytes, :on-close
  with a status, and :on-handshake-error if a request for a WebSocket was not valid."
  [ring-req {:keys [init on-open on-handshake-error] :as callbacks}]
  (when-let [ch (:async-channel ring-req)]
    (when init (init ch))
    (doseq [[event listen] {:on-close on-close, :on-receive on-receive, :on-ping on-ping}
            :let [callback (callbacks event)]
            :when callback]
      (listen ch #(callback ch %)))
    (when-let [callback (if (or (not (:websocket? ring-req)) (send-websocket-handshake! ch ring-req))
                          on-open
                          on-handshake-error)]
      (callback ch))
    {:body ch}))

(defmacro with-channel
  "Runs the body with ch-name bound to the request's channel, and gives the response that as-channel would."
  [ring-req ch-name & body]
  `(as-channel ~ring-req {:on-open (fn [~ch-name] ~@body)}))
