;;; the metadata of built-in vars
(require '[clojure.string :as str] '[clojure.java.io :as io])

(map (comp :tag meta) [#'str #'seq #'str/trim #'io/reader #'*out* #'to-array #'map])
;=> (java.lang.String clojure.lang.ISeq java.lang.String java.io.Reader java.io.Writer "[Ljava.lang.Object;" nil)
(map #(select-keys (meta %) [:added :deprecated :special-form]) [#'replicate #'let #'str/join])
;=> ({:added "1.0", :deprecated "1.3"} {:added "1.0", :special-form true} {:added "1.2"})
(map #(contains? (meta %) :inline) [#'inc #'+ #'nth #'map])
;=> (true true true false)
(for [v [#'+ #'- #'get]] (filter (:inline-arities (meta v)) (range 5)))
;=> ((2 3 4) (1 2 3 4) (2 3))
(eval ((:inline (meta #'+)) 1 2 '(inc 3)))
;=> 7

;;; the classes of functions
(def plain (identity (fn [])))
(def named (fn inner []))
(def reified (reify))
(defn shape [x] (clojure.string/replace (.getName (class x)) #"\d+" "N"))

(map shape [plain named reified (fn [])])
;=> ("user$fn__N" "user$inner__N" "user$reify__N" "user$evalN$fn__N")

;;; ns-map
(let [known? #(contains? (ns-map *ns*) %)]
  [(known? 'a) (do (intern *ns* 'a) (known? 'a)) (do (ns-unmap *ns* 'a) (known? 'a))
   (known? 'String) (do (ns-unmap *ns* 'String) (known? 'String))])
;=> [false true false true false]
(let [bare (create-ns (gensym)) known? #(contains? (ns-map bare) 'pmap)]
  [(known?) (binding [*ns* bare] (refer-clojure) (known?))])
;=> [false true]

;;; the base loader
(class (clojure.lang.RT/baseLoader))
;=> clojure.lang.DynamicClassLoader
(class @(future (clojure.lang.RT/baseLoader)))
;=> clojure.lang.DynamicClassLoader
(let [seen (promise)]
  (.start (Thread. #(deliver seen (= (clojure.lang.RT/baseLoader) (.getContextClassLoader (Thread/currentThread))))))
  @seen)
;=> true

;;; the metadata of a var while its value is computed
(do (def ^:marked outer (:marked (meta #'outer))) outer)
;=> nil
(let [] (def ^:marked inner (:marked (meta #'inner))) inner)
;=> true

;;; vars that only the JVM has
(require '[clojure.inspector :refer [inspect]] '[clojure.main :as main] 'clojure.uuid)

(fn? (fn [] (inspect 1) (main/report-error nil)))
;=> true
(inspect 1)
;lambent=> throws UnsupportedOperationException: Lambent's built-in interpreter lacks the var clojure.inspector/inspect. Use a JVM runtime for this code.
(main/no-such-var)
;=> throws RuntimeException
(do (spit "arguments.clj" "(prn *command-line-args*)")
    (with-out-str (main/main "-e" "1 nil :a" "arguments.clj" "x")))
;=> "1\n:a\n(\"x\")\n"
(clojure.lang.RT/loadClassForName "no.such.Class")
;=> nil

;;; the arities of a function, by reflection
(defn arities [f]
  (sort (for [method (.getDeclaredMethods (class f)) :when (#{"invoke" "doInvoke"} (.getName method))]
          [(.getName method) (count (.getParameterTypes method))])))

(map arities [(fn [a]) (fn ([]) ([a b] (fn ([a]) ([])))) (fn ([a]) ([a b & c])) (fn [& a]) conj (with-meta inc {})])
;=> ((["invoke" 1]) (["invoke" 0] ["invoke" 2]) (["doInvoke" 3] ["invoke" 1]) (["doInvoke" 1]) (["doInvoke" 3] ["invoke" 0] ["invoke" 1] ["invoke" 2]) (["doInvoke" 1]))
(do (defn f [a]) (class f) (defn f ([]) ([a & b])) [(arities f) (.getRequiredArity f)])
;=> [(["doInvoke" 2] ["invoke" 0]) 1]
(arities @(future (fn ([]) ([a]))))
;=> (["invoke" 0] ["invoke" 1])
(let [f (fn [a & b] [a b])] (.doInvoke f 1 '(2 3)))
;=> [1 (2 3)]

;;; a reference of a program's own
(let [own (reify clojure.lang.IReference (alterMeta [_ f args] {:args args}) (resetMeta [_ m] m))]
  [(alter-meta! own assoc 1 2) (reset-meta! own {:a 1})])
;=> [{:args (1 2)} {:a 1}]
(alter-meta! 1 assoc :a 1)
;=> throws ClassCastException

;;; replacing one of Clojure's private vars
(require '[clojure.spec.alpha :as s] '[clojure.spec.test.alpha :as stest])

(do (defn checked [x] x)
    (s/fdef checked :args (s/cat :x int?))
    (with-redefs [stest/spec-checking-fn (fn [v f spec] (fn [x] [(symbol v) (f x) (s/form (:args (#'s/maybe-spec spec)))]))]
      (stest/instrument `checked))
    (checked :a))
;=> [user/checked :a (clojure.spec.alpha/cat :x clojure.core/int?)]
(alter-var-root #'clojure.core/emit-protocol identity)
;lambent=> throws UnsupportedOperationException

;;; the frames of the current thread
(defn frames [] (.getStackTrace (Thread/currentThread)))

(map #(.getClassName %) (take 2 (frames)))
;=> ("java.lang.Thread" "user$frames")
