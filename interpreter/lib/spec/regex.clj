;;; Regular expressions over sequences. Part of clojure.spec.alpha.
;;;
;;; Matching takes one item at a time, and turns the pattern into the pattern for what may follow, which carries what
;;; has been conformed so far. A pattern that cannot go on is nil. The kinds of pattern, by ::op:
;;;   ::done    matched, with its :result        ::series  :parts in order, gathering into :result
;;;   ::choice  any of :parts                    ::loop    :unit any number of times; :current is the round under way
;;;   ::checked :inner, and then :checks on its result
;;; Any other value is a spec of one item. A part holds its pattern under :pred.

(def ^:private nothing "The result of an optional pattern that matched no item." ::nil)

(defn- done [result] {::op ::done, :result result})
(defn- done? [pattern] (= ::done (::op pattern)))
(defn- pattern-of [part] (lookup (:pred part)))
(defn- advanced [part pattern] (when pattern (assoc part :pred pattern)))

(defn- tagged-result [{:keys [tag]} result]
  (if tag (clojure.lang.MapEntry. tag result) result))

(defn- series [[head & tail :as parts] result]
  (cond
    (nil? parts) {::op ::series, :result result}
    (nil? head) nil
    (done? (:pred head)) (let [result (conj result (tagged-result head (:result (:pred head))))]
                           (if tail {::op ::series, :parts tail, :result result} (done result)))
    :else {::op ::series, :parts parts, :result result}))

(defn- choice [candidates]
  (let [[{:keys [tag pred] :as only} & others :as parts] (filterv some? candidates)]
    (cond
      (nil? only) nil
      (and (nil? others) (nil? tag)) pred
      (and (nil? others) (done? pred)) (done (tagged-result only (:result pred)))
      :else {::op ::choice, :parts parts})))

(defn- either [a b]
  (choice [(advanced {} a) (advanced {} b)]))

(defn- cat-pattern [parts] (series (seq parts) {}))
(defn- star-pattern [unit] {::op ::loop, :unit unit, :result []})
(defn- optional-pattern [inner] (assoc (choice [inner {:pred (done nothing)}]) :optional inner))
(defn- checked-pattern [inner checks] {::op ::checked, :inner inner, :checks checks})

(defn- plus-pattern [unit]
  (let [more (assoc unit :pred (assoc (star-pattern unit) :continues? true))]
    (assoc (series [unit more] []) :repeated unit)))

(declare result-of)

(defn- yields-nothing? [pattern result]
  (or (= nothing result) (and (#{::loop ::series} (::op pattern)) (empty? result))))

(defn- can-end? [{::keys [op] :keys [parts current inner checks]}]
  (case op
    nil false
    ::done true
    ::series (every? (comp can-end? pattern-of) parts)
    ::choice (some (comp can-end? pattern-of) parts)
    ::loop (or (nil? current) (can-end? current))
    ::checked (and (can-end? (pattern-of inner))
                   (not (invalid? (conform-in-turn checks (result-of (pattern-of inner))))))))

(defn- gather
  "gathered, with what the part yields if the input ends here."
  [gathered part]
  (let [pattern (pattern-of part)
        result (result-of pattern)]
    (cond
      (or (nil? (::op pattern)) (yields-nothing? pattern result)) gathered
      (:continues? pattern) (into gathered result)
      :else (conj gathered (tagged-result part result)))))

(defn- result-of [{::keys [op] :keys [parts result current unit inner checks]}]
  (case op
    nil nil
    ::done result
    ::series (reduce gather result (take 1 parts))
    ::choice (if-let [ending (some #(when (can-end? (pattern-of %)) %) parts)]
               (tagged-result ending (result-of (pattern-of ending)))
               nothing)
    ::loop (gather result (or (advanced unit current) unit))
    ::checked (let [inner-result (result-of (pattern-of inner))]
                (if (yields-nothing? (pattern-of inner) inner-result) nothing (conform-in-turn checks inner-result)))))

(declare consume)

(defn- consume-in-loop [{:keys [unit current result] :as pattern} x]
  (let [round (fn [start gathered]
                (when-let [after (consume start x)]
                  (cond-> (-> pattern (dissoc ::name) (assoc :current after, :result gathered))
                    (done? after) (assoc :current nil, :result (conj gathered (:result after))))))]
    (either (round (or current (pattern-of unit)) result)
            (when (and current (can-end? current))
              (round (pattern-of unit) (gather result {:pred current}))))))

(defn- consume
  "The pattern for what may follow x, or nil."
  [{::keys [op] :keys [parts result inner checks] :as pattern} x]
  (let [after #(advanced % (consume (pattern-of %) x))
        done-if-valid #(when-not (invalid? %) (done %))]
    (case op
      nil (done-if-valid (if (spec? pattern) (conform* pattern x) (if (pattern x) x ::invalid)))
      ::done nil
      ::series (when-let [[head & tail] parts]
                 (either (series (cons (after head) tail) result)
                         (when (and tail (can-end? (pattern-of head)))
                           (consume (series tail (gather result head)) x))))
      ::choice (choice (map after parts))
      ::loop (consume-in-loop pattern x)
      ::checked (when-let [{:keys [pred] :as moved} (after inner)]
                  (if (done? pred)
                    (done-if-valid (conform-in-turn checks (:result pred)))
                    (checked-pattern moved checks))))))

(defn- describe-pattern [{::keys [op] :keys [parts repeated optional unit continues? inner checks] :as pattern}]
  (case op
    nil pattern
    ::done nil
    ::series (if repeated
               (list (own-symbol '+) (:form repeated))
               (cons (own-symbol 'cat) (tagged-forms (map #(update % :tag (fnil identity :_)) parts))))
    ::choice (if optional
               (list (own-symbol '?) (:form optional))
               (cons (own-symbol 'alt) (tagged-forms (filter :tag parts))))
    ::loop (list (own-symbol (if continues? '+ '*)) (:form unit))
    ::checked (list* (own-symbol '&) (:form inner) (map :form checks))))

(defn- length-problem [{:keys [path via in]} reason form input]
  [{:path path, :reason reason, :pred form, :val input, :via via, :in in}])

(defn- explain-stuck
  "Why the pattern of part takes no more of input, which is nil at the end."
  [{:keys [form] :as holder} outer-place [x :as input]]
  (let [{::keys [op] :keys [parts unit current inner checks] :as pattern} (pattern-of holder)
        place (through-name outer-place pattern)
        too-short #(length-problem place "Insufficient input" % ())
        inside (fn [{:keys [tag] :as branch}] (explain-stuck branch (cond-> place tag (step-into tag :path)) input))]
    (case op
      ::done nil
      nil (if input (explain-part (part form pattern) place x) (too-short form))
      ::series (some-> (if (next parts) (first (remove (comp can-end? pattern-of) parts)) (first parts)) inside)
      ::choice (if input (mapcat inside parts) (too-short (describe-pattern pattern)))
      ::loop (inside (or (advanced unit current) unit))
      ::checked (let [start (pattern-of inner)]
                  (if-let [matched (if input (consume start x) (when (can-end? start) start))]
                    (explain-in-turn checks place (result-of matched))
                    (if input (inside inner) (too-short (:form inner))))))))

(defn- match-as-far-as-possible
  "The pattern for what is left, the input that it does not take, and the position of that."
  [whole items]
  (loop [pattern whole, input (seq items), position 0]
    (if-let [after (and input (consume pattern (first input)))]
      (recur after (next input) (inc position))
      [pattern input position])))

(defn- conform-pattern [whole items]
  (let [[pattern input] (match-as-far-as-possible whole items)]
    (if (or input (not (can-end? pattern)))
      ::invalid
      (let [result (result-of pattern)] (when-not (= nothing result) result)))))

(defn- explain-pattern [whole place items]
  (let [[pattern input position] (match-as-far-as-possible whole items)
        here (step-into place position :in)]
    (cond
      input (or (explain-stuck {:pred pattern} here input)
                (length-problem here "Extra input" (describe-pattern (if (done? pattern) whole pattern)) input))
      (not (can-end? pattern)) (explain-stuck {:pred pattern} place nil))))

(defn- unform-items [holder y]
  (let [{::keys [op] :keys [parts repeated optional unit inner checks] :as pattern} (pattern-of holder)
        each #(mapcat (partial unform-items %) y)]
    (case op
      nil [(unform pattern y)]
      ::series (if repeated
                 (each repeated)
                 (mapcat #(when-let [[_ value] (find y (:tag %))] (unform-items % value)) parts))
      ::choice (if optional
                 [(unform-part optional y)]
                 (unform-items (part-tagged parts (first y)) (second y)))
      ::loop (each unit)
      ::checked (unform-items inner (unform-in-turn checks y)))))

(defn- gen-items
  "A generator of the runs of items that the pattern of holder matches."
  [{:keys [form] :as holder} context]
  (let [{::keys [op gfn] :keys [parts unit inner] :as pattern} (pattern-of holder)
        joined #(gen/fmap (partial apply concat) %)
        branch (fn [inside] (gen-branch context pattern (:tag inside ::item) #(gen-items inside %)))]
    (or (when op (override context pattern))
        (when gfn (gfn))
        (case op
          nil (gen/fmap vector (gen-part (part form pattern) context))
          ::done (gen/return [])
          ::series (joined (apply gen/tuple (for [{:keys [tag] :as inside} parts]
                                              (gen-items inside (cond-> context tag (step-into tag :path))))))
          ::choice (or (gen-any-of (map branch parts)) (gen/return []))
          ::loop (if-let [generator (branch unit)] (joined (gen/vector generator)) (gen/return []))
          ::checked (gen-items inner context)))))

(defn- regex-spec [pattern]
  (let [sequence? #(or (nil? %) (sequential? %))]
    (rule :form (describe-pattern pattern)
          :conform #(if (sequence? %) (conform-pattern pattern %) ::invalid)
          :unform #(unform-items {:pred pattern} %)
          :explain (fn [place x]
                     (if (sequence? x)
                       (explain-pattern pattern place x)
                       [(problem place (list `fn '[%] `(or (nil? ~'%) (sequential? ~'%))) x)]))
          :gen #(gen-items {:pred pattern} %))))
