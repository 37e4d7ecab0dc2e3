(ns lambent.helper.evaluation
  "Evaluates code as the editor and the REPL ask for it."
  (:require [clojure.main :as main]
            [clojure.string :as str]
            [lambent.helper.effects :as effects]
            [lambent.helper.failures :as failures]
            [lambent.helper.printing :as printing]
            [lambent.helper.sources :as sources]
            [lambent.helper.wire :as wire :refer [answer]])
  (:import (clojure.lang LineNumberingPushbackReader)
           (java.io StringReader)))

(def ^:private max-kept "Each value that is kept may be large." {"result" 20 "tap" 100})
(def ^:private last-id (atom 0))

(def recent
  "This has the latest values from each source, newest first."
  (atom nil))

(defn- remember [{:keys [source] :as entry}]
  (let [numbered (assoc entry :id (swap! last-id inc))]
    (swap! recent update source #(doall (take (max-kept source) (cons numbered %))))))

(def ^:private evaluated
  "The latest pieces of code are kept to show the source of a var that is in no saved file."
  (atom ()))

(defn code-at [file line]
  (first (filter #(and (= file (:file %)) (<= (:line %) line (:last-line %))) @evaluated)))

(defn- padded
  "A reader can be told its line, and not its column."
  [{:keys [code column]}]
  (str (str/join (repeat (dec column) " ")) code))

(defn- note-code [{:keys [code line] :as source}]
  (let [noted (assoc source :code (padded source) :last-line (+ line (count (re-seq #"\n" code))))]
    (swap! evaluated #(doall (take 200 (cons noted %))))))

(defn- remember-tap [value]
  (remember {:source "tap" :value value}))

(defmethod answer "enter" [_]
  (wire/note-input-queue)
  (wire/clean-up-after-connection)
  (add-tap remember-tap)
  (swap! wire/cleanups conj #(remove-tap remember-tap))
  (when (= 'user (ns-name *ns*))
    (doseq [library main/repl-requires]
      ;; The program may have its own var of such a name.
      (try (require library) (catch Exception _))))
  (ns-name *ns*))

;; nREPL feeds only *in*, and nobody would ever write to the process's own input.
(defn- input-stream [^java.io.Reader in]
  (let [unread (java.util.ArrayDeque.)
        next-byte (fn []
                    (when (.isEmpty unread)
                      (let [first-unit (.read in)
                            units (if (Character/isHighSurrogate (unchecked-char first-unit)) [first-unit (.read in)] [first-unit])]
                        (when-not (neg? first-unit)
                          (.addAll unread (vec (.getBytes ^String (apply str (map char units)) "UTF-8"))))))
                    (if (.isEmpty unread) -1 (bit-and 0xff (.poll unread))))
        read-into (fn [^bytes target start length]
                    (loop [at 0]
                      (let [found (if (< at length) (long (next-byte)) -1)]
                        (when-not (neg? found) (aset target (int (+ start at)) (unchecked-byte found)))
                        (cond (neg? found) (if (and (zero? at) (pos? length)) -1 at)
                              (= found 10) (inc at)
                              :else (recur (inc at))))))]
    (proxy [java.io.InputStream] []
      (read
        ([] (next-byte))
        ([target] (read-into target 0 (count target)))
        ([target start length] (read-into target start length))))))

(defmethod answer "adopt" [_]
  (System/setIn (input-stream *in*))
  ;; Before 1.3, nREPL runs on the agents' pools, and would end with them.
  (wire/wrap-var #'shutdown-agents (constantly (fn [])))
  nil)

(defmethod answer "ping" [_] nil)

(defn- reader-at [source]
  (doto (LineNumberingPushbackReader. (StringReader. (padded source)))
    (.setLineNumber (int (:line source)))))

(defn- read-and-evaluate [source on-value]
  (let [reader (reader-at source)]
    (loop []
      (let [form (read {:read-cond :allow :eof reader} reader)]
        (when-not (identical? form reader)
          (wire/throw-if-stopped)
          (on-value (eval form) (printing/preview form))
          (recur))))))

(defn- evaluate-forms [source on-value]
  (sources/evaluating source on-value #(read-and-evaluate source on-value)))

(defn- report [value label]
  (set! *3 *2)
  (set! *2 *1)
  (set! *1 value)
  (let [text (printing/result-text value)]
    (remember {:source "result" :label label :value value})
    (wire/send-value text)))

(defn- make-namespace
  "If its ns form fails the namespace is removed again, so that the next evaluation tries anew."
  [namespace-name form]
  (try
    (read-and-evaluate (or form {:code (str "(clojure.core/ns " namespace-name ")") :line 1 :column 1}) (fn [_ _]))
    (catch Throwable error
      (wire/forget-namespace namespace-name)
      (throw error))))

(defn- as-part-of
  "Calls f, which evaluates some forms of the file. Its ns form must not keep a later require from loading it whole."
  [file f]
  (let [loaded-libs #(deref @#'clojure.core/*loaded-libs*)
        before (loaded-libs)]
    (try
      (f)
      (finally
        (doseq [added (when-not (identical? before (loaded-libs)) (remove before (loaded-libs)))
                :let [source (wire/source-name added)]
                :when (and source (str/ends-with? (str/replace file "\\" "/") (str "/" source)))]
          (wire/forget-loaded added))))))

(defn- run [{:keys [code mode origin] :as request}]
  (let [{:keys [file] :as source} (merge {:file "REPL" :line 1 :column 1 :code code} origin)
        file-name (failures/base-name file)
        namespace-name (symbol (or (:namespace request) (ns-name *ns*)))]
    (failures/note-file file)
    (when origin (note-code source))
    (binding [*file* file *source-path* file-name]
      (case mode
        "repl" (do (when wire/*aside?* (in-ns namespace-name))
                   (evaluate-forms source report))
        "load" (binding [*ns* (or (find-ns namespace-name) *ns*)]
                 (report (effects/loading (:declared request) #(effects/load-text file code))
                         file-name))
        "editor" (binding [*ns* *ns*]
                   (as-part-of file
                               #(do (when-not (find-ns namespace-name)
                                      (make-namespace namespace-name (:namespaceForm request)))
                                    (in-ns namespace-name)
                                    (evaluate-forms (assoc source :debug (:debug request)) report))))))))

(defmethod answer "evaluate" [request]
  (let [{:keys [error stopped]} (wire/stoppably #(run request))]
    (when error (set! *e error))
    {:status (cond stopped "interrupted" error "failed" :else "done")
     :namespace (ns-name *ns*)
     :failure (some-> error failures/failure)}))
