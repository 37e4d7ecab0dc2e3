; Record with Ring's Jetty adapter on the classpath.
(require '[clojure.java.io :as io] '[clojure.string :as str] '[ring.adapter.jetty :refer [run-jetty]])
(import java.net.Socket)
(defn serving
  ([handler f] (serving handler {} f))
  ([handler options f]
   (let [server (run-jetty handler (merge {:host "127.0.0.1", :port 0, :join? false} options))]
     (try (f (.getLocalPort (first (.getConnectors server)))) (finally (.stop server))))))
(defn raw [text]
  (fn [port] (with-open [s (Socket. "127.0.0.1" (int port))] (doto (io/writer s) (.write text) .flush) (slurp s))))
(def plain-get (raw "GET / HTTP/1.0\r\n\r\n"))
(defn status [response] (subs response 9 12))
(defn body [response] (second (str/split response #"\r\n\r\n" 2)))
(defn url [port] (str "http://127.0.0.1:" port))

;;; requests

(let [seen (promise)]
  (serving #(do (deliver seen (update % :body slurp)) {:status 204})
           (raw (str "POST /a%20b?c=d&e HTTP/1.1\r\nHost: example.test:81\r\nX-A: 1\r\nx-a: 2\r\nConnection: close\r\n"
                     "Content-Type: text/plain; charset=UTF-8\r\nContent-Length: 2\r\n\r\nhi")))
  (update @seen :headers #(into (sorted-map) %)))
;=> {:ssl-client-cert nil, :protocol "HTTP/1.1", :remote-addr "127.0.0.1", :headers {"connection" "close", "content-length" "2", "content-type" "text/plain; charset=UTF-8", "host" "example.test:81", "x-a" "1,2"}, :server-port 81, :content-length 2, :content-type "text/plain; charset=UTF-8", :character-encoding "UTF-8", :uri "/a%20b", :server-name "example.test", :query-string "c=d&e", :body "hi", :scheme :http, :request-method :post}
(body (serving #(do {:body (pr-str ((juxt :server-name :query-string :content-length :protocol (comp slurp :body)) %))}) plain-get))
;=> "[\"127.0.0.1\" nil nil \"HTTP/1.0\" \"\"]"
(body (serving #(do {:body (slurp (:body %))})
               (raw (str "PUT / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\nConnection: close\r\n\r\n"
                         "2\r\nab\r\n1\r\nc\r\n0\r\n\r\n"))))
;=> "abc"
(re-seq #"/first|/second" (serving #(do {:body (:uri %)})
                                   (raw (str "POST /first HTTP/1.1\r\nHost: a\r\nContent-Length: 3\r\n\r\nabc"
                                             "GET /second HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n"))))
;=> ("/first" "/second")
(mapv #(status (serving (constantly {}) (raw %)))
      ["GET / HTTP/1.1\r\n\r\n" "nonsense\r\n\r\n" (str "GET / HTTP/1.0\r\nA: " (str/join (repeat 9000 "a")) "\r\n\r\n")])
;=> ["400" "400" "431"]
(serving (constantly {}) (fn [port] (mapv #(status ((raw (str "GET " % " HTTP/1.0\r\n\r\n")) port))
                                          ["/../a" "/a/%2e%2e/../b" "/%zz" "/a%00" "*" "/a/../b..c"])))
;=> ["400" "400" "400" "400" "400" "200"]
; RFC 9112 refuses each of these, and Debian's Jetty only some.
(serving (constantly {}) (fn [port] (mapv #(status ((raw (str "PUT / HTTP/" % "\r\n\r\n0\r\n\r\n")) port))
                                          ["1.1\r\nHost: a\r\nHost: b" "1.1\r\nHost: a/b" "1.1\r\nHost: a:65536" "2.0"
                                           "1.0\r\nTransfer-Encoding: chunked" "1.1\r\nHost: a\r\nTransfer-Encoding: gzip, chunked"])))
;lambent=> ["400" "400" "400" "505" "400" "501"]
(body (serving #(do {:body (pr-str ((juxt :server-name :server-port :uri) %))}) (raw "GET http://b:82/c HTTP/1.0\r\nHost: a\r\n\r\n")))
;=> "[\"b\" 82 \"/c\"]"
(body (serving #(do {:body (slurp (:body %))})
               (raw "POST / HTTP/1.0\r\nUpgrade: websocket\r\nConnection: upgrade\r\nContent-Length: 4\r\n\r\nkept")))
;=> "kept"
(let [served (atom [])]
  (serving (fn [{:keys [uri]}]
             (when (= uri "/slow") (Thread/sleep 50))
             (swap! served conj uri)
             {:headers (when (= uri "/last") {"Connection" "close"})})
           (raw (str/join (map #(str "POST " % " HTTP/1.1\r\nHost: a\r\nContent-Length: 0\r\n\r\n") ["/slow" "/last" "/never"]))))
  @served)
;=> ["/slow" "/last"]

;;; responses

(spit "page.txt" "file")
(mapv #(serving (constantly {:status 200, :body %}) (comp slurp url))
      ["é" nil (list "a" 1) (map str (range 3)) (byte-array [97]) (io/file "page.txt") (io/input-stream (.getBytes "stream"))])
;=> ["é" "" "a1" "012" "a" "file" "stream"]
(serving (constantly {:headers {"Content-Type" "text/plain; charset=ISO-8859-1"}, :body "é"})
         #(vec (.readAllBytes (io/input-stream (url %)))))
;=> [-23]
(re-seq #"(?m)^(?:Set-Cookie|X-).*" (serving (constantly {:headers {"Set-Cookie" ["a=1" "b=2"], "X-A" "1\r\nX-Forged: 2"}}) plain-get))
;=> ("Set-Cookie: a=1" "Set-Cookie: b=2" "X-A: 1  X-Forged: 2")
(mapv #(status (serving % plain-get)) [(constantly nil) (fn [_] (throw (Exception. "expected"))) (constantly {:status 418})])
;=> ["500" "500" "418"]
(body (serving (constantly {:body "text"}) (raw "HEAD / HTTP/1.0\r\n\r\n")))
;=> ""
(mapv #(re-find #"Content-Length" (serving (constantly %1) (raw (str %2 " / HTTP/1.0\r\n\r\n"))))
      [{:status 204, :headers {"Content-Length" "3"}} {:status 200}] ["GET" "HEAD"])
;=> [nil nil]
(status (serving (constantly {:headers {"Content-Length" ["1" "2"]}, :body "a"}) plain-get))
;lambent=> "500"
; Jetty ends these bodies as though they were whole.
(serving (constantly {:body (concat (repeat 100000 "a") (lazy-seq (throw (Exception. "expected"))))})
         #(try (count (plain-get %)) (catch java.io.IOException _ :cut-short)))
;lambent=> :cut-short
(serving (constantly {:body (concat (repeat 100000 "a") (lazy-seq (throw (Exception. "expected"))))})
         #(try (slurp (url %)) (catch java.io.IOException _ :cut-short)))
;lambent=> :cut-short
(let [made (atom 0)]
  (serving (constantly {:body (repeatedly #(do (swap! made inc) (.repeat "a" 65536)))})
           #(with-open [in (io/input-stream (url %))]
              (.read in)
              (loop [before -1] (let [now @made] (when (< before now 2000) (Thread/sleep 100) (recur now))))
              (< @made 2000))))
;=> true

;;; handlers and the server

(defn handler [_] {:body "old"})
(serving #'handler #(vector (slurp (url %)) (do (alter-var-root #'handler (constantly (fn [_] {:body "new"}))) (slurp (url %)))))
;=> ["old" "new"]
(let [gate (promise)]
  (serving #(if (= (:uri %) "/open") (do (deliver gate "opened") {}) {:body @gate})
           #(let [waiting (future (slurp (url %)))] (slurp (str (url %) "/open")) @waiting)))
;=> "opened"
(serving (fn [request respond _] (future (respond {:body (:uri request)}))) {:async? true} (comp slurp url))
;=> "/"
(status (serving (fn [_ _ raise] (raise (Exception. "expected"))) {:async? true} plain-get))
;=> "500"
(status (serving (fn [_ _ _]) {:async? true, :async-timeout 20} plain-get))
;=> "500"
(let [^org.eclipse.jetty.server.Server server (run-jetty (constantly {}) {:host "127.0.0.1", :port 0, :join? false})
      joined (future (.join server) :joined)]
  [(.getState server) (.getHost (.getURI server)) (.stop server) @joined (.isStopped server)
   (.getLocalPort (first (.getConnectors server))) (do (.start server) (slurp (.getURI server))) (.stop server)])
;=> ["STARTED" "127.0.0.1" nil :joined true -2 "" nil]
(serving identity #(try (run-jetty identity {:host "127.0.0.1", :port %}) (catch java.io.IOException e (ex-message (ex-cause e)))))
;=> "Address already in use"
