(require '[clojure.spec.alpha :as s] '[clojure.spec.test.alpha :as stest] '[clojure.string :as str]
         '[clojure.test :as t] '[clojure.test.junit :as junit] '[clojure.test.tap :as tap] 'clojure.edn 'clojure.pprint 'clojure.repl)

;;; reports of tests
(t/deftest sample (t/testing "sums" (t/is (= 1 1) "fine") (t/is (= 1 "<2>") "a & 'b'")))
(defmacro lines-of [& body]
  `(->> (with-out-str (binding [t/*test-out* *out*] ~@body)) str/split-lines (mapv #(str/replace % #"[\w.]*:\d*(?=\)$|</)" "PLACE"))))

(lines-of (junit/with-junit-output (t/run-tests)))
;=> ["<?xml version=\"1.0\" encoding=\"UTF-8\"?>" "<testsuites>" "    <testsuite name=\"user\">" "        <testcase name=\"sample\" classname=\"user\">" "            <failure message=\"a &amp; &apos;b&apos;\">a &amp; &apos;b&apos;" "expected: (= 1 &quot;&lt;2&gt;&quot;)" "  actual: (not (= 1 &quot;&lt;2&gt;&quot;))" "      at: PLACE</failure>" "        </testcase>" "    </testsuite>" "</testsuites>"]
(remove #(str/starts-with? % "# {") (lines-of (tap/with-tap-output (t/run-tests))))
;=> ("ok (sample) (PLACE)" "# sums" "# fine" "# expected:(= 1 1)" "#   actual:(= 1 1)" "not ok (sample) (PLACE)" "# sums" "# a & 'b'" "# expected:(= 1 \"<2>\")" "#   actual:(not (= 1 \"<2>\"))" "1..2")

;;; instrument
(defn order [item & {:keys [amount]}] [item amount])
(s/def ::amount pos-int?)
(s/fdef order :args (s/cat :item keyword? :options (s/keys* :opt-un [::amount])))
(stest/instrument `order)
(defn careless [] (order :tea {:amount 0}))

[(order :tea {:amount 2}) (order :tea :amount 3) (order :tea)]
;=> [[:tea 2] [:tea 3] [:tea nil]]
(try (careless) (catch Exception e (:var-scope (::stest/caller (ex-data e)))))
;=> user/careless

;;; pages of documentation
(require 'clojure.java.browse 'clojure.java.javadoc)
(binding [clojure.java.browse/*open-url-script* (atom "no-such-browser")]
  (with-redefs [clojure.java.shell/sh (fn [& command] (apply print command))]
    (with-out-str (clojure.java.javadoc/javadoc java.util.Map$Entry))))
;lambent=> "no-such-browser https://docs.oracle.com/en/java/javase/17/docs/api/java.base/java/util/Map.Entry.html"
(require 'clojure.java.javadoc)
(clojure.java.javadoc/javadoc :a)
;lambent=> throws IllegalArgumentException
(require 'clojure.java.basis)
(clojure.java.basis/current-basis)
;lambent=> nil

;;; reading and printing
(defn numbered [text] (clojure.lang.LineNumberingPushbackReader. (java.io.StringReader. text)))

(let [in (numbered "(a)\n [(b)\n (c)]")] [(meta (read in)) (mapv meta (read in)) (.getLineNumber in) (.getColumnNumber in)])
;=> [{:line 1, :column 1} [{:line 2, :column 3} {:line 3, :column 2}] 3 6]
(try (read (numbered "\n\n(a ]")) (catch Exception e [(class e) (ex-message e) (ex-data e)]))
;=> [clojure.lang.LispReader$ReaderException "java.lang.RuntimeException: Unmatched delimiter: ]" #:clojure.error{:line 3, :column 5}]
(try (clojure.edn/read (numbered "(a ]")) (catch Exception e [(class e) (ex-message e) (ex-data e)]))
;=> [clojure.lang.EdnReader$ReaderException "java.lang.RuntimeException: Unmatched delimiter: ]" nil]
(clojure.edn/read-string "String/1")
;=> throws RuntimeException: Invalid token: String/1
(binding [*suppress-read* true] (read-string "[#a/b 1 #inst \"2020\"]"))
;=> [#a/b 1 #inst "2020"]
(mapv parse-long ["٣" "-１2" "1é"])
;=> [3 -12 nil]
(with-out-str (binding [pr (fn [& _] (.write *out* "X"))] (prn 1) (print 2) (.write *out* (pr-str 3))))
;=> "X\nXX"
(for [directive ["~,2F" "~E" "~$"] x [##NaN ##-Inf]] (clojure.pprint/cl-format nil directive x))
;=> ("nan.00" "-infinity.00" "n.anE+2" "-i.nfinityE+7" "nan.00" "-infinity.00")
(mapv #(clojure.repl/stack-element-str (StackTraceElement. %1 "invoke" %2 3)) ["a.b$c_d" "a.B"] ["b.clj" "B.java"])
;=> ["a.b/c-d (b.clj:3)" "a.B.invoke (B.java:3)"]
