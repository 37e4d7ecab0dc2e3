(ns clojure.test
  "Unit tests. Define them with deftest, assert with is and are, and run them with run-tests.
  Each result is a map that goes to report, which a tool may rebind or extend."
  (:require [clojure.stacktrace :as stacktrace]
            [clojure.template :as template]))

;;; Settings and the state of a run

(defonce ^{:dynamic true :doc "While false, deftest, with-test and set-test define no tests."}
  *load-tests* true)

(def ^:dynamic *stack-trace-depth* "How many frames to print for an error, or nil for all." nil)
(def ^:dynamic *report-counters* "During a run, a ref that holds its counts." nil)
(def ^:dynamic *initial-report-counters* "The counts that a run starts with." {:test 0, :pass 0, :fail 0, :error 0})
(def ^:dynamic *testing-vars* "The tests that are running, innermost first." ())
(def ^:dynamic *testing-contexts* "The descriptions given to testing, innermost first." ())
(def ^:dynamic *test-out* "The writer that reports go to." *out*)

(defmacro with-test-out
  "Evaluates body with its output going to *test-out*."
  [& body]
  (list* `binding [`*out* `*test-out*] body))

;;; Reporting

(defn- position-of [frame]
  {:file (some-> frame .getFileName), :line (some-> frame .getLineNumber)})

(defn file-position
  "The file and line of the frame n calls up the stack. Deprecated: reports carry :file and :line."
  [n]
  (let [{:keys [file line]} (position-of (nth (.getStackTrace (Throwable.)) n))]
    [file line]))

(defn testing-vars-str
  "The names of the running tests, outermost first, and the file and line of the report m."
  [m]
  (let [names (into () (map (comp :name meta)) *testing-vars*)]
    (str names " (" (:file m) ":" (:line m) ")")))

(defn testing-contexts-str
  "The descriptions given to testing, outermost first, with spaces between."
  []
  (->> *testing-contexts* reverse (interpose " ") (apply str)))

(defn inc-report-counter
  "Adds one to the count under the key name, if a run is counting."
  [name]
  (when-some [counters *report-counters*]
    (dosync (commute counters update name (fnil inc 0)))))

(defmulti ^:dynamic report
  "Takes each event of a run, as a map with a :type. Add methods, or rebind it, to report differently."
  :type)

(defn- print-failure
  "Prints a failure or an error, up to where its actual value goes."
  [heading {:keys [message expected] :as event}]
  (println (str "\n" heading " in " (testing-vars-str event)))
  (when (seq *testing-contexts*) (println (testing-contexts-str)))
  (when message (println message))
  (println "expected:" (pr-str expected))
  (print "  actual: "))

(defmethod report :default [event] (with-test-out (prn event)))
(defmethod report :pass [_] (inc-report-counter :pass))

(defmethod report :fail [event]
  (inc-report-counter :fail)
  (with-test-out
    (print-failure "FAIL" event)
    (println (pr-str (:actual event)))))

(defmethod report :error [{:keys [actual] :as event}]
  (inc-report-counter :error)
  (with-test-out
    (print-failure "ERROR" event)
    (if (instance? Throwable actual)
      (stacktrace/print-cause-trace actual *stack-trace-depth*)
      (prn actual))))

(defmethod report :summary [{:keys [test pass fail error]}]
  (with-test-out
    (println "\nRan" test "tests containing" (+ pass fail error) "assertions.")
    (println fail "failures," error "errors.")))

(defmethod report :begin-test-ns [event]
  (with-test-out (println "\nTesting" (ns-name (:ns event)))))

(defmethod report :end-test-ns [_] nil)
(defmethod report :begin-test-var [_] nil)
(defmethod report :end-test-var [_] nil)

(defn- program-position
  "Where the stack of error first leaves the machinery of this namespace."
  [error]
  (->> (when (instance? Throwable error) (.getStackTrace error))
       (remove #(re-find #"^(java\.lang\.|clojure\.test\$|clojure\.core\$ex_info)" (.getClassName %)))
       first
       position-of))

(defn do-report
  "Passes the event m to report, with :file and :line added to a failure or an error that has none."
  [m]
  (report (case (:type m)
            :fail (merge (program-position (Throwable.)) m)
            :error (merge (program-position (:actual m)) m)
            m)))

;;; Assertions

(defn get-possibly-unbound-var
  "The value of the var v, without an error if it has none."
  [v]
  (deref v))

(defn function?
  "Whether x is a function, or a symbol that names a function and not a macro."
  [x]
  (if-not (symbol? x)
    (fn? x)
    (let [target (resolve x)]
      (when (and (var? target) @target)
        (and (fn? @target) (not (:macro (meta target))))))))

(defn- reporting
  "Code that reports on the assertion form. The other arguments are code too."
  [type message form actual]
  `(do-report {:type ~type, :message ~message, :expected '~form, :actual ~actual}))

(defn- judging
  "Code that reports a pass or a failure by the value of test, and returns that value."
  [test message form actual-if-passed actual-if-failed]
  `(let [verdict# ~test]
     (if verdict#
       ~(reporting :pass message form actual-if-passed)
       ~(reporting :fail message form actual-if-failed))
     verdict#))

(defn assert-predicate
  "The code of an assertion whose form calls a function. Its report shows the values of the arguments."
  [msg form]
  (let [[function & arguments] form
        values (gensym "values")
        call `(cons '~function ~values)]
    `(let [~values (list ~@arguments)]
       ~(judging `(apply ~function ~values) msg form call `(list '~'not ~call)))))

(defn assert-any
  "The code of an assertion of any form. Its report shows only the value of the whole."
  [msg form]
  (let [value (gensym "value")]
    `(let [~value ~form]
       ~(judging value msg form value value))))

(defmulti assert-expr
  "Takes the message and the form given to is, and returns the code that checks and reports.
  It dispatches on the first symbol of the form, so a method adds a kind of assertion."
  (fn [_ form]
    (if (seq? form)
      (first form)
      (if (nil? form) :always-fail :default))))

(defmethod assert-expr :always-fail [message _]
  `(do-report {:type :fail, :message ~message}))

(defmethod assert-expr :default [message form]
  (let [call? (and (sequential? form) (function? (first form)))]
    ((if call? assert-predicate assert-any) message form)))

(defmethod assert-expr 'instance? [message [_ type subject :as form]]
  (let [[wanted value] [(gensym "class") (gensym "value")]]
    `(let [~wanted ~type, ~value ~subject]
       ~(judging `(instance? ~wanted ~value) message form `(class ~value) `(class ~value)))))

(defn- expecting-throw
  "Code that fails unless body throws a type. make-test takes a name for the exception, and gives code that judges it."
  [message form type body make-test]
  (let [error (gensym "error")]
    `(try ~@body
          ~(reporting :fail message form nil)
          (catch ~type ~error
            ~(judging (make-test error) message form error error)
            ~error))))

(defmethod assert-expr 'thrown? [message [_ type & body :as form]]
  (expecting-throw message form type body identity))

(defmethod assert-expr 'thrown-with-msg? [message [_ type pattern & body :as form]]
  (expecting-throw message form type body (fn [error] `(re-find ~pattern (.getMessage ~error)))))

(defmacro try-expr
  "The assertion of form, with an exception reported as an error. Use is, which calls this."
  [msg form]
  (let [error (gensym "error")]
    `(try ~(assert-expr msg form)
          (catch Throwable ~error ~(reporting :error msg form error)))))

(defmacro is
  "Asserts that form is truthy, reports the result with the message msg, and returns the value.
  (is (thrown? Class body...)) asserts that body throws, and returns the exception.
  (is (thrown-with-msg? Class regex body...)) also asserts that the regex is found in its message."
  ([form] `(try-expr nil ~form))
  ([form msg] `(try-expr ~msg ~form)))

(defmacro are
  "Asserts expr once for each group of args, which take the place of the symbols in argv.
  For example: (are [x y] (= x y) 2 (+ 1 1) 4 (* 2 2))"
  [argv expr & args]
  (let [width (count argv)]
    (when-not (if (zero? width) (empty? args) (and args (zero? (rem (count args) width))))
      (throw (IllegalArgumentException. "The number of args doesn't match are's argv.")))
    `(template/do-template ~argv (is ~expr) ~@args)))

(defmacro testing
  "Evaluates body with the description string added to the reports of its assertions."
  [string & body]
  `(binding [*testing-contexts* (conj *testing-contexts* ~string)] ~@body))

;;; Defining tests

(defn- attaching-test [var-form body]
  `(alter-meta! ~var-form assoc :test (fn [] ~@body)))

(defmacro with-test
  "Evaluates definition, which returns a var, and makes body the test of that var."
  [definition & body]
  (if-not *load-tests*
    definition
    (let [defined (gensym "var")]
      `(let [~defined ~definition] ~(attaching-test defined body) ~defined))))

(defmacro set-test
  "Makes body the test of the existing var called name. Its value stays as it is."
  [name & body]
  (when *load-tests* (attaching-test `(var ~name) body)))

(defn- test-definition [name body]
  (when *load-tests*
    `(def ~(vary-meta name assoc :test `(fn [] ~@body))
       (fn [] (test-var (var ~name))))))

(defmacro deftest
  "Defines a test: a function of no arguments that runs the assertions in body. One test may call another."
  [name & body]
  (test-definition name body))

(defmacro deftest-
  "Like deftest, but the var is private."
  [name & body]
  (test-definition (vary-meta name assoc :private true) body))

;;; Fixtures

(defmulti use-fixtures
  "Sets the fixtures of this namespace: with :each they wrap every test, and with :once the whole run.
  A fixture is a function that takes a function of no arguments, and calls it between its set-up and tear-down."
  (fn [fixture-type & _] fixture-type))

(defmethod use-fixtures :each [_ & fixtures] (alter-meta! *ns* assoc ::each-fixtures fixtures))
(defmethod use-fixtures :once [_ & fixtures] (alter-meta! *ns* assoc ::once-fixtures fixtures))

(defn compose-fixtures
  "One fixture that runs f2 inside f1."
  [f1 f2]
  (fn [run] (f1 #(f2 run))))

(defn join-fixtures
  "One fixture from any number, the first outermost."
  [fixtures]
  (reduce compose-fixtures (fn [run] (run)) fixtures))

;;; Running tests

(defn ^:dynamic test-var
  "Runs the test in the metadata of the var v, if it has one, without fixtures."
  [v]
  (when-let [run (-> v meta :test)]
    (binding [*testing-vars* (conj *testing-vars* v)]
      (do-report {:type :begin-test-var, :var v})
      (inc-report-counter :test)
      (try
        (run)
        (catch Throwable error
          (do-report {:type :error, :message "Uncaught exception, not in assertion.", :expected nil, :actual error})))
      (do-report {:type :end-test-var, :var v}))))

(defn test-vars
  "Runs the tests of these vars, a namespace at a time, inside the fixtures of that namespace."
  [vars]
  (doseq [[home members] (group-by #(:ns (meta %)) vars)
          :let [[around-all around-each] (map #(join-fixtures (% (meta home))) [::once-fixtures ::each-fixtures])]]
    (around-all #(doseq [member members :when (:test (meta member))]
                   (around-each (fn [] (test-var member)))))))

(defn test-all-vars
  "Runs every test of the namespace ns, with its fixtures."
  [ns]
  (-> ns ns-interns vals test-vars))

(defn- counted-run
  "Calls run between the reports that open and close the namespace home, and returns the counts."
  [home run]
  (binding [*report-counters* (ref *initial-report-counters*)]
    (do-report {:type :begin-test-ns, :ns home})
    (run)
    (do-report {:type :end-test-ns, :ns home})
    @*report-counters*))

(defn- summarized [counts]
  (doto (assoc counts :type :summary) do-report))

(defn test-ns
  "Runs the tests of the namespace ns, or its function test-ns-hook if it has one, and returns the counts."
  [ns]
  (let [home (the-ns ns)]
    (counted-run home (or (get (ns-interns home) 'test-ns-hook) #(test-all-vars home)))))

(defn run-tests
  "Runs the tests of these namespaces, or of the current one. Prints a summary, and returns it as a map."
  ([] (run-tests *ns*))
  ([& namespaces] (summarized (apply merge-with + (map test-ns namespaces)))))

(defn run-all-tests
  "Runs the tests of every loaded namespace, or of those whose whole name matches the regex re."
  ([] (apply run-tests (all-ns)))
  ([re] (apply run-tests (for [home (all-ns) :when (re-matches re (str home))] home))))

(defn run-test-var
  "Runs the test of the var v with its fixtures. Prints a summary, and returns it as a map."
  [v]
  (summarized (counted-run (:ns (meta v)) #(test-vars [v]))))

(defmacro run-test
  "Like run-test-var, for the test that the symbol names."
  [test-symbol]
  (let [target (resolve test-symbol)]
    (if (:test (meta target))
      `(run-test-var ~target)
      (binding [*out* *err*]
        (if target
          (println test-symbol "is not a test.")
          (println "Unable to resolve" test-symbol "to a test function."))))))

(defn successful?
  "Whether the summary of a run has no failures and no errors."
  [summary]
  (every? #(zero? (get summary % 0)) [:fail :error]))
