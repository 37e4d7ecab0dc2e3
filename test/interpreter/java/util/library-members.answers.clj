(import '(java.util Collections Spliterators TreeMap TreeSet) '(java.util.stream StreamSupport))
(defn failure [f] (try (f) (catch Exception e (.getSimpleName (class e)))))

;;; an unmodifiable sorted view follows its source
(let [source (TreeSet. [3 1]) view (Collections/unmodifiableSortedSet source)]
  (.add source 2)
  [(vec view) (.first view) (vec (.headSet view 3)) (failure #(.add (.tailSet view 2) 5))])
;=> [[1 2 3] 1 [1 2] "UnsupportedOperationException"]
(let [view (Collections/unmodifiableSortedMap (TreeMap. {"b" 1 "a" 2}))]
  [(str view) (.lastKey view) (failure #(.put view "c" 3))])
;=> ["{a=2, b=1}" "b" "UnsupportedOperationException"]

;;; a stream from a spliterator
[(vec (.toArray (StreamSupport/stream (Spliterators/spliteratorUnknownSize (.iterator [1 nil]) 0) false)))
 (.estimateSize (.spliterator (java.util.ArrayList. [1 2])))]
;=> [[1 nil] 2]

;;; a writer's encoding
(mapv #(.getEncoding (java.io.OutputStreamWriter. (java.io.ByteArrayOutputStream.) %)) ["UTF-8" "ISO-8859-1" "UTF-16LE" "windows-1252"])
;=> ["UTF8" "ISO8859_1" "UnicodeLittleUnmarked" "Cp1252"]

;;; a reader's column
(let [in (clojure.lang.LineNumberingPushbackReader. (java.io.StringReader. "ab\nc"))]
  (vec (repeatedly 4 #(do (.read in) (.getColumnNumber in)))))
;=> [2 3 1 2]

;;; the boundaries of characters
(let [breaks (doto (java.text.BreakIterator/getCharacterInstance) (.setText "e\u0301😀a"))]
  [(vec (repeatedly 4 #(.next breaks))) (.previous breaks) (.preceding breaks 3)])
;=> [[2 4 5 -1] 4 2]

;;; a jar's entries
(with-open [out (java.util.zip.ZipOutputStream. (java.io.FileOutputStream. "a.jar"))] (.putNextEntry out (java.util.jar.JarEntry. "x")))

(with-open [jar (java.util.jar.JarFile. "a.jar")] (mapv #(instance? java.util.jar.JarEntry %) (enumeration-seq (.entries jar))))
;=> [true]

;;; sorting and searching with Clojure's own comparator
(let [items (object-array [[2] nil [1]]) order clojure.lang.RT/DEFAULT_COMPARATOR]
  (java.util.Arrays/parallelSort items order)
  [(vec items) (java.util.Arrays/binarySearch items 1 3 [2] order)])
;=> [[nil [1] [2]] 2]
