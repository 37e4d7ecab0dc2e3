(ns lambent.helper.debug-control
  "Decides what is recorded, where it pauses, and which functions need their stand-ins for that."
  (:require [lambent.helper.coverage :as coverage]
            [lambent.helper.debug-marks :as marks :refer [settings]]
            [lambent.helper.debug-pauses :as pauses]
            [lambent.helper.failures :as failures]
            [lambent.helper.probes :as probes]
            [lambent.helper.recording :as recording]
            [lambent.helper.sources :as sources]
            [lambent.helper.stand-ins :as stand-ins]
            [lambent.helper.wire :as wire])
  (:import (java.io Writer)
           (java.util.concurrent ConcurrentHashMap)
           (java.util.concurrent.atomic AtomicLong)))

(def ^:private min-steps "Thousands of threads may share the steps, and each keeps at least this many." 50)

;; A function with a breakpoint records those that it calls for this many steps a second, so they are hardly slowed.
(def ^:private callee-allowance 100000)
(def ^:private refill-milliseconds 1000)
(def ^:private ^AtomicLong callee-steps (AtomicLong.))
(def ^:private refill-time (atom 0))

(def ^:private any-depth "It is ANY_DEPTH of the protocol." 1000000000)

(def run "This is the evaluation by Debug Form that is under way." (atom nil))

(def ^:private ^ConcurrentHashMap open
  "Outside a run, a watched function starts a recording for its thread, which ends with its call."
  (ConcurrentHashMap.))

(def streams "This has the output streams that each evaluation began with." (atom {}))

(def ^:private ^ThreadLocal ignoring (ThreadLocal.))

(defn unobserved [f]
  (let [before (.get ignoring)]
    (.set ignoring true)
    (try (f) (finally (.set ignoring before)))))

(defn say
  "The line does not go to *out*, where the program might capture it."
  [stream text]
  (if-let [^Writer writer (get-in @streams [(Thread/currentThread) stream])]
    (doto writer (.write (str text "\n")) .flush)
    (pauses/log! stream (str text "\n"))))

(defn- refill! []
  (.set callee-steps callee-allowance)
  (reset! refill-time (+ (System/currentTimeMillis) refill-milliseconds)))

(defn- recording-for
  "Gives the recording that a call on this thread belongs to, or :new, or nil. A call stays in the copy that it began
  in, so one with a loop could be slow for any length of time."
  [watched? loops?]
  (let [thread (Thread/currentThread)
        own (.get open thread)
        {:keys [can-pause exceptions]} @settings
        {:keys [earlier-threads run-id] :as active} @run]
    (cond
      (not (or own active watched? exceptions)) nil
      (or (.get ignoring) (wire/aside? thread)) nil
      ;; A thread that may pause needs a recording of its own, which no other adds to meanwhile.
      (and active (not own) (or (identical? thread (:thread active))
                                (and (not can-pause) (not exceptions)
                                     (or (= run-id wire/*run-id*) (not (earlier-threads thread))))))
      (:recording active)
      (or watched? exceptions) (or own :new)
      (and own (or (and can-pause (pos? (.get callee-steps)) (not loops?))
                   (>= (get (:stepping @pauses/state) thread 0) any-depth)
                   (contains? (:whole @marks/caught) (:id own))))
      own)))

(defn slot-marks
  "Only the functions of a file that has marks are looked for in its text."
  [{:keys [cache text file original]}]
  (marks/cached cache
                #(when (some (comp (:file-names @settings #{}) failures/base-name)
                             (remove nil? [file (:file (sources/source-of original))]))
                   (some-> @text :form marks/in-form seq))))

(def ^:private widened "This tells whether every function has its stand-in, and not only those with marks." (atom false))

(defn- wide? []
  (let [{:keys [can-pause exceptions]} @settings]
    (boolean (or @run exceptions (seq (:whole @marks/caught))
                 (and (not (.isEmpty open))
                      (or (and can-pause (pos? (.get callee-steps))) (seq (:stepping @pauses/state))))))))

(defn- place-stand-ins! []
  (locking widened
    (let [wide (reset! widened (wide?))
          amount (stand-ins/stand-in! #(or wide (slot-marks %) (coverage/covers? %)))]
      ;; To change each var and back costs about as much as these steps.
      (when-not wide (.addAndGet callee-steps (long (* -10 amount)))))))

(defn update-stand-ins! []
  (when (not= (wide?) @widened) (place-stand-ins!)))

(defn- pause! [call reason]
  (let [{:keys [recording unit point]} @call]
    (when-not (.get ignoring)
      (pauses/pause! {:recording recording :unit unit :point point :reason reason})
      (refill!)
      (update-stand-ins!))))

(defn- arrived [call unit point scope]
  (reduce (fn [pauses? {:keys [action] :as mark}]
            (if (#{"pause" "log"} action)
              (or (unobserved #(marks/act-on mark unit scope say)) pauses?)
              (do (when (:name point)
                    (marks/entered! call mark)
                    (update-stand-ins!))
                  pauses?)))
          false
          (marks/at unit point)))

(defn- stepped [call depth kind at-breakpoint?]
  (when (and (pos? (.get callee-steps)) (zero? (.decrementAndGet callee-steps)))
    (update-stand-ins!))
  (cond
    at-breakpoint? (pause! call :breakpoint)
    (and (identical? :throw kind) (= "all" (:exceptions @settings))) (pause! call :exception)
    (<= (long depth) (long (get (:stepping @pauses/state) (Thread/currentThread) -1))) (pause! call :step)))

(defn- escaped
  "Debug Form opens at its own failure, and needs no pause for it."
  [call]
  (when (and (= "uncaught" (:exceptions @settings)) (not (identical? (:recording @call) (:recording @run))))
    (pause! call :exception)))

(defn end-recording!
  "A stack overflow may keep a call from ending its recording, so the end of an evaluation does this too."
  []
  (some-> (.remove open (Thread/currentThread)) :closed (vreset! true)))

(defn- left [call recording outermost?]
  (marks/left! call)
  (when outermost?
    (let [thread (Thread/currentThread)]
      (when (identical? recording (.get open thread)) (end-recording!))
      ;; Stepping off the end of a server's handler must not pause the next request.
      (when-not (identical? thread (:thread @run)) (pauses/end-stepping! thread))
      (update-stand-ins!))))

(defn- capacity []
  (max (long min-steps) (quot (long recording/max-steps) (max 1 (+ (.size open) (if @run 1 0))))))

(def ^:private controller {:capacity capacity :arrived arrived :stepped stepped :escaped escaped :left left})

(defn- new-recording []
  (let [thread (Thread/currentThread)]
    (cond-> (recording/recording controller) (wire/evaluating? thread) (assoc :evaluator thread))))

(defn- start-recording! []
  (let [recording (new-recording)]
    (.put open (Thread/currentThread) recording)
    (when (and (:can-pause @settings) (>= (System/currentTimeMillis) (long @refill-time))) (refill!))
    (update-stand-ins!)
    recording))

(defn enter [unit point]
  (or (coverage/enter unit point)
      (when-let [found (recording-for (marks/watched? unit point) (:loops point))]
        (recording/enter (if (identical? :new found) (start-recording!) found) unit point))
      probes/inert))

(def ^:private client
  {:enter enter
   :wants-copy? #(and (not (.get ignoring)) (or (coverage/covers? %) (recording-for (slot-marks %) false)))
   :unobserved unobserved
   :say #(say "err" %)})

(defn wanted? []
  (boolean (or @run @coverage/counting (:any @settings) (:exceptions @settings))))

(defn arm!
  "Looks at the program anew, and gives its slots. With nothing to record, each has its original again."
  []
  (locking widened
    (let [slots (if (wanted?) (stand-ins/survey! client) (do (stand-ins/restore!) nil))]
      (place-stand-ins!)
      (refill!)
      slots)))

(defn recording-run
  "Calls f, and shows its recording. It leaves out the threads that were running before it, unless they do its work."
  [f]
  (when (seq (:paused @pauses/state)) (wire/refuse "Another run is paused. Continue it or stop it first."))
  (let [recording (new-recording)
        thread (Thread/currentThread)]
    (reset! run {:thread thread :recording recording :run-id wire/*run-id*
                 :earlier-threads (set (keys (Thread/getAllStackTraces)))})
    (pauses/change! assoc :shown recording)
    (try
      (arm!)
      (f)
      (finally
        (vreset! (:closed recording) true)
        (reset! run nil)
        (pauses/end-stepping! thread)
        (arm!)))))
