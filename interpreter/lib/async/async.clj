(ns clojure.core.async
  "Processes that talk over channels. They take turns, and do not run in parallel."
  (:refer-clojure :exclude [into map merge reduce take transduce]))

(defn- process-form [body go?]
  `(#'start-process (~(with-meta 'fn* {:task true}) [] ~@body) ~go?))

(defmacro go
  "Starts a process that evaluates body, in which <!, >!, alts! and alt! may wait. Gives a channel for its result."
  [& body]
  (process-form body true))

(defmacro go-loop
  "A loop in a go block."
  [bindings & body]
  `(go (loop ~bindings ~@body)))

(defn thread-call
  "Starts a process that calls f, and gives a channel for its result."
  [f]
  (start-process f false))

(defmacro thread
  "Starts a process that evaluates body and may block. Gives a channel for its result."
  [& body]
  (process-form body false))

(defn- choice-form [choose clauses]
  (let [{options true, branches false} (group-by (comp keyword? first) (partition 2 clauses))
        branches (for [[ports result] branches]
                   {:result result
                    :operations (mapv #(if (vector? %) {:name (gensym), :port (first %), :put (rest %)} {:name (gensym), :port %})
                                      (if (vector? ports) ports [ports]))})
        operations (mapcat :operations branches)
        [outcome value port] (repeatedly gensym)]
    `(let [~@(mapcat (juxt :name :port) operations)
           [~value ~port :as ~outcome] (~choose [~@(for [{:keys [name put]} operations] (if put `[~name ~@put] name))]
                                        ~@(apply concat options))]
       (cond ~@(mapcat (fn [{:keys [operations result]}]
                         [`(or ~@(for [{:keys [name]} operations] `(= ~port ~name)))
                          (if (and (seq? result) (vector? (first result)))
                            `(let [~(first result) ~outcome] ~@(rest result))
                            result)])
                       branches)
             :else ~value))))

(defmacro alt!
  "Like alts!, with an expression after each channel or vector of operations. One written ([value port] body) sees the
  result. Only for go blocks."
  [& clauses]
  (choice-form `alts! clauses))

(defmacro alt!!
  "Like alt!, for use outside go blocks."
  [& clauses]
  (choice-form `alts!! clauses))

(defmacro ^:private do-values
  "In a go block, evaluates body for each value of the channel until it closes or body gives false."
  [[value channel] & body]
  `(loop []
     (when-some [~value (<! ~channel)]
       (if (false? (do ~@body)) :stopped (recur)))))

(defn pipe
  "Moves the values of from to to, and closes to after them unless close? is false. Gives to."
  ([from to] (pipe from to true))
  ([from to close?]
   (go (when (and (not (do-values [value from] (>! to value))) close?)
         (close! to)))
   to))

(defn onto-chan!
  "Puts the items of coll on ch, and closes it unless close? is false. Gives a channel that closes when that is done."
  ([ch coll] (onto-chan! ch coll true))
  ([ch coll close?]
   (go-loop [items (seq coll)]
     (if (and items (>! ch (first items)))
       (recur (next items))
       (when close? (close! ch))))))

(defn to-chan!
  "A channel of the items of coll, which closes after them."
  [coll]
  (let [size (bounded-count 100 coll)]
    (if (pos? size)
      (doto (chan size) (onto-chan! coll))
      (doto (chan) close!))))

(def onto-chan!! "The same as onto-chan! here." onto-chan!)
(def onto-chan "An older name of onto-chan!." onto-chan!)
(def to-chan!! "The same as to-chan! here." to-chan!)
(def to-chan "An older name of to-chan!." to-chan!)

(defn reduce
  "A channel that gets the result of reducing the values of ch, once that closes."
  [f init ch]
  (go-loop [result init]
    (if-some [value (when-not (reduced? result) (<! ch))]
      (recur (f result value))
      (unreduced result))))

(defn transduce
  "Like reduce, through the transducer xform."
  [xform f init ch]
  (let [step (xform f)]
    (go (step (<! (reduce step init ch))))))

(defn into
  "A channel that gets coll with the values of ch added, once that closes."
  [coll ch]
  (reduce conj coll ch))

(defn take
  "A channel of the first n values of ch."
  ([n ch] (take n ch nil))
  ([n ch buf-or-n]
   (let [out (chan buf-or-n)]
     (go-loop [left n]
       (if-some [value (when (pos? left) (<! ch))]
         (do (>! out value) (recur (dec left)))
         (close! out)))
     out)))

(defn merge
  "A channel of the values of all chs, which closes when they all have."
  ([chs] (merge chs nil))
  ([chs buf-or-n]
   (let [out (chan buf-or-n)]
     (go-loop [open (vec chs)]
       (if (empty? open)
         (close! out)
         (let [[value port] (alts! open)]
           (when (some? value) (>! out value))
           (recur (if (some? value) open (filterv #(not= port %) open))))))
     out)))

(defn map
  "A channel of f applied to the first values of all chs, then to the second, until one closes."
  ([f chs] (map f chs nil))
  ([f chs buf-or-n]
   (let [out (chan buf-or-n)]
     (go-loop []
       (let [takes (mapv #(go (<! %)) chs)
             values (loop [values []]
                      (if (< (count values) (count takes))
                        (recur (conj values (<! (takes (count values)))))
                        values))]
         (if (and (seq values) (every? some? values))
           (do (>! out (apply f values)) (recur))
           (close! out))))
     out)))

(defn split
  "Two channels: one of the values of ch that satisfy p, and one of the rest."
  ([p ch] (split p ch nil nil))
  ([p ch t-buf-or-n f-buf-or-n]
   (let [yes (chan t-buf-or-n), no (chan f-buf-or-n)]
     (go (when-not (do-values [value ch] (>! (if (p value) yes no) value))
           (close! yes)
           (close! no)))
     [yes no])))

(defn pipeline-async
  "Calls (af value channel) for each value of from, n at a time, and moves what each puts on its channel before closing
  it to to, in order. Closes to at the end unless close? is false."
  ([n to af from] (pipeline-async n to af from true))
  ([n to af from close?]
   (assert (pos? n))
   (let [pending (chan n)]
     (go (do-values [value from]
           (let [results (chan 1)]
             (>! pending results)
             (af value results)
             true))
         (close! pending))
     (go (do-values [results pending] (not (do-values [value results] (>! to value))))
         (when close? (close! to))))))

(defn pipeline
  "Moves each value of from through the transducer xf to to, in order. Closes to at the end unless close? is false.
  ex-handler gives a value for an exception."
  ([n to xf from] (pipeline n to xf from true))
  ([n to xf from close?] (pipeline n to xf from close? nil))
  ([n to xf from close? ex-handler]
   (let [transform (fn [value results] (pipe (doto (chan 1 xf ex-handler) (put! value) close!) results))]
     (pipeline-async n to transform from close?))))

(def pipeline-blocking "The same as pipeline here." pipeline)

(deftype Mult [taps])

(defn mult
  "Gives each value of ch to every channel that taps it. The next value waits until all have taken this one."
  [ch]
  (let [taps (atom {})]
    (go (do-values [value ch]
          (doseq [delivery (mapv (fn [target] (go (or (>! target value) (swap! taps dissoc target)))) (keys @taps))]
            (<! delivery)))
        (doseq [[target close?] @taps :when close?]
          (close! target)))
    (Mult. taps)))

(defn tap
  "Copies the values of mult to ch, which closes with the source unless close? is false. Gives ch."
  ([mult ch] (tap mult ch true))
  ([mult ch close?] (swap! (.-taps ^Mult mult) assoc ch close?) ch))

(defn untap
  "Undoes tap."
  [mult ch]
  (swap! (.-taps ^Mult mult) dissoc ch)
  nil)

(defn untap-all
  "Undoes every tap of mult."
  [mult]
  (reset! (.-taps ^Mult mult) {})
  nil)

(deftype Publication [topics make-buffer])

(defn pub
  "Gives each value of ch to the channels that subscribe to its (topic-fn value). (buf-fn topic) gives a topic's buffer."
  ([ch topic-fn] (pub ch topic-fn (constantly nil)))
  ([ch topic-fn buf-fn]
   (let [topics (atom {})]
     (go (do-values [value ch]
           (when-let [{:keys [source]} (@topics (topic-fn value))]
             (>! source value)
             true))
         (run! (comp close! :source) (vals @topics)))
     (Publication. topics buf-fn))))

(defn sub
  "Subscribes ch to a topic of p. It closes with the source unless close? is false. Gives ch."
  ([p topic ch] (sub p topic ch true))
  ([^Publication p topic ch close?]
   (let [open #(let [source (chan ((.-make-buffer p) topic))] {:source source, :copies (mult source)})
         topics (swap! (.-topics p) update topic #(or % (open)))]
     (tap (:copies (topics topic)) ch close?))))

(defn unsub
  "Undoes sub."
  [^Publication p topic ch]
  (some-> (get @(.-topics p) topic) :copies (untap ch)))

(defn unsub-all
  "Ends every subscription of p, or those to one topic."
  ([^Publication p] (reset! (.-topics p) {}) nil)
  ([^Publication p topic] (swap! (.-topics p) dissoc topic) nil))

(deftype Mix [state changes])

(defn mix
  "Moves the values of the channels that admix adds to out. toggle can mute, pause or solo each of them."
  [out]
  (let [state (atom {:inputs {}, :solo-mode :mute})
        changes (chan (sliding-buffer 1))]
    (go-loop []
      (let [{:keys [inputs solo-mode]} @state
            those (fn [setting] (set (filter (comp setting inputs) (keys inputs))))
            solos (those :solo)
            sources (if (and (seq solos) (= solo-mode :pause)) solos (remove (those :pause) (keys inputs)))
            [value port] (alts! (cons changes (shuffle sources)) :priority true)
            heard? (if (seq solos) (solos port) (not ((those :mute) port)))]
        (cond
          (= port changes) (recur)
          (nil? value) (do (swap! state update :inputs dissoc port) (recur))
          (or (not heard?) (>! out value)) (recur))))
    (Mix. state changes)))

(defn- change-mix [^Mix mix & update-arguments]
  (apply swap! (.-state mix) update update-arguments)
  (put! (.-changes mix) true))

(defn admix
  "Adds ch to the inputs of the mix."
  [mix ch]
  (change-mix mix :inputs assoc ch {}))

(defn unmix
  "Undoes admix."
  [mix ch]
  (change-mix mix :inputs dissoc ch))

(defn unmix-all
  "Removes every input of the mix."
  [mix]
  (change-mix mix :inputs empty))

(defn toggle
  "Sets the states of inputs, from a map of channels to maps with :mute, :pause or :solo. A muted input is read and
  dropped, a paused one is not read, and while any is solo only those are heard."
  [mix state-map]
  (change-mix mix :inputs #(merge-with clojure.core/merge % state-map)))

(defn solo-mode
  "Sets what happens to the other inputs while one is solo: :mute or :pause."
  [mix mode]
  (assert (#{:mute :pause} mode) "mode must be one of: #{:pause :mute}")
  (change-mix mix :solo-mode (constantly mode)))
