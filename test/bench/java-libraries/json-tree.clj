;; jars: jackson-core jackson-databind jackson-annotations
;; Reads JSON into a tree and writes it out: arrays of chars, and many small hash maps.
(require '[clojure.string :as str])
(import com.fasterxml.jackson.databind.ObjectMapper)

(def text
  (str "[" (str/join "," (for [n (range 3000)] (str "{\"id\":" n ",\"name\":\"n" n "\",\"tags\":[\"a\",\"b\"],\"x\":1.5}"))) "]"))
(def mapper (ObjectMapper.))

(defn rewritten [^ObjectMapper mapper ^String json]
  (.writeValueAsString mapper (.readTree mapper json)))

(defn run []
  (reduce + (repeatedly 10 #(count (rewritten mapper text)))))
