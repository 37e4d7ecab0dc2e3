;;; patterns
(re-matches #"a(\d*)?" "a")
;=> ["a" ""]
(re-seq #"\w+" "ab é_1 c")
;=> ("ab" "_1" "c")
(re-find #"(\d+)-(x)?(\d+)" "a 12-34")
;=> ["12-34" "12" nil "34"]
(re-matches #"a|ab" "ab")
;=> "ab"
(re-find #"a$" "a\n")
;=> "a"
(re-seq #"(?m)^\w$" "a\r\nb\nc")
;=> ("a" "b" "c")
(re-seq #"(?m)^" "a\n")
;=> ("")
(re-find #"a\z" "a\n")
;=> nil
(re-seq #"." "a\rb\u0085c")
;=> ("a" "b" "c")
(re-find #"(?s)a.b" "a\nb")
;=> "a\nb"
(re-find #"\s" "\u00a0")
;=> nil
(re-find #"(?U)\w+" "héllo")
;=> "héllo"
(re-seq #"\b\w" "été an")
;=> ("a")
(re-seq #"(?i)é[a-c]" "éB Éb")
;=> ("éB")
(re-seq #"(?iu)é[a-c]" "éB Éb")
;=> ("éB" "Éb")
(re-seq #"a(?i)b(?-i)c" "aBc aBC ABc")
;=> ("aBc")
(re-seq #"(?i:a)b" "Ab AB")
;=> ("Ab")
(re-find #"(?i)[^a]" "Aab")
;=> "b"
(re-find #"(?i)(a)\1" "aA")
;=> ["aA" "a"]
(re-find (re-pattern "(?x) a + # many\n [b c] \\ d") "aac d")
;=> "aac d"
(re-find #"\Qa.b\E+" "a.bb")
;=> "a.bb"
(re-find #"[\Qa-c\E]+" "b-ca")
;=> "-ca"
(re-seq #"[a-z&&[^aeiou]]+" "strength")
;=> ("str" "ngth")
(re-seq #"[^a-c[x-z]]+" "amxn")
;=> ("m" "n")
(re-seq #"[\S&&\D]+" "ab1 c")
;=> ("ab" "c")
(re-seq #"[^\W\d]+" "ab1 c_")
;=> ("ab" "c_")
(re-find #"[]a]+" "b]a")
;=> "]a"
(re-find #"[\w-.]+" "a-b.c!")
;=> "a-b.c"
(re-find #"[+-]\}]" "-}]")
;=> "-}]"
(re-seq #"\p{Alpha}+|\p{Punct}" "aé!")
;=> ("a" "!")
(re-seq #"\p{L}\p{Lu}\pN" "éÉ1")
;=> ("éÉ1")
(re-seq #"\p{IsLatin}+|\p{InGreek}+" "ab αβ")
;=> ("ab" "αβ")
(re-seq #"\p{javaLowerCase}\P{IsAlphabetic}" "a1Bb ")
;=> ("a1" "b ")
(re-find #"a++a" "aaa")
;=> nil
(re-find #"(a|b)*+(c)\2" "abcc")
;=> ["abcc" "b" "c"]
(re-find #"(?>a|ab)c" "abc")
;=> nil
(re-find #"(?<y>\d\d)-\k<y>" "12-13-13")
;=> ["13-13" "13"]
(re-find #"(?<=a{1,2})b(?!c)" "abc aab")
;=> "b"
(re-find #"\x41\u0042\0103\cI\e?" "ABC\t")
;=> "ABC\t"
(re-seq #"\R|\h" "a\r\n b")
;=> ("\r\n" " ")
(re-seq #"\G\d" "12a3")
;=> ("1" "2")
(vec (.split "abcdefg" "(?<=\\G...)"))
;=> ["abc" "def" "g"]
(map count (re-seq #"." "a😀"))
;=> (1 2)
(re-seq #"a*" "baab")
;=> ("" "aa" "" "")
(re-find #"(a)|\2b" "b")
;=> nil
(re-pattern "(a")
;=> throws PatternSyntaxException: Unclosed group near index 2
(re-pattern "a)")
;=> throws PatternSyntaxException: Unmatched closing ')' near index 0
(re-pattern "*a")
;=> throws PatternSyntaxException: Dangling meta character '*' near index 0
(re-pattern "a**")
;=> throws PatternSyntaxException: Dangling meta character '*' near index 2
(re-pattern "[a")
;=> throws PatternSyntaxException: Unclosed character class near index 1
(re-pattern "a{x")
;=> throws PatternSyntaxException: Illegal repetition near index 2
(re-pattern "{")
;=> throws PatternSyntaxException: Illegal repetition near index 1
(re-pattern "a{2,1}")
;=> throws PatternSyntaxException: Illegal repetition range near index 5
(re-pattern "a{2")
;=> throws PatternSyntaxException: Unclosed counted closure near index 3
(re-pattern "\\")
;=> throws PatternSyntaxException: Unexpected internal error near index 1
(re-pattern "\\y")
;=> throws PatternSyntaxException: Illegal/unsupported escape sequence near index 1
(re-pattern "[z-a]")
;=> throws PatternSyntaxException: Illegal character range near index 3
(re-pattern "(?z)")
;=> throws PatternSyntaxException: Unknown inline modifier near index 2
(re-pattern "\\p{Nope}")
;=> throws PatternSyntaxException: Unknown character property name {Nope} near index 7
(re-pattern "(?<1>a)")
;=> throws PatternSyntaxException: capturing group name does not start with a Latin letter near index 3
(re-pattern "\\xg")
;=> throws PatternSyntaxException: Illegal hexadecimal escape sequence near index 2
(re-find "a" "a")
;=> throws ClassCastException: class java.lang.String cannot be cast to class java.util.regex.Pattern
(re-find #"a" 1)
;=> throws ClassCastException: class java.lang.Long cannot be cast to class java.lang.CharSequence
;;; where JavaScript's rules differ
(re-find #"(?:(a)|b)*" "ab")
;=> ["ab" "a"]
(re-matches #"(a)?b\1" "b")
;=> nil
(re-find #"^(\w*,?)*$" "a,b")
;=> ["a,b" ""]
(re-seq #"(?:\w*|-)+" "well-known")
;=> ("well" "" "known" "")
(re-find #"(?<=(\w{1,9}))@" "joe@")
;=> ["@" "e"]
(re-find #"(?<=^.)x" "😀x")
;=> nil
(re-find #"(?i)(é)\1" "éÉ")
;=> nil
(re-seq #"(?iu)[k-m]|σ" "\u212aΣς")
;=> ("K" "Σ" "ς")
(re-pattern "(?<=(a|bc)*)x")
;=> throws PatternSyntaxException: Look-behind group does not have an obvious maximum length near index 10
(mapv #(.flags %) [#"(?i)a" #"(?i:a)" #"(?U)"])
;=> [2 0 320]
(re-seq #"\p{InCyrillic_Supplementary}|\p{block=Box Drawing}|\p{InGreek and Coptic}" "aԀ─α")
;=> ("Ԁ" "─" "α")
(mapv count (re-seq #"\X" "e\u0301🇩🇪\r\n"))
;=> [2 4 2]
(mapv count (.split "a😀" ""))
;=> [1 1 1]
(re-find #"(\w+\s?)+!" (apply str (repeat 100 "a")))
;=> nil
(let [m (re-matcher #"\d{4}-\d\d" "2024-0")] [(.matches m) (.hitEnd m)])
;=> [false true]
(let [m (re-matcher #"\d+\b" "12")] [(.find m) (.hitEnd m) (.requireEnd m)])
;=> [true true true]
(let [m (.region (re-matcher #"(?<=a)b" "ab") 1 2)] [(.find m) (.find (.useTransparentBounds (.region m 1 2) true))])
;=> [false true]
(let [m (re-matcher #"a" "ab")] (.find m) (.usePattern m #"b") [(.find m) (.start m)])
;=> [true 1]
(mapv int [(Character/toUpperCase \u1fb3) (Character/toTitleCase \u01c6) (Character/toUpperCase \u00df)])
;=> [8124 453 223]
#"\N{DIGIT ONE}"
;lambent=> throws PatternSyntaxException

;;; matchers
(let [m (re-matcher #"(a)(b)?" "xaab")] [(re-find m) (.start m) (.end m 1) (.start m 2) (re-find m) (nth m 2) (re-find m)])
;=> [["a" "a" nil] 1 2 -1 ["ab" "a" "b"] "b" nil]
(.group (re-matcher #"a" "a"))
;=> throws IllegalStateException: No match found
(.start (re-matcher #"a" "a"))
;=> throws IllegalStateException: No match available
(.group (doto (re-matcher #"a" "a") .find) 2)
;=> throws IndexOutOfBoundsException: No group 2
(.group (doto (re-matcher #"(?<n>a)b" "ab") .matches) "n")
;=> "a"
(let [m (.region (re-matcher #"^b" "abb") 1 2)] [(.lookingAt m) (.start m) (str m)])
;=> [true 1 "java.util.regex.Matcher[pattern=^b region=1,2 lastmatch=b]"]
(.replaceAll "a1b22" "(\\d)(?<r>\\d)?" "<$2${r}$10\\$>")
;=> "a<10$>b<2220$>"
(.replaceAll "a" "a" "$")
;=> throws IllegalArgumentException: Illegal group reference: group index is missing
(.replaceAll "a" "a" "$x")
;=> throws IllegalArgumentException: Illegal group reference
(.replaceAll "a" "a" "$1")
;=> throws IndexOutOfBoundsException: No group 1
(.replaceAll "a" "a" "\\")
;=> throws IllegalArgumentException: character to be escaped is missing
(.replaceAll "abc" "" "-")
;=> "-a-b-c-"
(.replaceFirst "aa" "a" "b")
;=> "ba"
(let [m (re-matcher #"\d" "a1b2c") out (StringBuffer.)] (while (.find m) (.appendReplacement m out "<$0>")) (str (.appendTail m out)))
;=> "a<1>b<2>c"
(map vec [(.split ",a,,b,," ",") (.split ",a,,b,," "," -1) (.split "a,b,c" "," 2) (.split "" ",") (.split "abc" "") (.split "," ",")])
;=> (["" "a" "" "b"] ["" "a" "" "b" "" ""] ["a" "b,c"] [""] ["a" "b" "c"] [])
(re-find (java.util.regex.Pattern/compile "A.b" (bit-or java.util.regex.Pattern/CASE_INSENSITIVE java.util.regex.Pattern/LITERAL)) "axb a.B")
;=> "a.B"
(java.util.regex.Pattern/quote "a\\Eb")
;=> "\\Qa\\E\\\\E\\Qb\\E"
(java.util.regex.Matcher/quoteReplacement "$1\\")
;=> "\\$1\\\\"
;;; format
(format "%,0f" 1.0)
;=> throws MissingFormatWidthException: %0,f
(format "%s|%5s|%-5s|%.2s|%S|%s" "a" "b" "c" "def" :k nil)
;=> "a|    b|c    |de|:K|null"
(format "%d|%5d|%-5d|%05d|%+d|% d|%,d|%(d" 1 2 3 -4 5 6 1234567 -8)
;=> "1|    2|3    |-0004|+5| 6|1,234,567|(8)"
(format "%x|%X|%#x|%o|%08x|%x|%x" 255 255 255 8 255 -1 (byte -1))
;=> "ff|FF|0xff|10|000000ff|ffffffffffffffff|ff"
(format "%x %d" (biginteger -255) (biginteger 1e20))
;=> "-ff 100000000000000000000"
(format "%f|%.2f|%.0f|%,.2f|%08.2f|%.1f|%.2f" 1.5 1.005 2.5 1234567.891 -3.14159 -0.04 0.125M)
;=> "1.500000|1.01|3|1,234,567.89|-0003.14|-0.0|0.13"
(format "%.20f %.3f" 0.1 (float 0.1))
;=> "0.10000000000000000000 0.100"
(format "%.10f" (float 0.1))
;=> "0.1000000015"
(format "%e|%.2E|%g|%.3g|%g|%g|%a" 12345.678 0.00012 12345.678 1e10 0.0 1e-5 1.5)
;=> "1.234568e+04|1.20E-04|12345.7|1.00e+10|0.00000|1.00000e-05|0x1.8p0"
(format "%f|%5.1f|%+f" ##NaN ##-Inf ##Inf)
;=> "NaN|-Infinity|+Infinity"
(format "%b %b %b %c %c %h%%%n" nil 0 false \a (int 98) "a")
;=> "false true false a b 61%\n"
(format "%2$s %1$s %<s %s" 1 2)
;=> "2 1 1 1"
(format "%d %.2f" nil nil)
;=> "null nu"
(format "%tY-%<tm %<tB" 15000000000)
;=> "1970-06 June"
(String/format java.util.Locale/GERMANY "%,.2f" (to-array [1234.5]))
;=> "1.234,50"
(format "%d" 1.5)
;=> throws IllegalFormatConversionException: d != java.lang.Double
(format "%d" 1N)
;=> throws IllegalFormatConversionException: d != clojure.lang.BigInt
(format "%f" 1)
;=> throws IllegalFormatConversionException: f != java.lang.Long
(format "%.2f" 1/2)
;=> throws IllegalFormatConversionException: f != clojure.lang.Ratio
(format "%c" 97)
;=> throws IllegalFormatConversionException: c != java.lang.Long
(format "%s %s" 1)
;=> throws MissingFormatArgumentException: Format specifier '%s'
(format "%q" 1)
;=> throws UnknownFormatConversionException: Conversion = 'q'
(format "100%")
;=> throws UnknownFormatConversionException: Conversion = '%'
(format "%.2d" 1)
;=> throws IllegalFormatPrecisionException: 2
(format "%-d" 1)
;=> throws MissingFormatWidthException: %-d
(format "%05s" 1)
;=> throws FormatFlagsConversionMismatchException: Conversion = s, Flags = 0
(format "%,x" 1)
;=> throws FormatFlagsConversionMismatchException: Conversion = x, Flags = ,
(format "%-05d" 1)
;=> throws IllegalFormatFlagsException: Flags = '-0'
(format "%.f" 1.0)
;=> throws UnknownFormatConversionException: Conversion = '.'
