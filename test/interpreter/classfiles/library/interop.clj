;; Each form's printed value, or the class of its exception, must be the same here as on the JVM.
(import '(library Overloads Overloads$Scorer Overloads$Sink Shape Troubles$Loud))
(defn later [] Troubles$Loud/value)
(later)

[(Overloads/of "a") (Overloads/of 1) (Overloads/of (int 1)) (Overloads/of 1.5) (Overloads/of :k)]
(let [s "a"] [(Overloads/of s) (Overloads/of ^CharSequence s) (Overloads/of ^Object s)])
((fn [x] (Overloads/of x)) "a")
((fn [^String x ^java.util.List y] [(Overloads/of x) (Overloads/of y)]) nil nil)
(let [o (Overloads.)] [(Overloads/of (.loose o)) (Overloads/of (.size o)) (Overloads/of (.only o nil))])
(let [o (Overloads.) v [1]] [(.take o ^java.util.Collection v) (.take o ^java.util.List v) (.take o #{})])
((fn [o] [(.only o nil) (.letter o true) (map class [(.size o) (.small o) (.half o)])]) (Overloads.))
(.only (Overloads.) (identity 1))
(let [o (Overloads.)] [(format "%x" (.size o)) (.equals (.size o) -1) (inc (.size o)) (class Overloads/LIMIT)])
(let [o (Overloads.)] (set! (.total o) 5) (set! Overloads/counter (int 3)) [(.total o) Overloads/counter])
(Overloads/sum (int-array [1 2]))
(Overloads/twice inc 1)
(Overloads/rank (fn [word weight] (* weight (count word))))
(Overloads/rank (reify Overloads$Scorer (score [_ word weight] (long (+ weight (count word))))))
(.best (reify Overloads$Scorer (score [_ _ _] 1) (best [_ _] 9)) [])
(.score (proxy [Overloads$Scorer] [] (score [word weight] (count word))) "ab" 1.0)

(deftype Both [] Overloads$Sink
  (^String put [_ ^int n] (str "int" n))
  (^String put [_ ^String s] (str "text" s))
  (reset [_] :ignored))
[(Overloads/fill (Both.)) (.put (Both.) "x") (.put (Both.) (int 2)) (.reset (Both.))]
(definterface Measured (^void clear []) (^int width []) (^double ratio []) (pick [^long n]) (pick [^String s]))
(let [m (reify Measured (clear [_] 1) (width [_] 2) (ratio [_] 0.5) (pick [_ ^long n] :long) (pick [_ ^String s] :text))]
  [(.clear m) (class (.width m)) (.ratio m) (.pick m 1) (.pick m "a")])
(.run (reify Runnable (run [_] 1)))

(defn square [side]
  (proxy [Shape] ["square"]
    (area [] (* side side))
    (unit [] "cm")
    (describe [digits] (str (class digits) (proxy-super describe digits)))))
(map str (sort [(square 3) (square 1.5)]))
(.area (proxy [Shape] ["none"]))

(map class [(.length "a") ((fn [s] (.indexOf s "a")) "a") (Integer/parseInt "1") (.size [1]) (.get (java.nio.ByteBuffer/allocate 1))])
(map class [(.compareTo "a" "b") (Math/round (float 1)) (Math/abs (int -1)) Integer/MAX_VALUE Character/MAX_RADIX (.getTime (java.util.Date. 0))])
(let [m (java.util.HashMap.)] (.put m (.length "a") :found) [(.get m 1) (.get m (int 1))])
((fn [^java.util.List l i] (.remove l i) l) (java.util.ArrayList. [1 0]) 0)
((fn [^java.util.List l ^long i] (.remove l (inc i)) l) (java.util.ArrayList. [1 0]) 0)
((fn [^String s] (.isEmpty s)) [])
((fn [^java.util.ArrayList l] [(.size l)]) (java.util.LinkedList.))
((fn [^String s] (.getClass s)) 1)

(defrecord Cell [^short column ^byte tone ^int row])
(map class (vals (->Cell 2.9 3.9 4)))
(->Cell 1 200 1)
(defprotocol Sized (size [x]))
(defprotocol Filled (put [x y]))
(defrecord Bag [] Sized (size [_] 1))
(do (defrecord Sack [] Filled (put [_ y] y)) (put (->Sack) 1))
(deftype Counter [^:unsynchronized-mutable n] Runnable (run [this] (set! (.n this) (inc (.-n this)))) Object (toString [_] (str n)))
(str (doto (Counter. 1) .run))
(.-n (Counter. 1))
(.test (reify java.util.function.Predicate (test [_ x] x)) 1)
