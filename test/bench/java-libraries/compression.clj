;; jars: xz
;; Compresses text and expands it again: loops over arrays of bytes and ints, and a 64-bit checksum.
(import '(java.io ByteArrayInputStream ByteArrayOutputStream) '(org.tukaani.xz LZMA2Options XZInputStream XZOutputStream))

(def data (.getBytes ^String (apply str (for [n (range 16000)] (str "line " (mod (* n 7919) 1000) " of the text " n "\n")))))

(defn run []
  (let [packed (ByteArrayOutputStream.)]
    (with-open [out (XZOutputStream. packed (LZMA2Options. 1))]
      (.write out ^bytes data))
    [(.size packed) (count (.readAllBytes (XZInputStream. (ByteArrayInputStream. (.toByteArray packed)))))]))
