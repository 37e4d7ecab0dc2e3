(require '[clojure.string :as str])

;;; clojure.string
[(str/join ", " [1 nil "a"]) (str/capitalize "hELLO") (str/reverse "a😀b")]
;=> ["1, , a" "Hello" "b😀a"]
[(str/split " a b  " #" ") (str/split "a,b,c" #"," 2) (str/split "" #",") (str/split-lines "a\r\nb\n")]
;=> [["" "a" "b"] ["a" "b,c"] [""] ["a" "b"]]
[(str/replace "a.a" "." "$0") (str/replace "ab" #"(a)(b)" "$2$1") (str/replace "ab" "" "-")]
;=> ["a$0a" "ba" "-a-b-"]
[(str/replace-first "aa" \a \b) (str/replace "a1" #"\d" #(str % %)) (str/escape "a<" {\< "&lt;"})]
;=> ["ba" "a11" "a&lt;"]
(str/replace "a" #"a" "$2")
;=> throws IndexOutOfBoundsException: No group 2
(str/replace "a" 1 "")
;=> throws IllegalArgumentException: Invalid match arg: 1
(map count [(str/trim "\u00a0a\u2003") (str/triml " a ") (str/trim-newline "a \r\n")])
;=> (2 2 2)
[(str/blank? nil) (str/index-of "aba" \a 1) (str/index-of "a" "b") (str/last-index-of "aba" "a" -1)]
;=> [true 2 nil nil]
