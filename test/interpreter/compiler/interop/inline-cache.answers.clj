;;; a Java call that is made often
(let [b (StringBuilder.)] (doseq [x (take 7000 (cycle [1 "s" \c 2.5 :k true (int 7)]))] (.append b x)) [(count (str b)) (subs (str b) 12987)])
;=> [13000 "1sc2.5:ktrue7"]
(let [size #(.size %)] (dotimes [_ 999] (size [1])) (mapv size [[] {1 2} (java.util.HashSet. [1 2]) (java.util.ArrayList. [1 2 3])]))
;=> [0 1 2 3]
(let [f #(Math/abs %)] (dotimes [n 999] (f n)) (dotimes [n 999] (f 0.5)) (mapv f [-2 -2.5 (float -1.5)]))
;=> [2 2.5 1.5]
(let [f #(.substring "abc" %)] (dotimes [_ 999] (f 1)) [(f 2) (try (f 4294967297) (catch Exception _ :refused))])
;=> ["c" :refused]
(let [m (java.util.HashMap.) f #(.put m % nil)] (dotimes [_ 999] (f nil)) [(f nil) (f 1) (count m) (last (repeatedly 999 #(.clear m)))])
;=> [nil nil 2 nil]
(deftype Box [length]) (let [f #(.length %)] (dotimes [_ 999] (f (Box. 4))) (dotimes [_ 999] (f "")) [(f (Box. 5)) (f "ab")])
;=> [5 2]
(let [f #(.contains "abc" %)] (dotimes [_ 999] (f "b")) [(f "x") (try (f nil) (catch NullPointerException _ :nil))])
;=> [false :nil]
(count (distinct (repeatedly 999 #(Object.))))
;=> 999
(deftype Cell [item]) (let [f #(.-item %)] (dotimes [n 999] (f (Cell. n))) [(f (Cell. :x)) (try (f "") (catch IllegalArgumentException _ :refused))])
;=> [:x :refused]
(let [v (java.util.ArrayList. [1 2]) f #(.get v %)] (dotimes [_ 999] (f (int 0))) [(f (int 1)) (f 1) (f (short 0))])
;=> [2 2 1]
(let [s (java.util.HashSet.) f #(.add s %)] (dotimes [n 999] (f :same)) [(mapv f [nil "a" 1 (int 1) 1.5 :same]) (count s)])
;=> [[true true true true true false] 6]

;;; text in small pieces
(let [w (java.io.StringWriter.) b (.getBuffer w)] (dotimes [n 3000] (.append w \a) (.write w (str n))) (.setLength b 5) (.append b "!") (.write w "?") (str w))
;=> "a0a1a!?"
(let [arrays (mapv (fn [n] (char-array 64 (char (+ 48 n)))) (range 70))] (aset ^chars (arrays 1) 63 \x) [(distinct (map #(count (set %)) arrays)) (set (map int (char-array 64))) (String. ^chars (arrays 2) 0 2)])
;=> [(1 2) #{0} "22"]
