(ns lambent.helper.debugger
  "Serves the recorder's requests, and takes the debugger out of the program when the window is gone."
  (:require [lambent.helper.coverage :as coverage]
            [lambent.helper.debug-control :as control]
            [lambent.helper.debug-evaluation :as evaluation]
            [lambent.helper.debug-marks :as marks]
            [lambent.helper.debug-pauses :as pauses]
            [lambent.helper.failures :as failures]
            [lambent.helper.positions :as positions]
            [lambent.helper.probes :as probes]
            [lambent.helper.record-reading :as reading]
            [lambent.helper.recording :as recording]
            [lambent.helper.sources :as sources]
            [lambent.helper.stand-ins :as stand-ins]
            [lambent.helper.wire :as wire :refer [answer]]))

(def ^:private poll-milliseconds "Main always has a request waiting for news, which is answered at least this often." 1000)

(def ^:private max-silent-polls
  "After this many with no request, the connection counts as lost. A clock would also count a computer's sleep."
  5)

(defn- active? []
  (or (control/wanted?) (some? (:shown @pauses/state))))

(defn- withdraw!
  "Each function is as it was, and each paused thread goes on, since nobody is left to resume it."
  []
  (marks/set-marks! {})
  (reset! coverage/counting nil)
  (pauses/change! dissoc :shown)
  (pauses/release-all! :resumed)
  (some-> (first (reset-vals! control/run nil)) :recording :closed (vreset! true))
  (control/arm!))

(def ^:private silent-polls (atom 0))

(def ^:private watchdog
  (let [check (fn []
                (Thread/sleep (long poll-milliseconds))
                (when (and (> (swap! silent-polls inc) max-silent-polls) (active?)) (withdraw!)))]
    (doto (Thread. ^Runnable (fn [] (try (while true (check)) (catch InterruptedException _))) "nREPL-lambent-debugger")
      (.setDaemon true))))

(defmulti ^:private serve :kind)

(defmethod serve :default [request]
  (reading/read-from (:shown @pauses/state) request))

(defmethod serve "news" [{:keys [version]}]
  (pauses/await-change version poll-milliseconds))

(defn- all-sources []
  (concat (sources/all) (map (comp :source :form) (probes/all-units))))

(defmethod serve "sources" [{:keys [files known]}]
  (let [wanted (set files)
        named (filter #(wanted (failures/base-name (:file %))) (all-sources))]
    (for [[k [source]] (group-by positions/source-key named)]
      (cond-> {:key k :file (:file source)}
        (not-any? #{k} known) (merge (select-keys source [:line :column :code]))))))

;; A thousand threads may have met a breakpoint, and once it is gone none of them should need a Continue.
;; The answer has the marks that stand in code which can act on them.
(defmethod serve "breakpoints" [request]
  (marks/set-marks! request)
  (let [slots (control/arm!)
        {:keys [paused pause]} @pauses/state
        outdated? (fn [{:keys [reason unit point]}]
                    (case reason
                      :exception (not (:exceptions @marks/settings))
                      :breakpoint (not-any? #(= "pause" (:action %)) (marks/at unit point))
                      false))
        evaluated (filter (comp nil? :name first :points) (probes/all-units))]
    (pauses/resume! (filterv outdated? (remove #(identical? pause %) paused)))
    (distinct (map :id (concat (mapcat control/slot-marks slots) (mapcat (comp marks/in-form :form) evaluated))))))

(defmethod serve "recording" [_]
  (let [{:keys [shown pause]} @pauses/state]
    (when (and shown (>= (recording/last-step shown) 0))
      {:id (:id shown)
       :first (recording/first-step shown)
       :last (recording/last-step shown)
       :pause (when pause {:thread (.getId ^Thread (:thread pause)) :isForException (= :exception (:reason pause))})})))

(defmethod serve "resume" [{:keys [depth]}]
  (if depth (pauses/step-shown! depth) (pauses/resume! (some-> (:pause @pauses/state) vector))))

(defmethod serve "show-thread" [{:keys [id]}]
  (pauses/show-thread! id))

(defmethod serve "collect" [_]
  (marks/collect!))

(defmethod serve "show-recorded" [{:keys [id]}]
  (when-let [call (when-not (:pause @pauses/state) (marks/take-recorded! id))]
    (pauses/change! assoc :shown (:recording call))
    (:first-index call)))

(defmethod serve "start-coverage" [{:keys [files]}]
  (coverage/start! files)
  (control/arm!)
  nil)

(defmethod serve "take-coverage" [_]
  (try
    (coverage/report (control/arm!))
    (finally
      (reset! coverage/counting nil)
      (control/arm!))))

(defmethod serve "stop" [_]
  (pauses/release-all! :stopped))

(defmethod serve "close" [_]
  (pauses/release-all! :stopped)
  (pauses/change! dissoc :shown))

(defmethod answer "debug" [{:keys [request]}]
  (reset! silent-polls 0)
  (let [result (control/unobserved #(serve request))]
    {:answer (if (nil? result) ::wire/null result)
     :status (assoc (pauses/take-status!) :isActive (active?) :hasMarks (control/wanted?))}))

;; Reload knows whose a method is by its class, and so must see the originals.
(let [retract (get-method answer "retract")]
  (defmethod answer "retract" [request]
    (stand-ins/restore!)
    (try (retract request) (finally (control/arm!)))))

(reset! sources/debugger evaluation/debugging)
(.start ^Thread watchdog)
(swap! wire/cleanups conj withdraw! #(.interrupt ^Thread watchdog) #(reset! sources/debugger nil))
