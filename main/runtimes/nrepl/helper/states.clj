(ns lambent.helper.states
  "Follows what a loaded namespace holds that can change: atoms, refs, agents, volatiles and Java objects."
  (:require [lambent.helper.wire :as wire])
  (:import (clojure.lang ARef IType Var Volatile)
           (java.util Collection Collections IdentityHashMap Map Set WeakHashMap)
           (java.util.concurrent.atomic AtomicReference)))

(def ^:private max-items "A var may hold a large data set, and searching all of it would slow each load." 100000)

(def ^:private followed
  "Each namespace has an entry for each such value, with notes from a watch or else with a copy of its state."
  (atom {}))

(def ^:private ^Set known-references
  "A reference belongs to the first load that was seen to hold it, which may keep it in a defonce."
  (Collections/synchronizedSet (Collections/newSetFromMap (WeakHashMap.))))

(defn- reference? [value]
  (and (instance? ARef value) (not (var? value))))

(defn- java-state
  "It is nil for a value that cannot change, and for one that only its own code could look into."
  [value]
  (when-let [type-name (some-> value class .getName)]
    (let [copy #(into [] (take max-items) %)]
      (try
        (cond
          (.isArray (class value)) (copy (seq value))
          (instance? Volatile value) [@value]
          (instance? AtomicReference value) [(.get ^AtomicReference value)]
          (not (.startsWith type-name "java.")) nil
          (instance? Map value) (copy (mapcat (juxt key val) value))
          (instance? Collection value) (copy value)
          (re-find #"^java\.(lang\.StringBu|util\.concurrent\.atomic\.|util\.BitSet$)" type-name) [(str value)])
        ;; Another thread is changing it, so it is given a state that no other equals.
        (catch RuntimeException _ [(Object.)])))))

(defn- same-state?
  "Numbers are boxed anew at each read. Other items are compared by identity, since = could run the program's code."
  [before now]
  (and (= (count before) (count now))
       (every? true? (map #(or (identical? %1 %2)
                               (and (or (number? %1) (string? %1) (char? %1)) (.equals ^Object %1 %2)))
                          before
                          now))))

(defn- parts [value]
  (cond
    (instance? IType value) nil
    (map? value) (vals value)
    (or (vector? value) (set? value) (list? value)) value
    (reference? value) [@value]
    :else (java-state value)))

(defn- contents
  "Gives the roots of the vars and all that they hold, the shallowest first."
  ^Set [vars]
  (let [found (Collections/newSetFromMap (IdentityHashMap.))]
    (loop [level (map #(.getRawRoot ^Var %) vars) room max-items]
      (if-let [fresh (not-empty (filterv #(.add found %) level))]
        (let [next-level (into [] (comp (mapcat parts) (take room)) fresh)]
          (recur next-level (- room (count next-level))))
        found))))

(defn forget [namespace-name]
  (doseq [{:keys [value notes]} (@followed namespace-name) :when notes] (remove-watch value notes))
  (swap! followed dissoc namespace-name))

(defn- follow-reference [^ARef reference author]
  (let [notes (atom {:authors #{}})]
    (.addWatch reference
               notes
               (fn [_ _ before _]
                 (cond (author) (swap! notes update :authors conj (author))
                       (not (contains? @notes :first)) (swap! notes #(merge {:first before} %)))))
    {:value reference :notes notes}))

(defn follow
  "Starts on a namespace that has just loaded. The function author gives the namespace that is loading, if one is."
  [namespace-name defonce-names author]
  (forget namespace-name)
  (when-let [vars (some-> namespace-name symbol find-ns ns-interns)]
    (let [kept (contents (vals (select-keys vars defonce-names)))
          values (remove #(.contains kept %) (contents (vals (apply dissoc vars defonce-names))))]
      (run! #(.add known-references %) (filter reference? kept))
      (swap! followed assoc namespace-name
             (into []
                   (keep #(if (reference? %)
                            (when (.add known-references %) (follow-reference % author))
                            (when-let [state (java-state %)] {:value % :state state})))
                   values)))))

(defn changes
  "Gives, for each value that has changed, its namespace, whether the running program changed it, and the loads that did."
  []
  (for [[namespace-name entries] @followed
        {:keys [value notes state]} entries
        :let [{:keys [authors] :as noted} (some-> notes deref)
              differs (if notes
                        (and (contains? noted :first) (not (identical? (:first noted) @value)))
                        (not (same-state? state (java-state value))))]
        :when (or differs (seq authors))]
    {:namespace namespace-name :differs differs :authors authors}))

(swap! wire/cleanups conj #(run! forget (keys @followed)))
