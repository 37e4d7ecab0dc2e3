(ns lambent.helper.debug-marks
  "Tells which points the breakpoints and other marks stand on, and does what each asks for."
  (:require [lambent.helper.failures :as failures]
            [lambent.helper.printing :as printing]
            [lambent.helper.record-code :as code]
            [lambent.helper.record-values :as values]
            [lambent.helper.recording :as recording]))

(def settings
  "Main has placed the marks in each text that code may come from, and :by-source has them under the text's key.
  A mark's :at is its line in that text."
  (atom nil))

(defn within [{:keys [key]} from to]
  (filter #(<= from (:at %) to) (get (:by-source @settings) key)))

(defn in-form [{:keys [line-at start end] :as form}]
  (within form (line-at start) (line-at end)))

(defn cached
  "Gives what f gave, unless the marks have changed since."
  [cache f]
  (let [[known value] @cache
        now @settings]
    (if (and known (identical? known now)) value (second (vreset! cache [now (f)])))))

(defn- pausing-line
  "A line that has no expression stands for the next one of its list, or else for that list."
  [{:keys [form points]} {line :at {:keys [start end from]} :scope}]
  (let [later (when from (filter #(<= from (:start %) (dec end)) points))]
    (cond (some #(or (= line (:line %)) (= line (:head-line %))) points) line
          (seq later) (:line (apply min-key :start later))
          (some #(= start (if (:name %) (:head-start %) (:start %))) points) ((:line-at form) start))))

(defn- placed [{:keys [form points cache] :as unit}]
  (cached cache
          #(let [by-line (group-by (partial pausing-line unit) (in-form form))]
             (mapv (fn [{:keys [line head-line last-line]}]
                     {:marks (seq (mapcat by-line (distinct (remove nil? [head-line line]))))
                      :watched (and last-line (boolean (seq (within form (or head-line line) last-line))))})
                   points))))

(defn at [unit point]
  (:marks (nth (placed unit) (:index point))))

(defn watched? [unit entry]
  (:watched (nth (placed unit) (:index entry))))

(defn function-of-locals
  "Compiles the form to a function of a vector with the values of the locals."
  [names form]
  (let [given (gensym)]
    (eval (list 'fn* [given]
                (list 'let* (vec (for [[at local] (map-indexed vector names)
                                       each (if (= "%" local) ["%" "%1"] [local])
                                       item [(symbol each) (list `nth given at)]]
                                   item))
                      form)))))

(defn- value-of
  "A condition may be tested millions of times, so it is compiled once for each set of locals that it meets."
  [text unit scope]
  (let [locals (recording/visible-locals scope)
        k [text (:namespace unit) (mapv first locals)]
        compiled (:compiled @settings)]
    ((or (get @compiled k)
         (binding [*ns* (the-ns (symbol (:namespace unit))) *warn-on-reflection* false]
           (get (swap! compiled assoc k (function-of-locals (peek k) (read-string (str "(do " text "\n)")))) k)))
     (mapv second locals))))

(defn act-on
  "Tests a mark's condition, prints its log line, and tells whether it pauses. Faulty code is no fault of the program's."
  [{:keys [action condition expression line]} unit scope say]
  (let [tell #(say %1 (str (failures/base-name (:file (:source (:form unit)))) ":" line " " %2))
        attempt (fn [text use]
                  (try
                    (use (value-of text unit scope))
                    (catch Exception error
                      (tell "err" (str text " failed: " (values/text-of (last (take-while some? (iterate ex-cause error))) 2000)))
                      ::failed)))
        verdict (or (nil? condition) (attempt condition boolean))]
    (when (and (true? verdict) (= "log" action))
      (attempt expression #(tell "out" (str expression " => " (binding [*print-length* 100] (printing/bounded % 2000))))))
    (and verdict (= "pause" action))))

(def ^:private max-kept-calls "It is MAX_KEPT_CALLS of the protocol." 20)

(def caught
  "The :open calls are under way, each with its marks. A record mark has its call in :recorded from that call's start,
  so that it acts only once. The recordings in :whole take in every function."
  (atom {:open {} :recorded {} :kept {} :whole #{}}))

(defn entered!
  "Such a mark means the function that starts on its line, and none that is written inside that. The calls that a
  function makes of itself would crowd out those of its real callers."
  [call {:keys [id action] :as mark}]
  (let [{:keys [entry parent recording]} @call
        callers (map deref (take-while some? (iterate #(:parent @%) parent)))]
    (when-not (or (re-find #"/.+/." (:name entry))
                  (and (= "keep" action) (some #(= (:name entry) (:name (:entry %))) callers)))
      (swap! caught #(cond (= "keep" action) (update-in % [:open call] conj mark)
                           (contains? (:recorded %) id) %
                           :else (-> (update-in % [:open call] conj mark)
                                     (assoc-in [:recorded id] call)
                                     (update :whole conj (:id recording))))))))

(defn left! [call]
  (when-let [marks (get (:open @caught) call)]
    (let [{:keys [recording] :as known} @call
          finished (-> (select-keys known [:unit :entry :over :ending :outcome]) (assoc :arguments (vec (:arguments known))))]
      (swap! caught #(reduce (fn [now {:keys [id action]}]
                               (if (= "record" action)
                                 (update now :whole disj (:id recording))
                                 (update-in now [:kept id] (fn [calls] (conj (vec (take-last (dec max-kept-calls) calls)) finished)))))
                             (update % :open dissoc call)
                             marks)))))

(defn collect! []
  (let [[{:keys [kept recorded]}] (swap-vals! caught assoc :kept {})]
    {:recorded (for [[id call] recorded :when (some-> call deref :over)] id)
     :kept (for [[id calls] kept, call calls] {:id id :call (code/written-call call)})}))

(defn take-recorded! [id]
  (let [[known] (swap-vals! caught #(cond-> % (get-in % [:recorded id]) (assoc-in [:recorded id] nil)))]
    (some-> (get-in known [:recorded id]) deref)))

(defn set-marks! [{:keys [sources marks files exceptions]}]
  (let [ids (map :id marks)]
    (reset! settings {:by-source (into {} (map (juxt :key :marks)) sources)
                      :file-names (set files)
                      :any (boolean (seq marks))
                      :can-pause (boolean (some #(= "pause" (:action %)) marks))
                      :exceptions (#{"uncaught" "all"} exceptions)
                      :compiled (atom {})})
    (swap! caught #(-> % (update :recorded select-keys ids) (update :kept select-keys ids)))))
