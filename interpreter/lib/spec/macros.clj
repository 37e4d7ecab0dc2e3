;;; The macros that make specs. Part of clojure.spec.alpha.

(defn- resolve-symbol [node]
  (let [target (when (symbol? node) (resolve node))]
    (if (var? target) (symbol target) (or target node))))

(defn- in-full
  "Code that gives form as a spec reports it: with symbols resolved, and #() as a function of %."
  [form]
  (let [[head parameters & body] (when (seq? form) form)
        readable (if (= 'fn* head)
                   (list* `fn '[%] (walk/postwalk-replace {(first parameters) '%} body))
                   form)]
    (list 'quote (if (or (symbol? form) (sequential? form)) (walk/postwalk resolve-symbol readable) form))))

;; Libraries with spec macros of their own call this to resolve a form.
(defn- res [form]
  (second (in-full form)))

(defn- part-code
  ([form] (part-code nil form))
  ([tag form] `(#'part ~tag ~(in-full form) ~form)))

(defn- parts-code [forms]
  (mapv part-code forms))

(defn- tagged-parts-code [macro-name tags-and-forms]
  (when (or (odd? (count tags-and-forms)) (not-every? keyword? (take-nth 2 tags-and-forms)))
    (throw (AssertionError. (str "Assert failed: " macro-name " expects k1 p1 k2 p2..., where ks are keywords"))))
  (mapv #(apply part-code %) (partition 2 tags-and-forms)))

(defn- collection-code [macro-name item-forms options settings]
  (let [{:keys [kind gen] :as given} (apply array-map options)
        described (concat (map in-full item-forms)
                          (mapcat (fn [[k v]] [k (if (= :kind k) (in-full v) (list 'quote v))]) given))
        item (if (next item-forms) (cons (own-symbol 'tuple) item-forms) (first item-forms))
        defaults (when (next item-forms) {::keyed true, :into {}})]
    `(#'maybe-with-gen (#'collection-spec (list '~(own-symbol macro-name) ~@described)
                                          (#'part '~item ~item)
                                          ~(merge defaults
                                                  (update-vals settings #(if (symbol? %) (part-code %) %))
                                                  (dissoc given :gen)
                                                  (when kind {:kind (part-code kind)})))
                       ~gen)))

(defmacro spec
  "A spec of the predicate, set or regex form. A regex inside it matches one nested sequence.
  :gen takes a function that returns a generator."
  [form & {:keys [gen]}]
  (when form
    `(#'maybe-with-gen (#'specize ~form ~(in-full form)) ~gen)))

(defmacro def
  "Defines the spec under k, a qualified keyword or a symbol. A spec of nil removes it."
  [k spec-form]
  (let [full-name (cond
                    (not (symbol? k)) k
                    (namespace k) (symbol (str (get (ns-aliases *ns*) (symbol (namespace k)) (namespace k))) (name k))
                    :else (symbol (str *ns*) (name k)))]
    `(#'register '~full-name ~(in-full spec-form) ~spec-form)))

(defmacro nilable
  "A spec of nil, or of what fits pred."
  [pred]
  `(#'nilable-spec ~(part-code pred)))

(defmacro conformer
  "A spec that conforms with f, which returns the new value or ::invalid, and unforms with unf."
  ([f] `(#'conformer-spec (list '~(own-symbol 'conformer) ~(in-full f)) ~f nil))
  ([f unf] `(#'conformer-spec (list '~(own-symbol 'conformer) ~(in-full f) ~(in-full unf)) ~f ~unf)))

(defmacro multi-spec
  "A spec that asks the multimethod mm for the spec of each value. For generators, retag is the key of the dispatch
  value, or a function that puts a dispatch value into a generated value."
  [mm retag]
  `(#'multi-method-spec ~(in-full mm) (var ~mm) ~retag))

(defmacro tuple
  "A spec of a vector with one item for each of preds."
  [& preds]
  `(#'tuple-spec ~(parts-code preds)))

(defmacro every
  "A spec of a collection whose items fit pred. It checks only *coll-check-limit* of them, and conforms none.
  Options: :kind, a spec of the collection; :count, :min-count and :max-count; :distinct; and for generators
  :into, :gen-max and :gen."
  [pred & opts]
  (collection-code 'every [pred] opts nil))

(defmacro every-kv
  "Like every, for the keys and values of an associative collection."
  [kpred vpred & opts]
  (collection-code 'every-kv [kpred vpred] opts nil))

(defmacro coll-of
  "Like every, but checks and conforms each item. The result is of the kind given by :into, or of the value's own."
  [pred & opts]
  (collection-code 'coll-of [pred] opts {::thorough true}))

(defmacro map-of
  "Like every-kv for a map, but checks each entry and conforms its value. With :conform-keys, its key too."
  [kpred vpred & opts]
  (collection-code 'map-of [kpred vpred] opts {::thorough true, :kind `map?}))

(defmacro ?
  "A regex of one item that fits pred-form, or of none."
  [pred-form]
  `(#'optional-pattern ~(part-code pred-form)))

(defmacro alt
  "A regex of any one of these tagged alternatives. It conforms to a pair of the tag and the value."
  [& key-pred-forms]
  `(#'choice ~(tagged-parts-code "alt" key-pred-forms)))

(defmacro &
  "A regex that matches as re does, and then puts the conformed value through preds as and would."
  [re & preds]
  `(#'checked-pattern ~(part-code re) ~(parts-code preds)))

(defmacro fspec
  "A spec of a function: :args of its argument list, :ret of its result, and :fn of a map of both, conformed.
  Checking a function against it calls the function with generated arguments."
  [& {:keys [args ret gen] relation :fn, :or {ret `any?}}]
  `(#'function-spec {:args (spec ~args), :ret (spec ~ret), :fn (spec ~relation)} ~(mapv in-full [args ret relation]) ~gen))

(defmacro fdef
  "Defines an fspec for the function or macro fn-sym. The calls of a macro are checked against its :args as they
  expand, and those of a function once it is instrumented."
  [fn-sym & specs]
  (list (own-symbol 'def) fn-sym `(fspec ~@specs)))

(defn- bounded-code [preds generator]
  `(spec ~(cons (own-symbol 'and) preds) :gen (fn [] ~generator)))

(defmacro int-in
  "A spec of the fixed-size integers from start up to, but not including, end."
  [start end]
  (bounded-code [`int? `(fn* [x#] (int-in-range? ~start ~end x#))]
                `(gen/large-integer* {:min ~start, :max (dec ~end)})))

(defmacro inst-in
  "A spec of the instants from start up to, but not including, end."
  [start end]
  (bounded-code [`inst? `(fn* [x#] (inst-in-range? ~start ~end x#))]
                `(gen/fmap (fn [ms#] (java.util.Date. ms#))
                           (gen/large-integer* {:min (inst-ms ~start), :max (inst-ms ~end)}))))

(defmacro double-in
  "A spec of the doubles from :min to :max. :infinite? and :NaN?, both true by default, allow those values."
  [& {:keys [infinite? NaN? min max] :or {infinite? true, NaN? true} :as options}]
  (let [tests (cond-> []
                (not infinite?) (conj `(not (~'Double/isInfinite ~'%)))
                (not NaN?) (conj `(not (~'Double/isNaN ~'%)))
                max (conj `(<= ~'% ~max))
                min (conj `(<= ~min ~'%)))]
    (bounded-code (cons `double? (for [test tests] (list 'fn* '[%] test))) `(gen/double* ~options))))

(defn- keys-code [{:keys [gen] :as options}]
  (let [lists (dissoc options :gen)]
    (when-not (every? namespace (keywords-in (vals lists)))
      (throw (AssertionError. "Assert failed: all keys must be namespace-qualified keywords")))
    `(#'maybe-with-gen (#'keys-spec '~lists) ~gen)))

(defn- key-value-pattern [map-spec]
  (let [pair (cat-pattern [(part ::k `keyword? keyword?) (part ::v `any? any?)])
        as-map (conformer-spec ::kvs->map
                               #(zipmap (map ::k %) (map ::v %))
                               #(for [[k v] %] {::k k, ::v v}))
        pairs (star-pattern (part (describe-pattern pair) pair))]
    (with-gen (checked-pattern (part (describe-pattern pairs) pairs) [(part ::kvs->map as-map) (part (form map-spec) map-spec)])
      #(gen/fmap (partial apply concat) (gen map-spec)))))

(defmacro keys*
  "Like keys, but a regex of keys and values in turn, which conforms to a map."
  [& kspecs]
  `(#'key-value-pattern ~(keys-code (apply hash-map kspecs))))

(run! #(ns-unmap *ns* %) shadowed-names)

(defmacro keys
  "A spec of a map. :req and :opt list qualified keys, and :req-un and :opt-un specs whose keys have no namespace.
  Required keys may be grouped with and and or. The value of every key that names a spec is checked, listed or not."
  [& {:as options}]
  (keys-code options))

(defmacro merge
  "A spec of a map that fits all these map specs."
  [& pred-forms]
  `(#'merge-spec ~(parts-code pred-forms)))

(defmacro and
  "A spec of what fits all these. Each gets the value as the one before conformed it."
  [& pred-forms]
  `(#'and-spec ~(parts-code pred-forms)))

(defmacro or
  "A spec of what fits one of these tagged specs. It conforms to a pair of the first such tag and the value."
  [& key-pred-forms]
  `(#'or-spec ~(tagged-parts-code "spec/or" key-pred-forms)))

(defmacro cat
  "A regex of these tagged parts in order. It conforms to a map from the tags to the values."
  [& key-pred-forms]
  `(#'cat-pattern ~(tagged-parts-code "cat" key-pred-forms)))

(defmacro *
  "A regex of any number of matches of pred-form. It conforms to a vector."
  [pred-form]
  `(#'star-pattern ~(part-code pred-form)))

(defmacro +
  "A regex of one or more matches of pred-form. It conforms to a vector."
  [pred-form]
  `(#'plus-pattern ~(part-code pred-form)))

(defmacro assert
  "The value of x. Once check-asserts is on, it throws an ex-info with the explanation if x does not fit spec."
  [spec x]
  (if *compile-asserts*
    `(if (check-asserts?) (assert* ~spec ~x) ~x)
    x))
