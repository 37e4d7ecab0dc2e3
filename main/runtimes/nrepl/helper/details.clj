(ns lambent.helper.details
  "Gives the details of a namespace or a var that its row in the browser does not show."
  (:require [clojure.java.io :as io]
            [clojure.string :as str]
            [lambent.helper.evaluation :as evaluation]
            [lambent.helper.printing :as printing]
            [lambent.helper.queries :as queries]
            [lambent.helper.wire :as wire :refer [answer]])
  (:import (clojure.lang MultiFn RT Var)))

(defn- home-of [^Var target]
  (.ns target))

(defmethod answer "namespace-details" [request]
  (let [subject (queries/loaded-namespace request)]
    {:aliases (for [[short-name target] (sort-by key (ns-aliases subject))] {:alias short-name :namespace target})
     :refers (for [[home refers] (group-by (comp home-of val) (ns-refers subject))]
               {:namespace home :names (sort (keys refers))})
     :imports (sort (for [[short-name ^Class imported] (ns-imports subject)
                          :when (not= imported (get RT/DEFAULT_IMPORTS short-name))]
                      (.getName imported)))}))

(defmethod answer "dependencies" [_]
  (for [subject (queries/program-namespaces)]
    {:name subject
     :requires (->> (concat (vals (ns-aliases subject)) (map home-of (vals (ns-refers subject))))
                    (map ns-name)
                    (remove #{'clojure.core})
                    (distinct))}))

(defn- implementations [^Var target]
  (let [root (.getRawRoot ^Var (or (:protocol (meta target)) target))]
    (cond
      (instance? MultiFn root) (sort (map printing/preview (keys (methods root))))
      ;; Each deftype and defrecord is imported into its own namespace.
      (queries/protocol? root) (->> (mapcat (comp vals ns-imports) (all-ns))
                                    (filter #(and (not= % (:on-interface root)) (isa? % (:on-interface root))))
                                    (concat (keys (:impls root)))
                                    (map printing/preview)
                                    (distinct)
                                    (sort)))))

(defn- text-from
  "Gives what was evaluated or is stored, from the start of a line on. Lambent cuts the form out of it."
  [file line]
  (when-let [{:keys [code] first-line :line}
             (or (evaluation/code-at file line)
                 (when-let [place (if (.isFile (io/file file)) (io/file file) (io/resource file))]
                   {:code (slurp place) :line 1}))]
    (printing/cut (str/join "\n" (drop (- line first-line) (str/split-lines code))) 20000)))

(defmethod answer "var-details" [request]
  (let [target (queries/loaded-var request)
        {:keys [file line column]} (meta target)]
    {:meta (for [[k v] (meta target)]
             {:key (printing/preview k) :text (if (= v (home-of target)) (str v) (printing/preview v 160))})
     :source (when (and (string? file) (pos-int? line))
               (when-let [text (text-from file line)]
                 (subs text (min (count text) (dec (or column 1))))))
     :implementations (implementations target)
     :isTest (some? (:test (meta target)))}))

(defmethod answer "remove-namespace" [request]
  (let [subject (queries/loaded-namespace request)]
    (when (re-find #"^(user$|clojure\.|nrepl\.)" (str subject))
      (wire/refuse (str "The namespace " subject " is built-in, and cannot be removed.")))
    (wire/forget-namespace (ns-name subject))
    ;; Left in place, these would make a later require of the new namespace fail.
    (doseq [other (all-ns)]
      (doseq [[short-name target] (ns-aliases other) :when (= target subject)] (ns-unalias other short-name))
      (doseq [[local target] (ns-refers other) :when (= (home-of target) subject)] (ns-unmap other local)))))
