;;; one cookie
(import '(java.net CookieManager CookiePolicy HttpCookie URI))
(defn parts [header]
  (let [[cookie] (HttpCookie/parse header)]
    [(str cookie) (.getValue cookie) (.getDomain cookie) (.getPath cookie) (.getMaxAge cookie) (.getSecure cookie)
     (.isHttpOnly cookie) (.hasExpired cookie)]))

(map parts ["a=1" "Set-Cookie: a=\"b c\"; Domain=.Example.com; Path=/p; Secure; HttpOnly" "a=; Max-Age=60; Path=/"
            "a=1; Expires=Thu, 01-Jan-1970 00:00:01 GMT"])
;=> (["a=1" "1" nil nil -1 false false false] ["a=b c" "b c" ".example.com" "/p" -1 true true false] ["a=\"\";$Path=\"/\"" "" nil "/" 60 false false false] ["a=1" "1" nil nil 0 false false true])
(parts "no pair")
;=> throws IllegalArgumentException: Invalid cookie name-value pair

;;; a manager
(import '(java.net CookieManager CookiePolicy URI))
(defn sent [policy from headers & targets]
  (let [manager (CookieManager. nil policy)]
    (.put manager (URI. from) {"set-cookie" headers})
    (mapv #(sort (get (.get manager (URI. %) {}) "Cookie")) targets)))

(sent nil "http://a.example.com/x/y" ["own=1" "wide=2; Domain=.example.com; Path=/" "foreign=3; Domain=.other.com; Path=/" "safe=4; Secure" "bad"]
      "http://a.example.com/x/z" "https://a.example.com/x/" "http://a.example.com/" "http://b.example.com/x/" "http://other.com/")
;=> [("own=1" "wide=2") ("own=1" "safe=4" "wide=2") ("wide=2") ("wide=2") ()]
(sent nil "http://localhost/" ["a=1" "b=1" "a=2" "b=; Max-Age=0"] "http://localhost/")
;=> [("a=2")]
(sent CookiePolicy/ACCEPT_NONE "http://localhost/" ["a=1"] "http://localhost/")
;=> [()]

;;; a client
(import '(java.net CookieManager InetSocketAddress URI) '(java.net.http HttpClient HttpRequest HttpResponse$BodyHandlers)
        '(com.sun.net.httpserver HttpHandler HttpServer))

(let [server (HttpServer/create (InetSocketAddress. "127.0.0.1" 0) 0)
      seen (atom [])
      client (-> (HttpClient/newBuilder) (.cookieHandler (CookieManager.)) .build)]
  (.createContext server "/" (reify HttpHandler
                               (handle [_ exchange]
                                 (swap! seen conj (.getFirst (.getRequestHeaders exchange) "Cookie"))
                                 (.add (.getResponseHeaders exchange) "Set-Cookie" (str "n" (count @seen) "=v"))
                                 (.sendResponseHeaders exchange 204 -1)
                                 (.close exchange))))
  (.start server)
  (dotimes [_ 3]
    (.send client (.build (HttpRequest/newBuilder (URI. (str "http://127.0.0.1:" (.getPort (.getAddress server)) "/"))))
           (HttpResponse$BodyHandlers/discarding)))
  (.stop server 0)
  @seen)
;=> [nil "n1=v" "n1=v; n2=v"]

;;; credentials
(import '(java.net Authenticator InetSocketAddress PasswordAuthentication URI)
        '(java.net.http HttpClient HttpRequest HttpResponse$BodyHandlers) '(com.sun.net.httpserver HttpHandler HttpServer))
(defn outcome [password]
  (let [server (HttpServer/create (InetSocketAddress. "127.0.0.1" 0) 0)
        authenticator (proxy [Authenticator] []
                        (getPasswordAuthentication [] (some->> password char-array (PasswordAuthentication. "ann"))))]
    (.createContext server "/" (reify HttpHandler
                                 (handle [_ exchange]
                                   (.add (.getResponseHeaders exchange) "WWW-Authenticate" "Basic realm=\"r\"")
                                   (let [right? (= "Basic YW5uOnB3" (.getFirst (.getRequestHeaders exchange) "Authorization"))]
                                     (.sendResponseHeaders exchange (if right? 204 401) -1))
                                   (.close exchange))))
    (.start server)
    (try (-> (HttpClient/newBuilder) (.authenticator authenticator) .build
             (.send (.build (HttpRequest/newBuilder (URI. (str "http://127.0.0.1:" (.getPort (.getAddress server)) "/"))))
                    (HttpResponse$BodyHandlers/discarding))
             .statusCode)
         (catch java.io.IOException e (ex-message e))
         (finally (.stop server 0)))))

(map outcome ["pw" "wrong" nil])
;=> (204 "too many authentication attempts. Limit: 3" "No credentials provided")
