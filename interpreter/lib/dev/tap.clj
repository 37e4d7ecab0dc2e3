(ns clojure.test.tap
  "Reports the results of clojure.test in the Test Anything Protocol. Wrap a run in with-tap-output."
  (:require [clojure.stacktrace :as stacktrace]
            [clojure.string :as str]
            [clojure.test :as test]))

(def ^:private verdicts {:pass "ok", :fail "not ok", :error "not ok"})

(defn- comments [& texts]
  (for [text texts :when text, line (str/split-lines text)] (str "# " line)))

(defn- lines-for [{:keys [type message expected actual] :as event}]
  (cond
    (verdicts type)
    (cons (str (verdicts type) " " (test/testing-vars-str event))
          (comments (not-empty (test/testing-contexts-str))
                    (some-> message str)
                    (str "expected:" (pr-str expected))
                    (str "  actual:" (if (and (instance? Throwable actual) (not= :pass type))
                                       (with-out-str (stacktrace/print-cause-trace actual test/*stack-trace-depth*))
                                       (pr-str actual)))))

    (= :summary type) [(str "1.." (transduce (map event) + (keys verdicts)))]
    :else (comments (pr-str event))))

(defmulti ^:dynamic tap-report "Takes the place of clojure.test/report. Add methods for events of your own." :type)

(defmethod tap-report :default [event]
  (when (verdicts (:type event)) (test/inc-report-counter (:type event)))
  (test/with-test-out (run! println (lines-for event))))

(defmacro with-tap-output
  "Evaluates body, and has the tests that it runs write TAP to *test-out*."
  [& body]
  `(binding [test/report tap-report] ~@body))
