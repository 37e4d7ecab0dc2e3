(ns lambent.helper.instrument
  "Rewrites a form so that each function and expression in it reports to a probe. It expands each macro once, and keeps
  the types that the compiler infers, so the code does what it did."
  (:require [lambent.helper.points :as points]
            [lambent.helper.positions :as positions :refer [place-of unplaced with-meta-of]]
            [lambent.helper.probes :as probes])
  (:import (clojure.lang Compiler$LocalBinding IRecord RT Var)
           (java.lang.reflect Constructor)))

;; A context has the :finder of points, the locals as :env, the point that waits for the value as :parent, the starts
;; of the :lists around, the innermost :extent, and the :name of the function. The :position is :operand, :result in a
;; branch or body, or :tail where the value is that of the function. A function :closes over the scope of one around it.

(def ^:private probe (gensym "probe__"))
(def ^:private scope (gensym "scope__"))
(def ^:private result (gensym "result__"))
(def ^:private error (gensym "error__"))

(defn- report [method & arguments]
  (list* '. probe method arguments))

(defn- rebuilt [form items]
  (with-meta-of (apply list items) form))

(defn- resolved [head env]
  (when (and (symbol? head) (not (contains? env head)) (not (special-symbol? head)))
    (let [found (try (resolve head) (catch Exception _ nil))]
      (when (var? found) found))))

(defn expansions
  "Gives the form, and each that it becomes as the macro at its head is expanded."
  [form env]
  (if (and (seq? form) (some-> ^Var (resolved (first form) env) .isMacro))
    (let [expanded (with-bindings {Compiler/LOCAL_ENV (not-empty env)} (macroexpand-1 form))]
      (cons form (expansions (cond-> expanded
                               (and (seq? expanded) (meta form)) (vary-meta #(merge (select-keys (meta form) [:line]) %)))
                             env)))
    [form]))

(defn- with-locals
  "Macros may look into &env, so it holds what the compiler would put there."
  [context locals]
  (let [^Constructor constructor (first (.getConstructors Compiler$LocalBinding))
        binding-of #(.newInstance constructor (object-array [(int 0) % nil nil false nil]))]
    (update context :env into (for [local (map unplaced locals)] [local (binding-of local)]))))

(defn- shown-name
  "The locals that macros make have none."
  [local]
  (if-let [[_ position] (re-find #"^(?:p(\d+)|rest)__\d+#$" (name local))]
    (str "%" (case position "1" "" nil "&" position))
    (when-not (re-find #"__\d+|^_$|^&|^__" (name local)) (name local))))

(defn- noting
  "Gives the bindings that tell the probe of these locals."
  [locals]
  (mapcat #(when-let [shown (shown-name %)] [scope (report 'bind scope shown (with-meta % nil))]) locals))

(declare visit)

(defn- operand [context form]
  (visit (assoc context :position :operand) form))

(defn- operands [context forms]
  (mapv #(operand context %) forms))

(defn- branch [context form]
  (visit (update context :position #(if (= :tail %) % :result)) form))

(defn- body [context forms]
  (conj (operands context (butlast forms)) (branch context (last forms))))

(defn- body-with [context locals forms]
  (list* 'let* (vec (noting locals)) (body (with-locals context locals) forms)))

(defn- inside [context form]
  (if-let [{:keys [start] :as place} (place-of form)]
    (-> context (update :lists conj start) (assoc :extent place))
    context))

(defn- reported
  "Wraps the code of one call. The probe hears of the locals, and then of the arguments, before the first step."
  [{:keys [unit closes]} point locals arguments code]
  (list 'let* (into [(with-meta probe {:tag (symbol (.getName ^Class probes/probe-class))}) (list @probes/entry-symbol unit point)
                     scope (when closes scope)]
                    (noting locals))
        (list 'try
              (report 'start scope (mapv #(with-meta % nil) arguments))
              code
              (list 'catch 'java.lang.Throwable error (report 'escape error) (list 'throw error))
              (list 'finally (report 'leave)))))

(defn- arity
  "A recur cannot cross the try around the call, so it goes to a loop. A method's first parameter is not bound again."
  [{:keys [finder extent env] :as outer} method? [parameters & forms]]
  (let [line-at (:line-at (:form finder))
        locals (remove #{'&} parameters)
        recurring (map #(with-meta % nil) (if method? (rest locals) locals))
        point (points/add! finder (or (place-of parameters) extent) nil)
        [used recurs loops] [(volatile! #{}) (volatile! false) (volatile! false)]
        casts (map #('{long clojure.core/long double clojure.core/double} (:tag (meta %))) (when-not method? locals))
        context (-> (with-locals outer locals)
                    (assoc :closes true :parent point :position :tail :used used :recurs recurs :loops loops :casts casts)
                    (update :lists #(if-let [clause (:parent (place-of parameters))] (conj % clause) %)))
        code (cons 'do (body context forms))
        captured (sort (filter #(and (contains? env %) (not-any? #{%} (cons (:self outer) locals))) @used))]
    (some-> (:used outer) (vswap! into captured))
    (points/amend! finder point {:name (:name outer)
                                 :head-start (:start extent)
                                 :head-line (line-at (:start extent))
                                 :last-line (line-at (:end extent))
                                 :variadic (boolean (some #{'&} parameters))
                                 :loops (or @recurs @loops)})
    (list (unplaced parameters)
          (reported outer point (concat captured locals) locals
                    (if @recurs
                      (list 'loop* (vec (interleave recurring recurring)) (list 'let* (vec (noting recurring)) code))
                      code)))))

(defn- function [context [head & more :as form]]
  (let [self (when (symbol? (first more)) (first more))
        clauses (cond-> more self rest)
        inner (cond-> (assoc context :self self :defined nil :name (or (:defined context) (str (:name context) "/" (or self "fn"))))
                self (with-locals [self]))
        start (:start (:extent context))
        ;; The reader makes a function of #(...), and gives its one call no place.
        placed (if (.startsWith ^String (:text (:form (:finder context))) "#(" (int start))
                 (fn [[parameters call :as clause]]
                   (if (and (place-of form) (seq? call))
                     [parameters (vary-meta call assoc :lambent/at (:lambent/at (meta form)))]
                     clause))
                 identity)]
    (rebuilt form (concat [(unplaced head)]
                          (when self [(unplaced self)])
                          (mapv #(with-meta-of (arity inner false (placed %)) %)
                                (if (vector? (first clauses)) [clauses] clauses))))))

(defn- with-methods
  "The methods that a macro has added, such as those of every record, are left as they are."
  [context type-name form]
  (rebuilt form (mapv (fn [item]
                        (if-let [extent (and (seq? item) (points/list-around (:finder context) (first item)))]
                          (let [inner (assoc context :extent extent :self nil :name (str type-name "/" (first item)))]
                            (rebuilt item (cons (unplaced (first item)) (arity inner true (rest item)))))
                          (unplaced item)))
                      form)))

(defn- bindings-and-body [context [head bindings & forms :as form]]
  (let [loop? (= 'loop* head)
        locals (take-nth 2 bindings)
        [inner pairs] (reduce (fn [[context pairs] [local init]]
                                [(with-locals context [local])
                                 (into (conj pairs (unplaced local) (operand context init)) (when-not loop? (noting [local])))])
                              [context []]
                              (partition 2 bindings))]
    (when loop? (some-> (:loops context) (vreset! true)))
    (rebuilt form (if loop?
                    [head pairs (body-with (assoc inner :recurs (volatile! false) :casts nil) locals forms)]
                    (list* head pairs (body inner forms))))))

(defn- try-form [context [head & forms :as form]]
  (let [[guarded clauses] (split-with #(not (and (seq? %) ('#{catch finally} (first %)))) forms)
        code (body context guarded)
        catches (doall (for [[word type local & forms :as clause] clauses :when (= 'catch word)]
                         (list 'catch (unplaced type) (unplaced local)
                               (report 'fail (with-meta local nil))
                               (body-with (inside context clause) [local] forms))))]
    (rebuilt form (concat [head] code catches
                          [(list 'catch 'java.lang.Throwable error (report 'fail error) (list 'throw error))]
                          (doall (for [[word & forms :as clause] clauses :when (= 'finally word)]
                                   (cons 'finally (operands (inside context clause) forms))))))))

(defn- case-form
  "The branches are in the order of their hashes, so the search for each starts again at its test."
  [{:keys [finder lists extent] :as context} [head subject shift mask default branches & more :as form]]
  (let [branch-after (fn [offset then] (points/pass! finder offset) (branch context then))
        end-of (fn [test] (points/pass! finder (:start extent)) (:end (points/literal finder test lists) (:start extent)))
        ends (mapv (comp end-of first) (vals branches))
        visited (into (empty branches) (map (fn [[k [test then]] end] [k [(unplaced test) (branch-after end then)]]) branches ends))]
    (rebuilt form (concat [head subject shift mask (branch-after (inc (reduce max 0 ends)) default) visited] (unplaced more)))))

(defn- definition [context [head target & more :as form]]
  (let [named (assoc context :defined (str *ns* "/" (name target)))
        test (:test (meta target))
        init (when more [(visit (assoc named :position :operand) (last more))])]
    (rebuilt form (concat [head (cond-> (unplaced target) (seq? test) (vary-meta assoc :test (operand named test)))]
                          (butlast more)
                          init))))

(defn- member-call [context [head target member & arguments :as form]]
  (let [code (operand context target)]
    (rebuilt form (concat [(unplaced head) code]
                          (if (seq? member)
                            [(rebuilt member (cons (unplaced (first member)) (operands context (rest member))))]
                            (cons (unplaced member) (operands context arguments)))))))

(defn- note-use [{:keys [used env]} local]
  (when (and used (contains? env local)) (vswap! used conj (with-meta local nil))))

(defn- list-with-parts [{:keys [casts] :as outer} [head & more :as form]]
  (let [context (assoc outer :defined nil)
        call #(rebuilt form (cons (unplaced head) %))]
    (case (when (special-symbol? head) head)
      (quote var clojure.core/import*) (unplaced form)
      fn* (function outer form)
      if (call (into [(operand context (first more))] (map #(branch context %)) (cond-> (vec (rest more)) (= 2 (count more)) (conj nil))))
      do (call (body context more))
      (let* loop*) (bindings-and-body context form)
      letfn* (let [locals (take-nth 2 (first more))
                   inner (with-locals context locals)]
               (call [(vec (interleave (map unplaced locals) (operands inner (take-nth 2 (rest (first more))))))
                      (body-with inner locals (rest more))]))
      recur (do (vreset! (:recurs context) true)
                (call (map #(if %1 (list %1 %2) %2) (concat casts (repeat nil)) (operands context more))))
      try (try-form context form)
      case* (case-form context form)
      def (definition context form)
      . (member-call context form)
      (new set!) (call (cons (unplaced (first more)) (operands context (rest more))))
      reify* (with-methods context (str (:name context) "/reify") form)
      deftype* (with-methods (with-locals (assoc context :env {} :used nil :closes false) (nth form 3))
                 (str *ns* "/" (name (second form)))
                 form)
      (if (symbol? head)
        (do (note-use context head) (call (operands context more)))
        (rebuilt form (operands context form))))))

(defn- constant? [form]
  (cond (symbol? form) false
        (seq? form) (or (empty? form) (= 'quote (first form)))
        (instance? IRecord form) true
        (coll? form) (every? constant? form)
        :else true))

(defn- with-parts
  "The items of a map or set are evaluated in the order of their hashes, which must stay those of the forms as written."
  [context form]
  (let [inner (assoc context :defined nil)]
    (cond
      (symbol? form) (do (note-use context form) (unplaced form))
      (constant? form) (unplaced form)
      (seq? form) (list-with-parts context form)
      (map? form) (with-meta-of (apply array-map (operands inner (mapcat identity form))) form)
      (and (set? form) (not (meta (unplaced form)))) `(RT/set (to-array ~(operands inner form)))
      (set? form) (unplaced form)
      :else (with-meta-of (operands inner form) form))))

(defn- holding
  "A function takes the name of its class from the local that it is bound to."
  [code effect-of]
  (let [local (if (and (seq? code) (= 'fn* (first code))) 'fn result)]
    (list 'let* [local code] (effect-of local) local)))

(defn- step-extent
  "There is none for what a macro made, for a function, or for a constant that is not a result."
  [{:keys [finder env position lists]} forms]
  (let [form (last forms)]
    (cond
      (and (seq? form) (= 'fn* (first form))) nil
      (symbol? form) (when (or (contains? env form) (some-> ^Var (resolved form env) .getRawRoot fn? not))
                       (points/expression finder forms lists))
      (and (constant? form) (= :operand position)) nil
      (constant? form) (or (points/expression finder forms lists) (points/literal finder form lists))
      :else (points/expression finder forms lists))))

(defn- visit-expanded [{:keys [finder position parent] :as outer} forms]
  (let [form (last forms)
        head (when (seq? form) (first form))
        context (reduce inside outer (filter coll? forms))
        extent (step-extent context forms)
        point (when extent (points/add! finder extent parent))
        control? (and (not= :operand position) ('#{if do let* letfn* loop* case* try} head))
        gives? (not (or control? ('#{recur throw} head)))
        code (with-parts (assoc context :parent (or point parent)) form)
        given (cond-> code (and point gives?) (holding #(report 'give point scope %)))
        ended (cond-> given (and gives? (= :tail position)) (holding #(report 'succeed %)))]
    (if point
      (do (points/pass! finder (:end extent))
          (list 'do (with-meta (report 'reach point scope) {:line ((:line-at (:form finder)) (:start extent))}) ended))
      ended)))

(defn- visit [context form]
  (visit-expanded context (expansions form (:env context))))

(defn- instrumented
  "Gives the unit and its code. Enter takes the unit and the point at which a call starts, and gives a probe."
  [form enter code-of]
  (let [id (probes/next-unit-id)
        finder (points/finder form)
        code (code-of {:unit id :finder finder :env {} :lists (list (:start form)) :extent form :name (str *ns*)})]
    [{:id id :form form :namespace (str *ns*) :points @(:points finder) :enter enter :cache (volatile! nil)} code]))

(defn compile-top-level
  "Gives a function of no arguments that evaluates a top-level form. The expansions are of what read-placed gave."
  [form forms enter]
  (let [[unit code] (instrumented
                     form enter
                     (fn [{:keys [finder] :as context}]
                       (let [extent (or (place-of (first forms)) form)
                             point (points/add! finder extent nil)
                             code (visit-expanded (assoc context :closes true :parent point :position :operand) forms)]
                         (points/amend! finder point {:last-line ((:line-at form) (:end extent)) :loops true})
                         (reported context point [] [] (holding code #(report 'succeed %))))))]
    (probes/evaluate unit (with-meta (list 'fn* [] code) {:line ((:line-at form) (:start form))}))))

(defn compile-function
  "Gives a function for a fn form within the top-level form. Its class is named as that of a var of this name would be."
  [form code function-name enter]
  (let [holder (symbol (str function-name "--" (probes/next-unit-id)))
        [unit code] (instrumented form enter #(operand (assoc % :defined (str *ns* "/" function-name)) code))]
    (try
      @(probes/evaluate unit (with-meta (list 'def holder code) {:line ((:line-at form) (:start form))}))
      (finally (ns-unmap *ns* holder)))))
