(ns lambent.helper.debug-pauses
  "Keeps the threads that are paused, those that are being stepped, and what the window is to show and be told."
  (:require [lambent.helper.futures :as futures]
            [lambent.helper.wire :as wire]))

(def state
  "The :paused come oldest first, and :pause is the one on show. Each of the :stepping threads pauses at its next step
  in a call of at most that depth. The :version counts the changes."
  (atom {:paused [] :stepping {} :log [] :version 0 :shows 0}))

(def ^:private max-log-lines "A log point in a busy thread could print faster than the window reads." 1000)

(defn change! [f & arguments]
  (locking state
    (swap! state #(update (apply f % arguments) :version inc))
    (.notifyAll ^Object state)))

(defn await-change [version milliseconds]
  (locking state
    (when (= version (:version @state))
      (.wait ^Object state (long milliseconds)))))

(defn log! [stream text]
  (change! #(if (< (count (:log %)) max-log-lines)
              (update % :log conj {:stream stream :text text})
              (update % :unlogged (fnil inc 0)))))

(defn take-status! []
  (let [[{:keys [version pause shows stepping log unlogged]}] (swap-vals! state assoc :log [] :unlogged nil)]
    {:version version :isPaused (some? pause) :shows shows :isStepping (boolean (seq stepping))
     :log (cond-> log unlogged (conj {:stream "err" :text (str unlogged " more log lines were left out.\n")}))}))

(defn- showing [known pause]
  (cond-> (assoc known :pause pause)
    pause (-> (assoc :shown (:recording pause)) (update :shows inc))))

(defn- releasing [known pauses fate]
  (run! #(deliver (:fate %) fate) pauses)
  (let [fates (set (map :fate pauses))]
    (cond-> (update known :paused #(into [] (remove (comp fates :fate)) %))
      (fates (:fate (:pause known))) (assoc :pause nil))))

(defn- showing-oldest [known]
  (cond-> known (nil? (:pause known)) (showing (first (:paused known)))))

(defn resume!
  "Lets these threads go on. If the one on show is among them, the window is given the next."
  [pauses]
  (when (seq pauses) (change! #(showing-oldest (releasing % pauses :resumed)))))

(defn step-shown!
  "The window stays with the thread, though others may be paused."
  [depth]
  (change! #(if-let [pause (:pause %)]
              (-> % (assoc-in [:stepping (:thread pause)] depth) (releasing [pause] :resumed))
              %)))

(defn end-stepping! [thread]
  (when (contains? (:stepping @state) thread)
    (change! #(showing-oldest (update % :stepping dissoc thread)))))

(defn show-thread! [id]
  (change! (fn [known] (showing known (or (first (filter #(= id (.getId ^Thread (:thread %))) (:paused known))) (:pause known))))))

(defn release-all!
  "The fate is :resumed or :stopped."
  [fate]
  (change! #(assoc (releasing % (:paused %) fate) :stepping {})))

(def stopped-threads
  "The finally blocks of a thread that has been stopped must not pause it. A pool uses its threads again, so this holds
  only until the time that is given here, or the next evaluation."
  (atom {}))

(def ^:private unwinding-milliseconds 5000)

(defn- wait-for-fate
  "An interrupt from the program ends the pause, and stays set for the program to see."
  [fate]
  (let [was-interrupted (Thread/interrupted)
        outcome (try @fate (catch InterruptedException _ :interrupted))]
    ;; A fate is delivered during a change of the state, and the thread must not run on before that is whole.
    (locking state nil)
    (when (or was-interrupted (= :interrupted outcome)) (.interrupt (Thread/currentThread)))
    outcome))

(defn pause!
  "Holds the running thread until it is resumed, and throws if it is stopped."
  [details]
  (let [thread (Thread/currentThread)
        pause (assoc details :thread thread :fate (promise))]
    (when-not (or (and (wire/stopped?) (wire/evaluating? thread)) (< (System/currentTimeMillis) (@stopped-threads thread 0)))
      (change! #(cond-> (-> % (update :paused conj pause) (update :stepping dissoc thread))
                  (nil? (:pause %)) (showing pause)))
      (let [outcome (try
                      (wait-for-fate (:fate pause))
                      (finally (when-not (realized? (:fate pause)) (resume! [pause]))))]
        (wire/throw-if-stopped)
        (when (= :stopped outcome)
          (when (wire/evaluating? thread) (wire/mark-stopped wire/*run-id*))
          (swap! stopped-threads assoc thread (+ (System/currentTimeMillis) unwinding-milliseconds))
          (some-> (@futures/running thread) (reset! true))
          (throw (Error. "Stopped.")))))))
