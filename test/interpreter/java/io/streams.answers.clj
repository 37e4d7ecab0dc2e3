(import '(java.io BufferedInputStream BufferedReader BufferedWriter ByteArrayInputStream ByteArrayOutputStream
  CharArrayWriter DataInputStream DataOutputStream InputStreamReader LineNumberReader OutputStreamWriter
  PrintStream PrintWriter PushbackInputStream PushbackReader StringReader StringWriter))
(import '(java.nio ByteBuffer ByteOrder))
(import '(java.nio.charset Charset StandardCharsets))
(import '(java.util Scanner))

(let [w (StringWriter.)] (.write w "ab") (.write w 99) (.append w \d) (.append w "efg" 1 2) (.write w "hij" 1 2) (.write w (char-array "k")) (str w))
;=> "abcdfijk"
(.write (StringWriter.) "abc" 2 5)
;=> throws IndexOutOfBoundsException: start 2, end 7, length 3
(let [w (StringWriter.) b (BufferedWriter. w)] (.write b "a") [(str w) (do (.newLine b) (.flush b) (str w))])
;=> ["" "a\n"]
(let [b (BufferedWriter. (StringWriter.))] (.close b) (.write b "a"))
;=> throws IOException: Stream closed
(let [w (StringWriter.)] (doto (PrintWriter. w) (.print 1.5) (.println :a) (.printf "%03d" (to-array [7])) (.print \c)) (str w))
;=> "1.5:a\n007c"
(let [p (PrintWriter. (BufferedWriter. (StringWriter.)))] (.close p) (.print p "a") (.checkError p))
;=> true
(let [o (ByteArrayOutputStream.)] (doto (PrintStream. o) (.println "é") (.write 65) (.flush)) [(.size o) (str o) (.toString o "ISO-8859-1")])
;=> [4 "é\nA" "Ã©\nA"]
(let [w (doto (CharArrayWriter.) (.write "ab"))] [(.size w) (vec (.toCharArray w))])
;=> [2 [\a \b]]
(let [r (StringReader. "abcde") a (char-array 2)] [(.read r) (.read r a) (vec a) (.skip r 5) (.read r) (.read r a)])
;=> [97 2 [\b \c] 2 -1 -1]
(let [r (StringReader. "a")] (.close r) (.read r))
;=> throws IOException: Stream closed
(let [r (PushbackReader. (StringReader. "ab") 2)] (.unread r (.read r)) (.unread r 120) (slurp r))
;=> "xab"
(let [r (BufferedReader. (StringReader. "abc"))] (.read r) (.mark r 5) [(.readLine r) (do (.reset r) (.read r))])
;=> ["bc" 98]
(.reset (BufferedReader. (StringReader. "a")))
;=> throws IOException: Stream not marked
(line-seq (BufferedReader. (StringReader. "a\r\nb\rc\n\nd")))
;=> ("a" "b" "c" "" "d")
(line-seq (BufferedReader. (StringReader. "")))
;=> nil
(line-seq (StringReader. "a"))
;=> throws ClassCastException: class java.io.StringReader cannot be cast to class java.io.BufferedReader
(vec (.toArray (.lines (BufferedReader. (StringReader. "a\nb\n")))))
;=> ["a" "b"]
(let [r (LineNumberReader. (StringReader. "a\nb"))] [(.readLine r) (.getLineNumber r)])
;=> ["a" 1]
(let [s (ByteArrayInputStream. (byte-array [1 -1 3 4])) a (byte-array 5)] [(.read s) (.read s) (.available s) (.read s a 1 4) (vec a) (.read s) (.read s a)])
;=> [1 255 2 2 [0 3 4 0 0] -1 -1]
(let [s (BufferedInputStream. (ByteArrayInputStream. (byte-array [1 2 3])))] (.mark s 9) [(vec (.readNBytes s 2)) (do (.reset s) (vec (.readAllBytes s)))])
;=> [[1 2] [1 2 3]]
(let [s (PushbackInputStream. (ByteArrayInputStream. (byte-array [1])))] (.unread s 9) (vec (.readAllBytes s)))
;=> [9 1]
(let [o (ByteArrayOutputStream.)] (doto (DataOutputStream. o) (.writeInt -2) (.writeShort 258) (.writeByte 200) (.writeUTF "é\u0000") (.writeFloat 1.5) (.writeBoolean true)) (vec (.toByteArray o)))
;=> [-1 -1 -1 -2 1 2 -56 0 4 -61 -87 -64 -128 63 -64 0 0 1]
(let [o (ByteArrayOutputStream.) _ (doto (DataOutputStream. o) (.writeLong Long/MIN_VALUE) (.writeDouble 0.1) (.writeUTF "a€😀") (.writeChar 65)) s (DataInputStream. (ByteArrayInputStream. (.toByteArray o)))] [(.readLong s) (.readDouble s) (.readUTF s) (.readChar s)])
;=> [-9223372036854775808 0.1 "a€😀" \A]
(.readInt (DataInputStream. (ByteArrayInputStream. (byte-array 3))))
;=> throws EOFException
(map #(vec (.getBytes "é€" %)) ["UTF-8" "ISO-8859-1" "US-ASCII" "UTF-16" "UTF-16LE" "windows-1252" "UTF-32"])
;=> ([-61 -87 -30 -126 -84] [-23 63] [63 63] [-2 -1 0 -23 32 -84] [-23 0 -84 32] [-23 -128] [0 0 0 -23 0 0 32 -84])
(map #(String. (byte-array [-61 -87]) %) ["UTF-8" "latin1" "ASCII" "UTF-16"])
;=> ("é" "Ã©" "��" "쎩")
(String. (byte-array [104 105 -1]) 1 2 StandardCharsets/UTF_8)
;=> "i�"
(vec (.getBytes (str (char 0xD800))))
;=> [63]
(.getBytes "a" "nope")
;=> throws UnsupportedEncodingException: nope
(Charset/forName "nope")
;=> throws UnsupportedCharsetException: nope
(map #(str (Charset/forName %)) ["utf8" "cp1252" "shift_jis" "iso-8859-2"])
;=> ("UTF-8" "windows-1252" "Shift_JIS" "ISO-8859-2")
(let [o (ByteArrayOutputStream.)] (with-open [w (OutputStreamWriter. o "UTF-16")] (.write w "a") (.flush w) (.write w "b")) (vec (.toByteArray o)))
;=> [-2 -1 0 97 0 98]
(slurp (InputStreamReader. (ByteArrayInputStream. (byte-array [-1 -2 97 0])) "UTF-16"))
;=> "a"
(let [text (apply str "a" (repeat 40000 "€"))] (= text (slurp (.getBytes text "UTF-8"))))
;=> true
(let [b (doto (ByteBuffer/allocate 16) (.putInt 1) (.putDouble 2.5) (.put (byte 3)) (.flip))] [(str b) (.getInt b) (.getDouble b) (.get b) (.hasRemaining b)])
;=> ["java.nio.HeapByteBuffer[pos=0 lim=13 cap=16]" 1 2.5 3 false]
(vec (.array (.putShort (.order (ByteBuffer/allocate 2) ByteOrder/LITTLE_ENDIAN) 1)))
;=> [1 0]
(.getInt (ByteBuffer/wrap (byte-array 3)))
;=> throws BufferUnderflowException
(.putLong (ByteBuffer/allocate 4) 1)
;=> throws BufferOverflowException
(.position (ByteBuffer/allocate 4) 5)
;=> throws IllegalArgumentException: newPosition > limit: (5 > 4)
(let [b (ByteBuffer/wrap (byte-array [1 2 -3]))] (.get b) [(.hashCode b) (.get (.slice b) 1) (.position (.compact b))])
;=> [870 -3 2]
(str (.decode StandardCharsets/UTF_8 (.encode StandardCharsets/UTF_8 "é")))
;=> "é"
(let [s (Scanner. " 12 1,000 2.5 x true\nrest\n")] [(.nextInt s) (.nextLong s) (.hasNextInt s) (.nextDouble s) (.next s) (.nextBoolean s) (.nextLine s) (.nextLine s) (.hasNextLine s)])
;=> [12 1000 false 2.5 "x" true "" "rest" false]
(iterator-seq (.useDelimiter (Scanner. "a,b,,c,") ","))
;=> ("a" "b" "" "c")
(iterator-seq (.useDelimiter (Scanner. "abc") ""))
;=> ("a" "b" "c")
(.next (.useDelimiter (Scanner. "a\nb") "\\A"))
;=> "a\nb"
(.next (.useDelimiter (Scanner. "a\nb\n") "\\Z"))
;=> "a\nb"
(.nextInt (Scanner. "x"))
;=> throws InputMismatchException
(.next (Scanner. "  "))
;=> throws NoSuchElementException
(.nextLine (Scanner. ""))
;=> throws NoSuchElementException: No line found
(let [s (Scanner. "a1 b22\nc3")] [(.findInLine s "\\d\\d") (.findInLine s "\\d") (.next s)])
;=> ["22" nil "c3"]
(let [seen (atom [])] (spit (proxy [java.io.OutputStream] [] (write [bytes from n] (swap! seen conj (String. bytes from n)))) "ab") @seen)
;=> ["ab"]
(let [s (ByteArrayInputStream. (.getBytes "ab"))] (slurp (proxy [java.io.InputStream] [] (read [bytes from n] (.read s bytes from n)))))
;=> "ab"
(let [r (StringReader. "ab")] (slurp (proxy [java.io.Reader] [] (read [chars from n] (.read r chars from n)) (close []))))
;=> "ab"
(let [r (clojure.lang.LineNumberingPushbackReader. (StringReader. "a\nb c"))] [(.readLine r) (read r) (.getLineNumber r)])
;=> ["a" b 2]
(let [r (StringReader. "1 2")] [(read (PushbackReader. r)) (read (PushbackReader. r))])
;=> [1 2]
(with-in-str "a\nb" (vec (line-seq (BufferedReader. *in*))))
;=> ["a" "b"]
(let [o (ByteArrayOutputStream.) old System/out] (System/setOut (PrintStream. o)) (try (.println System/out "a") (finally (System/setOut old))) (str o))
;=> "a\n"
(let [w (StringWriter.)] (.write w "abc") (.setLength (.getBuffer w) 0) (str w))
;=> ""
(let [w (StringWriter.)] (.append w nil) (.append w (StringBuilder. "a")) (str w))
;=> "nulla"
(let [p (doto (java.util.Properties.) (.load (StringReader. "a=1")))] (into {} p))
;=> {"a" "1"}
(.write (StringWriter.) :a)
;=> throws IllegalArgumentException: No matching method write found taking 1 args for class java.io.StringWriter
(let [w (StringWriter.)] (.printStackTrace (Exception. "a") (PrintWriter. w)) (first (clojure.string/split-lines (str w))))
;=> "java.lang.Exception: a"
(let [o (java.io.PipedOutputStream.) i (java.io.PipedInputStream. o)] (future (spit o "ab")) (slurp i))
;=> "ab"

;;; pushing back an array of chars
(let [r (java.io.PushbackReader. (StringReader. "abcdef") 8) a (char-array 4)] (.read r a 0 4) (.unread r a 1 3) (slurp r))
;=> "bcdef"
(let [r (java.io.PushbackReader. (StringReader. "abcdef") 8) a (char-array 4)] (.read r a 0 4) (.unread r a 0 3) (slurp r))
;=> "abcef"
(let [r (java.io.PushbackReader. (StringReader. "ab") 8)] (.read r) (.unread r (char-array "xya")) (slurp r))
;=> "xyab"

;;; lines and marks of a DataInputStream
(defn data [text] (java.io.DataInputStream. (java.io.ByteArrayInputStream. (.getBytes text "ISO-8859-1"))))

(let [in (data "a\r\nb\rc\n\né")] (vec (repeatedly 6 #(.readLine in))))
;=> ["a" "b" "c" "" "é" nil]
(let [in (data "a\rbc")] [(.readLine in) (.available in) (.read in) (.read in)])
;=> ["a" 2 98 99]
(let [in (data "abc")] [(.markSupported in) (.read in) (.mark in 2) (.read in) (.reset in) (.read in)])
;=> [true 97 nil 98 nil 98]
(let [in (proxy [java.io.FilterInputStream] [(data "abc")])] [(.markSupported in) (.mark in 2) (.read in) (.reset in) (.read in)])
;=> [true nil 97 nil 97]
(.markSupported (java.io.PushbackInputStream. (data "")))
;=> false
