(ns lambent.helper.wire
  "Takes Lambent's requests, answers them as JSON, and stops the user's code when asked."
  (:require [clojure.java.io :as io]
            [clojure.string :as str]
            [nrepl.middleware.interruptible-eval :refer [*msg*]]
            [nrepl.transport :as transport])
  (:import (clojure.lang DynamicClassLoader)
           (java.io PrintWriter Writer)
           (java.lang.reflect Field Modifier)
           (java.net Socket)))

(defmulti answer
  "Gives the result of a request. Map entries with nil are left out of it, so ::null stands for JSON's null."
  :kind)

(defn refuse [message]
  (throw (ex-info message {})))

(defn- write-json [^StringBuilder json value]
  (letfn [(write-all [open close write-item items]
            (.append json ^String open)
            (reduce (fn [comma item] (.append json ^String comma) (write-item item) ",") "" items)
            (.append json ^String close))
          (write-entry [[k v]]
            (write-json json (name k))
            (write-json (.append json ":") v))]
    (cond
      (or (nil? value) (identical? ::null value)) (.append json "null")
      (or (number? value) (boolean? value)) (.append json (str value))
      (map? value) (write-all "{" "}" write-entry (filter (comp some? val) value))
      (coll? value) (write-all "[" "]" #(write-json json %) value)
      :else (-> json
                (.append \")
                (.append ^String (str/replace (str value) #"[\x00-\x1f\"\\]" #(format "\\u%04x" (int (first %)))))
                (.append \")))))

(def ^:private lock
  "Writing to the socket and stopping a thread both hold this, since a thread that died mid-message would garble it."
  (Object.))

(def ^:private running "This has the run of each thread that is evaluating." (atom {}))
(def ^:private stopped-runs (atom #{}))

(def ^:dynamic *run-id* nil)

(def ^:dynamic *aside?* "This is true for a run that comes during a pause in the debugger, and so has no session." false)

(def ^:dynamic *looking?* "This is true during a request that runs none of the program's code." false)

(defn stopped? []
  (contains? @stopped-runs *run-id*))

(defn mark-stopped [run-id]
  (swap! stopped-runs conj run-id))

(defn evaluating? [thread]
  (contains? @running thread))

(defn aside? [thread]
  (:aside? (@running thread)))

(defn- thread-of [run-id]
  (some (fn [[thread run]] (when (= run-id (:run-id run)) thread)) @running))

(defn throw-if-stopped []
  (when (and (stopped?) (evaluating? (Thread/currentThread)))
    (throw (Error. "Stopped."))))

(defn- send-now [field text]
  (transport/send (:transport *msg*) {:id (:id *msg*) :session (:id (meta (:session *msg*))) field text}))

(defn- flush-output []
  (.flush ^Writer *out*)
  (.flush ^Writer *err*))

(defn send-value [text]
  (flush-output)
  (locking lock (send-now :lambent/value text)))

(defn text-writer ^Writer [on-text on-flush]
  (let [text-of #(cond (string? %) % (integer? %) (str (char %)) :else (String. ^chars %))]
    (proxy [Writer] []
      (write
        ([text] (on-text (text-of text)))
        ([text start length] (on-text (subs (text-of text) start (+ start length)))))
      (flush [] (on-flush))
      (close []))))

(defn- write-whole-characters
  "nREPL sends 1,024 UTF-16 units at a time, and would garble a character whose two units fall on either side."
  [^Writer writer ^String text]
  (if (re-find #"[^\x00-\uffff]" text)
    (doseq [^String piece (re-seq #"(?s).{1,500}" text)]
      (.flush writer)
      (.write writer piece))
    (.write writer text)))

(defn- guarded [^Writer writer]
  (PrintWriter. (text-writer (fn [^String text] (throw-if-stopped) (locking lock (write-whole-characters writer text)))
                             #(locking lock (.flush writer)))
                true))

(defn- end-run []
  (locking lock (swap! running dissoc (Thread/currentThread)))
  ;; The session's thread would end at its next wait if it were still marked.
  (Thread/interrupted))

(defn stoppably
  "Calls f, which runs the user's code. Gives {:value v}, {:error e} or {:stopped true}."
  [f]
  (binding [*out* (guarded *out*)
            *err* (guarded *err*)]
    (try
      (try
        (locking lock (swap! running assoc (Thread/currentThread) {:run-id *run-id* :aside? *aside?*}))
        (throw-if-stopped)
        {:value (f)}
        (finally (end-run)))
      (catch Throwable error
        (end-run)
        (if (stopped?) {:stopped true} {:error error}))
      (finally (flush-output)))))

(defn run-code
  "Works as stoppably does, for a request that has no result if it is stopped or fails."
  [f]
  (let [{:keys [value error stopped]} (stoppably f)]
    (cond stopped (refuse "Stopped.")
          error (throw error)
          :else value)))

(defn- when-running [run-id act]
  (locking lock
    (some-> (thread-of run-id) act)))

(def ^:private grace-milliseconds
  "Interrupted code gets this long to unwind by itself. Longer would be kinder to clean-ups, and make Stop feel slow."
  200)

(defn- kill
  "From Java 20 on, only nREPL's native agent can kill a thread. The newest JVMs lack the method, so it is reflected."
  [thread]
  (try
    (clojure.lang.Reflector/invokeNoArgInstanceMember thread "stop")
    (catch RuntimeException error
      (if (when-let [enabled? (resolve 'nrepl.misc/jvmti-agent-enabled?)] (enabled?))
        ((requiring-resolve 'nrepl.util.jvmti/stop-thread) thread)
        (throw error)))))

(defn force-stop [thread]
  (try
    (locking lock (kill thread))
    (catch RuntimeException _
      (refuse "From Java 20 on, only nREPL 1.3 or later can kill a thread, with -Djdk.attach.allowAttachSelf."))))

;; The answer is false where the JVM has no way to stop a thread that ignores an interrupt.
(defmethod answer "stop" [{run-id :runId}]
  (mark-stopped run-id)
  (when-running run-id #(.interrupt ^Thread %))
  (loop [waited 0]
    (when (and (< waited grace-milliseconds) (thread-of run-id))
      (Thread/sleep 10)
      (recur (+ waited 10))))
  (try
    (when-running run-id kill)
    true
    (catch Throwable _ false)))

(def cleanups
  "These functions undo what the helper has done outside its own namespaces."
  (atom []))

(defn wrap-var
  "Gives the var the function that wrap makes of its own. Another window may have wrapped it again by the time that this
  one leaves, and the wrapper must then stay."
  [target wrap]
  (let [original @target
        wrapper (wrap original)]
    (alter-var-root target (constantly wrapper))
    (swap! cleanups conj (fn [] (alter-var-root target #(if (identical? % wrapper) original %))))))

(defn own-namespace? [namespace-name]
  (str/starts-with? namespace-name (str "lambent" ".helper-")))

(defn source-name
  "Gives the name on the classpath of the file that require would load, if there is one."
  [namespace-name]
  (let [stem (-> (str namespace-name) (str/replace "-" "_") (str/replace "." "/"))]
    (first (filter io/resource [(str stem ".clj") (str stem ".cljc")]))))

(defn forget-loaded [namespace-name]
  (dosync (alter @#'clojure.core/*loaded-libs* disj namespace-name))
  nil)

(defn forget-namespace [namespace-name]
  (remove-ns namespace-name)
  (forget-loaded namespace-name))

(defn- clean-up []
  (run! #(%) (first (reset-vals! cleanups [])))
  (doseq [own (map ns-name (all-ns))
          :when (str/starts-with? own "lambent.helper.")]
    (forget-namespace own)))

(defmethod answer "leave" [request]
  (doseq [run-id (conj (set (map :run-id (vals @running))) (:runId request))]
    (answer {:kind "stop" :runId run-id}))
  (clean-up))

(defn print-nothing [_ _ _])

(defn- root-message [^Throwable error]
  (if-let [cause (.getCause error)]
    (recur cause)
    (or (.getMessage error) (.getName (class error)))))

(defn- reply-to [request]
  (let [json #(str (doto (StringBuilder.) (write-json %)))]
    (try
      (binding [*looking?* (nil? (:runId request))]
        (let [result (binding [*run-id* (:runId request) *aside?* (:isAside request)] (answer request))]
          (json {:result (if (nil? result) ::null result)})))
      (catch Throwable error (json {:error (root-message error)})))))

(defn- socket-within
  "The transport is a few closures around its socket, and nREPL offers no other way to that."
  [object depth]
  (cond
    (instance? Socket object) object
    (and (pos? depth) (some-> object class .getName (str/starts-with? "nrepl.")))
    (some (fn [^Field field]
            (when-not (Modifier/isStatic (.getModifiers field))
              (socket-within (.get (doto field (.setAccessible true)) object) (dec depth))))
          (.getDeclaredFields (class object)))))

(defn- own-socket ^Socket []
  (socket-within (:transport *msg*) 8))

(defn clean-up-after-connection
  "A connection that is lost sends no request to leave. What it was evaluating may still finish first."
  []
  (when-let [socket (own-socket)]
    (let [watch (fn []
                  (while (or (not (.isClosed socket)) (seq @running)) (Thread/sleep 500))
                  (clean-up))]
      (doto (Thread. ^Runnable watch "nREPL-lambent-connection") (.setDaemon true) .start))))

;; nREPL 1.7 queues a Long for the end of input, where its reader looks for an Integer.
(def ^:private input-queue (atom nil))

(defn note-input-queue []
  (reset! input-queue (:input-queue (meta (:session *msg*)))))

(defmethod answer "end-input" [_]
  (boolean (some-> ^java.util.Queue @input-queue (.offer (Integer/valueOf -1)))))

;; A reply is several small messages, and by default TCP holds each back for 40 ms, until the one before is acknowledged.
(defmethod answer "hurry" [_]
  (some-> (own-socket) (.setTcpNoDelay true)))

(defn- drop-spare-loader
  "nREPL 1.0 gives the session's thread one more class loader at each request, and a few thousand overflow the stack."
  []
  (let [thread (Thread/currentThread)
        loader (.getContextClassLoader thread)
        spare? #(and (instance? DynamicClassLoader %) (empty? (.getURLs ^DynamicClassLoader %)))]
    (when (and (spare? loader) (spare? (.getParent loader)))
      (.setContextClassLoader thread (.getParent loader)))))

(defn serve
  "nREPL calls this in place of eval."
  [request]
  (drop-spare-loader)
  (send-now :lambent/answer (reply-to request))
  ;; nREPL now shifts the result into *1, so shifting the other way leaves all three as they are.
  (let [latest *1]
    (set! *1 *2)
    (set! *2 *3)
    latest))
