(import '(java.nio ByteBuffer ByteOrder IntBuffer CharBuffer))

;;; direct and read-only buffers
(let [b (ByteBuffer/allocateDirect 4)] [(.isDirect b) (.hasArray b) (.isDirect (.slice b)) (str b)])
;=> [true false true "java.nio.DirectByteBuffer[pos=0 lim=4 cap=4]"]
(.array (ByteBuffer/allocateDirect 4))
;=> throws UnsupportedOperationException
(.put (.asReadOnlyBuffer (ByteBuffer/allocate 4)) (byte 1))
;=> throws ReadOnlyBufferException
(let [b (.slice (ByteBuffer/wrap (byte-array [1 2 3 4])) 1 2) target (byte-array 1)]
  (.get b 1 target)
  [(.getShort b) (vec target) (.mismatch (.rewind b) (ByteBuffer/wrap (byte-array [2 9])))])
;=> [515 [3] 1]
(str (.slice (.position (CharBuffer/wrap "abc") 1)))
;=> "bc"

;;; buffers of numbers
(let [b (.order (ByteBuffer/allocate 9) ByteOrder/LITTLE_ENDIAN) ints (.asIntBuffer (.position b 1))]
  (.put ints (int-array [1 -2]))
  [(vec (.array b)) (.get ints 1) (.capacity ints)])
;=> [[0 1 0 0 0 -2 -1 -1 -1] -2 2]
(let [b (ByteBuffer/allocate 8)] (.put (.asDoubleBuffer b) 1.5) [(.getDouble b 0) (.get (.asLongBuffer b))])
;=> [1.5 4609434218613702656]
(let [b (IntBuffer/wrap (int-array [1 2 3]))] [(.get b) (str b) (hash b) (= b (IntBuffer/wrap (int-array [2 3])))])
;=> [1 "java.nio.HeapIntBuffer[pos=1 lim=3 cap=3]" 1056 true]

;;; file times
(import '(java.nio.file Files LinkOption) java.nio.file.attribute.FileTime java.util.concurrent.TimeUnit)

(let [path (.toPath (doto (java.io.File. "stamped") (spit "")))]
  (Files/setLastModifiedTime path (FileTime/from 1700000000123457 TimeUnit/MICROSECONDS))
  (str (Files/getLastModifiedTime path (make-array LinkOption 0))))
;=> "2023-11-14T22:13:20.123457Z"
(let [stamp (FileTime/from 1700000000123456789 TimeUnit/NANOSECONDS)]
  [(str stamp) (.to stamp TimeUnit/MICROSECONDS) (str (FileTime/fromMillis 120))])
;=> ["2023-11-14T22:13:20.123456789Z" 1700000000123456 "1970-01-01T00:00:00.12Z"]
(map (juxt str #(.getPath %) #(.getAuthority %)) [(java.net.URL. "file:////x") (java.net.URL. "file:///x")])
;=> (["file:////x" "////x" nil] ["file:/x" "/x" ""])
