(ns clojure.test.junit
  "Reports the results of clojure.test as JUnit's XML. Wrap a run in with-junit-output."
  (:require [clojure.stacktrace :as stacktrace]
            [clojure.string :as str]
            [clojure.test :as test]))

(defn- markup
  "Fills the template with values that are escaped for XML."
  [template & values]
  (apply format template (map #(str/escape (str %) {\< "&lt;", \> "&gt;", \& "&amp;", \" "&quot;", \' "&apos;"}) values)))

(defn- attribute [label value]
  (if value (markup " %s=\"%s\"" label value) ""))

(defn- problem [tag {:keys [message expected actual file line]}]
  (let [got (if (instance? Throwable actual)
              (with-out-str (stacktrace/print-cause-trace actual test/*stack-trace-depth*))
              (pr-str actual))
        account (cond->> (format "expected: %s\n  actual: %s\n      at: %s:%s" (pr-str expected) got file line)
                  message (str message "\n"))]
    (str "<" tag (attribute "message" message) (markup ">%s</%s>" account tag))))

(defn- line-for
  "How deep an event's line lies in the document, and its text. Nil for an event that has no line."
  [{:keys [type ns var] :as event}]
  (case type
    ::start [0 "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>"]
    ::end [0 "</testsuites>"]
    :begin-test-ns (let [[_ package suite] (re-matches #"(?:(.*)\.)?(.*)" (str ns))]
                     [1 (str "<testsuite" (attribute "name" suite) (attribute "package" package) ">")])
    :end-test-ns [1 "</testsuite>"]
    :begin-test-var [2 (markup "<testcase name=\"%s\" classname=\"%s\">" (:name (meta var)) (:ns (meta var)))]
    :end-test-var [2 "</testcase>"]
    :fail [3 (problem "failure" event)]
    :error [3 (problem "error" event)]
    nil))

(defmulti ^:dynamic junit-report "Takes the place of clojure.test/report. Add methods for events of your own." :type)

(defmethod junit-report :default [event]
  (some-> (#{:pass :fail :error} (:type event)) test/inc-report-counter)
  (when-let [[depth text] (line-for event)]
    (test/with-test-out (println (str (.repeat "    " depth) text)))))

(defmacro with-junit-output
  "Evaluates body, and has the tests that it runs write an XML document to *test-out*."
  [& body]
  `(binding [test/report junit-report]
     (junit-report {:type ::start})
     (try ~@body (finally (junit-report {:type ::end})))))
