(import '(java.util ArrayDeque ArrayList Arrays BitSet Collections Comparator HashMap HashSet Hashtable
          IdentityHashMap LinkedHashMap LinkedHashSet LinkedList List Map Objects Optional PriorityQueue Properties
          Set Stack StringJoiner StringTokenizer TreeMap TreeSet Vector))
(import '(java.util.stream Collectors IntStream))

;;; lists and queues
(doto (ArrayList. [1 2 3]) (.add 4) (.add 0 0) (.set 1 :a) (.remove 2) (.remove :a) (.addAll [5 6]) (.addAll 1 [7 8]))
;=> [0 7 8 3 4 5 6]
(let [l (ArrayList. [1 2])] [(str l) (= l [1 2]) (= [1 2] l) (.hashCode l) (count l) (nth l 1) (.indexOf l 2) (.contains l 1N)])
;=> ["[1, 2]" true true 994 2 2 1 false]
(doto (ArrayList. [3 1 2]) (.sort >))
;=> [3 2 1]
(doto (ArrayList. (range 6)) (-> (.subList 1 3) .clear) (.retainAll [0 3 4]) (.removeAll [4]))
;=> [0 3]
(let [l (ArrayList. [1 2 3]) it (.iterator l)] (.next it) (.remove it) l)
;=> [2 3]
(let [l (ArrayList. [1 2 3]) it (.iterator l)] (.add l 4) (.next it))
;=> throws ConcurrentModificationException
(.get (ArrayList.) 0)
;=> throws IndexOutOfBoundsException: Index 0 out of bounds for length 0
(.add (ArrayList.) 1 1)
;=> throws IndexOutOfBoundsException: Index: 1, Size: 0
(.get (LinkedList.) 0)
;=> throws IndexOutOfBoundsException: Index: 0, Size: 0
(let [l (LinkedList. [1 2 3])] (.addFirst l 0) [(.removeLast l) (.poll l) (.peek l) (.getLast l) l])
;=> [3 0 1 2 (1 2)]
(let [d (ArrayDeque.)] (dotimes [i 50] (.push d i) (.offer d i)) (dotimes [_ 97] (.pop d)) [(str d) (vec d) (.pollLast d)])
;=> ["[47, 48, 49]" [47 48 49] 49]
(.pop (ArrayDeque.))
;=> throws NoSuchElementException
(let [s (Stack.)] [(.push s 1) (.push s 2) (.search s 1) (.pop s) (.peek s) (.empty s) s])
;=> [1 2 2 2 1 false [1]]
(.pop (Stack.))
;=> throws EmptyStackException
(enumeration-seq (.elements (Vector. [1 2])))
;=> (1 2)
(let [q (PriorityQueue.)] (doseq [n [5 3 8 1 9 2]] (.add q n)) [(str q) (.poll q) (.remove q 5) (str q)])
;=> ["[1, 3, 2, 5, 9, 8]" 1 true "[2, 3, 8, 9]"]
(let [q (PriorityQueue. 4 >)] (.addAll q [1 3 2]) [(.poll q) (str (PriorityQueue. [5 4 3 2 1]))])
;=> [3 "[1, 2, 3, 5, 4]"]
;;; hash maps and sets
(let [m (java.util.WeakHashMap.)] (dotimes [n 14] (.put m (* 9 n) n)) (keys m))
;=> (90 63 27 54 81 18 117 45 72 108 9 36 99 0)
(let [m (proxy [LinkedHashMap] [] (removeEldestEntry [_] (> (.size this) 2)))] (dotimes [n 5] (.put m n n)) (keys m))
;=> (3 4)
(HashMap. {"one" 1 "two" 2 "three" 3 "four" 4})
;=> {"two" 2, "three" 3, "four" 4, "one" 1}
(let [m (HashMap.)] (doseq [w (.split "the quick brown fox jumps over a lazy dog and runs far away from us" " ")] (.put m w 1)) (keys m))
;=> ("over" "a" "quick" "away" "lazy" "jumps" "brown" "fox" "the" "and" "far" "from" "dog" "runs" "us")
(vec (HashSet. (map #(* 37 %) (range 20))))
;=> [0 481 259 37 518 296 74 555 333 111 592 370 148 629 407 185 666 444 222 703]
(let [s (HashSet.)] (dotimes [n 11] (.add s (* 16 n))) (vec s))
;=> [0 32 64 96 128 160 16 48 80 112 144]
(keys (doto (HashMap.) (.putAll {:a 1 :b 2 :c 3})))
;=> (:b :c :a)
(let [m (java.util.concurrent.ConcurrentHashMap.)] (dotimes [n 30] (.put m (* n n 7) n)) (keys m))
;=> (0 448 1792 4032 7 847 3087 343 4375 2268 1372 28 1183 2527 1575 2023 175 5103 112 1008 2800 5488 567 3703 700 252 3388 4732 63 5887)
(let [m (Hashtable.)] (dotimes [n 12] (.put m (str "k" (* n 7)) n)) (keys m))
;=> ("k70" "k35" "k63" "k7" "k28" "k56" "k49" "k0" "k77" "k21" "k14" "k42")
(let [m (HashMap.)] [(.put m :a 1) (.put m :a 2) (.putIfAbsent m :a 3) (.getOrDefault m :b 0) (str m) (= m {:a 2}) (.remove m :a) (.isEmpty m)])
;=> [nil 1 2 0 "{:a=2}" true 2 true]
(let [m (HashMap. {1 2})] [(.get m (int 1)) (.keySet m) (str (.values m)) (str (.entrySet m)) (into {} m) (for [[k v] m] [v k])])
;=> [nil #{1} "[2]" "[1=2]" {1 2} ([2 1])]
(let [m (HashMap. {1 2 3 4})] (.remove (.keySet m) 1) (.setValue (first m) 5) m)
;=> {3 5}
(let [m (HashMap. {1 2 3 4})] (doseq [k (.keySet m)] (.remove m k)) m)
;=> {}
(doto (LinkedHashMap. 16 0.75 true) (.put :c 1) (.put :a 2) (.put :b 3) (.get :c))
;=> {:a 2, :b 3, :c 1}
(let [s (LinkedHashSet. [3 1 2 1])] [(.add s 1) (str s) (= s #{1 2 3}) (contains? s 2) (.hashCode s)])
;=> [false "[3, 1, 2]" true true 6]
(count (doto (IdentityHashMap.) (.put (vector 1) 1) (.put (vector 1) 2)))
;=> 2
(let [m (HashMap.) plus (reify java.util.function.BiFunction (apply [_ a b] (+ a b)))] (doseq [k [1 17 1 33]] (.merge m k 1 plus)) m)
;=> {33 1, 17 1, 1 2}
(.put (java.util.concurrent.ConcurrentHashMap.) 1 nil)
;=> throws NullPointerException
;;; sorted maps and sets
(let [s (TreeSet. (map #(mod (* 37 %) 101) (range 40))) it (.iterator s)] (while (.hasNext it) (when (odd? (.next it)) (.remove it))) (vec s))
;=> [0 6 10 16 20 26 30 36 40 46 50 56 60 70 74 80 84 90 94 100]
(let [s (TreeSet. (range 9)) it (.descendingIterator (.subSet s 1 8))] (while (.hasNext it) (when (odd? (.next it)) (.remove it))) (vec s))
;=> [0 2 4 6 8]
(get (proxy [TreeMap] [] (get [k] :fallback)) 1)
;=> :fallback
(let [m (TreeMap. {3 :c 1 :a 5 :e})] [m (.firstKey m) (.floorKey m 4) (.higherKey m 5) (str (.ceilingEntry m 2)) (.headMap m 3) (.tailMap m 3) (.descendingMap m)])
;=> [{1 :a, 3 :c, 5 :e} 1 3 nil "3=:c" {1 :a} {3 :c, 5 :e} {5 :e, 3 :c, 1 :a}]
(let [s (TreeSet. [5 1 3 7])] [(.subSet s 1 false 7 true) (.lower s 3) (.pollFirst s) (.last s) (.headSet (.descendingSet s) 3) s])
;=> [#{3 5 7} 1 1 7 #{7 5} #{3 5 7}]
(doto (TreeSet. >) (.addAll [1 3 2]))
;=> #{3 2 1}
(.firstKey (TreeMap.))
;=> throws NoSuchElementException
(TreeSet. [1 2.0])
;=> throws ClassCastException: class java.lang.Long cannot be cast to class java.lang.Double
(.put (.headMap (TreeMap.) 3) 4 4)
;=> throws IllegalArgumentException: key out of range
;;; Collections, Arrays and Objects
(doto (ArrayList. [3 1 2 4]) Collections/sort Collections/reverse (Collections/swap 0 1) (Collections/rotate 1))
;=> [1 3 4 2]
[(Collections/max [1 3 2]) (Collections/min [1 3 2] >) (Collections/frequency [1 2 1] 1) (Collections/binarySearch [1 3 5] 4) (Collections/nCopies 2 :a)]
;=> [3 3 2 -3 [:a :a]]
[(Collections/binarySearch [[1] [2]] [2] compare) (Collections/indexOfSubList [1 2 3] [2 3]) (Collections/singletonMap 1 2) (Collections/emptyList)]
;=> [1 1 {1 2} []]
(.add (Collections/unmodifiableList (ArrayList.)) 1)
;=> throws UnsupportedOperationException
[(List/of 1 2) (Map/of 1 2) (Set/of 1) (str (Map/entry 1 2))]
;=> [[1 2] {1 2} #{1} "1=2"]
(Set/of 1 1)
;=> throws IllegalArgumentException: duplicate element: 1
(let [a (int-array [3 1 2])] (Arrays/sort a) [(Arrays/toString a) (Arrays/binarySearch a (int 2)) (vec (Arrays/copyOf a 4)) (vec (Arrays/copyOfRange a 1 2)) (Arrays/hashCode a)])
;=> ["[1, 2, 3]" 1 [1 2 3 0] [2] 30817]
[(Arrays/toString (doto (double-array 2) (Arrays/fill 1.5))) (Arrays/equals (byte-array [1]) (byte-array [1])) (Arrays/deepToString (to-array-2d [[1] [nil]]))]
;=> ["[1.5, 1.5]" true "[[1], [null]]"]
(let [a (into-array ["b" "a"])] (Collections/sort (Arrays/asList a)) (vec a))
;=> ["a" "b"]
(String. (doto (char-array "cab") Arrays/sort))
;=> "abc"
[(Objects/equals nil nil) (Objects/hash (to-array [1 2])) (Objects/toString nil) (Objects/requireNonNullElse nil 1)]
;=> [true 994 "null" 1]
;;; small classes
[(str (Optional/of 1)) (.orElse (Optional/empty) 2) (.isPresent (Optional/ofNullable nil))]
;=> ["Optional[1]" 2 false]
(.get (Optional/empty))
;=> throws NoSuchElementException: No value present
(let [b (doto (BitSet.) (.set 1) (.set 64 67) (.flip 65))] [(str b) (.cardinality b) (.length b) (.nextSetBit b 2) (.nextClearBit b 1) (.size b) (.hashCode b)])
;=> ["{1, 64, 66}" 3 67 64 2 128 1242]
(let [t (StringTokenizer. "a, b,,c" ", ")] [(.countTokens t) (.nextToken t) (enumeration-seq t)])
;=> [3 "a" ("b" "c")]
(str (doto (StringJoiner. ", " "[" "]") (.add "a") (.add "b")))
;=> "[a, b]"
(into (sorted-map) (doto (Properties.) (.load (java.io.StringReader. "# no\na=1\n b : 2\\\n  3\nc\\ d \\u0041\ne"))))
;=> {"a" "1", "b" "23", "c d" "A", "e" ""}
(let [out (java.io.StringWriter.)] (.store (doto (Properties.) (.setProperty "a b" "c=d")) out nil) (last (.split (str out) "\n")))
;=> "a\\ b=c\\=d"
;;; streams
(-> (.stream [3 1 2 3]) .distinct .sorted (.skip 1) .toList)
;=> [2 3]
[(.sum (IntStream/rangeClosed 1 4)) (str (.average (IntStream/range 0 4))) (str (.max (IntStream/empty))) (.count (.stream #{1}))]
;=> [10 "OptionalDouble[1.5]" "OptionalInt.empty" 1]
(.collect (.stream ["a" "b"]) (Collectors/joining "," "<" ">"))
;=> "<a,b>"
(.collect (.stream ["a" "b" "a"]) (Collectors/groupingBy (java.util.function.Function/identity) (Collectors/counting)))
;=> {"a" 2, "b" 1}
(let [s (.stream [1])] (.count s) (.count s))
;=> throws IllegalStateException: stream has already been operated upon or closed
(sort (.reversed (Comparator/nullsFirst (Comparator/naturalOrder))) [1 nil 2])
;=> (2 1 nil)
;;; proxies of the abstract collections
(let [l (proxy [java.util.AbstractList] [] (size [] 2) (get [i] (* 10 i)))] [(seq l) (str l) (.indexOf l 10) (= l [0 10])])
;=> [(0 10) "[0, 10]" 1 true]
(let [s (proxy [java.util.AbstractSet] [] (size [] 1) (iterator [] (.iterator [1])))] [(str s) (.contains s 1) (= #{1} s)])
;=> ["[1]" true true]
(let [m (proxy [java.util.AbstractMap] [] (entrySet [] #{(first {1 2})}))] [(str m) (.get m 1) (count m) (.containsKey m 2)])
;=> ["{1=2}" 2 1 false]
;;; messages, collation and formatters
(java.text.MessageFormat/format "It''s '{0}' {0} {1,number,percent} {2,choice,0#no files|1#one file|1<{2,number,integer} files} {3} {4} {9}" (to-array [1.23456 0.5 1273 nil :k]))
;=> "It's {0} 1.235 50% 1,273 files null :k {9}"
(.format (java.text.MessageFormat. "{0,date,yyyy} {0,number,#.0}") (to-array [nil]))
;=> "null null"
(java.text.MessageFormat/format "{0" (to-array []))
;=> throws IllegalArgumentException: Unmatched braces in the pattern.
(sort (java.text.Collator/getInstance) ["b" "A" "é" "a" "Z" "e" "f" "a c" "ab" "10" "9"])
;=> ("10" "9" "a" "A" "ab" "a c" "b" "e" "é" "f" "Z")
(.compare (doto (java.text.Collator/getInstance) (.setStrength java.text.Collator/PRIMARY)) "É" "e")
;=> 0
(str (.format (java.util.Formatter. (StringBuilder. "n=") java.util.Locale/GERMANY) "%.1f" (to-array [1.25])))
;=> "n=1,3"
(mapv #(format % 1.2345) ["%.2a" "%.0a" "%.15a"])
;=> ["0x1.3cp0" "0x1.4p0" "0x1.3c083126e978d00p0"]
(format "%.1a %.1a %.2a" 1.999 1.03125 0.0)
;=> "0x1.0p1 0x1.0p0 0x0.00p0"
;;; logging, statistics and scanning in a radix
(let [parent (java.util.logging.Logger/getLogger "app") child (java.util.logging.Logger/getLogger "app.db") fine java.util.logging.Level/FINE] [(.isLoggable child fine) (.setLevel parent fine) (.isLoggable child fine)])
;=> [false nil true]
[(str (.summaryStatistics (java.util.stream.IntStream/range 0 5))) (str (.summaryStatistics (java.util.stream.DoubleStream/of 1.5))) (.getMax (java.util.LongSummaryStatistics.))]
;=> ["IntSummaryStatistics{count=5, sum=10, min=0, average=2.000000, max=4}" "DoubleSummaryStatistics{count=1, sum=1.500000, min=1.500000, average=1.500000, max=1.500000}" -9223372036854775808]
(let [s (java.util.Scanner. "ff 10 a b")] [(.nextInt s 16) (.nextInt s) (.hasNextInt s 2) (.toList (.tokens s))])
;=> [255 10 false ["a" "b"]]
