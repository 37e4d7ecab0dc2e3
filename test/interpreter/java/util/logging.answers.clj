(import '(java.util.logging FileHandler Formatter Handler Level Logger))
(defn logger [handler] (doto (Logger/getAnonymousLogger) (.setUseParentHandlers false) (.addHandler handler)))
(def plain (proxy [Formatter] [] (format [record] (str (.getLevel record) " " (.formatMessage this record) ";"))))

;;; handlers

(let [handler (doto (FileHandler. "a.log") (.setFormatter plain) (.setLevel Level/WARNING))]
  (doto (logger handler) (.info "no") (.log Level/SEVERE "{0} left" (object-array [3])))
  (.close handler)
  (slurp "a.log"))
;=> "SEVERE 3 left;"
(let [handler (doto (FileHandler. "b%g.log" 10 2) (.setFormatter plain)), log (logger handler)]
  (dotimes [n 5] (.info log (str n)))
  (.close handler)
  (map slurp ["b0.log" "b1.log"]))
;=> ("INFO 4;" "INFO 2;INFO 3;")
(let [handler (FileHandler. "c.log")]
  (.info (logger handler) "a < b")
  (.close handler)
  (re-seq #"</?log>|<(?:level|message)>.*" (slurp "c.log")))
;=> ("<log>" "<level>INFO</level>" "<message>a &lt; b</message>" "</log>")
(let [seen (atom []), parent (Logger/getLogger "shop")]
  (doto parent (.setUseParentHandlers false)
    (.addHandler (proxy [Handler] [] (publish [record] (swap! seen conj (.getLoggerName record))) (flush []) (close []))))
  (doto (Logger/getLogger "shop.cart.items") (.info "a") (.fine "b"))
  @seen)
;=> ["shop.cart.items"]
