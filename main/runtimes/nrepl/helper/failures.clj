(ns lambent.helper.failures
  "Finds where things are defined, and describes an exception as Lambent shows it."
  (:require [clojure.java.io :as io]
            [clojure.main :as main]
            [clojure.string :as str]
            [lambent.helper.printing :as printing])
  (:import (clojure.lang Compiler$CompilerException LispReader$ReaderException)
           (java.net JarURLConnection URL)
           (java.util.concurrent ExecutionException)))

(defn- path-of [^URL url]
  (case (.getProtocol url)
    "file" (str (io/as-file url))
    "jar" (let [^JarURLConnection jar (.openConnection url)]
            (str (path-of (.getJarFileURL jar)) "!/" (.getEntryName jar)))
    (str url)))

(defn full-path
  "Clojure names a file that it found on the classpath by its path within it."
  [^String file]
  (when-not (contains? #{nil "NO_SOURCE_PATH" "NO_SOURCE_FILE"} file)
    (or (when-not (.isAbsolute (io/file file)) (some-> (io/resource file) path-of))
        file)))

(defn in-jar? [file]
  (str/includes? (str file) ".jar!/"))

(defn location [file line column]
  (when (and file (pos-int? line))
    (let [column (if (pos-int? column) column 1)]
      {:file file :line line :column column :endLine line :endColumn column})))

(defn base-name [file]
  (peek (str/split file #"[/\\]")))

(def ^:private evaluated-files
  "A stack frame has only the last part of its file's path. This maps it to the latest file evaluated under that name."
  (atom {}))

(defn note-file [file]
  (swap! evaluated-files assoc (base-name file) file))

(defn- file-of-frame [namespace-name function file-name]
  (let [defined-in (some-> (find-ns (symbol namespace-name)) ns-interns (get (symbol function)) meta :file)
        folder (str/replace (namespace-munge namespace-name) #"[^.]*$" "")]
    (or (when (and (string? defined-in) (= file-name (base-name defined-in))) (full-path defined-in))
        (some-> (io/resource (str (str/replace folder "." "/") file-name)) path-of)
        (@evaluated-files file-name))))

(defn- frame [^StackTraceElement element]
  (let [[namespace-name function] (map main/demunge (str/split (.getClassName element) #"\$" 3))
        file-name (str (.getFileName element))]
    (when (and function
               (not (str/ends-with? file-name ".java"))
               (not (re-find #"^clojure\.(core|main|test|spec\.alpha|core\.protocols)$" namespace-name)))
      (when-let [place (location (file-of-frame namespace-name function file-name) (.getLineNumber element) 1)]
        {:name (str namespace-name "/" (str/replace function #"^(eval)\d+$|--\d+$" "$1"))
         :location place}))))

(defn frames
  "Gives the Clojure frames above the helper's own, innermost first."
  [elements]
  (->> elements
       (take-while #(not (re-find #"^nrepl\.|^lambent\.helper_\w+\.evaluation" (.getClassName ^StackTraceElement %))))
       (remove #(str/starts-with? (.getClassName ^StackTraceElement %) "lambent."))
       ;; A call of a function is an invoke, and above it an invokeStatic with the true line.
       (partition-by #(.getClassName ^StackTraceElement %))
       (keep (comp frame first))
       (distinct)
       ;; The outermost frame is in the code that the user evaluated, where the window marks the error.
       (#(concat (take 29 %) (take-last 1 (drop 29 %))))))

(defn- wrapper? [error]
  (some #(instance? % error) [Compiler$CompilerException LispReader$ReaderException ExecutionException]))

(defn- message-of [error shown]
  (if (:clojure.spec.alpha/problems (ex-data shown))
    (let [report (-> error Throwable->map main/ex-triage main/ex-str)]
      (str/trim (str (ex-message shown) "\n" (str/replace-first report #".*\n" ""))))
    (str (ex-message shown))))

(defn- thrown [error ^Throwable shown]
  (let [data (ex-data shown)]
    {:className (.getName (class shown))
     :message (printing/cut (message-of error shown) 2000)
     :data (when (and (seq data) (not (:clojure.spec.alpha/problems data))) (printing/preview data 2000))
     :location (:location (first (remove (comp in-jar? :file :location) (frames (.getStackTrace shown)))))}))

(defn- only-repeats?
  "Top-level forms of the blamed file add nothing to its place. Those of other files show what was loading it."
  [file stack]
  (every? #(and (str/ends-with? (:name %) "/eval") (= file (:file (:location %)))) stack))

(defn failure [error]
  (let [chain (distinct (take 100 (take-while some? (iterate ex-cause error))))
        [^Throwable shown & causes] (or (seq (remove wrapper? chain)) [error])
        {:clojure.error/keys [phase source line column]} (ex-data (last (filter #(instance? Compiler$CompilerException %) chain)))
        compiled (location (full-path source) line column)
        stack (frames (.getStackTrace shown))]
    (-> (thrown error shown)
        (update :location #(if (= phase :execution) (or % compiled) (or compiled %)))
        (assoc :frames (if (only-repeats? (:file (or compiled (:location (first stack)))) stack) [] stack)
               ;; A long chain is shown by its start and its root.
               :causes (seq (map #(thrown % %) (concat (take 7 causes) (take-last 1 (drop 7 causes)))))))))
