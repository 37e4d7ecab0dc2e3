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
