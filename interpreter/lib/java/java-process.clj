(ns clojure.java.process
  "Starts other programs, and gives access to their streams and exit codes."
  (:require [clojure.java.io :as io])
  (:import (java.lang ProcessBuilder$Redirect)
           (java.util.concurrent FutureTask TimeUnit)))

(defn to-file
  "A value for :out or :err that writes to the file f, after what it holds if :append is true."
  [f & {:keys [append] :as opts}]
  (if append
    (ProcessBuilder$Redirect/appendTo (io/file f))
    (ProcessBuilder$Redirect/to (io/file f))))

(defn from-file
  "A value for :in that reads the file f."
  [f]
  (ProcessBuilder$Redirect/from (io/file f)))

(def ^:private named-redirects
  {:pipe ProcessBuilder$Redirect/PIPE
   :inherit ProcessBuilder$Redirect/INHERIT
   :discard ProcessBuilder$Redirect/DISCARD})

(defn- with-options [arguments]
  (if (map? (first arguments)) arguments (cons {} arguments)))

(defn start
  "Starts the program that the strings name, and returns its Process. A map of options may come first:
  :in, :out and :err are each :pipe (the default), :inherit, or what from-file or to-file gave. The last two may be
  :discard, and :err may be :stdout. :dir is the working folder. :env is a map of variables to add, to an empty
  environment if :clear-env is true."
  [& opts+args]
  (let [[{:keys [in out err dir env clear-env] :or {in :pipe, out :pipe, err :pipe, dir "."}} & command]
        (with-options opts+args)
        redirect #(get named-redirects % %)
        builder (doto (ProcessBuilder. ^java.util.List command)
                  (.directory (io/file dir))
                  (.redirectInput (redirect in))
                  (.redirectOutput (redirect out)))]
    (if (= err :stdout)
      (.redirectErrorStream builder true)
      (.redirectError builder (redirect err)))
    (doto (.environment builder)
      (cond-> clear-env .clear)
      (.putAll (or env {})))
    (.start builder)))

(defn stdin
  "The OutputStream that feeds a process."
  [^Process process]
  (.getOutputStream process))

(defn stdout
  "The InputStream of what a process prints."
  [^Process process]
  (.getInputStream process))

(defn stderr
  "The InputStream of a process's errors."
  [^Process process]
  (.getErrorStream process))

(defn exit-ref
  "A reference whose deref waits for a process to end, and gives its exit code. It takes a time-out too."
  [^Process process]
  (reify
    clojure.lang.IDeref
    (deref [_] (long (.waitFor process)))
    clojure.lang.IBlockingDeref
    (deref [this milliseconds too-late]
      (if (.waitFor process milliseconds TimeUnit/MILLISECONDS) @this too-late))))

(defn io-task
  "Calls f on a daemon thread, with the current bindings. Returns a Future of its result."
  [f]
  (let [result (FutureTask. ^Callable (bound-fn* f))]
    (doto (Thread. result "Clojure Process IO")
      (.setDaemon true)
      .start)
    result))

(defn exec
  "Runs a program as start does, waits for it, and returns what it printed. Its errors are inherited unless :err says
  otherwise. Throws if the exit code is not zero."
  [& opts+args]
  (let [[options & command] (with-options opts+args)
        process (apply start (merge {:err :inherit} options) command)
        printed (io-task #(slurp (stdout process)))
        code @(exit-ref process)]
    (when-not (zero? code)
      (throw (RuntimeException. (str "Process failed with exit=" code))))
    @printed))
