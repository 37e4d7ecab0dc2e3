;;; Specs that combine other specs on one value. Part of clojure.spec.alpha.

(defn- conform-in-turn
  "Each part gets what the one before made of x."
  [parts x]
  (reduce #(let [y (conform-part %2 %1)] (cond-> y (invalid? y) reduced)) x parts))

(defn- explain-in-turn [[current & later] place x]
  (when current
    (let [y (conform-part current x)]
      (if (invalid? y) (explain-part current place x) (recur later place y)))))

(defn- unform-in-turn [parts y]
  (reduce #(unform-part %2 %1) y (reverse parts)))

(defn- tagged-forms [parts]
  (mapcat (juxt :tag :form) parts))

(defn- part-tagged [parts tag]
  (some #(when (= tag (:tag %)) %) parts))

(defn- and-spec [parts]
  (rule :form (cons (own-symbol 'and) (map :form parts))
        :conform #(conform-in-turn parts %)
        :unform #(unform-in-turn parts %)
        :explain #(explain-in-turn parts %1 %2)
        :gen #(gen-part (first parts) %)))

(defn- or-spec [parts]
  (let [id (Object.)]
    (rule :form (cons (own-symbol 'or) (tagged-forms parts))
          :conform (fn [x]
                     (or (some #(let [y (conform-part % x)]
                                  (when-not (invalid? y) (clojure.lang.MapEntry. (:tag %) y)))
                               parts)
                         ::invalid))
          :unform (fn [[tag y]] (unform-part (part-tagged parts tag) y))
          :explain (fn [place x]
                     (when-not (some #(fits? % x) parts)
                       (mapcat #(explain-part % (step-into place (:tag %) :path) x) parts)))
          :gen (fn [context]
                 (gen-any-of (for [choice parts] (gen-branch context id (:tag choice) #(gen-part choice %))))))))

(defn- nilable-spec [inner]
  (rule :form (list (own-symbol 'nilable) (:form inner))
        :conform #(some->> % (conform-part inner))
        :unform #(some->> % (unform-part inner))
        :explain (fn [place x]
                   (when-not (or (nil? x) (fits? inner x))
                     (conj (explain-part inner (step-into place ::pred :path) x)
                           (problem (step-into place ::nil :path) 'nil? x))))
        :gen #(gen/frequency [[1 (gen/return nil)]
                              [9 (gen/delay (gen-part inner (step-into % ::pred :path)))]])))

(defn- conformer-spec [form convert revert]
  (rule :form form
        :conform convert
        :unform (or revert (fn [_] (throw (IllegalStateException. "no unform fn for conformer"))))
        :explain #(when (invalid? (convert %2)) [(problem %1 form %2)])
        :gen (constantly nil)))

(defn nonconforming
  "A spec that checks as spec does, but whose conform returns the value as it was."
  [spec]
  (let [inner (delay (specize spec))]
    (reify Spec
      (conform* [_ x] (if (valid? @inner x) x ::invalid))
      (unform* [_ y] y)
      (explain* [_ path via in x] (explain* @inner path via in x))
      (gen* [_ overrides path depths] (gen* @inner overrides path depths))
      (with-gen* [_ gfn] (nonconforming (with-gen* @inner gfn)))
      (describe* [_] (list (own-symbol 'nonconforming) (describe* @inner))))))

(defn- multi-method-spec [method-name method-var retag]
  (let [id (Object.)
        dispatch-value #((.dispatchFn @method-var) %)
        part-for #(when (get-method @method-var (dispatch-value %)) (part method-name (method-var %)))
        tag (if (keyword? retag) #(assoc %1 retag %2) retag)]
    (rule :form (list (own-symbol 'multi-spec) method-name retag)
          :conform #(if-let [chosen (part-for %)] (conform-part chosen %) ::invalid)
          :unform #(if-let [chosen (part-for %)]
                     (unform-part chosen %)
                     (throw (IllegalStateException.
                             (str "No method of: " method-name " for dispatch value: " (dispatch-value %)))))
          :explain (fn [place x]
                     (let [{:keys [path via in] :as inside} (step-into place (dispatch-value x) :path)]
                       (if-let [chosen (part-for x)]
                         (explain-part chosen inside x)
                         [{:path path, :pred method-name, :val x, :reason "no method", :via via, :in in}])))
          :gen (fn [context]
                 (gen-any-of (for [[value method] (methods @method-var) :when (not (invalid? value))]
                               (gen-branch context id value
                                           #(gen/fmap (fn [x] (tag x value))
                                                      (gen-part (part (list 'method method-name value) (method nil)) %)))))))))

(defn int-in-range?
  "Whether val is a fixed-size integer from start up to, but not including, end."
  [start end val]
  (and (int? val) (<= start val) (< val end)))

(defn inst-in-range?
  "Whether inst is an instant from start up to, but not including, end."
  [start end inst]
  (and (inst? inst) (apply int-in-range? (map inst-ms [start end inst]))))

;;; Functions

(defn- call-fits? [f {:keys [args ret] relation :fn} arguments]
  (let [conformed (conform args arguments)]
    (and (not (invalid? conformed))
         (let [result (conform ret (apply f arguments))]
           (and (not (invalid? result))
                (or (nil? relation) (valid? relation {:args conformed, :ret result})))))))

(defn- failing-arguments
  "The smallest generated arguments for which f does not fit, in a vector, or nil."
  [f specs]
  (let [property (gen/for-all* [(gen (:args specs))] #(call-fits? f specs %))]
    (-> (gen/quick-check *fspec-iterations* property) :shrunk :smallest)))

(defn- explain-call [f {:keys [args ret] relation :fn} place arguments]
  (let [[result error] (try [(apply f arguments)] (catch Throwable error [nil error]))]
    (cond
      error [(assoc (problem place '(apply fn) arguments) :reason (ex-message error))]
      (not (valid? ret result)) (explain-part (part nil ret) (step-into place :ret :path) result)
      relation (explain-part (part nil relation) (step-into place :fn :path)
                             {:args (conform args arguments), :ret (conform ret result)}))))

(defn- function-spec
  "It answers to :args, :ret and :fn with those specs."
  [{:keys [args ret] :as specs} forms make-generator]
  (reify
    clojure.lang.ILookup
    (valAt [_ k] (get specs k))
    (valAt [_ k not-found] (get specs k not-found))

    Spec
    (conform* [this f]
      (when-not args
        (throw (Exception. (str "Can't conform fspec without args spec: " (pr-str (describe this))))))
      (if (and (ifn? f) (not (failing-arguments f specs))) f ::invalid))
    (unform* [_ f] f)
    (explain* [_ path via in f]
      (let [place {:path path, :via via, :in in}]
        (if (ifn? f)
          (when-let [[arguments] (failing-arguments f specs)] (explain-call f specs place arguments))
          [(problem place 'ifn? f)])))
    (gen* [_ overrides _ _]
      (if make-generator
        (make-generator)
        (gen/return (fn [& arguments]
                      (assert (valid? args arguments) (explain-str args arguments))
                      (gen/generate (gen ret overrides))))))
    (with-gen* [_ gfn] (function-spec specs forms gfn))
    (describe* [_] (cons (own-symbol 'fspec) (interleave [:args :ret :fn] forms)))))

(defn- check-macro-call
  "The macros of clojure.core check their own syntax, and say what is wrong more plainly than their specs would."
  [macro arguments]
  (when-let [failure (when-let [spec (get-spec macro)]
                       (when-not (= "clojure.core" (namespace (symbol macro)))
                         (some-> spec lookup :args (explain-data arguments))))]
    (throw (ex-info (str "Call to " (symbol macro) " did not conform to spec.") (assoc failure ::args arguments)))))

(check-macros-with check-macro-call)
