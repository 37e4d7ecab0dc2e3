;;; a StringBuilder
(let [b (StringBuilder. "ab")] (.append b "cd") [(.charAt b 1) (.charAt b 3) (.length (.deleteCharAt b 3)) (str (.insert b 1 "7"))])
;=> [\b \d 3 "a7bc"]
(let [b (StringBuilder. "ab")] (.append b "cd") (.setLength b 1) (.setLength b 2) [(mapv int (str b)) (str (.reverse (.replace b 1 9 "x😀")))])
;=> [[97 0] "😀xa"]
