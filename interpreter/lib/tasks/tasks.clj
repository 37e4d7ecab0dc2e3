(ns lambent.tasks
  "Runs the tasks and aliases of a project."
  (:require [babashka.tasks :as tasks]
            [clojure.edn :as edn]))

(defn run-task
  "Runs a task of the bb.edn at path. A program that fails in it gives this process its exit code."
  [path task-name args]
  (tasks/declare-tasks! (:tasks (read-file path)))
  (let [parallel? (= "--parallel" (first args))]
    (binding [*command-line-args* (seq (cond-> args parallel? rest))]
      (try
        (tasks/run (symbol task-name) {:parallel parallel?})
        (catch Exception e
          (let [failure (first (filter #(:babashka/exit (ex-data %)) (take-while some? (iterate ex-cause e))))]
            (when-not failure (throw e))
            (binding [*out* *err*]
              (println (str "Error while executing task " task-name ": " (ex-message failure))))
            (System/exit (:babashka/exit (ex-data failure))))))))
  nil)

(defn- fail [& words]
  (throw (ex-info (apply str words) {})))

(defn- read-argument [text]
  (try
    (edn/read-string {:default tagged-literal} text)
    (catch Exception _
      (fail "The argument " text " is not EDN. A string needs its double quotes, as in '\"" text "\"'."))))

(defn- function-named [sym {:keys [ns-default ns-aliases]}]
  (let [prefix (some-> (namespace sym) symbol)
        home (if prefix (get ns-aliases prefix prefix) ns-default)]
    (when-not home
      (fail "The function " sym " has no namespace, and the alias has no :ns-default."))
    (or (requiring-resolve (symbol (str home) (name sym)))
        (fail "The namespace " home " has no function " (name sym) "."))))

(defn- execute
  "The arguments may start with a function's name. Keys and values follow, and then perhaps a map."
  [{:keys [exec-fn exec-args] :as alias} args]
  (let [values (map read-argument args)
        ;; A symbol that is followed by an odd number of values is a key, unless the last of them is the map.
        named? (and (symbol? (first values))
                    (or (odd? (count values)) (map? (last values)) (not exec-fn)))
        sym (if named? (first values) exec-fn)
        values (cond-> values named? rest)
        trailing (when (odd? (count values)) (last values))]
    (when-not sym
      (fail "Name the function to run, since the alias has no :exec-fn."))
    (when (and (odd? (count values)) (not (map? trailing)))
      (fail "The key " (pr-str trailing) " has no value."))
    ((function-named sym alias)
     (merge (reduce (fn [m [k v]] (assoc-in m (if (vector? k) k [k]) v)) exec-args (partition 2 values))
            trailing))))

(defn- run-main [[option value & more :as words]]
  (case option
    nil nil
    ("-e" "--eval") (do (some-> (load-string value) prn) (recur more))
    ("-i" "--init") (do (load-file value) (recur more))
    ("-m" "--main") (binding [*command-line-args* more]
                      (apply (function-named (symbol value "-main") {}) more))
    (binding [*command-line-args* (next words)]
      (load-file option))))

(defn run-aliases
  "Runs what a vector of aliases names, as `clojure -X` would, or as -M would if they have only :main-opts."
  [aliases-edn args]
  (let [aliases (edn/read-string {:default tagged-literal} aliases-edn)
        merged (assoc (apply merge aliases)
                      :exec-args (apply merge (map :exec-args aliases))
                      :ns-aliases (apply merge (map :ns-aliases aliases)))]
    (if (and (:main-opts merged) (not (:exec-fn merged)))
      (run-main (concat (:main-opts merged) args))
      (binding [*command-line-args* (seq args)]
        (execute merged args)))
    (await-threads)))
