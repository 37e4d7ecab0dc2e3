(require '[clojure.java.io :as io] '[clojure.java.shell :refer [sh]])
(import java.lang.ProcessBuilder$Redirect java.util.concurrent.TimeUnit)
(defn builder [& command] (ProcessBuilder. (vec command)))
(defn start [& command] (.start (apply builder command)))

;;; child processes

(let [_ (spit "target.txt" "old"), p (start "tee" "target.txt"), out (.getInputStream p)]
  (spit (.getOutputStream p) "new")
  [(.waitFor p) (slurp out) (slurp "target.txt")])
;=> [0 "new" "new"]

(let [p (start "cat"), in (io/writer (.getOutputStream p)), out (io/reader (.getInputStream p))]
  [(mapv #(do (doto in (.write (str % "\n")) .flush) (.readLine out)) ["one" "twö"])
   (.isAlive p) (do (.close in) (.readLine out)) (.waitFor p) (.isAlive p)])
;=> [["one" "twö"] true nil 0 false]

(slurp (.getInputStream (.start (.redirectErrorStream (builder "sh" "-c" "echo 1; echo 2 >&2; echo 3") true))))
;=> "1\n2\n3\n"

(sh "sh" "-c" "cat /dev/stdin >/dev/stderr" :in "x")
;=> {:exit 0, :out "", :err "x"}

(let [p (start "sleep" "30")]
  [(.waitFor p 10 TimeUnit/MILLISECONDS) (do (.destroy p) (.waitFor p)) (.exitValue p)])
;=> [false 143 143]

(.waitFor (.destroyForcibly (start "sleep" "30")))
;=> 137

(let [p (start "sleep" "30")] (try (.exitValue p) (finally (.destroy p))))
;=> throws IllegalThreadStateException: process hasn't exited

(let [p (start "sleep" "30")] (.destroy p) (.read (.getInputStream p)))
;=> throws IOException: Stream closed

(let [b (builder "sh" "-c" "cat; echo b >&2")]
  (spit "in.txt" "a")
  (spit "err.txt" "kept ")
  (doto b (.redirectInput (io/file "in.txt")) (.redirectOutput (io/file "out.txt"))
    (.redirectError (ProcessBuilder$Redirect/appendTo (io/file "err.txt"))))
  (let [p (.start b)] [(.waitFor p) (.read (.getInputStream p)) (slurp "out.txt") (slurp "err.txt")]))
;=> [0 -1 "a" "kept b\n"]

(do (spit "kept.txt" "kept")
    [(try (.start (doto (builder "cat") (.redirectInput (io/file "absent")) (.redirectOutput (io/file "kept.txt"))))
          (catch java.io.IOException e (ex-message e)))
     (slurp "kept.txt")])
;=> ["Cannot run program \"cat\": absent (No such file or directory)" "kept"]

(.redirectInput (builder "cat") (ProcessBuilder$Redirect/to (io/file "a")))
;=> throws IllegalArgumentException: Redirect invalid for reading: redirect to write to file "a"

(map str [ProcessBuilder$Redirect/PIPE ProcessBuilder$Redirect/DISCARD (ProcessBuilder$Redirect/appendTo (io/file "a"))])
;=> ("PIPE" "WRITE" "redirect to append to file \"a\"")

(.start (.directory (builder "pwd") (io/file "absent")))
;=> throws IOException: Cannot run program "pwd" (in directory "absent"): error=2, No such file or directory

(do (spit "plain" "") (start "./plain"))
;=> throws IOException: Cannot run program "./plain": error=13, Permission denied

(let [b (builder "sh" "-c" "echo $A-$HOME")]
  (doto ^java.util.Map (.environment b) (.put "A" "a b") (.remove "HOME"))
  (slurp (.getInputStream (.start b))))
;=> "a b-\n"

(let [ps (ProcessBuilder/startPipeline [(builder "yes") (builder "head" "-n" "2") (builder "tr" "y" "n")])]
  [(slurp (.getInputStream (last ps))) (.waitFor (last ps))])
;=> ["n\nn\n" 0]

(let [bytes (byte-array (range 1000000))]
  (java.util.Arrays/equals bytes ^bytes (:out (sh "cat" :in bytes :out-enc :bytes))))
;=> true

(:exit (sh "true" :in (byte-array 1000000)))
;=> 0

(:out (sh "echo" "$HOME; 'a' *"))
;=> "$HOME; 'a' *\n"

(slurp (.getInputStream (.exec (Runtime/getRuntime) "echo a   b")))
;=> "a b\n"

(let [p (start "sh" "-c" "exit 4")] [(.exitValue (.get (.onExit p))) (= (.pid p) (.pid (.toHandle p)))])
;=> [4 true]

(let [p (start "sh" "-c" "sleep 30 & echo $!; wait"), pid (parse-long (.readLine (.inputReader p)))
      found (vec (.toList (.descendants p)))]
  (run! #(.destroy %) found)
  [(= [pid] (map #(.pid %) found)) (.waitFor p)])
;=> [true 0]

(let [p (start "sleep" "30")]
  (.interrupt (Thread/currentThread))
  (try (.waitFor p) (catch InterruptedException _ (.isAlive p)) (finally (.destroy p))))
;=> true
