(require 'clojure.walk)
(defmacro local-names [] (list 'quote (sort (keys &env))))

;;; a macro that expands a form passes its own locals on
(defmacro expanded [form] (macroexpand form))

(let [a 1 b 2] (expanded (local-names)))
;=> (a b)
(let [when list] (expanded (when 1 2)))
;=> (1 2)

;;; a code walker binds the locals itself
(with-bindings {Compiler/LOCAL_ENV {'x nil}} (macroexpand '(local-names)))
;=> (quote (x))

;;; a local knows its hinted class
(defmacro class-of [name] (let [local (&env name)] (when (.hasJavaClass local) (.getName (.getJavaClass local)))))

((fn [^String s t] [(class-of s) (class-of t)]) "" "")
;=> ["java.lang.String" nil]

;;; only some classes of java.lang are imported
(defrecord Record [x])

[(:x (Record. 1)) (resolve 'AutoCloseable) (resolve 'Thread$State)]
;=> [1 nil java.lang.Thread$State]

;;; a function's class can be named
[(instance? clojure.core$inc inc) (instance? clojure.core$inc dec)]
;=> [true false]

;;; a class that is imported by default can be unmapped
(ns-unmap *ns* 'Process)

(resolve 'Process)
;=> nil

;;; a macro may replace a method in the expansion of defrecord
(defmacro record-with-count [name total]
  (clojure.walk/postwalk #(if (and (seq? %) (#{'count `count} (first %)) (vector? (second %))) (list 'count '[_] total) %)
                         (macroexpand-1 (list 'defrecord name '[x]))))
(record-with-count Counted 7)

(count (->Counted 1))
;=> 7

;;; a protocol forgets an extension that was taken out of it
(defprotocol Named (title [x]))
(extend-protocol Named Object (title [_] :object) String (title [_] :string))

[(title "") (do (alter-var-root #'Named update :impls dissoc String) (-reset-methods Named) (title ""))]
;=> [:string :object]

;;; a map's keys and values
[(iterator-seq (.keyIterator {:a 1})) (iterator-seq (.valIterator {:a 1}))]
;=> [(:a) (1)]

;;; the constructor of a type may leave out the fields that a record has at its end
(deftype* user/Boxed user.Boxed [x __meta __extmap ^int __hash ^int __hasheq] :implements [])

(let [box (user.Boxed. 1)] [(.-x box) (.-__meta box)])
;=> [1 nil]

;;; a class of the JDK that Lambent lacks is an error only where it is used
(import 'java.net.MulticastSocket)
(defn open-socket [] (MulticastSocket.))

(instance? MulticastSocket "text")
;=> false
(open-socket)
;lambent=> throws NoClassDefFoundError: java.net.MulticastSocket

;;; classes of Clojure's own that libraries import
(import 'clojure.core.VecNode 'clojure.lang.Tuple)

[(Tuple/create) (Tuple/create 1 [2]) (instance? VecNode [])]
;=> [[] [1 [2]] false]

;;; a reader conditional may end in a discarded form, or in anything once a branch is chosen
(mapv #(read-string {:read-cond :allow} %) ["[#?(:clj 1 :cljs 2 #_3)]" "[#?(:cljs 2 #_3)]" "[#?(:clj 1 2)]" "[#?(:cljs)]"])
;=> [[1] [] [1] []]

;;; extend-type drops the hint of a result
(do (defprotocol Sized (size-of [x])) (extend-type String Sized (size-of ^long [x] nil)) (size-of ""))
;=> nil

;;; a macro sees the class that a constructor gives to a local
(do (defmacro class-of-local [name] (.getName (.getJavaClass (get &env name))))
    (let [text (StringBuilder.)] (class-of-local text)))
;=> "java.lang.StringBuilder"

;;; the helpers that inlined functions expand to
[(clojure.lang.Numbers/unchecked_int_add 1 2) (clojure.lang.Numbers/shiftLeftInt (int 1) (int 31)) (vec (clojure.lang.Numbers/long_array 2)) (clojure.lang.RT/seqOrElse [1]) (clojure.lang.RT/resourceAsStream nil "none")]
;=> [3 -2147483648 [0 0] [1] nil]

;;; a map entry of a subclass is read through key and val
(let [entry (proxy [clojure.lang.MapEntry] [nil nil] (key [] :k) (val [] 1)) [k v] entry] [k v (conj entry 2) (into {} [entry])])
;=> [:k 1 [:k 1 2] {:k 1}]

;;; a proxy's void method gives nil
[(.run (proxy [Runnable] [] (run [] 1))) (.call (proxy [Callable] [] (call [] 1)))]
;=> [nil 1]

;;; a private var of Clojure's that Lambent lacks is an error only where it is called
(str #'clojure.core/emit-hinted-impl)
;=> "#'clojure.core/emit-hinted-impl"
(#'clojure.core/emit-hinted-impl nil nil)
;lambent=> throws UnsupportedOperationException: Lambent's built-in interpreter lacks the var clojure.core/emit-hinted-impl. Use a JVM runtime for this code.
(try (eval '#'clojure.core/emit-nothing) (catch Exception e (ex-message (ex-cause e))))
;=> "Unable to resolve var: clojure.core/emit-nothing in this context"
(do (require 'clojure.repl 'clojure.main) [(:special-form (#'clojure.repl/special-doc 'if)) (binding [*read-eval* :unknown] (eval '(clojure.main/with-read-known *read-eval*)))])
;=> [true true]

;;; a protocol lists the vars of its functions
(do (defprotocol Listed (listed [x])) (keys (:method-builders Listed)))
;=> (#'user/listed)

;;; what a REPL server binds and throws for the compiler
(with-bindings {clojure.lang.Compiler/LINE_BEFORE (int 1), clojure.lang.Compiler/NEXT_LOCAL_NUM 0} (load-string "(+ 1 2)"))
;=> 3
(let [error (clojure.lang.Compiler$CompilerException. "a.clj" 1 2 (Exception. "no"))] [(ex-message error) (.line error)])
;=> ["Syntax error compiling at (a.clj:1:2)." 1]
