(ns clojure.test.junit
  "Reports the results of clojure.test as JUnit's XML. Wrap a run in with-junit-output."
  (:require [clojure.stacktrace :as stacktrace]
            [clojure.string :as str]
            [clojure.test :as test]))

(def ^:dynamic *depth* "How many indented elements are open." nil)
(def ^:dynamic *var-context* "The tests that are running, innermost first." nil)

(def ^:private ^:dynamic *position* "The report whose :file and :line a failure names." nil)

(defn- escaped [text]
  (str/escape (str text) {\< "&lt;", \> "&gt;", \& "&amp;", \" "&quot;", \' "&apos;"}))

(defn indent "Prints four spaces for each open element." [] (print (apply str (repeat *depth* "    "))))

(defn start-element
  "Prints an opening tag. If pretty, it stands on a line of its own."
  [tag pretty & [attrs]]
  (when pretty (indent))
  (print (str "<" tag (str/join (for [[attribute value] attrs] (str " " (name attribute) "=\"" (escaped value) "\""))) ">"))
  (when pretty (println))
  (set! *depth* (inc *depth*)))

(defn element-content "Prints text, escaped for XML." [content] (print (escaped content)))

(defn finish-element
  "Prints a closing tag. If pretty, it stands on a line of its own."
  [tag pretty]
  (set! *depth* (dec *depth*))
  (when pretty (indent))
  (print (str "</" tag ">"))
  (when pretty (println)))

(defn test-name
  "The names of nested tests, which are given innermost first, joined by dots."
  [vars]
  (str/join "." (map (comp :name meta) (reverse vars))))

(defn package-class
  "A dotted name as its start, or nil, and its last part."
  [name]
  (vec (rest (re-matches #"(?s)(?:(.*)\.)?(.*)" name))))

(defn suite-attrs "The attributes of a testsuite." [package classname] (cond-> {:name classname} package (assoc :package package)))

(defn start-case "Opens a testcase." [name classname] (start-element 'testcase true {:name name, :classname classname}))
(defn finish-case "Closes a testcase." [] (finish-element 'testcase true))
(defn start-suite "Opens the testsuite of a namespace." [name] (start-element 'testsuite true (apply suite-attrs (package-class name))))
(defn finish-suite "Closes a testsuite." [] (finish-element 'testsuite true))

(defn message-el
  "Prints an element that tells what an assertion expected, what it got, and where it is."
  [tag message expected-str actual-str]
  (indent)
  (start-element tag false (when message {:message message}))
  (element-content (str (some-> message (str "\n"))
                        "expected: " expected-str "\n  actual: " actual-str
                        "\n      at: " (:file *position*) ":" (:line *position*)))
  (finish-element tag false)
  (println))

(defn failure-el
  "Prints the element of an assertion that failed."
  [message expected actual]
  (message-el 'failure message (pr-str expected) (pr-str actual)))

(defn error-el
  "Prints the element of an assertion that threw."
  [message expected actual]
  (message-el 'error message (pr-str expected)
              (if (instance? Throwable actual)
                (with-out-str (stacktrace/print-cause-trace actual test/*stack-trace-depth*))
                (pr-str actual))))

(defmulti ^:dynamic junit-report "Takes the place of clojure.test/report." :type)

(defmethod junit-report :default [_] nil)
(defmethod junit-report :begin-test-ns [event] (test/with-test-out (start-suite (name (ns-name (:ns event))))))
(defmethod junit-report :end-test-ns [_] (test/with-test-out (finish-suite)))
(defmethod junit-report :end-test-var [_] (test/with-test-out (finish-case)))
(defmethod junit-report :pass [_] (test/inc-report-counter :pass))

(defmethod junit-report :begin-test-var [{tested :var}]
  (test/with-test-out (start-case (test-name (conj *var-context* tested)) (name (ns-name (:ns (meta tested)))))))

(defn- report-problem [print-element {:keys [type message expected actual] :as event}]
  (test/inc-report-counter type)
  (binding [*position* event]
    (test/with-test-out (print-element message expected actual))))

(defmethod junit-report :fail [event] (report-problem failure-el event))
(defmethod junit-report :error [event] (report-problem error-el event))

(defmacro with-junit-output
  "Evaluates body, and has the tests that it runs write an XML document to *test-out*."
  [& body]
  `(binding [test/report junit-report, *var-context* (), *depth* 1]
     (test/with-test-out (println "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>"))
     (let [result# (do ~@body)]
       (test/with-test-out (println "</testsuites>"))
       result#)))
