(ns lambent.helper.profiler
  "Samples the stacks of the program's threads during an evaluation."
  (:require [clojure.main :as main]
            [clojure.string :as str]
            [lambent.helper.failures :as failures]
            [lambent.helper.wire :refer [answer]]))

(def ^:private shortest-interval-nanoseconds 2000000)
(def ^:private rest-per-sample "A sample stops the program, so the sampler then rests this many times as long." 12)
(def ^:private max-sampled-frames "Some JVMs give no more than this many of the innermost frames." 1024)

(def ^:private latest (atom nil))

(def ^:private platform-class
  #"(java|jdk|sun|com\.sun|nrepl|lambent|clojure\.(lang|asm))\..*|(clojure\.(core|main|core\.protocols|core\.proxy|spec\.alpha|string|set|walk|test|pprint)|[^$]*(?=\$eval\d+$))\$.*|.*__init")

(defn- function-key
  "A Clojure function is its class, and a Java method its class and name. The platform's own have none."
  [program-class? ^StackTraceElement element]
  (let [class-name (.getClassName element)]
    (when (program-class? class-name)
      (if (and (str/includes? class-name "$") (not (some-> (.getFileName element) (str/ends-with? ".java"))))
        class-name
        [class-name (.getMethodName element)]))))

(defn- running-threads [^Thread evaluating]
  (let [group (.getThreadGroup evaluating)
        threads (make-array Thread (+ 16 (.activeCount group)))]
    (->> (take (.enumerate group ^"[Ljava.lang.Thread;" threads) threads)
         (filter #(or (identical? % evaluating) (= Thread$State/RUNNABLE (.getState ^Thread %))))
         (remove #(identical? % (Thread/currentThread))))))

(defn- add-stack [{:keys [stacks] :as profile} elements keys-of max-stacks nanoseconds]
  (let [keyed (keep #(some-> (keys-of %) (vector %)) elements)
        calls (vec (dedupe (rseq (mapv first keyed))))
        whole [calls (= max-sampled-frames (count elements))]
        stack (if (or (stacks whole) (< (count stacks) max-stacks)) whole [(vec (take-last 1 calls)) true])]
    (-> profile
        (update-in [:stacks stack] (fnil + 0) nanoseconds)
        (update :elements #(merge (into {} keyed) %)))))

(defn- program-stack?
  "Another thread than the evaluation's counts while it runs the program's code, and not a request of the window's."
  [keys-of [^StackTraceElement innermost :as elements]]
  (and innermost
       (not (.isNativeMethod innermost))
       (some keys-of elements)
       (not-any? #(str/starts-with? (.getClassName ^StackTraceElement %) "nrepl.") elements)))

(defn- sample-until [over evaluating max-stacks]
  (let [keys-of (partial function-key (memoize #(not (re-matches platform-class %))))]
    (loop [profile {:stacks {} :elements {}} before (System/nanoTime) interval shortest-interval-nanoseconds]
      (java.util.concurrent.locks.LockSupport/parkNanos interval)
      (if (realized? over)
        profile
        (let [threads (vec (running-threads evaluating))
              now (System/nanoTime)
              stacks (mapv #(.getStackTrace ^Thread %) threads)
              rest-time (* rest-per-sample (- (System/nanoTime) now))]
          (recur (->> (map vector threads stacks)
                      (keep (fn [[thread stack]] (when (or (= thread evaluating) (program-stack? keys-of stack)) stack)))
                      (reduce #(add-stack %1 %2 keys-of max-stacks (- now before)) profile))
                 now
                 ;; One sample that the system held up must not put off the next for long.
                 (max shortest-interval-nanoseconds (min rest-time (quot (* 5 interval) 4)))))))))

(defn- described [key ^StackTraceElement element]
  (if (string? key)
    (let [function-name (str/replace (main/demunge key) #"(--|(?<=/eval))\d+" "")
          {:keys [file line column]} (meta (some-> (symbol function-name) namespace symbol find-ns ns-interns
                                                   (get (symbol (name (symbol function-name))))))]
      {:name function-name
       :location (or (failures/location (failures/full-path file) line column) (:location (first (failures/frames [element]))))})
    {:name (str/join "." key)}))

(defmethod answer "evaluate-profiling" [{max-stacks :maxStacks :as request}]
  (let [over (promise)
        sampled (promise)
        evaluating (Thread/currentThread)]
    (doto (Thread. #(try (deliver sampled (sample-until over evaluating max-stacks)) (finally (deliver sampled nil)))
                   "nREPL-lambent-profiler")
      (.setDaemon true)
      (.start))
    (reset! latest sampled)
    (try
      (answer (assoc request :kind "evaluate"))
      (finally (deliver over true)))))

(defmethod answer "take-profile" [_]
  (when-let [{:keys [stacks elements]} (some-> (first (reset-vals! latest nil)) deref)]
    (let [indexes (zipmap (keys elements) (range))]
      {:functions (for [[key element] elements] (described key element))
       :stacks (for [[[calls cut?] nanoseconds] stacks]
                 {:calls (map indexes calls) :isCut cut? :milliseconds (/ nanoseconds 1e6)})})))
