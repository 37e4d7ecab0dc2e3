(import '(java.nio ByteBuffer) '(java.nio.channels FileChannel) '(java.nio.charset Charset)
        '(java.nio.file Files LinkOption OpenOption StandardOpenOption) '(java.nio.file.attribute BasicFileAttributeView FileTime))
(defmacro caught [& body] `(try ~@body (catch Throwable e# (symbol (.getSimpleName (class e#))))))
(defn channel [name] (.getChannel (java.io.RandomAccessFile. name "rw")))
(defn path [name] (.toPath (java.io.File. name)))

;;; file locks
(with-open [a (channel "locked") b (channel "locked")]
  (let [lock (.tryLock a)]
    [(.isValid lock) (.isShared lock) (.size lock) (caught (.tryLock b)) (do (.release lock) (.isValid lock)) (.isValid (.lock b))]))
;=> [true false 9223372036854775807 OverlappingFileLockException false true]
(with-open [a (channel "regions") b (channel "regions")]
  (.lock a 0 4 false)
  [(.position (.tryLock b 4 4 true)) (caught (.tryLock b 3 1 true))])
;=> [4 OverlappingFileLockException]
(let [lock (with-open [a (channel "closed")] (.lock a))] [(.isValid lock) (caught (.release lock)) (with-open [b (channel "closed")] (some? (.tryLock b)))])
;=> [false ClosedChannelException true]
(do (spit "read" "") (with-open [in (java.io.FileInputStream. "read")] (caught (.tryLock (.getChannel in)))))
;=> NonWritableChannelException

;;; several buffers at once
(with-open [c (channel "parts")]
  (let [parts (into-array [(ByteBuffer/allocate 1) (ByteBuffer/allocate 5)])]
    [(.write c (into-array [(ByteBuffer/wrap (.getBytes "ab")) (ByteBuffer/wrap (.getBytes "c"))])) (.read (.position c 0) parts) (mapv #(.position %) parts) (.read c parts)]))
;=> [3 3 [1 2] -1]
(do (.close (FileChannel/open (path "gone") (into-array OpenOption [StandardOpenOption/CREATE StandardOpenOption/WRITE StandardOpenOption/DELETE_ON_CLOSE]))) (.exists (java.io.File. "gone")))
;=> false

;;; views, stores and descriptors
(let [_ (spit "viewed" "abc") p (path "viewed")
      view (Files/getFileAttributeView p BasicFileAttributeView (make-array LinkOption 0))]
  (.setTimes view (FileTime/fromMillis 86400000) nil nil)
  [(.name view) (.size (.readAttributes view)) (.lastModified (.toFile p)) (.getScheme (.provider (.getFileSystem p))) (pos? (.getTotalSpace (Files/getFileStore p)))])
;=> ["basic" 3 86400000 "file" true]
(do (spit "x" "abc") (spit "y" "abd") [(Files/mismatch (path "x") (path "y")) (caught (Files/readSymbolicLink (path "x")))])
;=> [2 NotLinkException]
(let [out (java.io.FileOutputStream. "synced") descriptor (.getFD out)] (.sync descriptor) [(.valid descriptor) (do (.close out) (.valid descriptor))])
;=> [true false]
(class (java.io.FileOutputStream. java.io.FileDescriptor/out))
;=> java.io.FileOutputStream

;;; charsets
(let [all (Charset/availableCharsets)] [(str (get all "utf-8")) (every? (fn [[k v]] (= k (.name v))) all)])
;=> ["UTF-8" true]
(let [bytes (.getBytes "aいろ€" "ISO-2022-JP")] [(vec bytes) (String. bytes "ISO-2022-JP")])
;=> [[97 27 36 66 36 36 36 109 33 41 27 40 66] "aいろ？"]
(let [buffer (java.nio.CharBuffer/allocate 2) reader (java.io.StringReader. "abc")] [(.read reader buffer) (.read reader buffer) (str (.flip buffer))])
;=> [2 0 "ab"]
