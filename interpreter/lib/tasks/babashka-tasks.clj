(ns babashka.tasks
  "What the tasks of a bb.edn can call."
  (:require [clojure.java.io :as io]
            [clojure.string :as str])
  (:import [java.lang ProcessBuilder$Redirect]))

(def ^:private ^:dynamic *task* nil)
(def ^:private home 'user.tasks)
(def ^:private declared (atom nil))

(defn current-task
  "The map of the task that is running, with its :name."
  []
  *task*)

(defn- words-of
  "Splits a command line at white space outside quotes, as a shell would. Nothing is expanded."
  [line]
  (for [word (re-seq #"(?:\"(?:\\.|[^\"\\])*\"|'[^']*'|\S)+" line)]
    (str/replace word #"\"((?:\\.|[^\"\\])*)\"|'([^']*)'"
                 (fn [[_ double-quoted single-quoted]]
                   (or single-quoted (str/replace double-quoted #"\\([\"\\])" "$1"))))))

(defn- redirect [target file]
  (case target
    (nil :inherit) ProcessBuilder$Redirect/INHERIT
    (:string :out) ProcessBuilder$Redirect/PIPE
    :append (ProcessBuilder$Redirect/appendTo (io/file file))
    :write (ProcessBuilder$Redirect/to (io/file file))
    (ProcessBuilder$Redirect/to (io/file (str target)))))

(defn- start [command {:keys [dir env extra-env in out err out-file err-file]}]
  (let [builder (ProcessBuilder. ^java.util.List command)
        variables (.environment builder)]
    (when dir (.directory builder (io/file (str dir))))
    (when env (.clear variables))
    (doseq [[k v] (merge env extra-env)]
      (.put variables (name k) (str v)))
    (doto builder
      (.redirectInput (if (contains? #{nil :inherit} in) ProcessBuilder$Redirect/INHERIT ProcessBuilder$Redirect/PIPE))
      (.redirectOutput (redirect out out-file))
      (.redirectError (redirect err err-file))
      (.redirectErrorStream (= err :out)))
    (.start builder)))

(defn- with-options [args]
  (if (map? (first args)) args (cons {} args)))

(defn shell
  "Runs a program and waits for it. The first string is split into words, and the others are not. A map may come first,
  with :dir, :env, :extra-env, :in, :out and :err, where :string keeps the output. An exit code other than zero throws,
  unless :continue is true. Returns a map of :exit, :cmd, :out and :err."
  [& args]
  (let [[{:keys [in out err] :as options} line & more] (with-options args)
        command (into (if (.isFile (io/file (str line))) [(str line)] (vec (words-of (str line)))) (map str more))
        _ (flush)
        process (start command options)
        kept-out (future (when (= out :string) (slurp (.getInputStream process))))
        kept-err (future (when (= err :string) (slurp (.getErrorStream process))))]
    (when-not (contains? #{nil :inherit} in)
      (with-open [input (.getOutputStream process)]
        (io/copy in input)))
    (let [code (.waitFor process)
          result {:exit code, :cmd command, :out @kept-out, :err @kept-err, :proc process}]
      (if (or (zero? code) (:continue options))
        result
        (throw (ex-info (str (first command) " ended with code " code) (assoc result :babashka/exit code)))))))

(defn clojure
  "Runs the installed Clojure CLI, as shell runs any program."
  [& args]
  (let [[options line & more] (with-options args)]
    (apply shell options (str "clojure " line) more)))

(defn- evaluate [form]
  (binding [*ns* (create-ns home)]
    (eval form)))

(defn- require-all [specs]
  (doseq [spec specs]
    (evaluate (list `require (list 'quote spec)))))

(defn declare-tasks!
  "Takes the :tasks of a bb.edn, and evaluates their :requires and :init."
  [tasks]
  (reset! declared tasks)
  (evaluate `(refer-clojure))
  (require-all (cons '[babashka.tasks :refer [clojure current-task run shell]] (:requires tasks)))
  (evaluate (:init tasks)))

(defn- task-named [task-name]
  (when-not (contains? @declared task-name)
    (throw (ex-info (str "There is no task " task-name ".") {})))
  (let [value (get @declared task-name)]
    (assoc (if (map? value) value {:task value}) :name task-name)))

(defn- in-order
  "The names of a task and of all that it depends on, each after its own dependencies."
  ([task-name] (in-order [] [] task-name))
  ([done trail task-name]
   (cond
     (some #{task-name} trail)
     (throw (ex-info (str "These tasks depend on each other: " (str/join " > " (conj trail task-name)) ".") {}))

     (some #{task-name} done) done

     :else (conj (reduce #(in-order %1 (conj trail task-name) %2) done (:depends (task-named task-name)))
                 task-name))))

(defn- perform [{:keys [task requires] :as whole}]
  (binding [*task* whole]
    (require-all requires)
    (evaluate (get whole :enter (:enter @declared)))
    (let [result (if (qualified-symbol? task)
                   (apply (or (ns-resolve home task) (requiring-resolve task)) *command-line-args*)
                   (evaluate task))]
      (evaluate (get whole :leave (:leave @declared)))
      result)))

(defn- name-result!
  "A task can use the result of one that it depends on by that one's name."
  [task-name result]
  (when (simple-symbol? task-name)
    (ns-unmap home task-name)
    (intern home task-name result)))

(defn run
  "Runs a task after those that it depends on, each of them once. With {:parallel true}, tasks that do not depend on
  each other run at the same time."
  ([task-name] (run task-name nil))
  ([task-name {:keys [parallel]}]
   (let [start (fn [started each]
                 (let [task (task-named each)
                       work #(do (doseq [other (:depends task)]
                                   (name-result! other @(started other)))
                                 (perform task))]
                   (assoc started each (if parallel (future (work)) (doto (delay (work)) force)))))]
     @((reduce start {} (in-order task-name)) task-name))))
