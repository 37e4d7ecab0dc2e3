(ns lambent.helper.points
  "Finds where each expression of a form was written. Expressions must be asked about in the order of evaluation."
  (:require [lambent.helper.positions :as positions :refer [place-of]]))

;; The start of a function also has a :name, a :head-line that names it, and the :last-line of its text.
;; A point is :threaded if -> or its kin has moved an earlier form into it.
(defrecord Point [index start end line parent threaded head-line])

(defn finder [form]
  (let [nodes (positions/code-nodes form)]
    {:form form
     :points (volatile! [])
     :cursor (volatile! 0)
     :taken (volatile! #{})
     :ends (into {} (map (juxt :start :end)) nodes)
     :literals (group-by :parent (filter (comp #{:literal} :kind) nodes))}))

(defn amend! [{:keys [points]} index changes]
  (vswap! points update index merge changes))

(defn add!
  "Gives the index of the new point. The parent is the one that waits for its value."
  [{:keys [form points cursor] :as finder} {:keys [start end]} parent]
  (vreset! cursor start)
  (when (and parent (<= end (:start (@points parent))))
    (amend! finder parent {:threaded true}))
  (dec (count (vswap! points conj (->Point (count @points) start end ((:line-at form) start) parent false nil)))))

(defn pass! [{:keys [cursor]} offset]
  (vreset! cursor offset))

(defn list-around [finder value]
  (when-let [start (:parent (place-of value))]
    (when-let [end ((:ends finder) start)]
      {:start start :end end})))

(defn literal
  "Numbers, strings and keywords carry no place, so they are found by their text among the items of the innermost list."
  [{:keys [literals cursor]} value lists]
  (let [text (pr-str value)]
    (first (filter #(and (>= (:start %) @cursor) (= text (:text %))) (literals (first lists))))))

(defn- threaded-keyword
  "The last step of a -> is the outermost call, and so is asked about first."
  [{:keys [literals taken form]} head lists]
  (let [threads? #(re-find #"^\(((some|cond)?->>?|doto)\s" (subs (:text form) % (min (+ % 10) (:end form))))
        found (some (fn [start] (last (filter #(and (= (str head) (:text %)) (not (@taken (:start %)))) (literals start))))
                    (filter threads? lists))]
    (some->> found :start (vswap! taken conj))
    found))

(defn expression
  "The forms are those that an expression has been, as macros expanded it. A call that -> has made stands at its name."
  [finder forms lists]
  (some #(or (place-of %)
             (when (seq? %)
               (if (keyword? (first %)) (threaded-keyword finder (first %) lists) (place-of (first %)))))
        (reverse forms)))
