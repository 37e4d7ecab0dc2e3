(ns lambent.helper.effects
  "Notes what loading a file does that cannot be told from the program afterwards. Reload takes it back.
  A few vars of clojure.core are wrapped for this, and each still does and gives what it did."
  (:require [clojure.java.io :as io]
            [clojure.string :as str]
            [lambent.helper.failures :as failures]
            [lambent.helper.sources :as sources]
            [lambent.helper.states :as states]
            [lambent.helper.wire :as wire])
  (:import (clojure.lang ARef Atom MultiFn Var)
           (java.io StringReader)))

(def ^:private ^:dynamic *loader*
  "This thread is loading a file. A future that it starts gets this binding too, but is another thread."
  nil)

(def ^:private defonces "This maps a namespace to the names that a defonce has defined in it." (atom {}))

(def watches "This maps a namespace to the watches that its load added, newest first." (atom {}))

(def method-history
  "This maps a multimethod and a dispatch value to the methods that it has had, newest first."
  (atom {}))

(def library-writes "This maps a namespace to the vars of libraries whose atoms its load changed." (atom {}))

(def includes "This maps a namespace to the text of each file that it took in with load." (atom {}))

(def unsaved-includes "These texts are loaded in place of their files." (atom {}))

(defn- author
  "Gives the namespace that this thread is loading. There is none inside a defonce, which will not run again."
  []
  (when (and (identical? *loader* (Thread/currentThread))
             (every? #(if-let [target (.findInternedVar *ns* %)] (.hasRoot target) true) (@defonces (str *ns*))))
    (str *ns*)))

(def ^:private library-atoms "This maps a library's namespace to the atoms that are being watched." (atom {}))

(defn- runs-once?
  "A delay or a memoized function is how a library sets itself up, which is no doing of the file that called it first."
  []
  (some #(re-find #"^clojure\.(lang\.Delay$|core\$memoize)" (.getClassName ^StackTraceElement %))
        (.getStackTrace (Thread/currentThread))))

(defn- watch-library [subject]
  (when (and (not (re-find #"^(clojure\.(core|spec\.alpha)$|nrepl\.)" (str subject)))
             (some-> (wire/source-name subject) failures/full-path failures/in-jar?))
    (doall (for [^Var target (vals (ns-interns subject))
                 :let [root (.getRawRoot target)]
                 :when (instance? Atom root)]
             (.addWatch ^Atom root
                        library-atoms
                        (fn [_ _ _ _]
                          (when-let [name (author)]
                            (when-not (runs-once?) (swap! library-writes update name (fnil conj #{}) target)))))))))

(defn- watch-new-libraries []
  (doseq [subject (all-ns) :when (not (contains? @library-atoms subject))]
    (swap! library-atoms assoc subject (watch-library subject))))

(defn loading
  "Calls f, which loads the whole file of the namespace."
  [namespace-name f]
  (swap! defonces dissoc namespace-name)
  (swap! includes dissoc namespace-name)
  (when-not *loader* (watch-new-libraries))
  (let [result (binding [*loader* (Thread/currentThread)] (f))]
    (states/follow namespace-name (@defonces namespace-name) author)
    result))

(defn load-text
  "Loads the text of a file. The function f does that if there is one."
  ([file text] (load-text file text #(Compiler/load (StringReader. text) file (failures/base-name file))))
  ([file text f] (sources/evaluating {:file file :code text :line 1 :column 1} nil f)))

(defn- project-file
  "Gives the file that load would find for the path, unless it is in a jar."
  [path]
  (let [stem (if (str/starts-with? path "/") path (str (#'clojure.core/root-directory (ns-name *ns*)) "/" path))]
    (when-let [found (first (filter io/resource [(str (subs stem 1) ".clj") (str (subs stem 1) ".cljc")]))]
      (let [file (failures/full-path found)]
        (when-not (failures/in-jar? file)
          {:file file :namespace (-> (subs stem 1) (str/replace "/" ".") (str/replace "_" "-"))})))))

(defn- load-path [original path]
  (if-let [{:keys [file] loaded :namespace} (when (string? path) (project-file path))]
    (let [includer (when (identical? *loader* (Thread/currentThread)) (str *ns*))
          unsaved (@unsaved-includes file)
          text (or unsaved (slurp file))]
      (try
        (loading loaded (fn [] (if unsaved (load-text file text) (load-text file text #(original path)))))
        (finally
          (when (and includer (not (find-ns (symbol loaded))))
            (swap! includes assoc-in [includer file] text)))))
    (let [loader *loader*]
      (binding [*loader* nil] (original path))
      (when loader (watch-new-libraries)))))

(defn- note-methods [multimethod]
  (when (instance? MultiFn multimethod)
    (swap! method-history update multimethod
           #(reduce-kv (fn [history dispatch-value method]
                         (let [known (get history dispatch-value)]
                           (if (identical? method (first known))
                             history
                             (assoc history dispatch-value (cons method known)))))
                       %
                       (methods multimethod)))))

(wire/wrap-var #'load
               (fn [original]
                 (fn [& paths] (run! #(load-path original %) paths))))

(wire/wrap-var #'add-watch
               (fn [original]
                 (fn [reference k f]
                   (when-let [name (and (instance? ARef reference) (author))]
                     (swap! watches update name conj [reference k f (get (.getWatches ^ARef reference) k)]))
                   (original reference k f))))

(wire/wrap-var #'defonce
               (fn [original]
                 (fn [form env & [short-name :as arguments]]
                   (when (simple-symbol? short-name) (swap! defonces update (str *ns*) (fnil conj #{}) short-name))
                   (apply original form env arguments))))

(wire/wrap-var #'defmethod
               (fn [original]
                 (fn [form env & [multimethod :as arguments]]
                   (let [target (when (symbol? multimethod) (resolve env multimethod))]
                     (when (var? target) (note-methods @target)))
                   (apply original form env arguments))))

(swap! wire/cleanups conj #(doseq [watched (mapcat val @library-atoms)] (remove-watch watched library-atoms)))
