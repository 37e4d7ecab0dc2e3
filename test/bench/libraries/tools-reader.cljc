;; jars: tools.reader
;; Source text is read with its line numbers, a character at a time.
(require '[clojure.tools.reader :as reader] '[clojure.tools.reader.reader-types :as types])
(def source (apply str (repeat 2000 "(defn area \"Of a shape.\" [{:keys [width height]}]\n  (* 0.5 width height)) ; Halved\n")))
(defn run []
  (let [input (types/indexing-push-back-reader source)]
    (count (take-while some? (repeatedly #(reader/read {:eof nil} input))))))
