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
  (vec (repeatedly 5 #(do (.read in) (.getColumnNumber in)))))
;=> [2 3 1 2 1]
