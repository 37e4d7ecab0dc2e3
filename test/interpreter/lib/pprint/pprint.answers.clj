(require '[clojure.pprint :as pp])

;;; data
(pp/write {:a [1 2 3] :bb {:c "text" :d '(1 2)}} :stream nil :right-margin 20)
;=> "{:a [1 2 3],\n :bb\n {:c \"text\",\n  :d (1 2)}}"
(pp/write (into (sorted-set) (range 12)) :stream nil :right-margin 16)
;=> "#{0\n  1\n  2\n  3\n  4\n  5\n  6\n  7\n  8\n  9\n  10\n  11}"
(pp/write [[1 [2]] 2 3] :stream nil :length 2 :level 2)
;=> "[[1 #] 2 ...]"
(pp/write [255 1/2 'a/b ''c] :stream nil :base 16 :radix true :suppress-namespaces true)
;=> "[#xff #x1/2 b 'c]"
(with-out-str (pp/pprint [(int-array 2) (conj clojure.lang.PersistentQueue/EMPTY 1) #'inc]))
;=> "[[0, 0] <-(1)-< #'clojure.core/inc]\n"
(with-out-str (pp/print-table [{:a 1 :b "xyz"} {:a 100}]))
;=> "\n|  :a |  :b |\n|-----+-----|\n|   1 | xyz |\n| 100 |     |\n"
(binding [*print-meta* true] (pp/write (with-meta [1 2] {:m 1}) :stream nil :length 2))
;=> "^{:m 1} [1 2]"

;;; code
(pp/write '(defn f [x] (let [y (inc x) z 2] (cond y 1 :else z))) :stream nil :dispatch pp/code-dispatch :right-margin 26 :miser-width nil)
;=> "(defn f [x]\n  (let [y (inc x) z 2]\n    (cond y 1 :else z)))"
(pp/write '(map #(+ % 1) xs) :stream nil :dispatch pp/code-dispatch)
;=> "(map #(+ % 1) xs)"
(pp/write '(ns a "Doc." (:require [b :as c] [d :refer [e f]])) :stream nil :dispatch pp/code-dispatch :right-margin 32)
;=> "(ns \n  a\n  \"Doc.\"\n  (:require [b :as c]\n            [d :refer [e f]]))"

;;; a dispatch function of one's own
(pp/write [1 2 3] :stream nil :length 2 :dispatch #(pp/pprint-logical-block :prefix "<" :suffix ">" (pp/print-length-loop [s %] (pr (first s)) (pp/pprint-newline :mandatory) (recur (next s)))))
;=> "<1\n 2\n ...>"
(pp/write [10 20 30] :stream nil :right-margin 8 :dispatch (pp/formatter-out "~:<~@{~A~^ ~:_~}~:>"))
;=> "(10\n 20 30)"
(pp/pprint-newline :sometimes)
;=> throws IllegalArgumentException: Bad argument: :sometimes. It must be one of #{:mandatory :miser :fill :linear}
