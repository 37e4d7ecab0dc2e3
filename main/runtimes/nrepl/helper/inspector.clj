(ns lambent.helper.inspector
  "Answers the inspector's requests."
  (:require [clojure.datafy :as datafy]
            [clojure.java.io :as io]
            [clojure.string :as str]
            [lambent.helper.evaluation :as evaluation]
            [lambent.helper.parts :as parts]
            [lambent.helper.printing :as printing]
            [lambent.helper.queries :as queries]
            [lambent.helper.tables :as tables]
            [lambent.helper.wire :as wire :refer [answer]]))

(defn- recent-entries []
  (sort-by :id > (mapcat val @evaluation/recent)))

(defmethod answer "recent" [_]
  (map #(update % :value parts/summary) (recent-entries)))

(defmethod answer "forget-recent" [_]
  (reset! evaluation/recent nil))

(defmethod answer "hold-recent" [{:keys [id]}]
  (if-let [entry (first (filter #(= id (:id %)) (recent-entries)))]
    (parts/hold (:value entry))
    (wire/refuse "That value is no longer kept.")))

(defmethod answer "hold-var" [request]
  (parts/hold (if (:name request)
                @(queries/loaded-var request)
                (into (sorted-map) (for [[own target] (ns-interns (queries/loaded-namespace request))] [own @target])))))

(defn- child [part]
  (update (select-keys part [:step :label :value]) :value parts/summary))

(defmethod answer "page" [{:keys [place start] :as request}]
  (let [value (parts/value-at place)
        found (parts/parts-of value start (min (:count request) 1000))]
    {:value (update (parts/summary value) :count #(or % (:total found)))
     :fullText (when (string? value) (subs value 0 (min (count value) 100000)))
     :meta (some-> (parts/meta-part value) child)
     :children (map child (:parts found))
     :rest (:rest found)
     :views (tables/views value)}))

(defmethod answer "realise" [request]
  (wire/run-code #(parts/realise (parts/collection-at (:place request)) (:count request))))

(defmethod answer "edn" [{:keys [place callsPrintMethods]}]
  (let [value (parts/value-at place)
        [content] (or (when-not (var? value) (parts/content-of value)) [value])]
    (if callsPrintMethods
      (wire/run-code #(printing/whole content true))
      (printing/whole content))))

(defn- key-code [k]
  (str (when (or (symbol? k) (coll? k)) "'") (:text (printing/whole k))))

(defmethod answer "path" [{:keys [place root]}]
  (let [route (rest (parts/route place))
        step (fn [{k :key code :code}] (or code (if (keyword? k) (key-code k) (str "(get " (key-code k) ")"))))]
    (if (not-any? :code route)
      (str "[" (str/join " " (map (comp key-code :key) route)) "]")
      (str "(-> " root " " (str/join " " (map step route)) ")"))))

(defmethod answer "navigate" [{:keys [place]}]
  (let [[{value :value k :key code :code} parent] (rseq (parts/route place))
        found (wire/run-code #(datafy/datafy (if parent (datafy/nav (:value parent) k value) value)))
        part (if code (str "(-> x " code ")") (str "(get x " (key-code k) ")"))
        steps (str (when parent (str "(as-> x (clojure.datafy/nav x " (key-code k) " " part ")) ")) "clojure.datafy/datafy")]
    (when-not (identical? found value)
      (parts/hold [found steps]))))

(def ^:private max-picture-bytes 20000000)

(defn- picture-bytes
  "Classes of images are named as text, since a JVM may be without them."
  [value]
  (let [file (cond (instance? java.io.File value) value (instance? java.nio.file.Path value) (io/file (str value)))]
    (cond
      (bytes? value) value
      (and file (not (.isFile ^java.io.File file))) (wire/refuse (str "There is no file " file "."))
      file (with-open [in (io/input-stream file)] (.readNBytes in (int (inc max-picture-bytes))))
      :else (let [out (java.io.ByteArrayOutputStream.)]
              (clojure.lang.Reflector/invokeStaticMethod "javax.imageio.ImageIO" "write" (object-array [value "png" out]))
              (.toByteArray out)))))

(defmethod answer "picture" [{:keys [place]}]
  (let [^bytes content (picture-bytes (parts/value-at place))]
    (if (> (alength content) max-picture-bytes)
      (wire/refuse "A picture of more than 20 MB is not shown.")
      (.encodeToString (java.util.Base64/getEncoder) content))))

(defmethod answer "define" [{:keys [place] :as request}]
  (let [written (try (binding [*read-eval* false] (read-string (:name request))) (catch RuntimeException _ nil))]
    (when-not (and (simple-symbol? written) (= (name written) (:name request)))
      (wire/refuse (str "“" (:name request) "” is not a name for a var.")))
    (intern (queries/loaded-namespace request) written (parts/value-at place))
    nil))
