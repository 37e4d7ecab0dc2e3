;;; Specs of maps and other collections. Part of clojure.spec.alpha.

(defn- change-values
  "The map or vector with (change key value) at each key, or ::invalid if one of those is."
  [coll change]
  (reduce (fn [result k]
            (let [v (get coll k)
                  changed (change k v)]
              (cond (invalid? changed) (reduced changed)
                    (identical? changed v) result
                    :else (assoc result k changed))))
          coll
          (if (vector? coll) (range (count coll)) (keys coll))))

(defn- unqualified [k]
  (keyword (name k)))

(defn- keywords-in [requirements]
  (filter keyword? (flatten requirements)))

(defn- requirement-met? [m key-for requirement]
  (if (keyword? requirement)
    (contains? m (key-for requirement))
    ((if (= "or" (name (first requirement))) some every?) #(requirement-met? m key-for %) (rest requirement))))

(defn- requirement-form [key-for requirement]
  (if (keyword? requirement)
    (list `contains? '% (key-for requirement))
    (cons (symbol "clojure.core" (name (first requirement))) (map #(requirement-form key-for %) (rest requirement)))))

(defn- gen-keys [id required optional context]
  (let [optional-generators (for [[k spec-name] optional
                                  :let [generator (gen-branch context id k #(gen-part (part spec-name spec-name) %))]
                                  :when generator]
                              (gen/one-of [(gen/return nil) (gen/hash-map k generator)]))
        required-generators (for [[k spec-name] required]
                              (gen/hash-map k (gen-part (part spec-name spec-name) (step-into context k :path))))]
    (gen/fmap #(into {} %) (apply gen/tuple (concat required-generators optional-generators)))))

(defn- keys-spec [{:keys [req opt req-un opt-un] :as options}]
  (let [id (Object.)
        names-by-key (fn [qualified plain]
                       (into {} (concat (map (juxt identity identity) (keywords-in qualified))
                                        (map (juxt unqualified identity) (keywords-in plain)))))
        [required optional] [(names-by-key req req-un) (names-by-key opt opt-un)]
        spec-names (merge required optional)
        requirements (concat (map #(vector identity %) req) (map #(vector unqualified %) req-un))
        unmet (fn [m] (remove (fn [[key-for requirement]] (requirement-met? m key-for requirement)) requirements))
        spec-name-for #(let [spec-name (get spec-names % %)] (when (contains? @specs-by-name spec-name) spec-name))
        by-spec (fn [operation] (fn [k v] (if-let [spec-name (spec-name-for k)] (operation spec-name v) v)))]
    (rule :form (cons (own-symbol 'keys) (mapcat #(some->> (get options %) (list %)) [:req :opt :req-un :opt-un]))
          :conform #(if (and (map? %) (empty? (unmet %))) (change-values % (by-spec conform)) ::invalid)
          :unform #(change-values % (by-spec unform))
          :explain (fn [place m]
                     (if-not (map? m)
                       [(problem place `map? m)]
                       (concat (for [[key-for requirement] (unmet m)]
                                 (problem place (list `fn '[%] (requirement-form key-for requirement)) m))
                               (mapcat (fn [[k v]]
                                         (when-let [spec-name (spec-name-for k)]
                                           (explain-part (part spec-name spec-name) (step-into place k :path :in) v)))
                                       m))))
          :gen #(gen-keys id required optional %))))

(defn- merge-spec [parts]
  (rule :form (cons (own-symbol 'merge) (map :form parts))
        :conform (fn [m]
                   (let [results (map #(conform-part % m) parts)]
                     (if (some invalid? results) ::invalid (apply merge results))))
        :unform (fn [m] (apply merge (map #(unform-part % m) (reverse parts))))
        :explain (fn [place m] (mapcat #(explain-part % place m) parts))
        :gen (fn [context] (gen/fmap #(apply merge %) (apply gen/tuple (map #(gen-part % context) parts))))))

(defn- tuple-spec [parts]
  (let [size (count parts)
        unmet (fn [items]
                (cond (not (vector? items)) `vector?
                      (not= size (count items)) (list `= (list `count '%) size)))]
    (rule :form (cons (own-symbol 'tuple) (map :form parts))
          :conform #(if (unmet %) ::invalid (change-values % (fn [at x] (conform-part (parts at) x))))
          :unform #(change-values % (fn [at y] (unform-part (parts at) y)))
          :explain (fn [place items]
                     (if-let [pred (unmet items)]
                       [(problem place pred items)]
                       (mapcat #(explain-part (parts %) (step-into place % :path :in) (items %)) (range size))))
          :gen (fn [context]
                 (apply gen/tuple (map-indexed #(gen-part %2 (step-into context %1 :path)) parts))))))

(defn- unmet-size
  "The form of the first option on size or distinctness that coll breaks."
  [{:keys [min-count max-count distinct] size :count} coll]
  (let [counted (list `count '%)]
    (cond
      (and size (not= size (bounded-count (inc size) coll)))
      (list `= size counted)

      (and (or min-count max-count)
           (not (<= (or min-count 0) (bounded-count (if max-count (inc max-count) min-count) coll)
                    (or max-count Integer/MAX_VALUE))))
      (list `<= (or min-count 0) counted (or max-count 'Integer/MAX_VALUE))

      (and distinct (seq coll) (not (apply distinct? coll)))
      'distinct?)))

(defn- convert-items
  "coll with convert applied to each item, in a collection of the kind that options ask for, or ::invalid."
  [{:keys [kind conform-keys] target :into} convert coll]
  (let [fill (fn [start]
               (reduce #(let [y (convert %2)] (if (invalid? y) (reduced y) (conj %1 y))) start (seq coll)))]
    (cond
      (and (vector? coll) (or (nil? target) (vector? target)))
      (change-values coll (fn [_ x] (convert x)))

      (and (map? coll) (or (map? target) (and kind (nil? target))))
      (if conform-keys
        (fill (empty coll))
        (change-values coll #(let [y (convert [%1 %2])] (if (invalid? y) y (second y)))))

      (or (seq? target) (and (nil? target) (seq? coll)))
      (let [items (fill ())] (if (invalid? items) items (reverse items)))

      :else (fill (empty (or target coll))))))

(defn- sample-of [coll]
  (if (indexed? coll)
    (map #(nth coll %) (range 0 (count coll) (max 1 (quot (count coll) *coll-check-limit*))))
    (take *coll-check-limit* coll)))

(defn- gen-collection [item {:keys [kind gen-max min-count max-count distinct] size :count, target :into} context]
  (let [items (gen-part item context)
        least (or size min-count 0)
        most (or size max-count (max (or gen-max 20) (* 2 least)))
        container (if (or target (not kind)) (gen/return (or target [])) (gen-part kind context))]
    (gen/fmap (fn [[example values]] (into (empty example) values))
              (gen/tuple container
                         (if distinct
                           (gen/vector-distinct items {:min-elements least, :max-elements most, :max-tries generator-tries})
                           (gen/vector items least most))))))

(defn- collection-spec
  "With ::thorough it conforms every item; otherwise it checks a sample. With ::keyed, items are map entries."
  [form item {:keys [kind] ::keys [thorough keyed] :as options}]
  (let [container (or (::container options) kind (part `coll? coll?))]
    (rule :form form
          :conform (fn [coll]
                     (cond
                       (or (not (fits? container coll)) (unmet-size options coll)) ::invalid
                       thorough (convert-items options #(conform-part item %) coll)
                       (every? #(fits? item %) (sample-of coll)) coll
                       :else ::invalid))
          :unform #(if thorough (convert-items options (partial unform-part item) %) %)
          :explain (fn [place coll]
                     (if-not (fits? container coll)
                       (explain-part container place coll)
                       (if-let [pred (unmet-size options coll)]
                         [(problem place pred coll)]
                         (let [explain-item #(when-not (fits? item %2)
                                               (explain-part item (step-into place (if keyed (nth %2 0) %1) :in) %2))]
                           (apply concat (cond->> (keep-indexed explain-item coll)
                                           (not thorough) (take *coll-error-limit*)))))))
          :gen #(gen-collection item options %))))
