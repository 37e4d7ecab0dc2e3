(require '[clojure.core.server :as server] '[clojure.java.io :as io])
(defn converse [accept text]
  (let [listener (server/start-server {:name "test", :port 0, :accept accept})]
    (try (with-open [s (java.net.Socket. "127.0.0.1" (.getLocalPort listener))]
           (doto (io/writer s) (.write text) .flush)
           (slurp s))
         (finally (server/stop-server "test")))))

;;; socket servers

(converse 'clojure.core.server/repl "(+ 1 2)\n(println (:server clojure.core.server/*session*))\n:repl/quit\n")
;=> "user=> 3\nuser=> test\nnil\nuser=> "
(->> (converse 'clojure.core.server/io-prepl "(do (println 1) [:a]) (/ 1 0) :repl/quit\n")
     clojure.string/split-lines (map read-string) (filter (comp #{:ret} :tag))
     (map #(if (:exception %) (:cause (read-string (:val %))) (dissoc % :ms))))
;=> ({:tag :ret, :val "[:a]", :ns "user", :form "(do (println 1) [:a])"} "Divide by zero")
(server/stop-server "absent")
;=> nil
(server/start-server {:name "a", :accept 'a/b})
;=> throws ExceptionInfo: Missing required socket server property :port
