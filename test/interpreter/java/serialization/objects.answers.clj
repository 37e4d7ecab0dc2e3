(import '(java.io ByteArrayInputStream ByteArrayOutputStream ObjectInputStream ObjectOutputStream))
(defn written [write] (let [bytes (ByteArrayOutputStream.)] (with-open [out (ObjectOutputStream. bytes)] (write out)) (.toByteArray bytes)))
(defn frozen [x] (written #(.writeObject % x)))
(defn opened [bytes] (ObjectInputStream. (ByteArrayInputStream. bytes)))
(defn copied [x] (.readObject (opened (frozen x))))
(defn digits [bytes] (.formatHex (java.util.HexFormat/of) bytes))

;;; the bytes are the JVM's
(let [two (identity (int 2))]
  (digits (written #(doto % (.writeInt 1) (.writeObject "é") (.writeUTF "a") (.writeObject two) (.writeObject two)))))
;=> "aced0005770400000001740002c3a97703000161737200116a6176612e6c616e672e496e746567657212e2a0a4f781873802000149000576616c7565787200106a6176612e6c616e672e4e756d62657286ac951d0b94e08b02000078700000000271007e0003"
(map (comp digits frozen) [(java.util.ArrayList. [1.5 nil]) (java.util.Date. 1) java.time.DayOfWeek/MONDAY])
;=> ("aced0005737200136a6176612e7574696c2e41727261794c6973747881d21d99c7619d03000149000473697a65787000000002770400000002737200106a6176612e6c616e672e446f75626c6580b3c24a296bfb0402000144000576616c7565787200106a6176612e6c616e672e4e756d62657286ac951d0b94e08b02000078703ff80000000000007078" "aced00057372000e6a6176612e7574696c2e44617465686a81014b59741903000078707708000000000000000178" "aced00057e7200136a6176612e74696d652e4461794f665765656b00000000000000001200007872000e6a6176612e6c616e672e456e756d000000000000000012000078707400064d4f4e444159")
(digits (frozen (java.time.ZonedDateTime/parse "2020-01-02T03:04+01:00[Europe/Paris]")))
;=> "aced00057372000d6a6176612e74696d652e536572955d84ba1b2248b20c00007870771906000007e4010203fb0407000c4575726f70652f506172697378"

;;; round trips
(copied [1 2.5 \c "s" :k/w 'a/b 1/3 1N 1.50M -100000000000000000000N nil #uuid "00000000-0000-0001-0000-000000000002" #inst "2020"])
;=> [1 2.5 \c "s" :k/w a/b 1/3 1N 1.50M -100000000000000000000N nil #uuid "00000000-0000-0001-0000-000000000002" #inst "2020-01-01T00:00:00.000-00:00"]
(let [values [[1] '(1) {:a 1} (zipmap (range 20) (range)) #{1} (sorted-map 1 2) (sorted-set 2 1) (conj clojure.lang.PersistentQueue/EMPTY 1)
              (java.util.TreeMap. {"a" 1}) (java.util.LinkedHashMap. {"a" 1}) (java.util.HashSet. [1]) (java.net.URI. "a:b")
              (java.io.File. "a") java.util.Locale/UK (java.time.Duration/ofMillis 1500) (java.sql.Timestamp. 1234) String]]
  (remove #(= [% (class %)] ((juxt identity class) (copied %))) values))
;=> ()
[(meta (copied ^:m [1])) (copied (map inc [1 2])) (vec (copied (int-array [1 2]))) (count (copied (apply str (repeat 70000 "é"))))]
;=> [{:m true} (2 3) [1 2] 70000]
;; The JVM's stream cannot find a class that was made at the REPL.
(defrecord Point [x y-value])
(let [point (copied (assoc (with-meta (->Point 1 2) {:m 1}) :z 3))] [point (meta point)])
;lambent=> [#user.Point{:x 1, :y-value 2, :z 3} {:m 1}]
(let [items (java.util.ArrayList.) _ (.add items items) copy (copied items)] (identical? copy (.get copy 0)))
;=> true
(let [error (copied (ex-info "outer" {:a 1} (IllegalStateException. "inner")))]
  [(ex-message error) (ex-data error) (str (ex-cause error))])
;=> ["outer" {:a 1} "java.lang.IllegalStateException: inner"]

;;; bad input
(frozen [(Object.)])
;=> throws NotSerializableException: java.lang.Object
(opened (.getBytes "text"))
;=> throws StreamCorruptedException: invalid stream header: 74657874
(.readObject (opened (byte-array (butlast (frozen "abc")))))
;=> throws EOFException
(.readObject (opened (written #(.writeInt % 1))))
;=> throws OptionalDataException
(.readInt (opened (frozen "a")))
;=> throws EOFException
