;; Prints each Unicode block that the JDK knows, with its first and last code point.
(doseq [codes (partition-by #(java.lang.Character$UnicodeBlock/of (int %)) (range 0x110000))
        :let [block (java.lang.Character$UnicodeBlock/of (int (first codes)))]
        :when block]
  (printf "%s %x %x\n" block (first codes) (last codes)))
(flush)
