(ns clojure.spec.gen.alpha
  "The generators of test.check, which is loaded from the classpath only when one is first used."
  (:refer-clojure :exclude [boolean bytes cat char delay double hash-map int keyword list map not-empty set shuffle
                            symbol vector]))

(defn- from-test-check [library var-name]
  @(requiring-resolve (clojure.core/symbol (str "clojure.test.check" library) (name var-name))))

(defn- generator-named [var-name]
  (from-test-check ".generators" var-name))

(defmacro ^:private forward
  "Defines each name as a function that hands the test.check var of that name, and its arguments, to use."
  [use & names]
  (cons 'do (for [var-name names]
              `(defn ~var-name ~(str "Stands for clojure.test.check.generators/" var-name ".")
                 [& ~'args]
                 (~use (generator-named '~var-name) ~'args)))))

(forward apply
  bind choose double* elements fmap frequency hash-map large-integer* list map not-empty one-of return sample set
  shuffle such-that tuple vector vector-distinct)

(forward (fn [generator _] generator)
  any any-printable boolean bytes char char-alpha char-alphanumeric char-ascii double int keyword keyword-ns
  large-integer ratio simple-type simple-type-printable string string-alphanumeric string-ascii symbol symbol-ns uuid)

(defn generate
  "One value from generator."
  [generator]
  ((generator-named 'generate) generator))

(defn quick-check
  "Stands for clojure.test.check/quick-check."
  [& args]
  (apply (from-test-check "" 'quick-check) args))

(defn for-all*
  "Stands for clojure.test.check.properties/for-all*."
  [& args]
  (apply (from-test-check ".properties" 'for-all*) args))

(defn delay-impl
  "A generator that works as the one in the delay gfnd."
  [gfnd]
  ((generator-named '->Generator) (fn [random size] ((:gen @gfnd) random size))))

(defmacro delay
  "A generator that evaluates body, which returns a generator, when it is first used."
  [& body]
  `(delay-impl (clojure.core/delay ~@body)))

(defn gen-for-name
  "The generator in the var that the symbol s names."
  [s]
  (let [generator @(requiring-resolve s)]
    (if ((generator-named 'generator?) generator)
      generator
      (throw (RuntimeException. (str "Var " s " is not a generator"))))))

(defn cat
  "A generator that joins the sequences of these generators."
  [& gens]
  (fmap #(apply concat %) (apply tuple gens)))

(def ^:private by-predicate
  (clojure.core/delay
    (let [item (simple-type-printable)
          any-of #(one-of (vec %&))
          [lists vectors sets maps] [(list item) (vector item) (set item) (map item item)]
          qualified #(such-that namespace %)]
      {any? (any-of (return nil) (any-printable))
       some? (such-that some? (any-printable))
       nil? (return nil), true? (return true), false? (return false), boolean? (boolean)
       zero? (return 0)
       number? (any-of (large-integer) (double))
       integer? (large-integer), int? (large-integer)
       pos-int? (large-integer* {:min 1}), nat-int? (large-integer* {:min 0}), neg-int? (large-integer* {:max -1})
       float? (double), double? (double)
       ratio? (such-that ratio? (ratio) 100)
       rational? (any-of (large-integer) (ratio))
       decimal? (fmap bigdec (double* {:infinite? false, :NaN? false}))
       char? (char), string? (string-alphanumeric), bytes? (bytes), uuid? (uuid)
       inst? (fmap #(java.util.Date. %) (large-integer))
       uri? (fmap #(java.net.URI/create (str "http://" % ".com")) (uuid))
       keyword? (keyword-ns), simple-keyword? (keyword), qualified-keyword? (qualified (keyword-ns))
       symbol? (symbol-ns), simple-symbol? (symbol), qualified-symbol? (qualified (symbol-ns))
       ident? (any-of (keyword-ns) (symbol-ns))
       simple-ident? (any-of (keyword) (symbol))
       qualified-ident? (qualified (any-of (keyword-ns) (symbol-ns)))
       list? lists, seq? lists, vector? vectors, indexed? vectors, set? sets, map? maps
       sequential? (any-of lists vectors)
       associative? (any-of maps vectors)
       coll? (any-of maps lists vectors sets)
       seqable? (any-of (return nil) lists vectors maps sets (string-alphanumeric))
       empty? (elements [nil () [] {} #{}])})))

(defn gen-for-pred
  "A generator for a set, or for one of the type predicates of clojure.core. Otherwise nil."
  [pred]
  (if (set? pred) (elements pred) (get @by-predicate pred)))
