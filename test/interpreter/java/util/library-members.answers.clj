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

;;; weak references
(defn weak-ones [queue] [(java.lang.ref.WeakReference. (Object.)) (java.lang.ref.PhantomReference. (Object.) queue)])

(let [queue (java.lang.ref.ReferenceQueue.)
      kept (Object.)
      holding (java.lang.ref.WeakReference. kept)
      [weak phantom] (weak-ones queue)]
  (System/gc)
  [(.get weak) (= phantom (.remove queue 5000)) (= kept (.get holding))])
;=> [nil true true]

;;; less common members
[(.feature (Runtime/version)) (str java.awt.Color/LIGHT_GRAY) (.getRGB (java.awt.Color. 1 2 3)) (Short/reverseBytes (short 1))]
;=> [17 "java.awt.Color[r=192,g=192,b=192]" -16711165 256]
(System/loadLibrary "absent")
;=> throws UnsatisfiedLinkError
(let [id #uuid "c232ab00-9414-11ec-b3c8-9f6bdeced846"] [(.timestamp id) (.clockSequence id) (.node id)])
;=> [138648505420000000 13256 175285648414790]
(let [parts (map #(java.io.ByteArrayInputStream. (.getBytes %)) ["ab" "" "cd"])]
  (slurp (doto (java.io.SequenceInputStream. (java.util.Collections/enumeration parts)) (.skipNBytes 1))))
;=> "bcd"
(let [it (java.text.StringCharacterIterator. "ab")] (mapv int [(.first it) (.next it) (.next it) (.previous it)]))
;=> [97 98 65535 98]
(map #(.getName %) (clojure.lang.Reflector/getMethods java.time.Instant 0 "getEpochSecond" false))
;=> ("getEpochSecond")
(vec (doto (java.util.Vector. [1 2]) (.removeElement 1) (.setSize 2)))
;=> [2 nil]
(-> (java.util.stream.Stream/builder) (.add 1) (.add 2) .build .toList)
;=> [1 2]
(let [charset (java.nio.charset.Charset/forName "Shift_JIS")]
  [(vec (.getBytes "①〜あ" charset)) (String. (byte-array [-127 96]) charset) (.averageCharsPerByte (.newDecoder (java.nio.charset.Charset/forName "UTF-16")))])
;=> [[63 -127 96 -126 -96] "〜" 0.5]
(spit "mapped" "abc")
(with-open [file (java.io.RandomAccessFile. "mapped" "r")]
  (let [buffer (.map (.getChannel file) java.nio.channels.FileChannel$MapMode/READ_ONLY 1 2)] [(.get buffer) (.isReadOnly buffer)]))
;=> [98 true]
(import 'javax.naming.ldap.LdapName)
;=> javax.naming.ldap.LdapName

;;; a fork-join pool with a factory
(let [factory (reify java.util.concurrent.ForkJoinPool$ForkJoinWorkerThreadFactory
                (newThread [_ pool]
                  (doto (.newThread java.util.concurrent.ForkJoinPool/defaultForkJoinWorkerThreadFactory pool) (.setName "mine"))))]
  @(.submit (java.util.concurrent.ForkJoinPool. 1 factory nil true) ^Callable #(.getName (Thread/currentThread))))
;=> "mine"

;;; Base64 in streams and buffers
(let [bytes (byte-array (range 200)) out (java.io.ByteArrayOutputStream.) encoder (java.util.Base64/getMimeEncoder)]
  (with-open [encoding (.wrap encoder out)] (doseq [byte bytes] (.write encoding (int byte))))
  [(= (str out) (.encodeToString encoder bytes))
   (= (vec bytes) (vec (.readAllBytes (.wrap (java.util.Base64/getMimeDecoder) (java.io.ByteArrayInputStream. (.toByteArray out))))))
   (vec (.array (.decode (java.util.Base64/getDecoder) (java.nio.ByteBuffer/wrap (.getBytes "AQI=")))))])
;=> [true true [1 2]]
(failure #(.readAllBytes (.wrap (java.util.Base64/getDecoder) (java.io.ByteArrayInputStream. (.getBytes "A*AA")))))
;=> "IOException"

;;; bits, ranges and deques
(let [bits (java.util.BitSet/valueOf (byte-array [5 -128 0]))] [(str bits) (vec (.toByteArray bits)) (str (java.util.BitSet/valueOf (long-array [0 2])))])
;=> ["{0, 2, 15}" [5 -128] "{65}"]
(let [a (int-array [1 2 3]) b (int-array [2 3 4])] [(java.util.Arrays/equals a 1 3 b 0 2) (java.util.Arrays/mismatch a 0 2 b 0 2) (java.util.Arrays/compare a 1 3 b 0 3)])
;=> [true 0 -1]
(vec (doto (java.util.LinkedList. [1 2 1 3]) (.removeLastOccurrence 1)))
;=> [1 2 3]
(vec (iterator-seq (Spliterators/iterator (.spliterator (.stream [1 2])))))
;=> [1 2]
(.collect (.stream [[1 2] [3]]) (java.util.stream.Collectors/flatMapping (reify java.util.function.Function (apply [_ v] (.stream v))) (java.util.stream.Collectors/toList)))
;=> [1 2 3]
(.format (doto (java.text.MessageFormat. "") (.applyPattern "{0}!")) (object-array ["a"]))
;=> "a!"

;;; tracing in a log
(let [seen (atom []) logger (java.util.logging.Logger/getLogger "traced")]
  (doto logger
    (.setLevel java.util.logging.Level/ALL) (.setUseParentHandlers false)
    (.addHandler (proxy [java.util.logging.Handler] [] (publish [record] (swap! seen conj (.getMessage record))) (close [])))
    (.entering "C" "m" (object-array [1 2])) (.exiting "C" "m") (.fine (reify java.util.function.Supplier (get [_] "late"))))
  [@seen (identical? logger (.getLogger (java.util.logging.LogManager/getLogManager) "traced"))])
;=> [["ENTRY {0} {1}" "RETURN" "late"] true]

;;; a copy-on-write list changes at an index
(vec (doto (java.util.concurrent.CopyOnWriteArrayList. [:a :b]) (.add 0 :c) (.addAll 1 [:d]) (.remove (int 2))))
;=> [:c :d :b]

;;; compressing while reading
(slurp (java.util.zip.InflaterInputStream. (java.util.zip.DeflaterInputStream. (java.io.ByteArrayInputStream. (.getBytes "packed")))))
;=> "packed"

;;; text with a fixed high byte
(let [target (byte-array 2)] (.getBytes "aébc" 1 3 target 0) [(String. (byte-array [97 -23 98]) 0 1 2) (vec target)])
;=> ["éb" [-23 98]]

;;; constants that wrappers of java.time name when they load
[(into (sorted-map) java.time.ZoneId/SHORT_IDS) (str (java.time.ZoneId/of "JST" java.time.ZoneId/SHORT_IDS)) (.getZeroDigit java.time.format.DecimalStyle/STANDARD)]
;=> [{"ACT" "Australia/Darwin", "AET" "Australia/Sydney", "AGT" "America/Argentina/Buenos_Aires", "ART" "Africa/Cairo", "AST" "America/Anchorage", "BET" "America/Sao_Paulo", "BST" "Asia/Dhaka", "CAT" "Africa/Harare", "CNT" "America/St_Johns", "CST" "America/Chicago", "CTT" "Asia/Shanghai", "EAT" "Africa/Addis_Ababa", "ECT" "Europe/Paris", "EST" "-05:00", "HST" "-10:00", "IET" "America/Indiana/Indianapolis", "IST" "Asia/Kolkata", "JST" "Asia/Tokyo", "MIT" "Pacific/Apia", "MST" "-07:00", "NET" "Asia/Yerevan", "NST" "Pacific/Auckland", "PLT" "Asia/Karachi", "PNT" "America/Phoenix", "PRT" "America/Puerto_Rico", "PST" "America/Los_Angeles", "SST" "Pacific/Guadalcanal", "VST" "Asia/Ho_Chi_Minh"} "Asia/Tokyo" \0]

;;; media types
(mapv #(java.net.URLConnection/guessContentTypeFromName %) ["a.txt" "b.PNG" "c.json" "d.html" "none"])
;=> ["text/plain" "image/png" "application/json" "text/html" nil]
(.contentLength (java.net.http.HttpRequest$BodyPublishers/fromPublisher (java.net.http.HttpRequest$BodyPublishers/ofString "abc") 3))
;=> 3

;;; a library's queue adds by offering
(let [offered (atom []) queue (proxy [java.util.AbstractQueue] [] (offer [item] (< (count (swap! offered conj item)) 2)))]
  [(.add queue :a) (failure #(.add queue :b)) @offered])
;=> [true "IllegalStateException" [:a :b]]

;;; code points, aliases and clones
[(Character/codePointCount "a😀" 0 3) (Character/offsetByCodePoints "😀a" 0 1) (sort (.aliases (java.nio.charset.Charset/forName "l1"))) (vec (.clone (java.util.concurrent.CopyOnWriteArrayList. [1])))]
;=> [2 2 ("819" "8859_1" "IBM-819" "IBM819" "ISO8859-1" "ISO8859_1" "ISO_8859-1" "ISO_8859-1:1987" "ISO_8859_1" "cp819" "csISOLatin1" "iso-ir-100" "l1" "latin1") [1]]
(let [spec javax.crypto.spec.OAEPParameterSpec/DEFAULT] [(.getDigestAlgorithm spec) (vec (.getValue (.getPSource spec)))])
;=> ["SHA-1" []]

;;; old members of tables and encoders
[(.contains (java.util.Hashtable. {:a 1}) 1) (.remaining (.encode (.replaceWith (.newEncoder (java.nio.charset.Charset/forName "UTF-8")) (.getBytes "?")) (java.nio.CharBuffer/wrap "é")))]
;=> [true 2]

;;; a subclass is the source of a generator's numbers
[(.nextLong (proxy [java.util.Random] [] (next [bits] bits))) (.nextInt (proxy [java.util.Random] [7]))
 (.nextDouble (proxy [java.security.SecureRandom] [] (nextBytes [^bytes bytes] (java.util.Arrays/fill bytes (byte -3)))))]
;=> [137438953504 -1156638823 0.9921568630957135]

;;; observers, and enums of java.time
(let [heard (atom [])
      observer (fn [tag] (reify java.util.Observer (update [_ _ news] (swap! heard conj [tag news]))))
      subject (proxy [java.util.Observable Runnable] [] (run [] (.setChanged this)))]
  (doto subject (.addObserver (observer 1)) (.addObserver (observer 2)) (.notifyObservers :early) .run (.notifyObservers :news))
  [@heard (.hasChanged subject)])
;=> [[[2 :news] [1 :news]] false]
(str (java.util.EnumSet/range java.time.DayOfWeek/MONDAY java.time.DayOfWeek/WEDNESDAY))
;=> "[MONDAY, TUESDAY, WEDNESDAY]"

;;; rarer collectors
(import '(java.util.stream Collectors) '(java.util.function BinaryOperator Function))
(def plus (reify BinaryOperator (apply [_ a b] (+ a b))))
(def odd (reify Function (apply [_ n] (mod n 2))))

(for [collector [(Collectors/reducing plus) (Collectors/reducing 10 odd plus) (Collectors/toConcurrentMap odd (Function/identity) plus)]
      :let [result (.collect (.stream [1 2 3]) collector)]]
  [(class result) (str result)])
;=> ([java.util.Optional "Optional[6]"] [java.lang.Long "12"] [java.util.concurrent.ConcurrentHashMap "{0=2, 1=4}"])

;;; a hint that takes a character for a number
[(== ^int (.charAt "a" 0) 97) (let [text "b"] (inc ^int (.charAt text 0)))]
;=> [true 99]
