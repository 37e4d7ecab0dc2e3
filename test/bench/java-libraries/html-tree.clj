;; jars: jsoup
;; Parses a page and writes it out: a state machine of enums, a subclass of ArrayList, and StringBuilder.
(def page
  (apply str "<table>" (for [n (range 6000)] (str "<tr id=r" n "><td>Cell " n " &lt; next<td><b title='t'>bold</b>"))))

(defn run []
  (let [document (org.jsoup.Jsoup/parse ^String page)]
    [(count (.text document)) (count (.outerHtml document))]))
