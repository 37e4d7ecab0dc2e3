;;; values
(read-string "[0x1F 017 2r101 1/2 4/2 1e2 1.5M 1N -0 \\newline \\u0041 \"a\\tb\" ##-Inf]")
;=> [31 15 5 1/2 2 100.0 1.5M 1N 0 \newline \A "a\tb" ##-Inf]
(read-string "[#_1 #:a{:b 1 :_/c 2} 'x @y #'z]")
;=> [{:a/b 1, :c 2} (quote x) (clojure.core/deref y) (var z)]
(meta (read-string "^:a ^String ^{:b 2} x"))
;=> {:b 2, :tag String, :a true}
(read-string {:read-cond :allow} "[#?(:cljs #js {} :clj 1) #?@(:clj [2 3]) #?(:cljs 4)]")
;=> [1 2 3]
(read-string {:read-cond :preserve} "#?(:cljs #js [1])")
;=> #?(:cljs #js [1])
(with-in-str "1 (2\n3)" [(read) (read) (read *in* false :end)])
;=> [1 (2 3) :end]
(clojure.edn/read-string {:readers {'x inc}} "[#x 1 #inst \"2020-01-02\"]")
;=> [2 #inst "2020-01-02T00:00:00.000-00:00"]
(binding [*print-length* 2 *print-level* 2] (pr-str [(range) [[1]] 3]))
;=> "[(0 1 ...) [#] ...]"

;;; errors
(clojure.edn/read-string "#=(+ 1 2)")
;=> throws RuntimeException
(read-string "{:a}")
;=> throws RuntimeException
(read-string "(1")
;=> throws RuntimeException
(read-string "09")
;=> throws NumberFormatException

;;; the place of a reader after a form
(let [r (clojure.lang.LineNumberingPushbackReader. (java.io.StringReader. "a\n1\n(b)\n:c d\r\n\"s\"\n'q\n\\c\ne"))] (vec (repeatedly 9 #(vector (read r) (.getLineNumber r) (.getColumnNumber r) (.atLineStart r)))))
;=> [[a 2 0 false] [1 3 0 false] [(b) 3 4 false] [:c 4 3 false] [d 5 0 false] ["s" 5 4 false] [(quote q) 7 0 false] [\c 8 0 false] [e 9 1 true]]
(let [r (clojure.lang.LineNumberingPushbackReader. (java.io.StringReader. "a\n (b)\n2\n"))] [(read r) (meta (read r)) (clojure.edn/read r) (.getLineNumber r)])
;=> [a {:line 2, :column 2} 2 4]

;;; a resolver
(defn resolved [text]
  (binding [*reader-resolver* (reify clojure.lang.LispReader$Resolver
                                (currentNS [_] 'here)
                                (resolveClass [_ name] ('{Thing my.Thing} name))
                                (resolveAlias [_ name] ('{a aliased} name))
                                (resolveVar [_ name] ('{known there/known} name)))]
    (read-string text)))

(resolved "[::x ::a/x #::{:x 1} #::a{:x 1} `x `known `a/x `b/x `Thing `Thing/x `Thing.]")
;=> [:here/x :aliased/x #:here{:x 1} #:aliased{:x 1} (quote here/x) (quote there/known) (quote aliased/x) (quote b/x) (quote my.Thing) (quote my.Thing/x) (quote my.Thing.)]
(resolved "::b/x")
;=> throws RuntimeException: Invalid token: ::b/x
(binding [*read-eval* :unknown] (read-string "1"))
;=> throws RuntimeException: Reading disallowed - *read-eval* bound to :unknown

;;; capturing the text that is read
(let [reader (clojure.lang.LineNumberingPushbackReader. (java.io.StringReader. "a  (b\r\nc) d e"))]
  [(.getString reader) (read reader) (.captureString reader) (read reader) (read reader) (.getString reader) (.getString reader)])
;=> [nil a nil (b c) d "  (b\nc) d" nil]

;;; the place of a list with metadata
(for [text ["^:a\n ^:b (f)" "^{:line 7} (f)" "^:a [f]"]]
  (into (sorted-map) (meta (read (clojure.lang.LineNumberingPushbackReader. (java.io.StringReader. text))))))
;=> ({:a true, :b true, :column 1, :line 1} {:column 1, :line 7} {:a true})
