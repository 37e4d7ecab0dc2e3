;; jars: instaparse
;; A file of settings is parsed by a grammar.
(require '[instaparse.core :as insta])
(def settings
  (insta/parser "file = section+
                 section = <'['> word <']\n'> setting*
                 setting = word <' = '> (word | numbers) <'\n'>
                 numbers = number (<', '> number)*
                 <word> = #'[a-z]+'
                 <number> = #'[0-9]+'"))
(def text (apply str (repeat 600 "[server]\nmode = fast\nports = 80, 443, 8080\n")))
(defn run [] (count (flatten (settings text))))
