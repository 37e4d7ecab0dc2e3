(ns lambent.helper.coverage
  "Counts how often each expression of the project's functions is reached."
  (:require [lambent.helper.failures :as failures]
            [lambent.helper.positions :as positions]
            [lambent.helper.probes :as probes])
  (:import (java.util.concurrent.atomic AtomicLongArray)))

(.importClass ^clojure.lang.Namespace *ns* probes/probe-class)

(def counting "While there is counting, this has the :file-names that it covers, and the :counts of each unit." (atom nil))

(defn start! [files]
  (reset! counting {:file-names (set (map failures/base-name files)) :counts (atom {})}))

(defn covers? [{:keys [file]}]
  (some-> file failures/base-name ((:file-names @counting #{}))))

(deftype Counter [^AtomicLongArray counts]
  Probe
  (bind [_ _ _ _] nil)
  (start [_ _ _] nil)
  (reach [_ point _] (.incrementAndGet counts (int point)) nil)
  (give [_ _ _ _] nil)
  (succeed [_ _] nil)
  (fail [_ _] nil)
  (escape [_ _] nil)
  (leave [_] nil))

(defn enter
  "Gives the probe for a call, if there is counting."
  [{:keys [id points]} {:keys [index]}]
  (when-let [all (:counts @counting)]
    (let [counts (or (@all id) ((swap! all update id #(or % (AtomicLongArray. (count points)))) id))]
      (doto (Counter. counts) (.reach (long index) nil)))))

(defn report
  "A function that was never called is compiled now, since that is how its expressions are found."
  [slots]
  (let [place-of (juxt :key :start)
        places (set (for [slot slots :when (and (covers? slot) @(:copy slot))] (place-of (:form @(:text slot)))))
        all (some-> @counting :counts deref)]
    (vec (for [{:keys [id form points] :as unit} (probes/all-units)
               :when (and (places (place-of form)) (:name (first points)))
               :let [^AtomicLongArray counts (get all id)]]
           {:id id
            :text (positions/form-text form)
            :namespace (:namespace unit)
            :location (positions/location form)
            :points (for [{:keys [index start end] :as point} points]
                      {:start (- start (:start form)) :end (- end (:start form)) :name (:name point)
                       :count (if counts (.get counts (int index)) 0)})}))))
