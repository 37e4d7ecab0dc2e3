(ns clojure.core.async
  "Processes that talk over channels. They take turns on one core."
  (:refer-clojure :exclude [into map merge partition partition-by reduce take transduce])
  (:require [clojure.core.async.impl.protocols :as impl]))

(defn unblocking-buffer?
  "Whether a put into the buffer never waits."
  [buff]
  (satisfies? impl/UnblockingBuffer buff))

;; The compiler follows :redirects in the function's own body, but not in the functions inside it.
(def ^:private go-fn (with-meta 'fn* {:once true, :redirects {#'<! #'<!!, #'>! #'>!!, #'alts! #'alts!!}}))

(defmacro go
  "Starts a process that evaluates body, in which <!, >!, alts! and alt! may wait. Gives a channel for its result."
  [& body]
  `(#'start-go-block (~go-fn [] ~@body)))

(defmacro go-loop
  "A loop in a go block."
  [bindings & body]
  `(go (loop ~bindings ~@body)))

(defmacro thread
  "Evaluates body in another thread, where it may block. Gives a channel for its result."
  [& body]
  `(thread-call (~(with-meta 'fn* {:once true}) [] ~@body)))

(defmacro io-thread
  "Like thread, for a body that waits for input or output."
  [& body]
  `(thread ~@body))

(defn do-alt
  "The expansion of alt! or alt!!, where alts names the function that chooses."
  [alts clauses]
  (assert (even? (count clauses)) "unbalanced clauses")
  (let [{options true, branches false} (group-by (comp keyword? first) (clojure.core/partition 2 clauses))
        branches (for [[ports result] branches]
                   {:result result
                    :operations (mapv #(if (vector? %) {:name (gensym), :port (first %), :put (rest %)} {:name (gensym), :port %})
                                      (if (vector? ports) ports [ports]))})
        operations (mapcat :operations branches)
        [outcome value port] (repeatedly gensym)]
    `(let [~@(mapcat (juxt :name :port) operations)
           [~value ~port :as ~outcome] (~alts [~@(for [{:keys [name put]} operations] (if put `[~name ~@put] name))]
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
  (do-alt `alts! clauses))

(defmacro alt!!
  "Like alt!, for use outside go blocks."
  [& clauses]
  (do-alt `alts!! clauses))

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

(defn- run-pipeline
  "Has n workers call (produce value channel) for the values of from, and moves each channel's values to to, in order."
  [n to from close? produce]
  (assert (pos? n))
  (let [jobs (chan n), outputs (chan n)]
    (dotimes [_ n]
      (go (do-values [[value output] jobs]
            (>! output (produce value)))))
    (go (do-values [value from]
          (let [output (chan 1)]
            (>! jobs [value output])
            (>! outputs output)))
        (close! jobs)
        (close! outputs))
    (go (do-values [output outputs]
          (let [results (<! output)]
            (do-values [value results] (>! to value))))
        (when close? (close! to)))))

(defn pipeline-async
  "Calls (af value channel) for each value of from, about n at a time, and moves what each puts on its channel before
  closing it to to, in order. Closes to at the end unless close? is false."
  ([n to af from] (pipeline-async n to af from true))
  ([n to af from close?]
   (run-pipeline n to from close? #(doto (chan 1) (->> (af %))))))

(defn pipeline
  "Moves each value of from through the transducer xf to to, in order, with n values in hand at a time. Closes to at the
  end unless close? is false. ex-handler gives a value for an exception."
  ([n to xf from] (pipeline n to xf from true))
  ([n to xf from close?] (pipeline n to xf from close? nil))
  ([n to xf from close? ex-handler]
   (run-pipeline n to from close? #(doto (chan 1 xf ex-handler) (>!! %) close!))))

(def ^{:arglists (:arglists (meta #'pipeline))} pipeline-blocking
  "Like pipeline, for a transducer that blocks. The two are the same here."
  pipeline)

(defprotocol Mux
  (muxch* [_] "The channel that a mult or pub reads, or that a mix writes."))

(defprotocol Mult
  (tap* [m ch close?] "What tap calls.")
  (untap* [m ch] "What untap calls.")
  (untap-all* [m] "What untap-all calls."))

(defn mult
  "Gives each value of ch to every channel that taps it. The next value waits until all have taken this one."
  [ch]
  (let [taps (atom {})
        offer (fn [value target]
                (let [taken (chan)]
                  (put! target value (fn [open?]
                                       (when-not open? (swap! taps dissoc target))
                                       (close! taken)))
                  taken))]
    (go (do-values [value ch]
          (doseq [taken (mapv #(offer value %) (keys @taps))]
            (<! taken)))
        (doseq [[target close?] @taps :when close?]
          (close! target)))
    (reify
      Mux
      (muxch* [_] ch)
      Mult
      (tap* [_ target close?] (swap! taps assoc target close?) nil)
      (untap* [_ target] (swap! taps dissoc target) nil)
      (untap-all* [_] (reset! taps {}) nil))))

(defn tap
  "Copies the values of mult to ch, which closes with the source unless close? is false. Gives ch."
  ([mult ch] (tap mult ch true))
  ([mult ch close?] (tap* mult ch close?) ch))

(defn untap
  "Undoes tap."
  [mult ch]
  (untap* mult ch))

(defn untap-all
  "Undoes every tap of mult."
  [mult]
  (untap-all* mult))

(defprotocol Pub
  (sub* [p v ch close?] "What sub calls.")
  (unsub* [p v ch] "What unsub calls.")
  (unsub-all* [p] [p v] "What unsub-all calls."))

(defn pub
  "Gives each value of ch to the channels that subscribe to its (topic-fn value). (buf-fn topic) gives a topic's buffer."
  ([ch topic-fn] (pub ch topic-fn (constantly nil)))
  ([ch topic-fn buf-fn]
   (let [topics (atom {})
         mult-of (fn [topic]
                   (locking topics
                     (or (get @topics topic)
                         (let [copies (mult (chan (buf-fn topic)))]
                           (swap! topics assoc topic copies)
                           copies))))]
     (go (do-values [value ch]
           (when-let [copies (get @topics (topic-fn value))]
             (>! (muxch* copies) value)
             true))
         (run! (comp close! muxch*) (vals @topics)))
     (reify
       Mux
       (muxch* [_] ch)
       Pub
       (sub* [_ topic target close?] (tap (mult-of topic) target close?))
       (unsub* [_ topic target] (some-> (get @topics topic) (untap target)))
       (unsub-all* [_] (reset! topics {}) nil)
       (unsub-all* [_ topic] (swap! topics dissoc topic) nil)))))

(defn sub
  "Subscribes ch to a topic of p. It closes with the source unless close? is false. Gives ch."
  ([p topic ch] (sub p topic ch true))
  ([p topic ch close?] (sub* p topic ch close?)))

(defn unsub
  "Undoes sub."
  [p topic ch]
  (unsub* p topic ch))

(defn unsub-all
  "Ends every subscription of p, or those to one topic."
  ([p] (unsub-all* p))
  ([p topic] (unsub-all* p topic)))

(defprotocol Mix
  (admix* [m ch] "What admix calls.")
  (unmix* [m ch] "What unmix calls.")
  (unmix-all* [m] "What unmix-all calls.")
  (toggle* [m state-map] "What toggle calls.")
  (solo-mode* [m mode] "What solo-mode calls."))

(defn mix
  "Moves the values of the channels that admix adds to out. toggle can mute, pause or solo each of them."
  [out]
  (let [state (atom {:inputs {}, :solo-mode :mute})
        changes (chan (sliding-buffer 1))
        change (fn [& update-arguments]
                 (apply swap! state update update-arguments)
                 (put! changes true))]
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
    (reify
      Mux
      (muxch* [_] out)
      Mix
      (admix* [_ ch] (change :inputs assoc ch {}))
      (unmix* [_ ch] (change :inputs dissoc ch))
      (unmix-all* [_] (change :inputs empty))
      (toggle* [_ state-map] (change :inputs #(merge-with clojure.core/merge % state-map)))
      (solo-mode* [_ mode]
        (let [solo-modes #{:mute :pause}]
          (assert (solo-modes mode) (str "mode must be one of: " solo-modes))
          (change :solo-mode (constantly mode)))))))

(defn admix
  "Adds ch to the inputs of the mix."
  [mix ch]
  (admix* mix ch))

(defn unmix
  "Undoes admix."
  [mix ch]
  (unmix* mix ch))

(defn unmix-all
  "Removes every input of the mix."
  [mix]
  (unmix-all* mix))

(defn toggle
  "Sets the states of inputs, from a map of channels to maps with :mute, :pause or :solo. A muted input is read and
  dropped, a paused one is not read, and while any is solo only those are heard."
  [mix state-map]
  (toggle* mix state-map))

(defn solo-mode
  "Sets what happens to the other inputs while one is solo: :mute or :pause."
  [mix mode]
  (solo-mode* mix mode))

;;; The functions that transducers have replaced

(defn- view-of
  "A port like ch, whose takes and puts go through the functions given."
  [ch take-from put-on]
  (reify
    impl/ReadPort
    (take! [_ handler] (take-from ch handler))
    impl/WritePort
    (put! [_ value handler] (put-on ch value handler))
    impl/Channel
    (close! [_] (impl/close! ch))
    (closed? [_] (impl/closed? ch))))

(defn- boxed [value]
  (reify clojure.lang.IDeref (deref [_] value)))

(defn- piped-through [xform ch buf-or-n]
  (let [out (chan buf-or-n)
        step (xform conj)]
    (go-loop []
      (let [value (<! ch)]
        (doseq [result (if (some? value) (step [] value) (step []))]
          (>! out result))
        (if (and (some? value) (not (impl/closed? out)))
          (recur)
          (close! out))))
    out))

(defn ^:deprecated map<
  "A port like ch, whose takes give f of each value. Prefer a transducer."
  [f ch]
  (let [mapping (fn [handler]
                  (reify impl/Handler
                    (active? [_] (impl/active? handler))
                    (blockable? [_] (impl/blockable? handler))
                    (lock-id [_] (impl/lock-id handler))
                    (commit [_] (comp (impl/commit handler) #(some-> % f)))))]
    (view-of ch #(when-let [box (impl/take! %1 (mapping %2))] (boxed (some-> @box f))) impl/put!)))

(defn ^:deprecated map>
  "A port like ch, whose puts pass on f of each value. Prefer a transducer."
  [f ch]
  (view-of ch impl/take! #(impl/put! %1 (f %2) %3)))

(defn ^:deprecated filter>
  "A port like ch, whose puts pass on only the values that satisfy p. Prefer a transducer."
  [p ch]
  (view-of ch impl/take! #(if (p %2) (impl/put! %1 %2 %3) (boxed (not (impl/closed? %1))))))

(defn ^:deprecated remove>
  "Like filter>, for the values that do not satisfy p."
  [p ch]
  (filter> (complement p) ch))

(defn ^:deprecated filter<
  "A channel of the values of ch that satisfy p. Prefer a transducer."
  ([p ch] (filter< p ch nil))
  ([p ch buf-or-n] (piped-through (filter p) ch buf-or-n)))

(defn ^:deprecated remove<
  "Like filter<, for the values that do not satisfy p."
  ([p ch] (remove< p ch nil))
  ([p ch buf-or-n] (filter< (complement p) ch buf-or-n)))

(defn ^:deprecated mapcat<
  "A channel of the items of f of each value of in. Prefer a transducer."
  ([f in] (mapcat< f in nil))
  ([f in buf-or-n] (piped-through (mapcat f) in buf-or-n)))

(defn ^:deprecated mapcat>
  "A channel for each of whose values the items of f of it go to out. Prefer a transducer."
  ([f out] (mapcat> f out nil))
  ([f out buf-or-n]
   (let [in (chan buf-or-n)]
     (pipe (mapcat< f in) out)
     in)))

(defn ^:deprecated unique
  "A channel of the values of ch, without those equal to the one before. Prefer a transducer."
  ([ch] (unique ch nil))
  ([ch buf-or-n] (piped-through (dedupe) ch buf-or-n)))

(defn ^:deprecated partition
  "A channel of vectors of n values of ch. The last may be shorter. Prefer a transducer."
  ([n ch] (partition n ch nil))
  ([n ch buf-or-n] (piped-through (partition-all n) ch buf-or-n)))

(defn ^:deprecated partition-by
  "A channel of vectors of the values of ch, split where f of them changes. Prefer a transducer."
  ([f ch] (partition-by f ch nil))
  ([f ch buf-or-n] (piped-through (clojure.core/partition-by f) ch buf-or-n)))
