(import '(java.util.jar Attributes$Name JarEntry JarFile JarInputStream JarOutputStream Manifest) '(java.io ByteArrayInputStream ByteArrayOutputStream))
(defn parsed [text] (Manifest. (ByteArrayInputStream. (.getBytes text))))
(defn text-of [manifest] (let [out (ByteArrayOutputStream.)] (.write manifest out) (str out)))

;;; manifests
(let [manifest (parsed "Manifest-Version: 1.0\nMain-Class: a.\n B\n\nName: x/\nSealed: true\n")]
  [(.getValue (.getMainAttributes manifest) "main-class") (.getValue (.getAttributes manifest "x/") Attributes$Name/SEALED) (text-of manifest)])
;=> ["a.B" "true" "Manifest-Version: 1.0\r\nMain-Class: a.B\r\n\r\nName: x/\r\nSealed: true\r\n\r\n"]
(text-of (doto (Manifest.) (-> .getMainAttributes (doto (.putValue "Long" (apply str (repeat 150 "x"))) (.put Attributes$Name/MANIFEST_VERSION "1.0")))))
;=> "Manifest-Version: 1.0\r\nLong: xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\r\n xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\r\n xxxxxxxxxxxxx\r\n\r\n"
[(text-of (parsed "A: no version\n")) (count (.getMainAttributes (parsed "A: 1\nB: no line end")))]
;=> ["\r\n" 1]
(parsed "A:1\n")
;=> throws IOException: invalid header field (line 1)
(Attributes$Name. "no spaces")
;=> throws IllegalArgumentException: no spaces

;;; a jar is written and read
(do (with-open [out (JarOutputStream. (java.io.FileOutputStream. "a.jar") (parsed "Manifest-Version: 1.0\nA: b\n"))]
      (.putNextEntry out (JarEntry. "f"))
      (.write out (.getBytes "text")))
    [(with-open [jar (JarFile. "a.jar" false)] (.getValue (.getMainAttributes (.getManifest jar)) "A"))
     (with-open [in (JarInputStream. (java.io.FileInputStream. "a.jar"))]
       [(.getValue (.getMainAttributes (.getManifest in)) "A") (class (.getNextJarEntry in)) (String. (.readAllBytes in)) (.getNextEntry in)])])
;=> ["b" ["b" java.util.jar.JarEntry "text" nil]]

;;; CRC32C
(.getValue (doto (java.util.zip.CRC32C.) (.update (java.nio.ByteBuffer/wrap (.getBytes "123456789")))))
;=> 3808858755

;;; an entry's comment and extra field are written and read
(do (with-open [out (java.util.zip.ZipOutputStream. (java.io.FileOutputStream. "notes.zip"))]
      (.putNextEntry out (.clone (doto (java.util.zip.ZipEntry. "f") (.setComment "é") (.setExtra (byte-array [9 9 1 0 7])))))
      (.write out (.getBytes "text")))
    [(with-open [zip (java.util.zip.ZipFile. "notes.zip")]
       (let [entry (.getEntry zip "f")] [(.getComment entry) (vec (.getExtra entry)) (slurp (.getInputStream zip entry))]))
     (with-open [in (java.util.zip.ZipInputStream. (java.io.FileInputStream. "notes.zip"))] (vec (.getExtra (.getNextEntry in))))])
;=> [["é" [9 9 1 0 7] "text"] [9 9 1 0 7]]
