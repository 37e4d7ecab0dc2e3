(ns __namespace__.core)

(defn greeting [who]
  (str "Hello, " (or who "world") "!"))

(defn -main [& args]
  (println (greeting (first args))))

(comment
  (greeting "Clojure"))
