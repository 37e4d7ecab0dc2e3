(ns lambent.helper.stand-ins
  "Puts stand-ins where the project's functions are: in vars, multimethods, protocols and tests. A stand-in calls the
  original, or an instrumented copy that is compiled from the original's own text when it is first wanted."
  (:require [clojure.java.io :as io]
            [clojure.string :as str]
            [lambent.helper.failures :as failures]
            [lambent.helper.instrument :as instrument]
            [lambent.helper.positions :as positions]
            [lambent.helper.queries :as queries]
            [lambent.helper.sources :as sources]
            [lambent.helper.wire :as wire])
  (:import (clojure.lang DynamicClassLoader MultiFn Namespace Var)
           (java.lang.management ManagementFactory)
           (java.lang.reflect Field)
           (java.util Collections Map WeakHashMap)))

;; A slot is a place that holds a function. It has the :original, its :home namespace, its :name and its :file, and can
;; :get and :put its content. Of a top-level form, :may-hold? tells whether to look further, and :code-in finds the fn.

(def ^:private ^Map originals (Collections/synchronizedMap (WeakHashMap.)))

(defn original-of [f]
  (or (when (fn? f) (.get originals f)) f))

(defn- text-starts? [pattern form]
  (re-find pattern (subs (:text form) (:start form) (min (:end form) (+ (:start form) 60)))))

(defn statements
  "Gives the forms that the compiler would evaluate one by one for a top-level form."
  [code]
  (let [expanded (last (instrument/expansions code {}))]
    (if (and (seq? expanded) (= 'do (first expanded))) (mapcat statements (rest expanded)) [expanded])))

(defn- var-slot [^Var target f]
  (let [{:keys [line file]} (meta target)]
    {:original f
     :home (.ns target)
     :name (name (.sym target))
     :file (when (string? file) file)
     :may-hold? (fn [{:keys [line-at start end]}] (and line (<= (line-at start) line (line-at end))))}))

(defn- definition-of [^Var target code]
  (last (filter #(and (seq? %) (= 'def (first %)) (= (.sym target) (second %))) (statements code))))

(defn- root-slot [^Var target f]
  (assoc (var-slot target f)
         :get #(.getRawRoot target)
         :put (fn [content] (alter-var-root target (constantly content)))
         :code-in #(last (drop 2 (definition-of target %)))))

(defn- test-slot [^Var target f]
  (assoc (var-slot target f)
         :get #(:test (meta target))
         :put #(alter-meta! target assoc :test %)
         :code-in #(:test (meta (second (definition-of target %))))))

(defn- names?
  "Tells whether the code stands for the value. Code that calls anything is not evaluated again, and so does not."
  [code value]
  (and (not-any? seq? (tree-seq coll? seq code))
       (try (= value (eval (positions/unplaced code))) (catch Exception _ false))))

(defn- method-slot [^MultiFn multimethod dispatch-value f]
  {:original f
   :get #(get (methods multimethod) dispatch-value)
   :put #(.addMethod multimethod dispatch-value %)
   :may-hold? #(text-starts? #"^\((\S+/)?defmethod\s" %)
   :code-in (fn [[_ multimethod-name value & more :as code]]
              (when (and (names? multimethod-name multimethod) (names? value dispatch-value))
                (with-meta (cons `fn more) (meta code))))})

(defn- protocol-slot [^Var protocol type k f]
  {:original f
   :get #(get-in @protocol [:impls type k])
   :put #(-reset-methods (alter-var-root protocol assoc-in [:impls type k] %))
   :may-hold? #(text-starts? #"^\((\S+/)?extend(-protocol|-type)?\s" %)
   :code-in #(last (for [[_ extended & more] (statements %)
                         :when (names? extended type)
                         [protocol-name functions] (partition 2 more)
                         :when (and (symbol? protocol-name) (= protocol (resolve protocol-name)) (map? functions))]
                     (get functions k)))})

(defn- project-namespace? [subject]
  (not (or (re-find #"^(clojure\.core$|nrepl\.)" (str subject))
           (some-> (wire/source-name subject) failures/full-path failures/in-jar?))))

(def ^:private project-name? (memoize project-namespace?))

(defn- all-slots
  "A function belongs to the namespace that its class is named after. One that a var holds must have been compiled for
  that var, since any other may have closed over locals that a copy would lack."
  []
  (let [homes (into {} (for [subject (queries/program-namespaces) :when (project-name? (ns-name subject))]
                         [(munge (str subject)) subject]))
        class-name #(.getName (class %))
        at-home (fn [{f :original :as slot}]
                  (when-let [home (when (fn? f) (homes (first (str/split (class-name f) #"\$" 2))))]
                    [(merge {:home home :name "fn" :file (wire/source-name home)} slot)]))]
    (for [subject (queries/program-namespaces)
          :let [prefix (munge (str subject))]
          ^Var target (vals (ns-interns subject))
          :let [root (original-of (.getRawRoot target))
                test (original-of (:test (meta target)))]
          slot (cond
                 (instance? MultiFn root) (mapcat (fn [[value f]] (at-home (method-slot root value (original-of f))))
                                                  (methods root))
                 (queries/protocol? root) (for [[type functions] (:impls root)
                                                [k f] functions
                                                slot (at-home (protocol-slot target type k (original-of f)))]
                                            slot)
                 (or (not (homes prefix)) (.isMacro target)) nil
                 (fn? test) (at-home (test-slot target test))
                 (and (fn? root) (= (class-name root) (str prefix "$" (str/replace (munge (name (.sym target))) "." "_DOT_"))))
                 [(root-slot target root)])]
      slot)))

(def ^:private outlines "The latest texts stay parsed, since each has many functions." (atom {}))

(defn- outline-of [source]
  (or (@outlines source)
      (let [forms (positions/outline source)]
        (swap! outlines #(assoc (when (< (count %) 20) %) source forms))
        forms)))

(defn- candidate-sources
  "A file that was loaded without our knowing is as it was then only if it has not been written since."
  [{:keys [original file]}]
  (let [known (sources/source-of original)
        path (failures/full-path file)
        saved (some-> path io/file)]
    (cond
      (and known (or (nil? file) (= (failures/base-name file) (failures/base-name (:file known))))) [known]
      (and saved (.isFile saved) (< (.lastModified saved) (:time known (.getStartTime (ManagementFactory/getRuntimeMXBean)))))
      [{:file path :code (slurp saved) :line 1 :column 1 :settings (:settings known)}]
      :else (some-> known vector))))

(defn- settings-at
  "A file may set how its arithmetic and assertions are compiled."
  [{:keys [source start]}]
  (into (merge (sources/compiler-settings) {#'*unchecked-math* false #'*assert* true} (:settings source))
        (for [form (outline-of source)
              :while (< (:start form) start)
              [_ setting value] (when (text-starts? #"^(#\?|\((set!|when|if|do)\s)" form)
                                  (re-seq #"\(set!\s+(\*(?:unchecked-math|assert)\*)\s+([\w:-]+)\)" (positions/form-text form)))]
          [(resolve (symbol "clojure.core" setting)) (read-string value)])))

(defn- compiling [{:keys [original home]} form f]
  (let [{:keys [file]} (:source form)]
    (with-bindings (assoc (settings-at form)
                          #'*ns* home
                          #'*file* file
                          #'*source-path* (failures/base-name file)
                          #'*warn-on-reflection* false
                          #'*read-eval* true
                          Compiler/LOADER (DynamicClassLoader. (.getClassLoader (class original))))
      (f))))

(defn- find-text
  "Gives the top-level form that the function is written in, and the function's own code."
  [{:keys [may-hold? code-in] :as slot}]
  (last (for [source (candidate-sources slot)
              form (outline-of source)
              :when (may-hold? form)
              :let [code (try (compiling slot form #(code-in (positions/read-placed form))) (catch Exception _ nil))]
              :when (and (seq? code) ('#{fn fn* clojure.core/fn} (first code)))]
          {:form form :code code})))

(defn- outdated-var
  "Finds a var that the function uses, and that its name would no longer give."
  [{:keys [original ^Namespace home]} code]
  (let [written (set (filter simple-symbol? (tree-seq coll? seq code)))]
    (first (for [^Field field (.getFields (class original))
                 :when (and (= Var (.getType field)) (str/starts-with? (.getName field) "const__"))
                 :let [^Var used (.get field nil)
                       now (.getMapping home (.sym used))]
                 :when (and (written (.sym used)) (var? now) (not= used now) (= home (.ns ^Var now))
                            (not-any? #(and (qualified-symbol? %) (= used (resolve %))) (tree-seq coll? seq code)))]
             used))))

(defn- accepts
  "Gives a test of a number of arguments. The original is called with a wrong one, since its error has the right name."
  [code]
  (let [[_ & more] (last (instrument/expansions code {}))
        clauses (drop-while symbol? more)
        lists (if (vector? (first clauses)) [(first clauses)] (map first clauses))
        least (reduce min 99 (for [parameters lists :when (some #{'&} parameters)] (- (count parameters) 2)))
        counts (set (for [parameters lists :when (not-any? #{'&} parameters)] (count parameters)))]
    #(or (nil? %) (>= % least) (contains? counts %))))

(defn- copy-of [{:keys [text name home file] :as slot} {:keys [enter say]}]
  (try
    (if-let [{:keys [form code]} @text]
      (compiling slot form #(if-let [outdated (outdated-var slot code)]
                              (wire/refuse (str (symbol outdated) " has been replaced since it was evaluated"))
                              {:copy (instrument/compile-function form code name enter) :accepts? (accepts code)}))
      (when (and file (not= name "fn") (empty? (candidate-sources slot)))
        (wire/refuse "its file has changed since it was loaded")))
    (catch Throwable error
      (say (str "The debugger steps over " home "/" name ": " (ex-message (last (take-while some? (iterate ex-cause error))))))
      nil)))

(defn- forwarding [pick]
  (fn
    ([] ((pick 0)))
    ([a] ((pick 1) a))
    ([a b] ((pick 2) a b))
    ([a b c] ((pick 3) a b c))
    ([a b c d] ((pick 4) a b c d))
    ([a b c d & more] (apply (pick nil) a b c d more))))

(def ^:private stand-in-class (class (forwarding nil)))

(defmethod print-method stand-in-class [stand-in out]
  (print-method (original-of stand-in) out))

(swap! wire/cleanups conj #(remove-method print-method stand-in-class))

(defn- completed
  "The callers of a function with primitive hints need its own interfaces, so there the copy itself stands in."
  [{:keys [original] :as bare} {:keys [wants-copy? unobserved] :as client}]
  (let [slot (assoc bare :text (delay (unobserved #(find-text bare))) :cache (volatile! nil))
        copy (delay (unobserved #(copy-of slot client)))
        primitive? (some #(str/starts-with? (.getName ^Class %) "clojure.lang.IFn$") (.getInterfaces (class original)))
        pick #(if (and (wants-copy? slot) @copy ((:accepts? @copy) %)) (:copy @copy) original)]
    (assoc slot
           :copy copy
           :stand-in (delay (when-let [stand-in (if primitive? (:copy @copy) (forwarding pick))]
                              (.put originals stand-in original)
                              stand-in)))))

(def ^:private slots (atom []))

(defn- hold! [{:keys [original stand-in] :as slot} stands-in?]
  (let [content ((:get slot))
        wanted (or (when stands-in? @stand-in) original)]
    ;; The program may have put something else there meanwhile, as with-redefs does.
    (when (and (not (identical? content wanted)) (identical? original (original-of content)))
      ((:put slot) wanted))))

(defn stand-in!
  "Gives the slots that pass the test their stand-ins, and the others their originals. Tells how many slots there are."
  [wanted?]
  (locking slots
    (run! #(hold! % (wanted? %)) @slots)
    (count @slots)))

(defn survey!
  "Finds the slots anew, and gives them. The client has the functions enter, wants-copy?, unobserved and say."
  [client]
  (locking slots
    (let [identity-of (juxt :original :name)
          known (group-by identity-of @slots)]
      (reset! slots (mapv #(let [[old & others] (known (identity-of %))]
                             (if (and old (not others) (identical? (:original old) (original-of ((:get old)))))
                               old
                               (completed % client)))
                          (all-slots))))))

(defn restore! []
  (locking slots
    (stand-in! (constantly false))
    (reset! slots [])
    (reset! outlines {})))
