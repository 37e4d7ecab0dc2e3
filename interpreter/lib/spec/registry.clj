(ns clojure.spec.alpha
  "Describes data with predicates and the ways to combine them. A spec can then validate a value, take it apart,
  explain what is wrong with it and, where test.check is on the classpath, generate examples."
  (:refer-clojure :exclude [+ * and assert cat def keys merge or])
  (:require [clojure.spec.gen.alpha :as gen]
            [clojure.walk :as walk]))

;; These mean what they do in clojure.core until macros.clj, which comes last, takes their names.
(def ^:private shadowed-names '[+ * and assert cat keys merge or])
(run! #(ns-unmap *ns* %) shadowed-names)
(refer 'clojure.core :only shadowed-names)

(def ^:dynamic *recursion-limit* "How deep a generator may go into a spec that refers to itself." 4)
(def ^:dynamic *fspec-iterations* "How many generated calls test a function against its fspec." 21)
(def ^:dynamic *coll-check-limit* "How many items every and every-kv check." 101)
(def ^:dynamic *coll-error-limit* "How many faulty items every and every-kv explain." 20)

(defprotocol Spec
  "What every spec can do."
  (conform* [spec x] "The conformed x, or ::invalid.")
  (unform* [spec y] "The value that conforms to y.")
  (explain* [spec path via in x] "The problems of x.")
  (gen* [spec overrides path rmap] "A generator, or nil.")
  (with-gen* [spec gfn] "The same spec, with the generator that gfn returns.")
  (describe* [spec] "The form of the spec."))

(defprotocol Specize
  "What can stand for a spec."
  (specize* [_] [_ form] "The spec that this stands for."))

(deftype Rule [conform-fn operations make-generator metadata]
  Spec
  (conform* [_ x] (conform-fn x))
  (unform* [_ y] ((:unform operations identity) y))
  (explain* [_ path via in x] ((:explain operations) {:path path, :via via, :in in} x))
  (gen* [_ overrides path depths]
    (if make-generator
      (make-generator)
      ((:gen operations) {:overrides overrides, :path path, :depths depths})))
  (with-gen* [_ gfn] (Rule. conform-fn operations gfn nil))
  (describe* [_] (:form operations))

  clojure.lang.IObj
  (meta [_] metadata)
  (withMeta [_ other] (Rule. conform-fn operations make-generator other)))

(alter-meta! #'->Rule assoc :private true)

(defn- rule
  "A spec from its :form and its functions. :explain takes a place, which is a map of :path, :via and :in, and the
  value. :gen takes a context, which is a map of :overrides, :path and :depths."
  [& {:as operations}]
  (Rule. (:conform operations) operations nil nil))

(defn- own-symbol [short-name]
  (symbol "clojure.spec.alpha" (name short-name)))

(defn invalid?
  "Whether ret is ::invalid, which conform returns for a value that does not fit."
  [ret]
  (identical? ::invalid ret))

(defn spec?
  "x if it is a spec object, and otherwise nil."
  [x]
  (when (instance? clojure.spec.alpha.Spec x) x))

(defn regex?
  "x if it is a regex operation, such as cat or *, and otherwise nil."
  [x]
  (when (::op x) x))

;;; Names

(defonce ^:private specs-by-name (atom {}))

(defn registry
  "The map from names to the specs defined under them."
  []
  @specs-by-name)

(defn get-spec
  "The spec defined under the keyword, symbol or var k, or nil."
  [k]
  (get @specs-by-name (cond-> k (var? k) symbol)))

(defn- lookup
  "What a name stands for, through any aliases. Anything but a name stands for itself."
  [x]
  (cond
    (not (ident? x)) x
    (contains? @specs-by-name x) (recur (get @specs-by-name x))
    :else (throw (Exception. (str "Unable to resolve spec: " x)))))

(defn- name-of [spec]
  (if (ident? spec) spec (::name (if (regex? spec) spec (meta spec)))))

(defn- named [spec spec-name]
  (cond
    (or (nil? spec-name) (ident? spec)) spec
    (regex? spec) (assoc spec ::name spec-name)
    :else (vary-meta spec assoc ::name spec-name)))

(defn- problem [{:keys [path via in]} pred value]
  {:path path, :pred pred, :val value, :via via, :in in})

(defn- predicate-spec [pred form]
  (rule :form form
        :conform #(if (pred %) % ::invalid)
        :explain #(when-not (pred %2) [(problem %1 form %2)])
        :gen (fn [_] (gen/gen-for-pred pred))))

(declare regex-spec)

(extend-protocol Specize
  Object
  (specize*
    ([x] (specize* x (if (set? x) x (or (function-symbol x) ::unknown))))
    ([x form]
     (let [target (lookup x)]
       (cond
         (spec? target) target
         (regex? target) (named (regex-spec target) (name-of target))
         :else (predicate-spec target form))))))

(defn- specize
  ([x] (or (spec? x) (specize* x)))
  ([x form] (or (spec? x) (specize* x form))))

(defn- register [spec-name form spec]
  (when-not (qualified-ident? spec-name)
    (throw (AssertionError. (str "Assert failed: k must be namespaced keyword or resolvable symbol\n"
                                 "(c/and (ident? k) (namespace k))"))))
  (if (nil? spec)
    (register! specs-by-name spec-name nil)
    (let [kept (if (or (regex? spec) (contains? @specs-by-name spec)) spec (specize spec form))]
      (register! specs-by-name spec-name (named kept spec-name))))
  spec-name)

;;; What libraries call to make specs without the macros

(def ^:private registry-ref specs-by-name)

(defn- ->sym [x]
  (cond-> x (var? x) symbol))

(defn- maybe-spec [x]
  (let [found (lookup x)]
    (when (or (spec? found) (regex? found))
      (specize found))))

(defn- spec-name [spec]
  (name-of spec))

(defn ^:skip-wiki def-impl
  "Like def, as a function. form describes spec."
  [k form spec]
  (register k form spec))

(declare ^:private maybe-with-gen ^:private conformer-spec)

(defn ^:skip-wiki spec-impl
  "Like spec, as a function. If cpred? is true, pred is a conformer and unc is its inverse."
  ([form pred gfn cpred?] (spec-impl form pred gfn cpred? nil))
  ([form pred gfn cpred? unc]
   (maybe-with-gen (if cpred? (conformer-spec form pred unc) (specize pred form)) gfn)))

;;; Using a spec

(defn conform
  "x taken apart as spec describes it, or ::invalid if it does not fit."
  [spec x]
  (conform* (specize spec) x))

(defn unform
  "The value that conform turned into x."
  [spec x]
  (unform* (specize spec) x))

(defn valid?
  "Whether x fits spec."
  ([spec x] (not (invalid? (conform spec x))))
  ([spec x form] (not (invalid? (conform* (specize spec form) x)))))

(defn form
  "The form that made spec, with its symbols in full."
  [spec]
  (describe* (specize spec)))

(defn abbrev
  "form without the namespaces of its symbols, and with only the body of each function of %."
  [form]
  (let [shorten (fn [node]
                  (cond
                    (symbol? node) (symbol (name node))
                    (and (seq? node) (= '(fn [%]) (take 2 node))) (last node)
                    :else node))]
    (if (or (seq? form) (symbol? form)) (walk/postwalk shorten form) form)))

(defn describe
  "The form that made spec, abbreviated."
  [spec]
  (abbrev (form spec)))

(defn explain-data*
  "Like explain-data, for a value that was reached by path, via and in."
  [spec path via in x]
  (let [problems (explain* (specize spec) path via in x)]
    (when (seq problems)
      {::problems problems, ::spec spec, ::value x})))

(defn explain-data
  "nil if x fits spec. Otherwise a map whose ::problems each give the :pred that failed, the :val it failed on,
  the keys that lead to it in the spec (:path) and in x (:in), and the named specs on the way (:via)."
  [spec x]
  (explain-data* spec [] (filterv some? [(name-of spec)]) [] x))

(defn- print-problem [{:keys [path pred val reason via in] :as details}]
  (print (pr-str val) "- failed:" (or reason (pr-str (abbrev pred))))
  (doseq [[label steps shown] [[" in:" in in] [" at:" path path] [" spec:" via (last via)]]
          :when (seq steps)]
    (print label (pr-str shown)))
  (doseq [[k v] (dissoc details :path :pred :val :reason :via :in)]
    (print "\n\t" (pr-str k) "" (pr-str v)))
  (newline))

(defn explain-printer
  "Prints a result of explain-data, the deepest problems first. It is the default of *explain-out*."
  [ed]
  (if ed
    (run! print-problem (sort-by (fn [{:keys [path in]}] [(- (count path)) (- (count in))]) (::problems ed)))
    (println "Success!")))

(def ^:dynamic *explain-out* "The function that prints explanations." explain-printer)

(defn explain-out
  "Prints a result of explain-data with *explain-out*."
  [ed]
  (*explain-out* ed))

(defn explain
  "Prints why x does not fit spec, or Success!."
  [spec x]
  (explain-out (explain-data spec x)))

(defn explain-str
  "What explain prints, as a string."
  [spec x]
  (with-out-str (explain spec x)))

;;; Assertions

(defonce ^{:dynamic true :doc "While false, assert expands to its value alone."}
  *compile-asserts* (not= "false" (System/getProperty "clojure.spec.compile-asserts")))

(defonce ^:private checking-asserts (atom (= "true" (System/getProperty "clojure.spec.check-asserts"))))

(defn check-asserts?
  "Whether assert checks its value. At first it does not."
  []
  @checking-asserts)

(defn check-asserts
  "Turns the checks of assert on or off."
  [flag]
  (reset! checking-asserts (boolean flag)))

(defn assert*
  "x if it fits spec. Otherwise throws an ex-info with the explanation."
  [spec x]
  (if-let [failure (some-> (explain-data* spec [] [] [] x) (assoc ::failure :assertion-failed))]
    (throw (ex-info (str "Spec assertion failed\n" (with-out-str (explain-out failure))) failure))
    x))

;;; Parts: the specs inside a spec

(defn- part
  "pred may name a spec that is defined later, so it is looked up on first use."
  ([form pred] (part nil form pred))
  ([tag form pred] {:tag tag, :form form, :pred pred, :spec (delay (specize pred form))}))

(defn- conform-part [{:keys [spec]} x]
  (conform* @spec x))

(defn- fits? [part x]
  (not (invalid? (conform-part part x))))

(defn- unform-part [{:keys [spec]} y]
  (unform* @spec y))

(defn- step-into
  "The place or context, with step added to each of these trails."
  [place step & trails]
  (reduce #(update %1 %2 conj step) place trails))

(defn- through-name [place spec]
  (if-let [spec-name (name-of spec)] (step-into place spec-name :via) place))

(defn- explain-part [{:keys [spec]} place x]
  (let [{:keys [path via in]} (through-name place @spec)]
    (explain* @spec path via in x)))

;;; Generators

(def ^:private generator-tries 100)

(defn- override [{:keys [overrides path]} spec]
  (when-let [make (or (get overrides (or (name-of spec) spec)) (get overrides path))]
    (make)))

(defn- gen-part [{:keys [spec form] :as part} {:keys [overrides path depths] :as context}]
  (if-let [generator (or (override context @spec) (gen* @spec overrides path depths))]
    (gen/such-that #(fits? part %) generator generator-tries)
    (throw (ex-info (str "Unable to construct gen at: " path " for: " (abbrev form))
                    {::path path, ::form form, ::failure :no-gen}))))

(defn- gen-branch
  "A generator for one of the choices of the spec id, or nil where recursion has gone deep enough.
  make takes the context of the branch, and is called only when the generator is used."
  [{:keys [path depths] :as context} id tag make]
  (let [depth (inc (get depths id 0))]
    (when-not (and (> depth (::recursion-limit depths *recursion-limit*)) (some #{tag} path))
      (gen/delay (make (-> context (assoc-in [:depths id] depth) (step-into tag :path)))))))

(defn- gen-any-of [generators]
  (some-> (remove nil? generators) seq gen/one-of))

(defn gen
  "A generator of values that fit spec. overrides maps spec names or paths to functions that return a generator
  to use there."
  ([spec] (gen spec nil))
  ([spec overrides]
   (gen-part (part spec spec) {:overrides overrides, :path [], :depths {::recursion-limit *recursion-limit*}})))

(defn with-gen
  "spec, with the generator that gen-fn returns in place of its own."
  [spec gen-fn]
  (let [target (lookup spec)]
    (if (regex? target)
      (assoc target ::gfn gen-fn)
      (with-gen* (specize target) gen-fn))))

(defn- maybe-with-gen [spec gen-fn]
  (cond-> spec gen-fn (with-gen gen-fn)))

(defn exercise
  "n generated values of spec, or 10, each paired with what it conforms to."
  ([spec] (exercise spec 10))
  ([spec n] (exercise spec n nil))
  ([spec n overrides] (for [value (gen/sample (gen spec overrides) n)] [value (conform spec value)])))

(defn exercise-fn
  "n generated argument lists, or 10, for the function that sym names, each paired with its result."
  ([sym] (exercise-fn sym 10))
  ([sym n] (exercise-fn sym n (get-spec sym)))
  ([sym-or-f n fspec]
   (let [f (cond-> sym-or-f (symbol? sym-or-f) resolve)
         arguments (or (:args fspec) (throw (Exception. "No :args spec found, can't generate")))]
     (map (fn [args] [args (apply f args)]) (gen/sample (gen arguments) n)))))
