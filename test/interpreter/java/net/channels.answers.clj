(import '(java.net InetAddress InetSocketAddress StandardSocketOptions) '(java.nio ByteBuffer)
        '(java.nio.channels SelectionKey Selector ServerSocketChannel SocketChannel))
(defmacro caught [& body] `(try ~@body (catch Throwable e# (symbol (.getSimpleName (class e#))))))
(defn listening [] (.bind (ServerSocketChannel/open) (InetSocketAddress. (InetAddress/getLoopbackAddress) 0)))
(defn ready [^Selector selector]
  (while (zero? (.select selector)))
  (let [[key] (vec (.selectedKeys selector))] (.clear (.selectedKeys selector)) key))

;;; one thread serves both ends, with more bytes than the buffers hold
(with-open [selector (Selector/open) server (listening) client (SocketChannel/open)]
  (.register (.configureBlocking server false) selector SelectionKey/OP_ACCEPT)
  (.configureBlocking client false)
  (if (.connect client (.getLocalAddress server))
    (.register client selector SelectionKey/OP_WRITE)
    (.register client selector SelectionKey/OP_CONNECT))
  (let [sent (ByteBuffer/allocate 3000000) buffer (ByteBuffer/allocate 50000)]
    (loop [total 0]
      (let [^SelectionKey key (ready selector) ^SocketChannel channel (when-not (.isAcceptable key) (.channel key))]
        (cond (.isAcceptable key) (do (.register (.configureBlocking (.accept server) false) selector SelectionKey/OP_READ) (recur total))
              (.isConnectable key) (do (.finishConnect channel) (.interestOps key SelectionKey/OP_WRITE) (recur total))
              (.isWritable key) (do (.write channel sent) (when-not (.hasRemaining sent) (.close channel)) (recur total))
              :else (let [count (.read channel (.clear buffer))] (if (neg? count) (do (.close channel) total) (recur (+ total count)))))))))
;=> 3000000

;;; blocking channels
(with-open [server (listening) client (SocketChannel/open (.getLocalAddress server)) peer (.accept server)]
  (let [buffer (ByteBuffer/allocate 4)]
    (.setOption client StandardSocketOptions/TCP_NODELAY true)
    [(.write client (ByteBuffer/wrap (.getBytes "a"))) (.read peer buffer) (do (.shutdownOutput client) (.read peer buffer))
     (.getTcpNoDelay (.socket client)) (identical? client (.getChannel (.socket client)))]))
;=> [1 1 -1 true true]

;;; misuse
(with-open [selector (Selector/open) channel (SocketChannel/open)]
  [(caught (.register channel selector 1)) (caught (.read channel (ByteBuffer/allocate 1))) (.select (.wakeup selector)) (.selectNow selector)
   (let [key (.register (.configureBlocking channel false) selector 1 :mine)] (.close channel) [(.attachment key) (.isValid key) (caught (.readyOps key))])])
;=> [IllegalBlockingModeException NotYetConnectedException 0 0 [:mine false CancelledKeyException]]
(let [address (with-open [server (listening)] (.getLocalAddress server))]
  (with-open [selector (Selector/open) channel (.configureBlocking (SocketChannel/open) false)]
    [(caught (.connect channel address) (.register channel selector SelectionKey/OP_CONNECT) (ready selector) (.finishConnect channel)) (.isOpen channel)]))
;=> [ConnectException false]
