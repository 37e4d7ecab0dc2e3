;;; The functions with which libraries make specs at run time, where a macro cannot serve. Part of clojure.spec.alpha.
;;; Each takes predicates beside the forms that describe them, and gfn is nil or gives a generator.

(declare ^:private res)

(defn ^:skip-wiki and-spec-impl [forms preds gfn]
  (maybe-with-gen (and-spec (mapv part forms preds)) gfn))

(defn ^:skip-wiki or-spec-impl [tags forms preds gfn]
  (maybe-with-gen (or-spec (mapv part tags forms preds)) gfn))

(defn ^:skip-wiki merge-spec-impl [forms preds gfn]
  (maybe-with-gen (merge-spec (mapv part forms preds)) gfn))

(defn ^:skip-wiki nilable-impl [form pred gfn]
  (maybe-with-gen (nilable-spec (part (res form) pred)) gfn))

(defn ^:skip-wiki tuple-impl
  ([forms preds] (tuple-spec (mapv part forms preds)))
  ([forms preds gfn] (maybe-with-gen (tuple-impl forms preds) gfn)))

(defn ^:skip-wiki multi-spec-impl
  ([form method-var retag] (multi-method-spec form method-var retag))
  ([form method-var retag gfn] (maybe-with-gen (multi-spec-impl form method-var retag) gfn)))

(defn ^:skip-wiki map-spec-impl [options]
  (maybe-with-gen (keys-spec options) (:gfn options)))

(defn ^:skip-wiki every-impl
  ([form pred options] (every-impl form pred options nil))
  ([form pred {::keys [describe kind-form conform-all kfn cpred] :keys [kind] :as options} gfn]
   (let [container (cond kind (part kind-form kind)
                         cpred (part `coll? #(and (coll? %) (cpred %))))]
     (maybe-with-gen (collection-spec (or describe (list (own-symbol 'every) form))
                                      (part form pred)
                                      (assoc options :kind (when kind container), ::container container
                                             ::thorough conform-all, ::keyed (some? kfn)))
                     gfn))))

(defn ^:skip-wiki fspec-impl [args args-form ret ret-form relation relation-form gfn]
  (function-spec {:args args, :ret ret, :fn relation} [args-form ret-form relation-form] gfn))

(defn ^:skip-wiki regex-spec-impl [pattern gfn]
  (maybe-with-gen (regex-spec pattern) gfn))

(defn ^:skip-wiki cat-impl [tags preds forms]
  (cat-pattern (mapv part tags forms preds)))

(defn ^:skip-wiki alt-impl [tags preds forms]
  (choice (mapv part tags forms preds)))

(defn ^:skip-wiki rep-impl [form pred]
  (star-pattern (part form pred)))

(defn ^:skip-wiki rep+impl [form pred]
  (plus-pattern (part form pred)))

(defn ^:skip-wiki maybe-impl [pred form]
  (optional-pattern (part form pred)))

(defn ^:skip-wiki amp-impl [pattern pattern-form preds forms]
  (checked-pattern (part pattern-form pattern) (mapv part forms preds)))
