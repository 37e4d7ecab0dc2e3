;; Holds one conversation with nREPL's own server and then with the one on the given port, and prints both.
(require '[nrepl.core :as nrepl] '[nrepl.server :as server])

(defn gist
  "What both servers must agree on. They word errors and docs differently."
  [replies]
  (let [whole (nrepl/combine-responses replies)]
    (into (sorted-map)
          (-> (select-keys whole [:value :out :ns :ex :root-ex])
              (assoc :status (sort (:status whole)) :has-err (contains? whole :err))))))

(defn converse [port]
  (with-open [^java.io.Closeable connection (nrepl/connect :port port)]
    (let [client (nrepl/client connection 60000)
          session (nrepl/new-session client)
          in (fn [session message] (nrepl/message client (assoc message :session session)))
          ask (partial in session)
          say (fn [title answer] (prn title answer))
          run (fn [code & {:as more}] (say code (gist (ask (merge {:op "eval" :code code} more)))))
          until (fn [wanted? replies] (first (filter wanted? replies)))
          needs-input? #(some #{"need-input"} (:status %))]
      (say "describe" (-> (ask {:op "describe"}) first :ops
                          (select-keys [:clone :close :describe :eval :load-file :interrupt :stdin :completions :lookup :ls-sessions])
                          keys sort))
      (run "(println \"h\u00e9 \u4e16\") (+ 1 2) [*1 *2]")
      (run "1 (/ 1 0) (ex-message *e)")
      (run "(count (range 5000)) (range 2000)")
      (run "(range)" :nrepl.middleware.print/quota 12)
      (run "(ns shop) (set! *print-length* 2)")
      (run "(str *ns*) (ns other)" :ns "user")
      (run "(str *ns*) (range)")
      (run "1" :ns "absent")
      (run "(select-keys (meta (def here)) [:file :line])" :file "/a/b.clj" :line 7 :column 3)
      (run "(do (set! *out* *err*) :ok)")
      (run "(println :out)")
      (run "")
      (say "a new session" (gist (in (nrepl/new-session client) {:op "eval" :code "[*1 *print-length* (str *ns*)]"})))
      (say "a clone" (gist (in (nrepl/new-session client :clone session) {:op "eval" :code "*print-length*"})))
      (say "no session" (gist (nrepl/message client {:op "eval" :code "(str *ns*)"})))
      (say "load-file" (gist (ask {:op "load-file" :file "(ns loaded)\n(defn f \"Doc.\" [x] x) (f 5)" :file-path "/a/loaded.clj" :file-name "loaded.clj"})))
      (say "lookup" (-> (ask {:op "lookup" :ns "loaded" :sym "f"}) first :info (select-keys [:ns :name :doc :arglists-str :line]) sort))
      (say "lookup of nothing" (-> (ask {:op "lookup" :sym "absent"}) first :info))
      (say "completions" (map (juxt :candidate :type) (:completions (first (ask {:op "completions" :prefix "frequ"})))))
      (doseq [text ["typed\n" ""]]
        (let [replies (ask {:op "eval" :code "(read-line)"})]
          (until needs-input? replies)
          (ask {:op "stdin" :stdin text})
          (say "stdin" (gist replies))))
      (let [replies (ask {:op "eval" :id "sleeper" :code "(do (println 1) (Thread/sleep 60000))"})]
        (until :out replies)
        (say "interrupt of another" (gist (ask {:op "interrupt" :interrupt-id "other"})))
        (say "interrupt" (gist (ask {:op "interrupt" :interrupt-id "sleeper"})))
        (say "interrupted" (some #{"interrupted"} (mapcat :status replies))))
      (say "interrupt when idle" (gist (ask {:op "interrupt"})))
      (say "no code" (gist (ask {:op "eval"})))
      (say "unknown op" (gist (ask {:op "constructor"})))
      (say "ls-sessions" (count (:sessions (first (ask {:op "ls-sessions"})))))
      (say "close" (gist (ask {:op "close"})))
      (say "closed" (gist (ask {:op "eval" :code "1"}))))))

(converse (:port (server/start-server :bind "127.0.0.1")))
(println "=====")
(converse (Long/parseLong (first *command-line-args*)))
(System/exit 0)
