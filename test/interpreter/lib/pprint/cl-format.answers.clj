(require '[clojure.pprint :as pp])

;;; text and integers
(pp/cl-format nil "~5A|~5@S|~3,4,1,'.A|" "a" "b" :c)
;=> "a    |  \"b\"|:c.|"
(pp/cl-format nil "~:D ~@D ~8,'0B ~X ~3R ~5D" 1234567 1 5 255 8 :k)
;=> "1,234,567 +1 00000101 ff 22    :k"
(pp/cl-format nil "~R; ~:R; ~:R; ~@R; ~:@R" -1000021 20 112 1994 9)
;=> "minus one million, twenty-one; twentieth; one hundred twelfth; MCMXCIV; VIIII"
(pp/cl-format nil "~D fl~:@P, ~D cat~:P, ~:C ~@C" 1 2 \space \a)
;=> "1 fly, 2 cats, Space \\a"

;;; floating point
(pp/cl-format nil "~F ~,2F ~4F ~3,2F ~3,1,,'*F ~,,2F" 1 9.999 3.14159 0.5 123.4 0.25)
;=> "1.0 10.00 3.14 .50 *** 25.0"
(pp/cl-format nil "~E ~,2E ~10,3,2,2E ~G|" 1500.0 9.999 3.14159 12.5)
;=> "1.5E+3 1.00E+1  31.42E-01 12.5    |"
(pp/cl-format nil "~$ ~2,3$ ~,,8,'0:@$" 2/3 1.005 12)
;=> "0.67 001.01 +0012.00"

;;; control
(pp/cl-format nil "~{~A~#[~; and ~:;, ~]~}" [1 2 3])
;=> "1, 2 and 3"
(pp/cl-format nil "~:{~A=~A~:^, ~} ~2{~A~} ~@{~A~^-~}" {:a 1 :b 2} (range) 1 2)
;=> ":a=1, :b=2 01 1-2"
(pp/cl-format nil "~[a~;b~:;c~] ~:[no~;yes~]~@[ ~A~]~@[ ~A~]" 7 nil nil 1)
;=> "c no 1"
(pp/cl-format nil "~A~:*~A~*~? ~vA|" 1 2 "<~A>" [3] 3 :x)
;=> "11<3> :x |"
(pp/cl-format nil "~:(~A~) ~@(~A~) ~:@(~A~)" "ab cd" "EF GH" "ij")
;=> "Ab Cd Ef gh IJ"
(pp/cl-format nil "~11:@<~A~;~A~>|~20T|~&~&~~" "ab" "cd")
;=> "   ab  cd  |        |\n~"

;;; errors
(pp/cl-format nil "~A")
;=> throws Exception: Not enough arguments for format definition
(pp/cl-format nil "a~Q")
;=> throws RuntimeException: Directive "Q" is undefined
(pp/cl-format nil "~{a" [])
;=> throws RuntimeException: No closing bracket found.
(pp/cl-format nil "~{a~}" [1])
;=> throws RuntimeException: %{ construct not consuming any arguments: Infinite loop!

;;; a task can pause under it
(let [gate (promise)
      text (future (apply clojure.pprint/cl-format nil "~vd~{ ~a~}" (lazy-seq [@gate 1 (lazy-seq [@gate])])))]
  (Thread/sleep 5)
  (deliver gate 3)
  @text)
;=> "  1 3"
