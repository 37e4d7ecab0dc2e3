(ns clojure.stacktrace
  "Prints exceptions and their stacks.")

(defn- causes [error]
  (take-while some? (iterate ex-cause error)))

(defn root-cause
  "The exception at the end of the chain of causes that starts at tr."
  [tr]
  (last (causes tr)))

(defn print-trace-element
  "Prints one frame of a stack, with a Clojure function as namespace/name."
  [e]
  (let [owner (.getClassName e)
        method (.getMethodName e)
        [_ space function] (when (= "invoke" method)
                             (re-matches #"([\w.-]+)\$(\w+)__\d+" (str owner)))]
    (print (str (if function (str space "/" function) (str owner "." method))
                " (" (.getFileName e) ":" (.getLineNumber e) ")"))))

(defn print-throwable
  "Prints the class and message of tr, and its data if it has any."
  [tr]
  (printf "%s: %s" (.getName (class tr)) (ex-message tr))
  (when-some [data (ex-data tr)]
    (newline)
    (pr data)))

(defn print-stack-trace
  "Prints tr and the top n frames of its stack, or all of them. Leaves out its causes."
  ([tr] (print-stack-trace tr nil))
  ([tr n]
   (let [[top & below] (seq (.getStackTrace tr))]
     (print-throwable tr)
     (print "\n at ")
     (if top (print-trace-element top) (print "[empty stack trace]"))
     (newline)
     (doseq [frame (cond->> below n (take (dec n)))]
       (print "    ")
       (print-trace-element frame)
       (newline)))))

(defn print-cause-trace
  "Like print-stack-trace, for tr and then for each of its causes."
  ([tr] (print-cause-trace tr nil))
  ([tr n]
   (doseq [error (causes tr)]
     (when-not (identical? error tr) (print "Caused by: "))
     (print-stack-trace error n))))

(defn e
  "Prints the top of the stack of the root cause of the REPL's last exception."
  []
  (print-stack-trace (root-cause *e) 8))
