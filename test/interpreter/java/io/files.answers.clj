(require '[clojure.java.io :as io] '[clojure.java.shell :as shell])
(import '(java.io File FileInputStream FileReader FileWriter RandomAccessFile StringWriter
  ByteArrayOutputStream))
(import '(java.nio.file CopyOption Files FileVisitOption LinkOption OpenOption Paths StandardOpenOption))
(defn path [text] (Paths/get text (make-array String 0)))

(let [f (File. "a//b/c.txt/")] [(.getPath f) (.getName f) (.getParent f) (.isAbsolute f) (.hashCode f)])
;=> ["a/b/c.txt" "c.txt" "a/b" false -701016229]
(map #(.getParent (File. %)) ["a" "/a" "/" ""])
;=> (nil "/" nil nil)
(map str [(File. "" "a") (File. "a" "/b") (File. (File. "a") "") (io/file "a" "b" "c") (io/file nil "a")])
;=> ("/a" "a/b" "a" "a/b/c" "a")
(let [f (File. "absent")] [(.exists f) (.length f) (.lastModified f) (.list f) (.delete f) (.canRead f)])
;=> [false 0 0 nil false false]
(slurp "absent.txt")
;=> throws FileNotFoundException: absent.txt (No such file or directory)
(spit "absent/a.txt" 1)
;=> throws FileNotFoundException: absent/a.txt (No such file or directory)
(slurp ".")
;=> throws FileNotFoundException: . (Is a directory)
(slurp "a\u0000b")
;=> throws FileNotFoundException: Invalid file path
(slurp nil)
;=> throws IllegalArgumentException: Cannot open <nil> as a Reader.
(slurp 1)
;=> throws IllegalArgumentException: Cannot open <1> as an InputStream.
(spit nil 1)
;=> throws IllegalArgumentException: Cannot open <nil> as a Writer.
(spit 1 1)
;=> throws IllegalArgumentException: Cannot open <1> as an OutputStream.
(io/output-stream nil)
;=> throws IllegalArgumentException: Cannot open <nil> as an OutputStream.
(do (spit "a.txt" [1 "é"]) (spit "a.txt" nil :append true) (spit "a.txt" :b :append true) [(slurp "a.txt") (slurp "a.txt" :encoding "ISO-8859-1")])
;=> ["[1 \"é\"]:b" "[1 \"Ã©\"]:b"]
(with-open [w (FileWriter. "held.txt")] (.write w "a") [(slurp "held.txt") (do (.flush w) (slurp "held.txt"))])
;=> ["" "a"]
(do (with-open [w (io/writer "lines.txt")] (binding [*out* w] (prn 1) (prn 2))) (with-open [r (io/reader "lines.txt")] (vec (line-seq r))))
;=> ["1" "2"]
(do (spit "lazy.txt" "1\n2") (doall (with-open [r (io/reader "lazy.txt")] (line-seq r))))
;=> throws IOException: Stream closed
(do (spit "closed.txt" 1) (.read (doto (FileInputStream. "closed.txt") (.close))))
;=> throws IOException: Stream Closed
[(io/make-parents "tree/a/b.txt") (io/make-parents "tree/a/b.txt") (do (spit "tree/a/b.txt" "") (map str (file-seq (io/file "tree"))))]
;=> [true false ("tree" "tree/a" "tree/a/b.txt")]
(file-seq "tree")
;=> throws ClassCastException: class java.lang.String cannot be cast to class java.io.File
(let [f (File. "new.txt")] [(.createNewFile f) (.createNewFile f) (.renameTo f (File. "newer.txt")) (io/delete-file "newer.txt") (io/delete-file f :silent)])
;=> [true false true true :silent]
(io/delete-file "absent")
;=> throws IOException: Couldn't delete absent
(.createNewFile (File. "absent/a"))
;=> throws IOException: No such file or directory
(File/createTempFile "a" nil)
;=> throws IllegalArgumentException: Prefix string "a" too short: length must be at least 3
(do (io/make-parents "filtered/x") (spit "filtered/a.clj" "") (spit "filtered/b.txt" "") (vec (.list (io/file "filtered") (reify java.io.FilenameFilter (accept [_ _ name] (.endsWith name ".clj"))))))
;=> ["a.clj"]
(io/file "a" "/b")
;=> throws IllegalArgumentException: /b is not a relative path
(io/file 1)
;=> throws IllegalArgumentException: No implementation of method: :as-file of protocol: #'clojure.java.io/Coercions found for class: java.lang.Long
(let [f (io/file "from.txt") g (io/file "to.txt") w (StringWriter.) o (ByteArrayOutputStream.)] (io/copy "é" f) (io/copy f g) (io/copy g w) (io/copy g o) [(str w) (.size o)])
;=> ["é" 2]
(io/copy "a" "b")
;=> throws IllegalArgumentException: No method in multimethod 'do-copy' for dispatch value: [java.lang.String java.lang.String]
(map (comp class #(% (byte-array 0))) [io/reader io/input-stream])
;=> (java.io.BufferedReader java.io.BufferedInputStream)
(do (spit "a b.txt" "x") (let [url (io/as-url (io/file "a b.txt"))] [(slurp url) (slurp (str url)) (slurp (.toURI url)) (.getName (io/as-file url))]))
;=> ["x" "x" "x" "a b.txt"]
(io/as-file (io/as-url "http://example.com/a"))
;=> throws IllegalArgumentException: Not a file: http://example.com/a
(spit "http://example.com/a" 1)
;=> throws IllegalArgumentException: Can not write to non-file URL <http://example.com/a>
(io/resource "absent.txt")
;=> nil
(do (defrecord Source [text]) (extend Source io/IOFactory (assoc io/default-streams-impl :make-input-stream (fn [x opts] (io/input-stream (.getBytes (:text x)))))) (slurp (->Source "a")))
;=> "a"
(with-open [f (RandomAccessFile. "random.bin" "rw")] (.writeBytes f "ab\r\ncd") (.writeInt f 7) (.seek f 0) [(.readLine f) (.skipBytes f 2) (.readInt f) (.length f) (.read f)])
;=> ["ab" 2 7 10 -1]
(let [p (path "/a/./b/../c")] (map str [(.normalize p) (.getFileName p) (.getParent p) (.getRoot p) (.getNameCount p) (.subpath p 2 4) (.resolve p "/d") (.resolveSibling p "d")]))
;=> ("/a/c" "c" "/a/./b/.." "/" "5" "b/.." "/d" "/a/./b/../d")
[(map str (path "a/b")) (str (.relativize (path "a/b") (path "a/c"))) (.startsWith (path "ab/c") "a") (.endsWith (path "a/b") "b") (str (.toUri (path "/absent/a b")))]
;=> [("a" "b") "../c" false true "file:///absent/a%20b"]
(let [p (path "nio.txt") none (make-array OpenOption 0)] (Files/writeString p "a\n" none) (Files/write p ["b"] (into-array OpenOption [StandardOpenOption/APPEND])) [(Files/readAllLines p) (Files/size p) (Files/exists p (make-array LinkOption 0)) (Files/deleteIfExists p) (Files/deleteIfExists p)])
;=> [["a" "b"] 4 true true false]
(Files/readAllBytes (path "absent"))
;=> throws NoSuchFileException: absent
(Files/readString (path "."))
;=> throws IOException: Is a directory
(do (spit "one" 1) (spit "two" 2) (Files/move (path "one") (path "two") (make-array CopyOption 0)))
;=> throws FileAlreadyExistsException: two
(do (io/make-parents "full/a/b") (Files/delete (path "full")))
;=> throws DirectoryNotEmptyException: full
(do (io/make-parents "walk/a/b") (map str (.toArray (Files/walk (path "walk") (make-array FileVisitOption 0)))))
;=> ("walk" "walk/a")
(do (io/make-parents "glob/x") (run! #(spit (io/file "glob" %) "") ["a.clj" "b.edn" "c.txt"]) (sort (map str (Files/newDirectoryStream (path "glob") "*.{clj,edn}"))))
;=> ("glob/a.clj" "glob/b.edn")
(shell/sh "sh" "-c" "cat; echo $A >&2; exit 3" :in "é" :env {:A 1})
;=> {:exit 3, :out "é", :err "1\n"}
(vec (:out (shell/with-sh-dir "/" (shell/sh "pwd" :out-enc :bytes))))
;=> [47 10]
(shell/sh "no-such-program")
;=> throws IOException: Cannot run program "no-such-program": error=2, No such file or directory
(let [p (.start (ProcessBuilder. ["sh" "-c" "echo a; exit 2"]))] [(slurp (.getInputStream p)) (.waitFor p)])
;=> ["a\n" 2]
(do (spit "stamp" "") (.setLastModified (File. "stamp") 5000) (str (Files/getLastModifiedTime (path "stamp") (make-array LinkOption 0))))
;=> "1970-01-01T00:00:05Z"
(with-out-str (spit "old.txt" 1) (slurp "old.txt" "UTF-8"))
;=> "WARNING: (slurp f enc) is deprecated, use (slurp f :encoding enc).\n"
(slurp "a.txt" :encoding "nope")
;=> throws UnsupportedEncodingException: nope
