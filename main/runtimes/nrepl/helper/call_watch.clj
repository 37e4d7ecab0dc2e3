(ns lambent.helper.call-watch
  "Notes which functions each test calls. A watcher leaves its var at the first call, so the later ones cost nothing."
  (:require [clojure.string :as str])
  (:import (clojure.lang Var)))

(defn- replace-root! [^Var target old new]
  (when (identical? old (.getRawRoot target))
    (alter-var-root target #(if (identical? old %) new %))))

(defn- watched-var [^Var target]
  (let [original (.getRawRoot target)
        called (atom false)
        on-call (fn [watcher]
                  (reset! called true)
                  (replace-root! target watcher original)
                  original)]
    {:target target
     :original original
     :called called
     ;; Each arity has its own method, since apply would hold on to the head of a long seq.
     :watcher (fn watcher
                ([] ((on-call watcher)))
                ([a] ((on-call watcher) a))
                ([a b] ((on-call watcher) a b))
                ([a b c] ((on-call watcher) a b c))
                ([a b c d] ((on-call watcher) a b c d))
                ([a b c d & more] (apply (on-call watcher) a b c d more)))}))

(defn replaceable?
  "Tells whether a plain function can take the place of the var's. The callers of one with primitive hints need its class."
  [^Var target]
  (let [root (.getRawRoot target)]
    (and (fn? root)
         (not (.isMacro target))
         (not-any? #(str/starts-with? (.getName ^Class %) "clojure.lang.IFn$") (.getInterfaces (class root))))))

(defn- watchable-var
  "Under direct linking, no call goes through a var."
  [qualified-name]
  (let [named (symbol qualified-name)
        target (when (find-ns (symbol (namespace named))) (find-var named))]
    (when (and target (replaceable? target) (not (:direct-linking *compiler-options*)))
      target)))

(defn call-watch [names]
  {:vars (mapv watched-var (keep watchable-var names))
   :unwatched (vec (remove watchable-var names))
   :tests (atom [])})

(defn begin-test! [{:keys [vars]}]
  (doseq [{:keys [target original watcher called]} vars]
    (reset! called false)
    (replace-root! target original watcher)))

(defn end-test!
  "If the program has put something else in a var, its calls have gone unseen."
  [{:keys [vars tests]} test-name]
  (swap! tests conj {:name test-name
                     :called (vec (for [{:keys [^Var target watcher called]} vars
                                        :when (or @called (not (identical? watcher (.getRawRoot target))))]
                                    (symbol target)))}))

(defn stop! [{:keys [vars]}]
  (doseq [{:keys [target original watcher]} vars]
    (replace-root! target watcher original)))

(defn calls [{:keys [unwatched tests]}]
  {:unwatched unwatched :tests @tests})
