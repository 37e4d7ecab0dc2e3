(ns lambent.helper.probes
  "Instrumented code reports each call to a probe. What a probe does with that is up to whoever compiles the code."
  (:require [lambent.helper.wire :as wire])
  (:import (clojure.lang DynamicClassLoader RT)
           (java.lang.ref WeakReference)
           (java.util Collections Map WeakHashMap)
           (java.util.concurrent ConcurrentHashMap)))

;; A point is an index in the unit's points. The locals are whatever bind last gave, and are nil at first.
(definterface Probe
  (bind [locals local-name value])
  (start [locals arguments])
  (reach [^long point locals])
  (give [^long point locals value])
  (succeed [value])
  (fail [error])
  (escape [error])
  (leave []))

(def probe-class "Other namespaces import it from here, since its name differs for each connection." Probe)

(def inert
  (reify Probe
    (bind [_ _ _ _] nil)
    (start [_ _ _] nil)
    (reach [_ _ _] nil)
    (give [_ _ _ _] nil)
    (succeed [_ _] nil)
    (fail [_ _] nil)
    (escape [_ _] nil)
    (leave [_] nil)))

;; A unit is one instrumented form. It is kept for as long as a class that was compiled from it.
(def ^:private ^ConcurrentHashMap units (ConcurrentHashMap.))
(def ^:private ^Map owners (Collections/synchronizedMap (WeakHashMap.)))
(def ^:private last-id (atom 0))

(defn next-unit-id []
  (swap! last-id inc))

(defn- enter [id point]
  (let [unit (.get ^WeakReference (.get units id))]
    ((:enter unit) unit (nth (:points unit) point))))

(def entry-symbol
  "Instrumented closures may outlive the connection, so this one var stays behind, and from then on gives inert."
  (delay
    (let [entry (intern (create-ns (symbol (str "lambent.helper" "-probes"))) 'enter enter)]
      (swap! wire/cleanups conj #(alter-var-root entry (constantly (constantly inert))))
      (symbol entry))))

(defn all-units []
  (seq (.toArray (.values owners))))

(defn evaluate
  "Evaluates code that reports for the unit, which has an :id, :points, and a function :enter that gives a probe."
  [unit code]
  (let [loader (DynamicClassLoader. (RT/baseLoader))]
    (doseq [[id ^WeakReference reference] units :when (nil? (.get reference))]
      (.remove units id))
    (.put owners loader unit)
    (.put units (:id unit) (WeakReference. unit))
    (with-bindings {Compiler/LOADER loader} (eval code))))
