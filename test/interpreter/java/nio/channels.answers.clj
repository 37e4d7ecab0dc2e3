(import '(java.nio ByteBuffer) '(java.nio.channels Channels FileChannel) '(java.nio.file OpenOption StandardOpenOption)
        '(java.io ByteArrayInputStream ByteArrayOutputStream File FileInputStream FileOutputStream))
(defn open [name & options] (FileChannel/open (.toPath (File. name)) (into-array OpenOption (map #(StandardOpenOption/valueOf %) options))))
(defn buffer [text] (ByteBuffer/wrap (.getBytes text)))
(defn failure [f] (try (f) (catch Exception e (.getSimpleName (class e)))))

;;; a file channel
(with-open [channel (open "a" "CREATE" "READ" "WRITE")]
  [(.write channel (buffer "abcdef")) (.write channel (buffer "X") 1) (.position (.truncate channel 4))
   (.read channel (ByteBuffer/allocate 9)) (.read channel (ByteBuffer/allocate 9) 2) (slurp "a")])
;=> [6 1 4 -1 2 "aXcd"]
(do (spit "b" "x")
    (mapv failure [#(open "none") #(open "b" "CREATE_NEW" "WRITE") #(.write (open "b") (buffer "y")) #(.size (doto (open "b") .close))]))
;=> ["NoSuchFileException" "FileAlreadyExistsException" "NonWritableChannelException" "ClosedChannelException"]

;;; a stream and its channel share a position
(do (spit "c" "abcd")
    (with-open [in (FileInputStream. "c") out (FileOutputStream. "d")]
      (let [channel (.getChannel in)]
        (.write out 48)
        [(.read in) (.position channel) (do (.position channel 3) (.read in)) (.transferTo channel 1 9 (.getChannel out)) (slurp "d")])))
;=> [97 1 100 3 "0bcd"]

;;; channels over streams
(let [out (ByteArrayOutputStream.)]
  (spit (Channels/newOutputStream (Channels/newChannel out)) (slurp (Channels/newReader (Channels/newChannel (ByteArrayInputStream. (.getBytes "text"))) "UTF-8")))
  (str out))
;=> "text"
