(require '[clojure.java.io :as io])
(import '(java.net InetAddress InetSocketAddress ServerSocket Socket))
(def loopback (InetAddress/getByName "127.0.0.1"))
(defn listen [] (ServerSocket. 0 50 loopback))
(defmacro with-ends [[client served] & body]
  (list 'with-open ['server '(listen), client '(Socket. loopback (.getLocalPort server)), served '(.accept server)]
        (cons 'do body)))

;;; sockets

(with-ends [client served]
  (doto (io/writer client) (.write "héllo\r") .flush)
  (spit served (.toUpperCase (.readLine (io/reader served))))
  [(slurp client) (.isClosed served) (.isClosed client) (.isConnected client)])
;=> ["HÉLLO" true true true]

(with-ends [client served]
  (.write (.getOutputStream client) (byte-array [-1 0 -23]))
  (.shutdownOutput client)
  (let [got (vec (.readAllBytes (.getInputStream served)))]
    (.write (.getOutputStream served) 7)
    [got (.read (.getInputStream client))]))
;=> [[-1 0 -23] 7]

(with-ends [client served]
  (.setSoTimeout client 10)
  [(try (.read (.getInputStream client)) (catch java.net.SocketTimeoutException e (ex-message e)))
   (do (.setSoTimeout client 0) (.write (.getOutputStream served) 1) (.read (.getInputStream client)))])
;=> ["Read timed out" 1]

(with-ends [client served]
  [(= (.getLocalPort client) (.getPort served)) (str (.getInetAddress served)) (.getTcpNoDelay client)
   (= (.getRemoteSocketAddress client) (.getLocalSocketAddress server))])
;=> [true "/127.0.0.1" false true]

(with-ends [client served]
  (let [in (.getInputStream served)]
    (.write (.getOutputStream client) (byte-array 5))
    [(.read in) (.available in)]))
;=> [0 4]

(with-ends [client served] (let [in (.getInputStream client)] (.close client) (.read in)))
;=> throws SocketException: Socket closed

(with-ends [client served] (.close client) (.getOutputStream client))
;=> throws SocketException: Socket is closed

(with-ends [client served] (doto served (.setSoLinger true 0) .close) (.read (.getInputStream client)))
;=> throws SocketException: Connection reset

(with-ends [client served]
  (.close served)
  (try (while true (.write (.getOutputStream client) (byte-array 10000))) (catch java.net.SocketException _ :broken)))
;=> :broken

(with-open [server (doto (listen) (.setSoTimeout 10))] (.accept server))
;=> throws SocketTimeoutException: Accept timed out

(.accept (doto (listen) .close))
;=> throws SocketException: Socket is closed

(with-open [server (listen)] (ServerSocket. (.getLocalPort server) 50 loopback))
;=> throws BindException: Address already in use

(let [port (with-open [server (listen)] (.getLocalPort server))]
  (with-open [again (ServerSocket. port 50 loopback)] (.isBound again)))
;=> true

(Socket. loopback (with-open [server (listen)] (.getLocalPort server)))
;=> throws ConnectException: Connection refused

(ServerSocket. 70000)
;=> throws IllegalArgumentException: Port value out of range: 70000

(.connect (Socket.) (InetSocketAddress/createUnresolved "nowhere" 80))
;=> throws UnknownHostException: nowhere

(.getInputStream (Socket.))
;=> throws SocketException: Socket is not connected

(map str [loopback (InetAddress/getByName "::1") (InetAddress/getByName nil) (InetSocketAddress. "::1" 80)
          (InetAddress/getByName "::ffff:1.2.3.4") (InetSocketAddress. 80) (Socket.) (ServerSocket.)])
;=> ("/127.0.0.1" "/0:0:0:0:0:0:0:1" "localhost/127.0.0.1" "/[0:0:0:0:0:0:0:1]:80" "/1.2.3.4" "0.0.0.0/0.0.0.0:80" "Socket[unconnected]" "ServerSocket[unbound]")

(map (juxt #(.hashCode %) #(.isLoopbackAddress %) #(.isSiteLocalAddress %))
     (map #(InetAddress/getByName %) ["127.0.0.2" "192.168.1.200" "fe80::ff"]))
;=> ([2130706434 true false] [-1062731320 false true] [-41943041 false false])

(let [in (java.io.PipedInputStream.), out (java.io.PipedOutputStream. in)] (spit out "piped") (slurp in))
;=> "piped"

;;; sockets and tasks

(with-ends [client served]
  (let [echo (future (with-open [out (io/writer served)]
                       (run! #(doto out (.write (str % "!\n")) .flush) (line-seq (io/reader served)))))
        answers (io/reader client)]
    (mapv #(do (doto (io/writer client) (.write (str % "\n")) .flush) (.readLine answers)) ["a" "b"])))
;=> ["a!" "b!"]

(let [server (listen), accepting (future (try (.accept server) (catch java.net.SocketException _ :closed)))]
  [(deref accepting 10 :waiting) (.close server) @accepting])
;=> [:waiting nil :closed]

(with-ends [client served]
  (let [writing (future (with-open [out (.getOutputStream client)] (.write out (byte-array 30000000))) :written)]
    [(deref writing 20 :held-back) (.transferTo (.getInputStream served) (java.io.OutputStream/nullOutputStream)) @writing]))
;=> [:held-back 30000000 :written]

;;; datagrams
(import '(java.net DatagramPacket DatagramSocket InetAddress))
(def loopback (InetAddress/getLoopbackAddress))
(defn packet [text socket] (DatagramPacket. (.getBytes text) (count text) loopback (.getLocalPort socket)))
(defn text-of [packet] (String. (.getData packet) (.getOffset packet) (.getLength packet)))

(with-open [server (DatagramSocket. 0 loopback) client (DatagramSocket.)]
  (let [received (DatagramPacket. (byte-array 6) 1 4)]
    (doseq [text ["hi" "too long"]] (.send client (packet text server)))
    [(do (.receive server received) (text-of received))
     (do (.receive server received) (text-of received))
     (= (.getPort received) (.getLocalPort client))
     (do (.send server received) (.receive client received) [(text-of received) (str (.getAddress received))])]))
;=> ["hi" "too " true ["too " "/127.0.0.1"]]
(with-open [socket (doto (DatagramSocket. 0 loopback) (.setSoTimeout 1))] (.receive socket (DatagramPacket. (byte-array 1) 1)))
;=> throws SocketTimeoutException: Receive timed out
(let [socket (DatagramSocket. 0 loopback)
      waiting (future (try (.receive socket (DatagramPacket. (byte-array 1) 1)) (catch Exception e (class e))))]
  (.close socket)
  @waiting)
;=> java.net.SocketException
(with-open [socket (DatagramSocket. 0 loopback)] (.connect socket loopback 9) (.send socket (packet "x" socket)))
;=> throws IllegalArgumentException
