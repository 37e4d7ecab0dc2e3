; Record with Ring's Jetty adapter on the classpath.
(require '[clojure.java.io :as io] '[clojure.java.shell :refer [sh]] '[ring.adapter.jetty :refer [run-jetty]])
(import '(java.net Socket URI URL) '(java.net.http HttpClient HttpRequest HttpResponse$BodyHandlers) java.security.KeyStore
        '(java.security.cert CertificateException CertificateFactory)
        '(javax.net.ssl HostnameVerifier HttpsURLConnection SSLContext SSLSocket TrustManager TrustManagerFactory X509TrustManager))
(defn openssl [command] (assert (zero? (:exit (apply sh "openssl" (.split command " "))))))
(when-not (.exists (io/file "server.p12"))
  (openssl "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /O=Test/CN=Root -keyout ca.key -out ca.pem")
  (openssl (str "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -CA ca.pem -CAkey ca.key -keyout server.key -out server.pem"
                " -addext subjectAltName=DNS:localhost -addext basicConstraints=CA:FALSE"))
  (openssl "pkcs12 -export -in server.pem -inkey server.key -certfile ca.pem -name web -passout pass:secret -out server.p12"))
(defn context-of [managers] (doto (SSLContext/getInstance "TLS") (.init nil managers nil)))
(def trusting
  (let [root (.generateCertificate (CertificateFactory/getInstance "X.509") (io/input-stream "ca.pem"))
        store (doto (KeyStore/getInstance "JKS") (.load nil nil) (.setCertificateEntry "root" root))]
    (context-of (.getTrustManagers (doto (TrustManagerFactory/getInstance "PKIX") (.init store))))))
(def requests (atom 0))
(defn serving [f]
  (let [server (run-jetty (fn [request] (swap! requests inc) {:status 200, :body (str (:scheme request))})
                          {:host "127.0.0.1", :http? false, :ssl-port 0, :keystore "server.p12", :key-password "secret", :join? false})]
    (try (f (.getLocalPort (first (.getConnectors server))))
         (catch javax.net.ssl.SSLHandshakeException _ [:refused @requests])
         (finally (.stop server)))))
(defn fetch [context host port]
  (.body (.send (.build (.sslContext (HttpClient/newBuilder) context))
                (.build (HttpRequest/newBuilder (URI. (str "https://" host ":" port "/"))))
                (HttpResponse$BodyHandlers/ofString))))

;;; verification

(serving #(slurp (str "https://localhost:" %)))
;=> [:refused 0]
(serving #(fetch trusting "localhost" %))
;=> ":https"
(serving #(fetch trusting "127.0.0.1" %))
;=> [:refused 0]
(serving #(do (fetch trusting "localhost" %) (fetch (SSLContext/getDefault) "localhost" %)))
;=> [:refused 1]
(serving #(slurp (.getInputStream (doto ^HttpsURLConnection (.openConnection (URL. (str "https://127.0.0.1:" %)))
                                    (.setSSLSocketFactory (.getSocketFactory trusting))
                                    (.setHostnameVerifier (reify HostnameVerifier (verify [_ _ _] true)))))))
;=> ":https"
(defn deciding [check]
  (context-of (into-array TrustManager [(reify X509TrustManager
                                          (getAcceptedIssuers [_] (make-array java.security.cert.X509Certificate 0))
                                          (checkServerTrusted [_ chain _] (check chain)))])))
(mapv #(serving (partial fetch (deciding %) "localhost")) [(fn [_] (throw (CertificateException. "no"))) identity])
;=> [[:refused 0] ":https"]

;;; SSL sockets

(serving #(with-open [^SSLSocket s (.createSocket (.getSocketFactory trusting) (Socket. "127.0.0.1" (int %)) "localhost" (int %) true)]
            (doto (io/writer s) (.write "GET / HTTP/1.0\r\n\r\n") .flush)
            (let [[leaf root] (.getPeerCertificates (.getSession s))]
              [(subs (.readLine (io/reader s)) 9) (.getProtocol (.getSession s)) (mapv vec (.getSubjectAlternativeNames leaf))
               (.getName (.getSubjectX500Principal root))])))
;=> ["200 OK" "TLSv1.3" [[2 "localhost"]] "CN=Root,O=Test"]
(serving #(with-open [^SSLSocket s (.createSocket (javax.net.ssl.SSLSocketFactory/getDefault) "localhost" (int %))] (.startHandshake s)))
;=> [:refused 0]
(serving #(with-open [^SSLSocket s (.createSocket (.getSocketFactory trusting) "127.0.0.1" (int %))]
            (.setSSLParameters s (doto (.getSSLParameters s) (.setEndpointIdentificationAlgorithm "HTTPS")))
            (.startHandshake s)))
;=> [:refused 0]

;;; cipher suites

(defn suite-with [choose port]
  (with-open [^SSLSocket socket (.createSocket (.getSocketFactory trusting) "localhost" (int port))]
    (.setEnabledCipherSuites socket (into-array String (choose (.getEnabledCipherSuites socket))))
    (.startHandshake socket)
    (contains? (set (.getSupportedCipherSuites socket)) (.getCipherSuite (.getSession socket)))))

[(serving #(suite-with identity %)) (first (serving #(suite-with (constantly ["TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256"]) %)))]
;=> [true :refused]

;;; key stores

(defn load-store [source password] (doto (KeyStore/getInstance "PKCS12") (.load (io/input-stream source) (char-array password))))
; keytool wrote it, with one key under the password "secret".
(def jks (.decode (java.util.Base64/getMimeDecoder) "
  /u3+7QAAAAIAAAABAAAAAQADd2ViAAABotVZydkAAAB/MH0wDgYKKwYBBAEqAhEBAQUABGsYqTWZfOukhu/NvQQVmyvh7iqc7TsXvRwaG697GlZpF/j5
  2qEunAvHhBzKLQlt1+veC39IGO2tQcyNTRD7vuH0RAsMxXtkMhEEZ6GugDCDE/NLRdBZ2FUmV2oIbo0toPnf2hop5TFfWZGDsQAAAAEABVguNTA5AAAB
  ODCCATQwgdugAwIBAgIILQ+U0mrby14wCgYIKoZIzj0EAwIwDzENMAsGA1UEAxMEdGVzdDAeFw0yNzAxMDIwNzQyNDBaFw0yNzA0MDIwNzQyNDBaMA8x
  DTALBgNVBAMTBHRlc3QwWTATBgcqhkjOPQIBBggqhkjOPQMBBwNCAAR+2k/bM3n3tGt4W1oGpIlQjIIuOXSMMgT9jt4CHWYTwv7tVmWWs2rpEd2X+h5w
  Bbv/nn1lArrq2tk2I8EebS5KoyEwHzAdBgNVHQ4EFgQUAzC22zlSEUqgc/tTxe64SLI1ZK4wCgYIKoZIzj0EAwIDSAAwRQIhAMkBNT+avLca1Wbntix9
  8yPhQpfEls3sw++badJJ0zWIAiBURIYkV8BHbsy5EkPuKjpbKl2fg+O5hqrpH4L0BQGJFyfQ29dnJ1GWaW8LL4cfVjIIURO7"))

(let [store (load-store "server.p12" "secret")] [(enumeration-seq (.aliases store)) (count (.getCertificateChain store "WEB"))])
;=> [("web") 2]
(.getIssuerAlternativeNames (.getCertificate (load-store "server.p12" "secret") "web"))
;=> nil
(load-store "server.p12" "wrong")
;=> throws IOException: keystore password was incorrect
(let [store (load-store jks "secret")]
  [(str (.getSubjectX500Principal (.getCertificate store "web"))) (hash (vec (.getEncoded (.getKey store "web" (char-array "secret")))))])
;=> ["CN=test" -326885629]
(load-store jks "wrong")
;=> throws IOException: Keystore was tampered with, or password was incorrect
(.getKey (load-store jks "secret") "web" (char-array "wrong"))
;=> throws UnrecoverableKeyException: Cannot recover key
(try (load-store (byte-array (take 100 jks)) "secret") (catch java.io.IOException _ :refused))
;=> :refused

;;; parameters that leave the choice open
(for [parameters [(javax.net.ssl.SSLParameters.) (.getDefaultSSLParameters (javax.net.ssl.SSLContext/getDefault))]]
  (map some? [(.getProtocols parameters) (.getCipherSuites parameters)]))
;=> ((false false) (true true))
