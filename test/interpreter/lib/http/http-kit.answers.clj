; Record with http-kit on the classpath.
(require '[clojure.java.io :as io] '[clojure.string :as str] '[org.httpkit.server :as http])
(import '(java.net Socket URI) '(java.net.http HttpClient WebSocket WebSocket$Listener) java.nio.ByteBuffer
        '(java.util.concurrent LinkedBlockingQueue))
(defn serving
  ([handler f] (serving handler {} f))
  ([handler options f]
   (let [stop (http/run-server handler (merge {:ip "127.0.0.1", :port 0, :error-logger (fn [_ _])} options))]
     (try (f (:local-port (meta stop))) (finally (stop :timeout 1))))))
(defn raw [text]
  (fn [port] (with-open [s (Socket. "127.0.0.1" (int port))] (doto (io/writer s) (.write text) .flush) (slurp s))))
(def plain-get (raw "GET / HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n"))
(defn status [response] (subs response 9 12))
(defn url [port] (str "http://127.0.0.1:" port))

;;; requests and responses

(defn request-for [text]
  (let [seen (promise)]
    (serving #(do (deliver seen (update % :body (fn [body] (some-> body slurp)))) {:status 200}) (raw text))
    (into (sorted-map) (dissoc @seen :async-channel :start-time :headers))))

(request-for "POST /a?b HTTP/1.1\r\nHost: h:81\r\nContent-Type: a/b; charset=UTF-8\r\nContent-Length: 2\r\nConnection: close\r\n\r\nhi")
;=> {:body "hi", :character-encoding "UTF-8", :content-length 2, :content-type "a/b", :protocol "HTTP/1.1", :query-string "b", :remote-addr "127.0.0.1", :request-method :post, :scheme :http, :server-name "h", :server-port 81, :uri "/a", :websocket? false}
(request-for "GET / HTTP/1.1\r\nHost: h\r\nX-Forwarded-For: 10.0.0.1, 10.0.0.2\r\nConnection: close\r\n\r\n")
;=> {:body nil, :character-encoding "utf8", :content-length 0, :content-type nil, :protocol "HTTP/1.1", :query-string nil, :remote-addr "10.0.0.1", :request-method :get, :scheme :http, :server-name "h", :server-port 80, :uri "/", :websocket? false}
(->> (serving (constantly {:headers {"x-one" "1", "Content-Length" "9"}, :body '("a" "é")}) plain-get)
     str/lower-case (re-seq #"(?m)^(?:content|x-|server).*") sort)
;=> ("content-length: 3" "server: http-kit" "x-one: 1")
(mapv #(status (serving % plain-get)) [(constantly nil) (fn [_] (throw (Exception. "expected"))) (constantly {:body 1})])
;=> ["404" "500" "500"]
(status (serving (constantly {}) {:max-body 2} (raw "PUT / HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: 3\r\n\r\nabc")))
;=> "413"
(serving (fn [_ respond _] (future (respond {:body "later"}))) {:ring-async? true} (comp slurp url))
;=> "later"
(let [server (http/run-server identity {:ip "127.0.0.1", :port 0, :legacy-return-value? false})]
  [(http/server-status server) (pos? (http/server-port server)) @(http/server-stop! server) (http/server-status server)
   (http/server-stop! server)])
;=> [:running true true :stopped nil]

;;; channels

(let [channel (promise), closed (promise)]
  (serving #(http/as-channel % {:on-open (fn [ch] (http/send! ch {:body "one\n"} false) (deliver channel ch))
                                :on-close (fn [_ status] (deliver closed status))})
           #(with-open [in (io/reader (url %))]
              [(.readLine in) (http/send! @channel "two\n" false) (.readLine in) (http/close @channel) (.readLine in) @closed
               (http/open? @channel) (http/send! @channel "three")])))
;=> ["one" true "two" true nil :server-close false false]
(serving #(http/with-channel % ch (future (http/send! ch {:status 201, :body "polled"}))) (comp status plain-get))
;=> "201"
(let [opened (promise), closed (promise)]
  (serving #(http/as-channel % {:on-open (partial deliver opened), :on-close (fn [_ status] (deliver closed status))})
           #(do (with-open [s (Socket. "127.0.0.1" (int %))]
                  (doto (io/writer s) (.write "GET / HTTP/1.1\r\nHost: a\r\n\r\n") .flush)
                  @opened)
                @closed)))
;=> :client-close

;;; WebSockets

(defn connect [port]
  (let [events (LinkedBlockingQueue.)
        note (fn [^WebSocket socket event] (.put events event) (.request socket 1) nil)
        listener (reify WebSocket$Listener
                   (onText [_ socket text _] (note socket (str text)))
                   (onBinary [_ socket bytes _] (note socket [(.remaining bytes) (.get bytes)]))
                   (onPong [_ socket _] (note socket :pong))
                   (onClose [_ socket code _] (note socket code)))]
    [@(.buildAsync (.newWebSocketBuilder (HttpClient/newHttpClient)) (URI. (str "ws://127.0.0.1:" port)) listener)
     #(.take events)]))

(let [closed (promise)]
  (serving #(http/as-channel % {:on-open (fn [ch] (http/send! ch (str (http/websocket? ch))))
                                :on-receive http/send!
                                :on-close (fn [_ status] (deliver closed status))})
           #(let [[^WebSocket socket next-event] (connect %)]
              [(next-event)
               (do @(.sendText socket "hé" false) @(.sendText socket "llo" true) (next-event))
               (do @(.sendBinary socket (ByteBuffer/wrap (byte-array [-1 2])) true) (next-event))
               (do @(.sendPing socket (ByteBuffer/allocate 0)) (next-event))
               (do @(.sendClose socket 1001 "bye") @closed)])))
;=> ["true" "héllo" [2 -1] :pong :going-away]
(serving #(http/as-channel % {:on-open http/close}) #((second (connect %))))
;=> 1000
(serving (constantly {:status 403}) #(try (connect %) (catch Exception e (class (ex-cause e)))))
;=> java.net.http.WebSocketHandshakeException
(serving #(http/as-channel % {})
         #(.getSubprotocol @(-> (HttpClient/newHttpClient) .newWebSocketBuilder (.subprotocols "a" (into-array String []))
                                (.buildAsync (URI. (str "ws://127.0.0.1:" %)) (reify WebSocket$Listener)))))
;=> ""
