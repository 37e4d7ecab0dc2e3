(ns clojure.main
  "A read-eval-print loop that a program can start, and the error reports that it prints."
  (:refer-clojure :exclude [with-bindings])
  (:require [clojure.string :as str]))

(defn demunge
  "The Clojure name that a function's class name stands for."
  [fn-name]
  (clojure.lang.Compiler/demunge fn-name))

(defn root-cause
  "The innermost cause of an exception."
  [t]
  (if-let [cause (ex-cause t)] (recur cause) t))

(defn repl-exception
  "The exception that a REPL reports, which is the innermost cause."
  [throwable]
  (root-cause throwable))

(defmacro with-read-known
  "Evaluates body with *read-eval* true where it was :unknown."
  [& body]
  `(binding [*read-eval* (or (= :unknown *read-eval*) *read-eval*)] ~@body))

(defn stack-element-str
  "A StackTraceElement as text, with a Clojure function under its Clojure name."
  [^StackTraceElement el]
  (let [file (.getFileName el)
        place (str " (" file ":" (.getLineNumber el) ")")]
    (if (and file (re-find #"\.cljc?$|^NO_SOURCE_FILE$" file))
      (str (demunge (.getClassName el)) place)
      (str (.getClassName el) "." (.getMethodName el) place))))

(def repl-requires
  "The arguments of require that give a REPL its helpers."
  '[[clojure.repl :refer (source apropos dir pst doc find-doc)]
    [clojure.java.javadoc :refer (javadoc)]
    [clojure.pprint :refer (pp pprint)]])

(defmacro with-bindings
  "Evaluates body with the vars bound that a REPL lets code set!."
  [& body]
  (let [kept `[*ns* *warn-on-reflection* *math-context* *print-meta* *print-length* *print-level* *data-readers*
               *default-data-reader-fn* *compile-path* *command-line-args* *unchecked-math* *assert*]]
    `(binding [~@(interleave kept kept) *print-namespace-maps* true *1 nil *2 nil *3 nil *e nil]
       ~@body)))

(defn ex-triage
  "What matters in the map that Throwable->map gave: the phase, class, cause and place of the error."
  [{:keys [phase trace via] :or {phase :execution}}]
  (let [{:keys [type message]} (peek via)
        [owner _ file line] (first trace)
        place (if (= phase :execution)
                #:clojure.error{:symbol (some-> owner str demunge (str/replace #"--\d+" "") symbol)
                                :source (when-not (= file "NO_SOURCE_PATH") file)
                                :line line}
                (:data (first via)))]
    (into {} (filter (comp some? val)) (merge place #:clojure.error{:class type, :cause message, :phase phase}))))

(defn ex-str
  "The report of an error, from what ex-triage gave."
  [{:clojure.error/keys [phase source path line column symbol class cause]}]
  (let [place (str "(" (or path source "REPL") ":" (or line 1) (some->> column (str ":")) ")")
        simple-name (some-> class name (str/replace #".*\." ""))
        kind (when (and class (not (#{"Exception" "RuntimeException"} simple-name))) (str " (" simple-name ")"))
        subject (some-> symbol (str " "))]
    (str (case phase
           :read-source "Syntax error reading source at "
           :macro-syntax-check (str "Syntax error macroexpanding " subject "at ")
           :macroexpansion (str "Unexpected error" kind " macroexpanding " subject "at ")
           :compile-syntax-check (str "Syntax error" kind " compiling " subject "at ")
           :compilation (str "Unexpected error" kind " compiling " subject "at ")
           :read-eval-result (str "Error reading eval result" kind " at " subject)
           :print-eval-result (str "Error printing return value" kind " at " subject)
           :execution (str "Execution error" kind " at " subject))
         place ".\n" (if (nil? cause) "null" cause) "\n")))

(defn err->msg
  "The report of an exception."
  [e]
  (ex-str (ex-triage (Throwable->map e))))

(defn repl-caught
  "Prints the report of an exception to *err*."
  [e]
  (.write *err* (err->msg e))
  (.flush *err*))

(defn repl-prompt
  "Prints the name of the current namespace as a prompt."
  []
  (print (str (ns-name *ns*) "=> ")))

(defn skip-if-eol
  "Takes the next character of the reader s if it ends a line. Gives :line-start, :stream-end or :body."
  [s]
  (let [unit (.read s)]
    (case unit
      10 :line-start
      13 (if (.ready s) (recur s) :line-start)
      -1 :stream-end
      (do (.unread s unit) :body))))

(defn skip-whitespace
  "Takes whitespace and a comment from the reader s, as far as the end of the line. The result is as for skip-if-eol."
  [s]
  (let [place (skip-if-eol s)
        character (when (= place :body) (char (.read s)))]
    (cond
      (nil? character) place
      (= character \;) (do (.readLine s) :line-start)
      (or (= character \,) (Character/isWhitespace character)) (recur s)
      :else (do (.unread s (int character)) :body))))

(defn repl-read
  "The next form of *in*, or request-prompt at the end of a line, or request-exit at the end of the input."
  [request-prompt request-exit]
  (case (skip-whitespace *in*)
    :line-start request-prompt
    :stream-end request-exit
    (let [form (read {:read-cond :allow} *in*)]
      (skip-if-eol *in*)
      form)))

(defn repl
  "Reads, evaluates and prints until the input ends. The options :init, :need-prompt, :prompt, :flush, :read, :eval,
  :print and :caught each replace a step with a function."
  [& {:keys [init need-prompt prompt flush read eval print caught]
      :or {init (fn []), prompt repl-prompt, flush flush
           need-prompt #(or (not (instance? clojure.lang.LineNumberingPushbackReader *in*)) (.atLineStart *in*))
           read repl-read, eval eval, print prn, caught repl-caught}}]
  (let [[request-prompt request-exit] (repeatedly 2 #(Object.))
        guarded #(try (%) (catch Throwable e (caught e) (set! *e e) nil))
        turn #(let [form (read request-prompt request-exit)]
                (if (or (identical? form request-prompt) (identical? form request-exit))
                  form
                  (let [value (eval form)]
                    (set! *3 *2)
                    (set! *2 *1)
                    (set! *1 value)
                    (print value)
                    nil)))]
    (with-bindings
      (guarded init)
      (loop [prompts? true]
        (when prompts? (prompt) (flush))
        (when-not (identical? request-exit (guarded turn))
          (recur (need-prompt)))))))

(defn load-script
  "Loads a file, or a resource if path starts with @."
  [path]
  (if (str/starts-with? path "@")
    (load (str "/" (str/replace path #"^@/?|\.cljc?$" "")))
    (load-file path)))

(defn- eval-and-print [text]
  (with-open [forms (clojure.lang.LineNumberingPushbackReader. (java.io.StringReader. text))]
    (doseq [_ (repeat nil)
            :let [form (read forms false forms)]
            :while (not (identical? form forms))]
      (some-> (eval form) prn))))

(defn main
  "Does what the arguments of the clojure command ask. First come any of -e TEXT and -i PATH. Then -m NAMESPACE, -r or
  the path of a script, with the program's own arguments. With no arguments it is a REPL."
  [& args]
  (with-bindings
    (loop [[option operand :as left] (or (seq args) ["-r"])]
      (case option
        nil nil
        ("-e" "--eval") (do (eval-and-print operand) (recur (nnext left)))
        ("-i" "--init") (do (load-script operand) (recur (nnext left)))
        ("-m" "--main") (binding [*command-line-args* (nnext left)]
                          (apply (requiring-resolve (symbol operand "-main")) *command-line-args*))
        (binding [*command-line-args* (next left)]
          (case option
            ("-r" "--repl") (repl :init #(apply require repl-requires))
            "-" (load-reader *in*)
            (load-script option))))))
  (flush))
