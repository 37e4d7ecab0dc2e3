(require '[clojure.java.process :as process])

;;; clojure.java.process

(process/exec {:env {"A" "1"}, :dir "/"} "sh" "-c" "echo $A $PWD")
;=> "1 /\n"

(process/exec "sh" "-c" "exit 3")
;=> throws RuntimeException: Process failed with exit=3

(let [p (process/start {:err :stdout} "sh" "-c" "read a; echo $a >&2")]
  [(deref (process/exit-ref p) 10 :running) (spit (process/stdin p) "hi\n")
   (slurp (process/stdout p)) @(process/exit-ref p)])
;=> [:running nil "hi\n" 0]

(do @(process/exit-ref (process/start {:out (process/to-file "env.txt"), :clear-env true} "env")) (slurp "env.txt"))
;=> ""
