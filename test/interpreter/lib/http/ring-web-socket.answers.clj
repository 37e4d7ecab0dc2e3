; Debian's Ring is older than WebSockets, so these answers follow Ring's specification.
(ns ring.websocket.protocols)
(defprotocol Listener
  (on-open [l s]) (on-message [l s message]) (on-pong [l s data]) (on-error [l s error]) (on-close [l s code reason]))
(defprotocol PingListener (on-ping [l s data]))
(defprotocol Socket (-open? [s]) (-send [s message]) (-ping [s data]) (-pong [s data]) (-close [s code reason]))
(defprotocol AsyncSocket (-send-async [s message succeed fail]))
(in-ns 'user)
(require '[ring.adapter.jetty :refer [run-jetty]] '[ring.websocket.protocols :as ws])
(import '(java.net.http HttpClient WebSocket$Listener) java.nio.ByteBuffer java.util.concurrent.LinkedBlockingQueue)
(defn talking [options on-message f]
  (let [[at-server at-client] (repeatedly 2 #(LinkedBlockingQueue.))
        listener (reify ws/Listener
                   (on-open [_ socket] (.put at-server (ws/-open? socket)))
                   (on-message [_ socket message] (on-message socket message))
                   (on-error [_ _ error] (.put at-server (ex-message error)))
                   (on-close [_ _ code reason] (.put at-server [code reason])))
        server (run-jetty (constantly {:ring.websocket/listener listener, :ring.websocket/protocol "b"})
                          (merge {:host "127.0.0.1", :port 0, :join? false} options))
        note (fn [socket event] (.put at-client event) (.request socket 1))
        client (reify WebSocket$Listener
                 (onText [_ socket text _] (note socket text))
                 (onBinary [_ socket bytes _] (note socket (.get bytes)))
                 (onPong [_ socket _] (note socket :pong))
                 (onClose [_ socket code _] (note socket code)))]
    (try (f @(-> (HttpClient/newHttpClient) .newWebSocketBuilder (.subprotocols "a" (into-array ["b"]))
                 (.buildAsync (java.net.URI. (.replace (str (.getURI server)) "http" "ws")) client))
            #(.take at-client) #(.take at-server))
         (finally (.stop server)))))

;;; ring.websocket

(talking {} ws/-send
         (fn [socket client server]
           [(.getSubprotocol socket) (server) (do (.sendText socket "é" true) (client))
            (do (.sendBinary socket (ByteBuffer/wrap (byte-array [-7])) true) (client))
            (do (.sendPing socket (ByteBuffer/allocate 1)) (client)) (do (.sendClose socket 4000 "done") (server))]))
;lambent=> ["b" true "é" -7 :pong [4000 "done"]]
(talking {} (fn [socket message] (ws/-send-async socket message #(ws/-close socket 1000 "sent") identity))
         (fn [socket client _] (.sendText socket "a" true) [(client) (client)]))
;lambent=> ["a" 1000]
(talking {} (fn [_ _] (throw (Exception. "expected")))
         (fn [socket client server] (.sendText socket "a" true) [(client) (server) (server)]))
;lambent=> [1011 true "expected"]
(talking {:ws-max-text-size 3, :ws-max-binary-size 3} ws/-send (fn [socket client _] (.sendText socket "four" true) (client)))
;lambent=> 1009
(talking {:ws-idle-timeout 20} ws/-send (fn [_ client _] (client)))
;lambent=> 1001
