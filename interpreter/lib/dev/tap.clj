(ns clojure.test.tap
  "Reports the results of clojure.test in the Test Anything Protocol. Wrap a run in with-tap-output."
  (:require [clojure.stacktrace :as stacktrace]
            [clojure.string :as str]
            [clojure.test :as test]))

(defn print-tap-plan "Prints that there were n assertions." [n] (println (str "1.." n)))
(defn print-tap-diagnostic "Prints each line of the text as a comment." [data] (run! #(println "#" %) (str/split data #"\n")))
(defn print-tap-pass "Prints that an assertion held." [msg] (println "ok" msg))
(defn print-tap-fail "Prints that an assertion failed." [msg] (println "not ok" msg))

(defn print-diagnostics
  "Prints an assertion's contexts and message, what it expected and what it got, as comments."
  [data]
  (let [{:keys [message expected actual]} data
        got (if (and (instance? Throwable actual) (not= :pass (:type data)))
              (with-out-str (stacktrace/print-cause-trace actual test/*stack-trace-depth*))
              (pr-str actual))]
    (->> [(when (seq test/*testing-contexts*) (test/testing-contexts-str))
          message
          (str "expected:" (pr-str expected))
          (str "  actual:" got)]
         (filter some?)
         (run! print-tap-diagnostic))))

(defmulti ^:dynamic tap-report "Takes the place of clojure.test/report." :type)

(defn- report-assertion [print-verdict event]
  (test/inc-report-counter (:type event))
  (test/with-test-out
    (print-verdict (test/testing-vars-str event))
    (print-diagnostics event)))

(defmethod tap-report :default [event] (test/with-test-out (print-tap-diagnostic (pr-str event))))
(defmethod tap-report :pass [event] (report-assertion print-tap-pass event))
(defmethod tap-report :fail [event] (report-assertion print-tap-fail event))
(defmethod tap-report :error [event] (report-assertion print-tap-fail event))
(defmethod tap-report :summary [{:keys [pass fail error]}] (test/with-test-out (print-tap-plan (+ pass fail error))))

(defmacro with-tap-output
  "Evaluates body, and has the tests that it runs write TAP to *test-out*."
  [& body]
  `(binding [test/report tap-report] ~@body))
