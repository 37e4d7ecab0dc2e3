;; Runs on the JVM. Reads a map from the name of each provided class to its members, and prints their declarations.
(require '[clojure.string :as str])
(import '(java.lang.reflect Constructor Field Method Modifier))

(defn short-name [type]
  (str/replace (.getTypeName type) #"^java\.lang\.(?=[A-Z])" ""))

(defn names [types]
  (str/join "," (map short-name types)))

(defn member-key [member]
  (condp instance? member
    Field (.getName member)
    Method (str (.getName member) "/" (.getParameterCount member))
    Constructor (str "/" (.getParameterCount member))))

(defn line [member]
  (let [signature #(str % "(" (names (.getParameterTypes member)) ") " (names (.getExceptionTypes member)))]
    (str/trimr
     (str " " (.getModifiers member) " "
          (condp instance? member
            Field (str (short-name (.getType member)) " " (.getName member))
            Method (str (short-name (.getReturnType member)) " " (signature (.getName member)))
            Constructor (str "void " (signature "")))))))

(println "# Recorded from JDK 17 and Clojure 1.11.1: modifiers, type, name, parameters, exceptions.")
(doseq [[class-name provided] (sort-by key (read))
        :let [type (try (Class/forName class-name false (clojure.lang.RT/baseLoader)) (catch ClassNotFoundException _))]
        :when type]
  (println class-name (.getModifiers type))
  (->> (concat (.getDeclaredConstructors type) (.getDeclaredFields type) (.getDeclaredMethods type))
       (filter #(and (Modifier/isPublic (.getModifiers %)) (not (.isSynthetic %)) (provided (member-key %))))
       (sort-by (juxt member-key line))
       (run! (comp println line))))
