(ns lambent.helper.queries
  "Answers questions about what is loaded, and runs none of the program's code."
  (:require [clojure.repl]
            [clojure.string :as str]
            [lambent.helper.failures :as failures]
            [lambent.helper.printing :as printing]
            [lambent.helper.wire :as wire :refer [answer]])
  (:import (clojure.lang ARef Keyword MultiFn Var)
           (java.lang.reflect Member Modifier)))

(defn namespace-named [text]
  (find-ns (symbol text)))

(defn namespace-or-core [text]
  (or (namespace-named text) (the-ns 'clojure.core)))

(defn loaded-namespace [request]
  (or (namespace-named (:namespace request))
      (wire/refuse (str "The namespace " (:namespace request) " is not loaded."))))

(defn loaded-var [request]
  (or ((ns-interns (loaded-namespace request)) (symbol (:name request)))
      (wire/refuse (str "There is no var " (:namespace request) "/" (:name request) "."))))

(defn program-namespaces []
  (remove (comp wire/own-namespace? ns-name) (all-ns)))

(defn- doc-of [owner]
  (let [doc (:doc (meta owner))]
    (when (string? doc) doc)))

(defn- file-of [target]
  (let [file (:file (meta target))]
    (when (and (string? file) (not= file "REPL")) file)))

(defmethod answer "namespaces" [_]
  (for [loaded (program-namespaces)
        :let [vars (vals (ns-interns loaded))
              file (failures/full-path (or (wire/source-name (ns-name loaded)) (some file-of vars)))
              built-in (re-find #"[/\\](clojure|spec\.alpha|core\.specs\.alpha|nrepl)(-[\w.]+)?\.jar!" (str file))]]
    {:name (ns-name loaded)
     :doc (doc-of loaded)
     :origin (cond built-in "built-in" (failures/in-jar? file) "library" :else "project")
     :file file
     :varCount (count vars)}))

(defn protocol? [value]
  (and (map? value) (not (sorted? value)) (class? (:on-interface value))))

(defn- kind-of [^Var target]
  (let [root (.getRawRoot target)]
    (cond
      (not (.hasRoot target)) "unbound"
      (.isMacro target) "macro"
      (fn? root) "function"
      (instance? MultiFn root) "multimethod"
      (protocol? root) "protocol"
      (instance? ARef root) "reference"
      :else "value")))

(defn location-of
  ([target] (location-of target failures/full-path))
  ([target full-path]
   (let [{:keys [line column]} (meta target)]
     (failures/location (some-> target file-of full-path) line column))))

(defn- summary [^Var target full-path]
  (let [kind (kind-of target)
        {:keys [arglists private]} (meta target)]
    {:namespace (str (.ns target))
     :name (.sym target)
     :kind kind
     :isPrivate (boolean private)
     :arglists (map #(printing/preview % 500 50 9) (when (sequential? arglists) (take 50 arglists)))
     :doc (doc-of target)
     :preview (case kind
                "value" (printing/preview (.getRawRoot target))
                "reference" (printing/preview @(.getRawRoot target))
                nil)
     :location (location-of target full-path)}))

(defmethod answer "vars" [request]
  (let [full-path (memoize failures/full-path)]
    (mapv #(summary % full-path) (some-> (:namespace request) namespace-named ns-interns vals))))

(defn resolved
  "Looking for a class that is not there may throw."
  [within text]
  (try (ns-resolve within (symbol text)) (catch Throwable _ nil)))

(def ^:private special-forms @#'clojure.repl/special-doc-map)

(defmethod answer "lookup" [request]
  (let [found (resolved (namespace-or-core (:namespace request)) (:symbol request))]
    (if-let [{:keys [forms doc]} (special-forms (symbol (:symbol request)))]
      {:namespace "clojure.core" :name (:symbol request) :kind "special-form" :isPrivate false
       :arglists (map pr-str forms) :doc doc}
      (when (var? found) (summary found failures/full-path)))))

(defn- of-mapping [text mapping]
  (if (var? mapping)
    {:text text :kind (get #{"macro" "function"} (kind-of mapping) "value") :detail (str (.ns ^Var mapping))}
    {:text text :kind "class" :detail (.getName ^Class mapping)}))

(defn- member-names [^Class owner static]
  (for [^Member member (concat (.getMethods owner) (.getFields owner))
        :when (= static (Modifier/isStatic (.getModifiers member)))]
    (.getName member)))

(defn- qualified [within qualifier]
  (let [home (or ((ns-aliases within) (symbol qualifier)) (namespace-named qualifier))
        owner (when-not home (resolved within qualifier))]
    (cond
      home (for [[own target] (if (= home within) (ns-interns home) (ns-publics home))]
             (of-mapping (str qualifier "/" own) target))
      (class? owner) (for [member (member-names owner true)]
                       {:text (str qualifier "/" member) :kind "member"}))))

(defn- keywords [within local]
  (let [table (.get (doto (.getDeclaredField Keyword "table") (.setAccessible true)) nil)]
    (for [known (keys table)
          :when (or (not local) (= (namespace known) (str within)))]
      {:text (if local (str "::" (name known)) (str ":" known)) :kind "keyword"})))

(defn- candidates [within prefix]
  (cond
    (str/starts-with? prefix ":") (keywords within (str/starts-with? prefix "::"))
    (re-find #"^\.\w" prefix) (for [owner (vals (ns-imports within))
                                    member (member-names owner false)]
                                {:text (str "." member) :kind "member"})
    (re-find #"^[^/]+/" prefix) (qualified within (subs prefix 0 (str/index-of prefix "/")))
    :else (concat (for [[mapped mapping] (ns-map within) :when (str/starts-with? mapped prefix)]
                    (of-mapping (str mapped) mapping))
                  (for [form (keys special-forms)] {:text (str form) :kind "special-form"})
                  (for [known (concat (keys (ns-aliases within)) (program-namespaces))]
                    {:text (str known) :kind "namespace"}))))

(defmethod answer "complete" [{:keys [prefix] :as request}]
  (->> (candidates (namespace-or-core (:namespace request)) prefix)
       (filter #(str/starts-with? (:text %) prefix))
       (reduce #(assoc %1 (:text %2) %2) (sorted-map))
       (vals)
       (take 500)))
