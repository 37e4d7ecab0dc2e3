(ns lambent.helper.futures
  "Keeps the failures of futures that the program has not looked at, which a JVM would never show."
  (:require [lambent.helper.failures :as failures]
            [lambent.helper.printing :as printing]
            [lambent.helper.wire :as wire :refer [answer]])
  (:import (clojure.lang IBlockingDeref IDeref IPending)
           (java.util.concurrent ExecutionException Future)))

(def ^:private max-kept "Only the newest are kept, since a program may drop failed futures without end." 100)
(def ^:private last-id (atom 0))

(def ^:private unread "The failures are kept by their ids, which rise." (atom (sorted-map)))

(def running
  "Each thread that runs a future has an atom here, which is true once nobody cares how the future ends."
  (atom {}))

(defn- note-failure [id error]
  (let [entry {:id id :threadName (.getName (Thread/currentThread)) :error error}]
    (swap! unread #(cond-> (assoc % id entry) (>= (count %) max-kept) (dissoc (ffirst %))))))

(defn- noting-failure [f id abandoned]
  (fn []
    (swap! running assoc (Thread/currentThread) abandoned)
    (try
      (f)
      (catch Throwable error
        (when-not @abandoned (note-failure id error))
        (throw error))
      (finally (swap! running dissoc (Thread/currentThread))))))

(defn- reading [id read-value]
  (try
    (read-value)
    (catch ExecutionException error
      (when-not wire/*looking?* (swap! unread dissoc id))
      (throw error))))

(defn- noting-reads
  "The result does all that the future does, and prints as it."
  [^Future original id abandoned]
  (with-meta (reify
               IDeref
               (deref [_] (reading id #(deref original)))
               IBlockingDeref
               (deref [_ milliseconds fallback] (reading id #(deref original milliseconds fallback)))
               IPending
               (isRealized [_] (realized? original))
               Future
               (get [_] (reading id #(.get original)))
               (get [_ amount unit] (reading id #(.get original amount unit)))
               (isCancelled [_] (.isCancelled original))
               (isDone [_] (.isDone original))
               (cancel [_ interrupts]
                 (reset! abandoned true)
                 (.cancel original interrupts)))
    {::original original}))

(def ^:private future-class (class (noting-reads nil nil nil)))

(defmethod print-method future-class [wrapper out]
  (print-method (::original (meta wrapper)) out))

(swap! wire/cleanups conj #(remove-method print-method future-class))

(wire/wrap-var #'future-call
               (fn [original]
                 (fn [f]
                   (let [id (swap! last-id inc)
                         abandoned (atom false)]
                     (noting-reads (original (noting-failure f id abandoned)) id abandoned)))))

(defmethod answer "unread-failures" [_]
  {:failures (for [{:keys [error] :as entry} (vals @unread)]
               (assoc (dissoc entry :error)
                      :kind "future"
                      :message (printing/cut (or (not-empty (ex-message error)) (.getSimpleName (class error))) 200)))
   ;; Any thread of a server may start a future at any time.
   :mayChange true})

(defmethod answer "unread-failure" [{:keys [id]}]
  (some-> (@unread id) :error failures/failure))

(defmethod answer "dismiss-failures" [{:keys [ids]}]
  (swap! unread #(apply dissoc % ids))
  nil)
