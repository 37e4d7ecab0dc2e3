; Hover shows these. `npm run record -- renderer/examples/core.clj` writes the results from the JVM.

;;; *
(* 2 3 7)
;=> 42

;;; +
(+ 10 20 1/2)
;=> 61/2

;;; -
(- 100 30 5)
;=> 65
(- 8)
;=> -8

;;; ->
(-> {:tea 2} (assoc :milk 1) keys)
;=> (:tea :milk)

;;; ->>
(->> (range 5) (filter odd?) (map -))
;=> (-1 -3)

;;; /
(/ 10 4)
;=> 5/2
(/ 10 4.0)
;=> 2.5

;;; <
(< 1 5 9)
;=> true
(< 1 5 5)
;=> false

;;; <=
(<= 0 10 10)
;=> true

;;; =
(= [1 2] '(1 2))
;=> true
(= 1 1.0)
;=> false

;;; ==
(== 3 3.0)
;=> true

;;; >
(> 9 5 1)
;=> true

;;; >=
(>= 18 18)
;=> true

;;; aget
(aget (long-array [10 20 30]) 1)
;=> 20

;;; alength
(alength (int-array 4))
;=> 4

;;; apply
(apply max 5 [3 9 4])
;=> 9

;;; aset
(let [cells (long-array 3)]
  (aset cells 1 7)
  (vec cells))
;=> [0 7 0]

;;; assoc
(assoc {:tea 2} :milk 1)
;=> {:tea 2, :milk 1}
(assoc [:a :b] 0 :z)
;=> [:z :b]

;;; assoc!
(persistent! (assoc! (transient [:a :b]) 0 :z))
;=> [:z :b]

;;; assoc-in
(assoc-in {} [:cart :tea] 2)
;=> {:cart {:tea 2}}

;;; atom
(let [visits (atom 0)]
  (swap! visits inc)
  @visits)
;=> 1

;;; bit-and
(bit-and 2r0110 2r0011)
;=> 2

;;; boolean
(map boolean [nil false 0 ""])
;=> (false false true true)

;;; butlast
(butlast [:a :b :c])
;=> (:a :b)

;;; byte-array
(String. (byte-array [116 101 97]) "UTF-8")
;=> "tea"

;;; case
(case :tea (:tea :coffee) "hot" :juice "cold" "unknown")
;=> "hot"

;;; char
(char 955)
;=> \λ

;;; class
(map class [1 "a"])
;=> (java.lang.Long java.lang.String)

;;; comp
((comp str inc count) [:a :b])
;=> "3"

;;; compare
(compare [1 9] [2 0])
;=> -1

;;; complement
(filter (complement #{:milk}) [:tea :milk])
;=> (:tea)

;;; concat
(concat [:a] nil '(:b :c))
;=> (:a :b :c)

;;; cond
(let [n -4]
  (cond (pos? n) :up (neg? n) :down :else :level))
;=> :down

;;; cond->
(cond-> {:drink :tea}
  true (assoc :hot true)
  false (assoc :milk true))
;=> {:drink :tea, :hot true}

;;; conj
(conj [:a :b] :new)
;=> [:a :b :new]
(conj '(:a :b) :new)
;=> (:new :a :b)

;;; conj!
(persistent! (reduce conj! (transient []) (range 3)))
;=> [0 1 2]

;;; cons
(cons :new [:a :b])
;=> (:new :a :b)

;;; constantly
(map (constantly 0) [:a :b :c])
;=> (0 0 0)

;;; contains?
(contains? {:tea nil} :tea)
;=> true
(contains? [10 20] 10)
;=> false

;;; count
(count {:tea 2 :milk 1})
;=> 2

;;; dec
(dec 10)
;=> 9

;;; deref
(deref (atom 5))
;=> 5
(deref (promise) 10 :timed-out)
;=> :timed-out

;;; dissoc
(dissoc {:user "ada" :password "x"} :password)
;=> {:user "ada"}

;;; doall
(let [calls (atom 0)]
  (doall (map (fn [_] (swap! calls inc)) [:a :b]))
  @calls)
;=> 2

;;; drop
(drop 2 [:a :b :c :d])
;=> (:c :d)

;;; empty
(map empty [[1] {:a 1} #{1}])
;=> ([] {} #{})

;;; empty?
(map empty? [nil "" [nil]])
;=> (true true false)

;;; eval
(eval (list '+ 2 3))
;=> 5

;;; even?
(filter even? (range 5))
;=> (0 2 4)

;;; every?
(every? pos? [3 0 8])
;=> false
(every? pos? [])
;=> true

;;; ex-data
(ex-data (ex-info "Sold out" {:item :tea}))
;=> {:item :tea}

;;; ex-info
(try (throw (ex-info "Sold out" {:item :tea}))
     (catch Exception e (ex-data e)))
;=> {:item :tea}

;;; extend
(defprotocol Sized (size [item]))
(extend String Sized {:size count})
(size "tea")
;=> 3

;;; false?
(map false? [false nil])
;=> (true false)

;;; filter
(filter :paid [{:id 1 :paid true} {:id 2}])
;=> ({:id 1, :paid true})

;;; find
(find {:tea nil} :tea)
;=> [:tea nil]

;;; first
(first [:ace :king])
;=> :ace
(first [])
;=> nil

;;; fn?
(map fn? [inc :tea {}])
;=> (true false false)

;;; fnil
(update {} :visits (fnil inc 0))
;=> {:visits 1}

;;; for
(for [n (range 4) :when (odd? n)] [n (* n n)])
;=> ([1 1] [3 9])

;;; format
(format "%s has %03d" "shelf" 7)
;=> "shelf has 007"

;;; frequencies
(frequencies [:tea :milk :tea])
;=> {:tea 2, :milk 1}

;;; gensym
(= (gensym "tmp") (gensym "tmp"))
;=> false

;;; get
(get {:tea 2} :tea)
;=> 2
(get {:tea 2} :milk 0)
;=> 0

;;; get-in
(get-in {:cart [{:qty 3}]} [:cart 0 :qty])
;=> 3

;;; group-by
(group-by count ["tea" "milk" "jam"])
;=> {3 ["tea" "jam"], 4 ["milk"]}

;;; hash
(= (hash [1 2]) (hash '(1 2)))
;=> true

;;; identical?
(identical? :tea :tea)
;=> true
(identical? (vector 1) (vector 1))
;=> false

;;; identity
(filter identity [1 nil 2 false])
;=> (1 2)

;;; if-let
(if-let [qty (:milk {:tea 2})] (inc qty) :none)
;=> :none

;;; inc
(inc 41)
;=> 42

;;; instance?
(instance? Number 2.5)
;=> true

;;; int
(int 7.9)
;=> 7
(int \A)
;=> 65

;;; into
(into {:tea 2} [[:milk 1]])
;=> {:tea 2, :milk 1}
(into [] (map inc) '(10 20))
;=> [11 21]

;;; into-array
(String/join "-" (into-array String ["a" "b"]))
;=> "a-b"

;;; iterate
(take 4 (iterate #(* 3 %) 1))
;=> (1 3 9 27)

;;; juxt
((juxt :name :qty) {:name "tea" :qty 2})
;=> ["tea" 2]

;;; keep
(keep :note [{:note "hot"} {} {:note "large"}])
;=> ("hot" "large")

;;; key
(map key {:tea 2 :milk 1})
;=> (:tea :milk)

;;; keys
(keys {:tea 2 :milk 1})
;=> (:tea :milk)

;;; keyword
(keyword "price")
;=> :price
(keyword "shop" "price")
;=> :shop/price

;;; keyword?
(map keyword? [:tea 'tea])
;=> (true false)

;;; last
(last [:a :b :c])
;=> :c

;;; let
(let [{:keys [qty price]} {:qty 3 :price 5}]
  (* qty price))
;=> 15

;;; list
(list :sum (+ 2 3))
;=> (:sum 5)

;;; list*
(list* :a :b [:c :d])
;=> (:a :b :c :d)

;;; long
(long -2.9)
;=> -2

;;; loop
(loop [n 100 halvings 0]
  (if (< n 2) halvings (recur (quot n 2) (inc halvings))))
;=> 6

;;; map
(map inc [10 20 30])
;=> (11 21 31)
(map * [2 3] [10 100])
;=> (20 300)

;;; map?
(map map? [{} [] nil])
;=> (true false false)

;;; mapcat
(mapcat :tags [{:tags [:a :b]} {:tags [:c]}])
;=> (:a :b :c)

;;; mapv
(mapv count ["tea" "milk"])
;=> [3 4]

;;; merge
(merge {:size :small :milk false} {:milk true})
;=> {:size :small, :milk true}

;;; meta
(meta (with-meta [] {:source "till"}))
;=> {:source "till"}

;;; name
(name :shop/price)
;=> "price"

;;; namespace
(namespace :shop/price)
;=> "shop"
(namespace :price)
;=> nil

;;; neg?
(map neg? [-1 0])
;=> (true false)

;;; next
(next [:a :b :c])
;=> (:b :c)
(next [:a])
;=> nil

;;; nil?
(map nil? [nil false ""])
;=> (true false false)

;;; not
(not nil)
;=> true
(not 0)
;=> false

;;; not-empty
(map not-empty ["" "tea" []])
;=> (nil "tea" nil)

;;; not=
(not= :tea :milk)
;=> true

;;; nth
(nth [:a :b :c] 1)
;=> :b
(nth [:a :b :c] 9 :none)
;=> :none

;;; number?
(map number? [1/2 "1"])
;=> (true false)

;;; object-array
(vec (object-array 2))
;=> [nil nil]

;;; partial
(map (partial * 100) [1 2 3])
;=> (100 200 300)

;;; partition
(partition 2 [:a 1 :b 2 :c])
;=> ((:a 1) (:b 2))
(partition 2 1 [1 2 3])
;=> ((1 2) (2 3))

;;; peek
(peek [:a :b :c])
;=> :c
(peek '(:a :b :c))
;=> :a

;;; persistent!
(persistent! (assoc! (transient {}) :tea 2))
;=> {:tea 2}

;;; pos?
(map pos? [-1 0 1])
;=> (false false true)

;;; pr-str
(pr-str {:name "tea"})
;=> "{:name \"tea\"}"

;;; println
(with-out-str (println "total:" 12))
;=> "total: 12\n"

;;; promise
(let [answer (promise)]
  (deliver answer :ready)
  @answer)
;=> :ready

;;; rand-int
(<= 0 (rand-int 6) 5)
;=> true

;;; range
(range 4)
;=> (0 1 2 3)
(range 10 0 -3)
;=> (10 7 4 1)

;;; re-find
(re-find #"\d+" "aisle 12, bin 4")
;=> "12"
(re-find #"(\w+)=(\d+)" "set qty=3")
;=> ["qty=3" "qty" "3"]

;;; re-matches
(re-matches #"(\d+):(\d+)" "9:45")
;=> ["9:45" "9" "45"]
(re-matches #"\d+" "9:45")
;=> nil

;;; re-pattern
(re-find (re-pattern (str "^" "te" ".")) "teapot")
;=> "tea"

;;; read-string
(first (read-string "(+ 1 2)"))
;=> +

;;; realized?
(realized? (delay :later))
;=> false

;;; reduce
(reduce + [10 20 30])
;=> 60
(reduce conj [:start] '(:a :b))
;=> [:start :a :b]

;;; reduce-kv
(reduce-kv (fn [m k v] (assoc m v k)) {} {:tea 2})
;=> {2 :tea}

;;; reduced
(reduce (fn [sum n] (if (> sum 5) (reduced sum) (+ sum n)))
        (range))
;=> 6

;;; remove
(remove nil? [1 nil false 2])
;=> (1 false 2)

;;; repeat
(repeat 3 :tick)
;=> (:tick :tick :tick)

;;; repeatedly
(let [id (atom 0)]
  (vec (repeatedly 3 #(swap! id inc))))
;=> [1 2 3]

;;; require
(require '[clojure.string :as str])
(str/upper-case "tea")
;=> "TEA"

;;; reset!
(reset! (atom [:a :b]) [])
;=> []

;;; resolve
(resolve 'inc)
;=> #'clojure.core/inc
(resolve 'no-such-name)
;=> nil

;;; rest
(rest [:a :b :c])
;=> (:b :c)
(rest [])
;=> ()

;;; reverse
(reverse [:a :b :c])
;=> (:c :b :a)

;;; satisfies?
(defprotocol Priced (price [item]))
(satisfies? Priced (reify Priced))
;=> true

;;; second
(second [:gold :silver :bronze])
;=> :silver

;;; select-keys
(select-keys {:id 1 :qty 3 :note "x"} [:id :qty :size])
;=> {:id 1, :qty 3}

;;; seq
(seq {:tea 2})
;=> ([:tea 2])
(seq [])
;=> nil

;;; seq?
(map seq? [(map inc [1]) [1]])
;=> (true false)

;;; sequential?
(map sequential? [[] () #{} "ab"])
;=> (true true false false)

;;; set
(count (set [:tea :milk :tea]))
;=> 2

;;; slurp
(slurp (java.io.StringReader. "all of it"))
;=> "all of it"

;;; some
(some :error [{:ok 1} {:error "late"}])
;=> "late"
(some neg? [1 2])
;=> nil

;;; some->
(some-> {:tea 2} :milk inc)
;=> nil

;;; some?
(map some? [nil false 0])
;=> (false true true)

;;; sort
(sort ["tea" "bread" "milk"])
;=> ("bread" "milk" "tea")
(sort > [2 9 4])
;=> (9 4 2)

;;; sort-by
(sort-by :qty [{:qty 9} {:qty 2}])
;=> ({:qty 2} {:qty 9})

;;; sorted-map
(sorted-map :tea 2 :bread 4 :milk 1)
;=> {:bread 4, :milk 1, :tea 2}

;;; spit
(spit "note.txt" "buy")
(spit "note.txt" " tea" :append true)
(slurp "note.txt")
;=> "buy tea"

;;; str
(str "row " 7 nil :end)
;=> "row 7:end"

;;; string?
(map string? ["a" \a :a])
;=> (true false false)

;;; subs
(subs "2031-05-17" 0 4)
;=> "2031"
(subs "2031-05-17" 5)
;=> "05-17"

;;; swap!
(swap! (atom {:tea 2}) update :tea + 3)
;=> {:tea 5}

;;; symbol
(symbol "shop" "price")
;=> shop/price

;;; symbol?
(map symbol? ['tea :tea "tea"])
;=> (true false false)

;;; take
(take 3 (range 100 200))
;=> (100 101 102)

;;; take-while
(take-while pos? [3 1 0 5])
;=> (3 1)

;;; transduce
(transduce (filter odd?) + (range 6))
;=> 9

;;; transient
(persistent! (conj! (transient [:a]) :b))
;=> [:a :b]

;;; true?
(map true? [true 1 "true"])
;=> (true false false)

;;; type
(type (with-meta {} {:type :order}))
;=> :order
(type 2.5)
;=> java.lang.Double

;;; unchecked-dec-int
(unchecked-dec-int Integer/MIN_VALUE)
;=> 2147483647

;;; unchecked-inc-int
(unchecked-inc-int Integer/MAX_VALUE)
;=> -2147483648

;;; unchecked-subtract-int
(unchecked-subtract-int Integer/MIN_VALUE 1)
;=> 2147483647

;;; update
(update {:tea 2} :tea * 10)
;=> {:tea 20}

;;; update-in
(update-in {:cart {:tea 2}} [:cart :tea] inc)
;=> {:cart {:tea 3}}

;;; val
(map val {:tea 2 :milk 1})
;=> (2 1)

;;; vals
(vals {:tea 2 :milk 1})
;=> (2 1)

;;; vary-meta
(meta (vary-meta [] assoc :checked true))
;=> {:checked true}

;;; vec
(vec (range 3))
;=> [0 1 2]

;;; vector
(map vector [:a :b] [1 2])
;=> ([:a 1] [:b 2])

;;; vector?
(map vector? [[1] '(1)])
;=> (true false)

;;; volatile!
(let [seen (volatile! 0)]
  (vswap! seen + 5)
  @seen)
;=> 5

;;; vreset!
(vreset! (volatile! 1) 0)
;=> 0

;;; when-let
(when-let [qty (:tea {:tea 2})] (inc qty))
;=> 3

;;; with-meta
(meta (with-meta [1 2] {:unit :cm}))
;=> {:unit :cm}

;;; zero?
(map zero? [0 0.0 1])
;=> (true true false)

;;; zipmap
(zipmap [:name :qty] ["tea" 2])
;=> {:name "tea", :qty 2}
