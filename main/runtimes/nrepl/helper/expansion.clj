(ns lambent.helper.expansion
  "Serves the macro stepper. A position is a form with its role, and the locals that it sees."
  (:require [lambent.helper.parts :as parts]
            [lambent.helper.printing :as printing]
            [lambent.helper.queries :as queries]
            [lambent.helper.wire :as wire :refer [answer]])
  (:import (clojure.lang Compiler$LocalBinding Var)))

(def ^:private max-items "The limit is for a macro that returns an endless seq." 10000)
(def ^:private max-expansions "A macro may expand to a call of itself." 10000)

(defn- compound? [form]
  (and (coll? form) (not (record? form))))

(defn- items-of [form]
  (let [items (vec (take (inc max-items) (cond (not (compound? form)) nil (map? form) (apply concat form) :else form)))]
    (if (> (count items) max-items) (wire/refuse "The form is too large to show.") items)))

(defn- with-items [form items]
  (with-meta (cond (seq? form) (apply list items) (map? form) (apply array-map items) (set? form) (set items) :else (vec items))
    (meta form)))

(defn- bind [locals pattern]
  (if (simple-symbol? pattern) (conj locals pattern) (reduce bind locals (items-of pattern))))

(defn- at [role locals form]
  {:form form :role role :locals locals})

(defn- of-method
  "The name and the parameters are data, and are locals in what follows."
  [items locals]
  (let [[before [parameters & body :as after]] (split-with (complement vector?) items)]
    (concat (map #(at :data locals %) (concat before (take 1 after)))
            (map #(at :code (bind locals parameters) %) body))))

(defn- of-call [[head subject third fourth :as items] locals]
  (let [each (fn [role-at inside] (map-indexed #(at (role-at %1) (if (< %1 2) locals inside) %2) items))
        method-or-data #(if (seq? (items %)) :method :data)
        with-names #(bind locals (vec (take-nth 2 (items-of subject))))]
    (case (when (and (symbol? head) (not (locals head)) (contains? #{nil "clojure.core"} (namespace head))) (name head))
      ("quote" "var") (each (constantly :data) locals)
      ("let" "let*" "loop" "loop*") (each #(if (= % 1) :bindings :code) (with-names))
      "letfn*" (map #(at :code (with-names) %) items)
      ("fn" "fn*") (let [inside (if (symbol? subject) (bind locals subject) locals)]
                     (if (some vector? [subject third]) (of-method items inside) (each method-or-data inside)))
      "catch" (each #(if (< % 3) :data :code) (bind locals third))
      "case" (each #(if (and (even? %) (< % (dec (count items)))) :data :code) locals)
      ;; The map of case* pairs each constant with its branch.
      "case*" (each #(case (long %) 4 :code 5 :branches :data) locals)
      "." (each #(if (= % 2) :forms :code) locals)
      "deftype*" (each method-or-data (bind locals fourth))
      "reify*" (each method-or-data locals)
      (each (constantly :code) locals))))

(defn- children [{:keys [form role locals]}]
  (let [items (items-of form)
        alternately (fn [odd-role] (map #(at %1 locals %2) (cycle [:data odd-role]) items))]
    (case role
      :method (of-method items locals)
      :branches (alternately :branch)
      :branch (alternately :code)
      :bindings (let [scopes (reductions bind locals (take-nth 2 items))]
                  (map at (cycle [:data :code]) (interleave scopes scopes) items))
      :data (map #(at :data locals %) items)
      (if (and (= role :code) (seq? form)) (of-call items locals) (map #(at :code locals %) items)))))

(defn- macro-of ^Var [{:keys [form role locals]}]
  (let [head (when (and (= role :code) (seq? form)) (first form))
        found (when (and (symbol? head) (not (special-symbol? head)) (not (locals head))) (queries/resolved *ns* (str head)))]
    (when (and (var? found) (.isMacro ^Var found)) found)))

(defn- expand-once
  "macroexpand-1 gives a macro the compiler's locals as &env."
  [{:keys [form locals] :as position}]
  (let [environment (into {} (for [local locals] [local (Compiler$LocalBinding. 0 local nil nil false nil)]))]
    (assoc position :form (with-bindings {Compiler/LOCAL_ENV environment} (macroexpand-1 form)))))

(defn- short-name
  "Gives the shortest spelling of the name that means the same in the current namespace."
  [written locals]
  (let [meant (queries/resolved *ns* (str written))
        owner (if (class? meant) meant (some->> (namespace written) (queries/resolved *ns*)))
        local (symbol (name written))]
    (cond
      (class? owner) (let [simple (.getSimpleName ^Class owner)]
                       (if (= owner ((ns-map *ns*) (symbol simple)))
                         (str simple (when (namespace written) (str "/" local)))
                         (str written)))
      (not (and (var? meant) (namespace written))) (str written)
      (and (= meant ((ns-map *ns*) local)) (not (locals local))) (str local)
      :else (or (some (fn [[short home]] (when (= home (.ns ^Var meant)) (str short "/" local))) (ns-aliases *ns*))
                (str written)))))

(defn- marks
  "Only flags and type hints are shown, since positions and docstrings would bury the code."
  [written]
  (apply str (for [[k v] (meta written) :when (or (true? v) (and (= k :tag) v))]
               (str "^" (printing/preview (if (true? v) k v)) " "))))

(defn- tree [{:keys [form role locals] :as position}]
  (cond
    (symbol? form) (let [short (if (= role :data) (str form) (short-name form locals))]
                     {:text (str (marks form) short) :qualified (when (not= short (str form)) (str (marks form) form))})
    (not (compound? form)) {:text (:text (printing/whole form))}
    :else (let [items (mapv tree (children position))
                prefix (when (and (seq? form) (= 2 (count items))) ({'quote "'" 'var "#'"} (first form)))
                [open close] (cond (seq? form) ["(" ")"] (set? form) ["#{" "}"] (map? form) ["{" "}"] :else ["[" "]"])]
            (if prefix
              {:open prefix :close "" :items (subvec items 1)}
              {:open open :close close :items items :macro (some-> (macro-of position) symbol)}))))

(defn- expand-all [position budget]
  (cond
    (macro-of position) (if (neg? (vswap! budget dec))
                          (wire/refuse "The expansion does not end.")
                          (recur (expand-once position) budget))
    (and (compound? (:form position)) (not= :data (:role position)))
    (with-items (:form position) (mapv #(expand-all % budget) (children position)))
    :else (:form position)))

(defn- expand [position [index & deeper] deep]
  (cond
    index (let [inside (vec (children position))]
            (when-not (contains? inside index) (wire/refuse "There is no such form."))
            (with-items (:form position) (assoc (mapv :form inside) index (expand (inside index) deeper deep))))
    deep (expand-all position (volatile! max-expansions))
    (macro-of position) (:form (expand-once position))
    :else (wire/refuse "That form is not a call of a macro.")))

(defn- held-form [request make-form]
  (wire/run-code #(binding [*ns* (queries/loaded-namespace request)]
                    (let [form (make-form)]
                      {:form (tree (at :code #{} form)) :handle (parts/hold form)}))))

(defmethod answer "read-form" [request]
  (held-form request #(read-string {:read-cond :allow} (:code request))))

(defmethod answer "expand" [{:keys [handle path isDeep] :as request}]
  (held-form request #(expand (at :code #{} (parts/held handle)) path isDeep)))
