(ns lambent.helper.pending
  "Tells whether a lazy value has been computed. realized? alone would wait for a thread that is computing it, and that
  thread may be paused in the debugger."
  (:require [nrepl.middleware.interruptible-eval :refer [*msg*]])
  (:import (clojure.lang Delay IPending LazySeq)
           (java.lang.management ManagementFactory MonitorInfo ThreadInfo)
           (java.lang.reflect Field)
           (java.util.concurrent.locks ReentrantLock)))

(defn- field-reader
  "The fields differ between versions of Clojure, and one that is absent reads as nil."
  [^Class owner field-name]
  (if-let [^Field field (first (filter #(= field-name (.getName ^Field %)) (.getDeclaredFields owner)))]
    (do (.setAccessible field true) #(.get field %))
    (constantly nil)))

(def ^:private delay-body (field-reader Delay "fn"))
(def ^:private seq-body (field-reader LazySeq "fn"))
(def ^:private seq-step (field-reader LazySeq "sv"))
(def ^:private seq-result (field-reader LazySeq "s"))
(def ^:private seq-lock (field-reader LazySeq "lock"))

(def ^:private ^ThreadLocal known-monitors (ThreadLocal.))

(defn- held-monitors
  "Gives the identity hashes of the lazy seqs whose monitors are held. That is slow, so it is done once for a request."
  []
  (let [[request-id hashes] (.get known-monitors)]
    (if (and hashes (= request-id (:id *msg*)))
      hashes
      (let [found (set (for [^ThreadInfo thread (.dumpAllThreads (ManagementFactory/getThreadMXBean) true false)
                             ^MonitorInfo monitor (.getLockedMonitors thread)
                             :when (= (.getName LazySeq) (.getClassName monitor))]
                         (.getIdentityHashCode monitor)))]
        (.set known-monitors [(:id *msg*) found])
        found))))

(defn- pending-seq?
  "A seq whose body has given another lazy seq stays locked until that one is computed too."
  [lazy]
  (cond
    (seq-body lazy) true
    (seq-result lazy) false
    (instance? LazySeq (seq-step lazy)) (recur (seq-step lazy))
    :else (if-let [^ReentrantLock lock (seq-lock lazy)]
            (.isLocked lock)
            (contains? (held-monitors) (System/identityHashCode lazy)))))

(defn pending? [value]
  (cond
    (instance? LazySeq value) (pending-seq? value)
    (instance? Delay value) (some? (delay-body value))
    :else (and (instance? IPending value) (not (realized? value)))))
