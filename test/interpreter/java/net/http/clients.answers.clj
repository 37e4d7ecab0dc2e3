(require '[clojure.java.io :as io] '[clojure.string :as str])
(import '(com.sun.net.httpserver HttpExchange HttpHandler HttpServer) java.time.Duration
        '(java.net HttpURLConnection InetSocketAddress URI URL)
        '(java.net.http HttpClient HttpClient$Redirect HttpRequest HttpRequest$BodyPublishers HttpResponse$BodyHandlers))
(defn answer [^HttpExchange exchange status headers ^String text]
  (doseq [[k v] headers] (.add (.getResponseHeaders exchange) k v))
  (.sendResponseHeaders exchange status (if text 0 -1))
  (if text (spit (.getResponseBody exchange) text) (.close exchange)))
(defn echo [^HttpExchange exchange]
  (let [header #(.getFirst (.getRequestHeaders exchange) %)]
    (answer exchange 200 [["X-Twice" "a"] ["X-Twice" "b"] ["Content-Type" "text/plain"]]
            (pr-str [(.getRequestMethod exchange) (str (.getRequestURI exchange)) (header "authorization")
                     (header "content-type") (slurp (.getRequestBody exchange))]))))
(defn redirect [^HttpExchange exchange]
  (let [[status target] (str/split (.getQuery (.getRequestURI exchange)) #"," 2)]
    (slurp (.getRequestBody exchange))
    (answer exchange (parse-long status) {"Location" target} nil)))
(defn serving [routes f]
  (let [^HttpServer server (HttpServer/create (InetSocketAddress. "127.0.0.1" 0) 0)]
    (doseq [[^String path handler] (merge {"/echo" echo, "/to" redirect} routes)]
      (.createContext server path (reify HttpHandler (handle [_ exchange] (handler exchange)))))
    (.start server)
    (try (f (str "http://127.0.0.1:" (.getPort (.getAddress server)))) (finally (.stop server 0)))))
(defn open ^HttpURLConnection [& parts] (.openConnection (URL. (apply str parts))))
(defn failure [f] (try (f) (catch Exception e [(.getSimpleName (class e)) (some-> (ex-message e) (str/replace #":\d{4,}" ""))])))

;;; slurp and HttpURLConnection

(serving {} #(slurp (str % "/echo/a%20b?c=%C3%A9#part")))
;=> "[\"GET\" \"/echo/a%20b?c=%C3%A9\" nil nil \"\"]"
(serving {"/bad" #(answer % 503 {} "busy")} (fn [base] (mapv #(failure (fn [] (slurp (str base %)))) ["/none" "/bad"])))
;=> [["FileNotFoundException" "http://127.0.0.1/none"] ["IOException" "Server returned HTTP response code: 503 for URL: http://127.0.0.1/bad"]]
(serving {"/bad" #(answer % 400 {} "why")}
         #(let [c (open % "/bad")] [(.getErrorStream c) (.getResponseCode c) (.getResponseMessage c) (slurp (.getErrorStream c))]))
;=> [nil 400 "Bad Request" "why"]
(serving {} #(let [c (doto (open % "/echo") (.setDoOutput true) (.setRequestProperty "Authorization" "key"))]
               (spit (.getOutputStream c) "é=1")
               [(slurp (.getInputStream c)) (.getHeaderField c "x-twice") (.getContentType c) (.getContentLength c)
                (.getHeaderField c 0) (count (get (.getHeaderFields c) "X-twice"))]))
;=> ["[\"POST\" \"/echo\" \"key\" \"application/x-www-form-urlencoded\" \"é=1\"]" "b" "text/plain" -1 "HTTP/1.1 200 OK" 2]
(serving {} #(let [c (doto (open % "/echo") (.setRequestMethod "PUT") (.setDoOutput true) (.setChunkedStreamingMode 0))]
               (with-open [out (.getOutputStream c)] (dotimes [_ 100] (.write out (byte-array 3000 (byte 97)))))
               (count (last (read-string (slurp (.getInputStream c)))))))
;=> 300000
(serving {} #(let [c (doto (open % "/to?302,/echo") (.setDoOutput true))]
               (spit (.getOutputStream c) "lost")
               [(slurp (.getInputStream c)) (.getPath (.getURL c))]))
;=> ["[\"GET\" \"/echo\" nil nil \"\"]" "/echo"]
(serving {} (fn [other] (serving {} #(slurp (.getInputStream (doto (open % "/to?302," other "/echo") (.setRequestProperty "Authorization" "key")))))))
;=> "[\"GET\" \"/echo\" nil nil \"\"]"
(serving {"/loop" #(answer % 302 {"Location" "/loop"} nil)} #(first (failure (fn [] (slurp (str % "/loop"))))))
;=> "ProtocolException"
(serving {} #(.getResponseCode (open % "/to?302,file:///etc/passwd")))
;=> 302
(serving {"/slow" identity} #(.getResponseCode (doto (open % "/slow") (.setReadTimeout 20))))
;=> throws SocketTimeoutException: Read timed out
(.setRequestProperty (open "http://127.0.0.1/") "A" "b\r\nC: d")
;=> throws IllegalArgumentException: Illegal character(s) in message header value: b
(slurp (serving {} identity))
;=> throws ConnectException: Connection refused
; The JVM takes these, but a proxy that passed one on could be made to mix up its responses.
(for [text ["A: 1\r\nFolded: a\r\n b\r\nZ: 1\r\n\r\n" "Bare: a\nZ: 1\n\n" "Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n"]]
  (with-open [server (java.net.ServerSocket. 0 1 (java.net.InetAddress/getLoopbackAddress))]
    (future (with-open [socket (.accept server)]
              (dorun (take-while seq (line-seq (io/reader socket))))
              (spit socket (str "HTTP/1.1 200 OK\r\n" text))))
    (try (slurp (str "http://127.0.0.1:" (.getLocalPort server)))
         (catch java.io.IOException e (second (re-find #"^Invalid HTTP response: .*, at the header (.*)" (ex-message e)))))))
;lambent=> ("Folded" "Bare" "Transfer-Encoding")
(spit "page.txt" "four")
(let [c (.openConnection (io/as-url (io/file "page.txt")))] [(.getContentLength c) (pos? (.getLastModified c)) (slurp (.getInputStream c))])
;=> [4 true "four"]

;;; HttpClient

(def client (.build (.followRedirects (HttpClient/newBuilder) HttpClient$Redirect/NORMAL)))
(defn to [& parts] (HttpRequest/newBuilder (URI. (apply str parts))))
(defn fetch [builder] (.send client (.build builder) (HttpResponse$BodyHandlers/ofString)))

(serving {} #(let [r (fetch (-> (to % "/echo?q") (.header "Content-Type" "a/b") (.PUT (HttpRequest$BodyPublishers/ofString "é"))))]
               [(.statusCode r) (.body r) (.allValues (.headers r) "x-twice") (get (.map (.headers r)) "Content-Type") (str (.version r))]))
;=> [200 "[\"PUT\" \"/echo?q\" nil \"a/b\" \"é\"]" ["a" "b"] ["text/plain"] "HTTP_1_1"]
(serving {} (fn [base] (mapv #(.body (fetch (.POST (to base "/to?" % ",/echo") (HttpRequest$BodyPublishers/ofString "x")))) [301 307])))
;=> ["[\"GET\" \"/echo\" nil nil \"\"]" "[\"POST\" \"/echo\" nil nil \"x\"]"]
(serving {} #(.statusCode (.send (HttpClient/newHttpClient) (.build (to % "/to?302,/echo")) (HttpResponse$BodyHandlers/discarding))))
;=> 302
(serving {} (fn [base] (->> (range 5)
                            (mapv #(.sendAsync client (.build (to base "/echo/" %)) (HttpResponse$BodyHandlers/ofString)))
                            (mapv #(second (read-string (.body @%)))))))
;=> ["/echo/0" "/echo/1" "/echo/2" "/echo/3" "/echo/4"]
(serving {"/lines" #(answer % 200 {} "a\nb\n")}
         #(vec (.toArray (.body (.send client (.build (to % "/lines")) (HttpResponse$BodyHandlers/ofLines))))))
;=> ["a" "b"]
(spit "up.txt" "uploaded")
(serving {} #(let [request (.build (.POST (to % "/echo") (HttpRequest$BodyPublishers/ofFile (.toPath (io/file "up.txt")))))]
               (slurp (str (.body (.send client request (HttpResponse$BodyHandlers/ofFile (.toPath (io/file "down.txt")))))))))
;=> "[\"POST\" \"/echo\" nil nil \"uploaded\"]"
(serving {"/slow" identity}
         #(try (fetch (.timeout (to % "/slow") (Duration/ofMillis 50))) (catch java.net.http.HttpTimeoutException _ :late)))
;=> :late
(serving {"/cut" (fn [e] (.sendResponseHeaders e 200 10) (doto (.getResponseBody e) (.write 1) .flush) (throw (Exception. "expected")))}
         #(try (fetch (to % "/cut")) (catch java.io.IOException _ :cut-short)))
;=> :cut-short
(first (failure #(fetch (to (serving {} identity)))))
;=> "ConnectException"
(mapv failure [#(.header (to "http://a") "Host" "b") #(.header (to "http://a") "a b" "c") #(to "ftp://a")])
;=> [["IllegalArgumentException" "restricted header name: \"Host\""] ["IllegalArgumentException" "invalid header name: \"a b\""] ["IllegalArgumentException" "invalid URI scheme ftp"]]
