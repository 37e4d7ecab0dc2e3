(import '(java.io ByteArrayInputStream ByteArrayOutputStream)
        '(java.util.zip CheckedInputStream CRC32 Deflater GZIPInputStream GZIPOutputStream Inflater ZipEntry ZipFile ZipInputStream ZipOutputStream))
(def prose (apply str (map #(str "line " (mod (* % %) 9973) "\n") (range 20000))))
(defn gzipped [text] (let [out (ByteArrayOutputStream.)] (spit (GZIPOutputStream. out) text) (.toByteArray out)))
(defn zipped [& names]
  (let [out (ByteArrayOutputStream.)]
    (with-open [zip (ZipOutputStream. out)]
      (doseq [name names]
        (.putNextEntry zip (doto (ZipEntry. name) (.setTime 1700000000000)))
        (.write zip (.getBytes (str "text of " name) "UTF-8"))))
    (.toByteArray out)))
(defn source [bytes] (ByteArrayInputStream. (byte-array bytes)))
(defn checksum [bytes] (.getValue (doto (CRC32.) (.update bytes))))

;;; gzip
(let [out (ByteArrayOutputStream.) gzip (GZIPOutputStream. out true)] (.write gzip (.getBytes "hello")) (.flush gzip) (String. (.readNBytes (GZIPInputStream. (source (.toByteArray out))) 5)))
;=> "hello"
(let [bytes (gzipped prose)] [(count bytes) (checksum bytes) (= prose (slurp (GZIPInputStream. (source bytes))))])
;=> [47739 2243980081 true]
(slurp (GZIPInputStream. (source (concat (gzipped "one ") (gzipped "two") [1 2 3]))))
;=> "one two"
(String. (.readNBytes (GZIPInputStream. (source (take 1000 (gzipped prose)))) 6))
;=> "line 0"
(slurp (GZIPInputStream. (source (take 1000 (gzipped prose)))))
;=> throws EOFException: Unexpected end of ZLIB input stream
(slurp (GZIPInputStream. (source (concat (butlast (gzipped "one")) [9]))))
;=> throws ZipException: Corrupt GZIP trailer

;;; Deflater and Inflater
(let [packed (byte-array 99) plain (byte-array 9)
      size (.deflate (doto (Deflater.) (.setInput (.getBytes "hello"))) packed 0 99 Deflater/SYNC_FLUSH)
      inflater (doto (Inflater.) (.setInput packed 0 size))]
  [size (.inflate inflater plain) (.needsInput inflater) (.finished inflater)])
;=> [13 5 true false]
(let [packed (byte-array 99) plain (byte-array 9) words (.getBytes "hello")
      size (.deflate (doto (Deflater.) (.setDictionary words) (.setInput words) (.finish)) packed)
      inflater (doto (Inflater.) (.setInput packed 0 (+ size 3)))]
  [(.inflate inflater plain) (.needsDictionary inflater) (.inflate (doto inflater (.setDictionary words)) plain) (.getRemaining inflater)])
;=> [0 true 5 3]

;;; zip files
(checksum (zipped "a.txt" "é/b.txt"))
;=> 112779975
(let [zip (ZipInputStream. (source (take 90 (zipped "a" "b")))) entry (.getNextEntry zip)] [(.getSize entry) (String. (.readAllBytes zip)) (.getSize entry) (.getTime entry)])
;=> [-1 "text of a" 9 1700000000000]
(let [zip (ZipInputStream. (source (update (vec (zipped "a")) 46 inc)))] (.getNextEntry zip) (.readAllBytes zip))
;=> throws ZipException: invalid entry CRC (expected 0xdd96f39d but got 0xdd96f39c)
(.putNextEntry (ZipOutputStream. (ByteArrayOutputStream.)) (doto (ZipEntry. "a") (.setMethod ZipEntry/STORED)))
;=> throws ZipException: STORED entry missing size, compressed size, or crc-32
(let [out (ByteArrayOutputStream.)]
  (with-open [zip (doto (ZipOutputStream. out) (.setMethod ZipEntry/STORED))]
    (dotimes [number 65536] (.putNextEntry zip (doto (ZipEntry. (str number)) (.setSize 0) (.setCrc 0) (.setTime 1700000000000)))))
  (clojure.java.io/copy (.toByteArray out) (clojure.java.io/file "many.zip"))
  [(checksum (.toByteArray out)) (with-open [zip (ZipFile. "many.zip")] (.size zip))])
;=> [3340342737 65536]
(let [in (CheckedInputStream. (source (.getBytes "hello")) (CRC32.))] (slurp in) (.getValue (.getChecksum in)))
;=> 907060870

;;; a charset for names
(let [utf-8 java.nio.charset.StandardCharsets/UTF_8, out (java.io.ByteArrayOutputStream.)]
  (with-open [zip (java.util.zip.ZipOutputStream. out utf-8)] (.putNextEntry zip (java.util.zip.ZipEntry. "é")))
  (-> (java.io.ByteArrayInputStream. (.toByteArray out))
      (java.util.zip.ZipInputStream. java.nio.charset.StandardCharsets/ISO_8859_1) .getNextEntry .getName))
;=> "é"
