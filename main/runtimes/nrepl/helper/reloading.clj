(ns lambent.helper.reloading
  "Takes back what a namespace did, so that loading it again gives what a fresh process would have."
  (:require [clojure.spec.alpha :as spec]
            [clojure.string :as str]
            [lambent.helper.effects :as effects]
            [lambent.helper.printing :as printing]
            [lambent.helper.queries :as queries]
            [lambent.helper.states :as states]
            [lambent.helper.wire :as wire :refer [answer]])
  (:import (clojure.lang ARef IRef MultiFn RT Var)
           (java.lang.management ManagementFactory)))

(defmethod answer "started-at" [_]
  (.getStartTime (ManagementFactory/getRuntimeMXBean)))

(defn- stamp-of [^Var target]
  (let [root (.getRawRoot target)]
    (hash [(System/identityHashCode root)
           (System/identityHashCode (meta target))
           (cond (instance? MultiFn root) (System/identityHashCode (methods root))
                 (instance? ARef root) (printing/preview @root)
                 (not (or (fn? root) (string? root) (number? root))) (printing/preview root))])))

;; A namespace's stamp changes whenever its rows in the browser would.
(defmethod answer "stamps" [_]
  (for [subject (queries/program-namespaces)]
    [(str subject) (str (hash [(System/identityHashCode (meta subject)) (mapv stamp-of (vals (ns-interns subject)))]))]))

(defn- watch-authors
  "Gives an atom of the runs of changes to the reference, each with the namespace that was current during it."
  [^IRef reference]
  (let [runs (atom [])
        note (fn [known before after]
               (if (and (= (str *ns*) (:author (peek known))) (identical? before (:after (peek known))))
                 (assoc-in known [(dec (count known)) :after] after)
                 (conj known {:author (str *ns*) :before before :after after})))]
    (add-watch reference runs (fn [_ _ before after] (swap! runs note before after)))
    (swap! wire/cleanups conj #(remove-watch reference runs))
    runs))

(def ^:private specs @#'spec/registry-ref)
(def ^:private spec-runs (watch-authors specs))
(def ^:private hierarchy-runs (watch-authors #'clojure.core/global-hierarchy))

(defn- take-runs
  "Takes out the runs of these namespaces, and gives them newest first."
  [runs names]
  (let [[known] (swap-vals! runs #(into [] (remove (comp names :author)) %))]
    (reverse (filter (comp names :author) known))))

(defn- retract-specs [names]
  (doseq [{:keys [before after]} (take-runs spec-runs names)
          [k registered] after
          :when (and (not (identical? registered (before k))) (identical? registered (@specs k)))]
    (if (contains? before k) (swap! specs assoc k (before k)) (swap! specs dissoc k))))

(defn- retract-derivations [names]
  (doseq [{:keys [before after]} (take-runs hierarchy-runs names)
          [tag derived-from] (:parents after)
          parent derived-from
          :when (not (get-in before [:parents tag parent]))]
    (underive tag parent)))

(defn- retract-methods
  "The class of a function is named after the namespace in which it was written."
  [names]
  (let [prefixes (set (map munge names))
        theirs? #(prefixes (first (str/split (.getName (class %)) #"\$" 2)))]
    (doseq [subject (queries/program-namespaces)
            ^Var target (vals (ns-interns subject))
            :let [root (.getRawRoot target)]]
      (cond
        (instance? MultiFn root)
        (let [history (into {} (for [[k known] (@effects/method-history root)] [k (seq (doall (remove theirs? known)))]))]
          (swap! effects/method-history assoc root history)
          (doseq [[dispatch-value method] (methods root) :when (theirs? method)]
            (if-let [[replaced] (get history dispatch-value)]
              (.addMethod ^MultiFn root dispatch-value replaced)
              (remove-method root dispatch-value))))

        (queries/protocol? root)
        (when-let [types (seq (for [[type functions] (:impls root) :when (some theirs? (vals functions))] type))]
          (-reset-methods (alter-var-root target update :impls #(apply dissoc % types))))))))

(defn- retract-watches [names]
  (let [[known] (swap-vals! effects/watches #(apply dissoc % names))]
    (doseq [[^ARef reference k watch replaced] (mapcat known names)
            :when (identical? watch (get (.getWatches reference) k))]
      (if replaced (.addWatch reference k replaced) (remove-watch reference k)))))

(defmethod answer "load-effects" [_]
  (let [changed (states/changes)]
    {:changed (map :namespace (filter :differs changed))
     :mutations (for [{:keys [authors] owner :namespace} changed, author authors] {:author author :owner owner})
     :includes (for [[includer files] @effects/includes, [file text] files]
                 {:namespace includer :file file :text text})}))

(defn- old-threads
  "A thread goes on running the code that it is in, whatever is loaded meanwhile."
  [names]
  (let [by-prefix (into {} (map (juxt munge identity)) names)
        running (for [stack (vals (Thread/getAllStackTraces))]
                  (some #(by-prefix (first (str/split (.getClassName ^StackTraceElement %) #"\$" 2))) stack))]
    (for [[namespace-name total] (frequencies (remove nil? running))]
      (str (if (= total 1) "a thread" (str total " threads")) " in the old code of " namespace-name))))

(defn- library-writes [names]
  (let [[known] (swap-vals! effects/library-writes #(apply dissoc % names))]
    (for [author names, target (known author)]
      (str "what " author " put into " (symbol target)))))

(defn- mend-mappings
  "No file will make the REPL's aliases and refers anew. Those of what is gone must not stay."
  [subject]
  (doseq [[short-name target] (ns-aliases subject) :when (not= target (find-ns (ns-name target)))]
    (ns-unalias subject short-name))
  (doseq [[local ^Var target] (ns-refers subject)
          :when (not= target (some-> (find-ns (ns-name (.ns target))) (.getMapping (.sym target))))]
    (ns-unmap subject local)))

;; The answer names what cannot be taken back.
(defmethod answer "retract" [{:keys [namespaces removed]}]
  (when-let [names (not-empty (disj (set namespaces) "user"))]
    (retract-specs names)
    (retract-derivations names)
    (retract-methods names)
    (retract-watches names))
  (doseq [gone removed] (wire/forget-namespace (symbol gone)))
  (when (seq removed) (run! mend-mappings (queries/program-namespaces)))
  (run! states/forget removed)
  (concat (when (seq namespaces) (old-threads (remove #{"user"} namespaces))) (library-writes namespaces)))

(def ^:private untouched
  "This has the vars of the file that is loading, each with its metadata, until they are defined again."
  (atom {}))

(defn- empty-out
  "Leaves only its own vars, since one of a defonce cannot be told from the others."
  [subject]
  (run! #(ns-unalias subject %) (keys (ns-aliases subject)))
  (run! #(ns-unmap subject %) (keys (ns-refers subject)))
  (doseq [[short-name imported] (ns-imports subject) :when (not= imported (get RT/DEFAULT_IMPORTS short-name))]
    (ns-unmap subject short-name))
  (reset-meta! subject {}))

(defn- unmap-var [^Var target]
  (ns-unmap (.ns target) (.sym target))
  (.unbindRoot target))

(defmethod answer "before-renewal" [{:keys [file vanished includes] :as request}]
  (reset! effects/unsaved-includes (into {} (map (juxt :file :text)) includes))
  (reset! untouched {})
  (when-let [subject (queries/namespace-named (:namespace request))]
    (let [shared (= "user" (str subject))
          own? #(or (not shared) (= file (:file (queries/location-of %))))]
      (when-not shared (empty-out subject))
      (doseq [[short-name ^Var target] (ns-interns subject) :when (own? target)]
        ;; A defmulti leaves a multimethod that exists as it is.
        (when (instance? MultiFn (.getRawRoot target)) (.unbindRoot target))
        (if (some #{(str short-name)} vanished)
          (ns-unmap subject short-name)
          (do (swap! untouched assoc target (meta target))
              (add-watch target untouched (fn [& _] (swap! untouched dissoc target)))))))))

(defmethod answer "after-renewal" [{:keys [isLoaded] :as request}]
  (reset! effects/unsaved-includes {})
  (when-let [subject (queries/namespace-named (:namespace request))]
    (run! #(remove-watch % untouched) (vals (ns-interns subject)))
    (if isLoaded
      (doseq [[target before] @untouched :when (identical? before (meta target))]
        (unmap-var target))
      ;; The load may have failed before its ns form, and the REPL must still work there.
      (when (empty? (ns-refers subject))
        (binding [*ns* subject] (refer 'clojure.core :exclude (keys (ns-interns subject))))))
    (some-> (find-ns 'user) mend-mappings)))
