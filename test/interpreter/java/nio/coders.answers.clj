(require '[clojure.java.io :as io])
(import '(java.nio ByteBuffer CharBuffer) '(java.nio.charset Charset CodingErrorAction) '(java.nio.file Files OpenOption))
(defn path [text] (.toPath (io/file text)))
(defn decoder [name] (.newDecoder (Charset/forName name)))
(defn encoder [name] (.newEncoder (Charset/forName name)))
(defn wrap [& bytes] (ByteBuffer/wrap (byte-array bytes)))

;;; Files refuses text that is not in its charset

(spit "latin.txt" "crème" :encoding "ISO-8859-1")

(Files/readString (path "latin.txt"))
;=> throws MalformedInputException
(Files/readAllLines (path "latin.txt") (Charset/forName "US-ASCII"))
;=> throws MalformedInputException: Input length = 1
(.count (Files/lines (path "latin.txt")))
;=> throws UncheckedIOException: java.nio.charset.MalformedInputException: Input length = 1
(Files/writeString (path "out.txt") "€" (Charset/forName "ISO-8859-1") (make-array OpenOption 0))
;=> throws UnmappableCharacterException: Input length = 1

;;; decoders and encoders

(slurp (java.io.InputStreamReader. (io/input-stream (byte-array [97 -61])) (decoder "UTF-8")))
;=> throws MalformedInputException: Input length = 1
(map #(str (.decode (.onMalformedInput (decoder "UTF-8") %) (wrap 97 -1 98))) [CodingErrorAction/IGNORE CodingErrorAction/REPLACE])
;=> ("ab" "a�b")
(let [d (decoder "UTF-8"), in (wrap 97 -61 -87 98), out (CharBuffer/allocate 2)]
  [(str (.decode d in out true)) (str (.flip out)) (str (.decode d in (.clear out) true)) (str (.flip out))])
;=> ["OVERFLOW" "aé" "UNDERFLOW" "b"]
(map #(.canEncode (encoder %) "é€") ["US-ASCII" "ISO-8859-1" "windows-1252" "UTF-16"])
;=> (false false true true)
(let [bytes (.encode (.onUnmappableCharacter (encoder "US-ASCII") CodingErrorAction/IGNORE) (CharBuffer/wrap "aéb"))]
  [(.get bytes) (.get bytes) (.hasRemaining bytes)])
;=> [97 98 false]
(let [b (doto (CharBuffer/allocate 5) (.put "abc") .flip)] [(.get b) (.length b) (.charAt b 1) (str b) (count b)])
;=> [\a 2 \c "bc" 2]

;;; relativize

(map #(str (.relativize (path %1) (path %2))) ["a/b" "a" "../a" "" "/a/./b"] ["a/c" "../b" "../b" "a" "/"])
;=> ("../c" "../../b" "../b" "a" "../..")
(.relativize (path "../a") (path "b"))
;=> throws IllegalArgumentException: Unable to compute relative  path from ../a to b
