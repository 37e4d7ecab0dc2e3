(ns lambent.helper.threads
  "Describes the program's threads as the Threads pane shows them."
  (:require [clojure.string :as str]
            [lambent.helper.failures :as failures]
            [lambent.helper.futures :as futures]
            [lambent.helper.wire :as wire :refer [answer]])
  (:import (java.lang.management ManagementFactory ThreadInfo)))

(def ^:private waits
  "What a thread waits for is told by a method on its stack. The first pattern that matches any frame is taken."
  [[#"^clojure\.core\$promise\$" "a promise"]
   [#"^clojure\.core\$await" "an agent"]
   [#"^clojure\.lang\.Delay\." "a delay"]
   [#"^java\.util\.concurrent\.(FutureTask\.get|CompletableFuture\.(get|join))" "a future"]
   [#"^java\.util\.concurrent\.(ThreadPoolExecutor\.getTask|ForkJoinPool\.awaitWork)" "work"]
   [#"^java\.util\.concurrent\.\w*(Queue|Deque)\." "a queue"]
   [#"^java\.util\.concurrent\.CountDownLatch\." "a latch"]
   [#"^java\.util\.concurrent\.Semaphore\." "a semaphore"]
   [#"ConditionObject\.await" "a condition"]
   [#"^java\.util\.concurrent\.locks\.Reentrant" "a lock"]
   [#"^java\.lang\.Thread\.join" "a thread to end"]
   [#"^java\.lang\.Object\.wait" "a notification"]])

(def ^:private native-waits
  "A JVM calls a thread runnable while the system keeps it waiting in one of these."
  #"^(sun\.nio\.ch|java\.(io|net))\.(\w*(Poll|KQueue)\w*\.|\w+\.(accept|poll|read0|readBytes|socketRead|socketAccept))")

(defn- methods-of [stack]
  (map (fn [^StackTraceElement element] (str (.getClassName element) "." (.getMethodName element))) stack))

(defn- activity [^Thread thread stack]
  (let [[innermost :as names] (take 12 (methods-of stack))
        state (str (.getState thread))]
    (cond
      (some #(str/includes? % "debug_pauses$wait_for_fate") names) {:state "paused"}
      (= state "BLOCKED") {:state "waiting" :waitsFor "a monitor"}
      (not (str/ends-with? state "WAITING")) (if (some->> innermost (re-find native-waits))
                                               {:state "waiting" :waitsFor "input"}
                                               {:state "running"})
      (str/starts-with? (str innermost) "java.lang.Thread.sleep") {:state "sleeping"}
      :else {:state "waiting"
             :waitsFor (some (fn [[pattern text]] (when (some #(re-find pattern %) names) text)) waits)})))

(defn- program-thread?
  "The threads of the JVM, of nREPL and of this helper are left out, and so are the idle ones of Clojure's pools."
  [^Thread thread stack]
  (let [names (methods-of stack)]
    (or (wire/evaluating? thread)
        (and (seq names)
             (not (#{"system" "InnocuousThreadGroup"} (some-> thread .getThreadGroup .getName)))
             (not (re-find #"^(nREPL-|clojure\.core/tap-loop|Common-Cleaner)" (.getName thread)))
             (not (some-> (last (remove #(re-find #"^(java|jdk|clojure)\." %) names)) (str/starts-with? "nrepl.")))
             (not (and (str/starts-with? (.getName thread) "clojure-agent-")
                       (some #{"java.util.concurrent.ThreadPoolExecutor.getTask"} names)))))))

(defn- program-threads [& [id]]
  (for [[^Thread thread stack] (Thread/getAllStackTraces)
        :when (and (or (nil? id) (= id (.getId thread))) (program-thread? thread stack))]
    (assoc (activity thread stack) :id (.getId thread) :name (.getName thread) :thread thread :stack stack)))

(defn- holder [id]
  (when-let [^ThreadInfo info (.getThreadInfo (ManagementFactory/getThreadMXBean) (long id))]
    (when (pos? (.getLockOwnerId info))
      {:id (.getLockOwnerId info) :name (.getLockOwnerName info)})))

(defn- details [{:keys [id thread stack] :as listed}]
  (let [frames (failures/frames stack)]
    (assoc (dissoc listed :thread :stack)
           :holder (holder id)
           :inFunction (:name (first (remove (comp failures/in-jar? :file :location) frames)))
           :isEvaluation (wire/evaluating? thread)
           :frames frames)))

(defn- thread-with-id [id]
  (first (program-threads id)))

(defmethod answer "threads" [{wanted :filter limit :count}]
  (let [all (program-threads)
        text-of #(str/lower-case (str/join " " ((juxt :name :state :waitsFor) %)))
        matching (filter #(str/includes? (text-of %) (str/lower-case wanted)) all)]
    {:threads (map #(dissoc (details %) :frames) (take limit (sort-by (juxt #(not= "paused" (:state %)) :id) matching)))
     :matching (count matching)
     :total (count all)}))

(defmethod answer "thread" [{:keys [id]}]
  (some-> (thread-with-id id) details))

(defmethod answer "stop-thread" [{:keys [id isForced]}]
  (when-let [^Thread thread (:thread (thread-with-id id))]
    (when-not (wire/evaluating? thread)
      (some-> (@futures/running thread) (reset! true))
      (if isForced (wire/force-stop thread) (.interrupt thread))))
  nil)
