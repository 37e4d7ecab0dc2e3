;; Runs on the JVM. Reads a vector of class names, and prints the public members of each.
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
(defn members-of
  "An interface also gets the methods of those of its supertypes that have no record of their own."
  [type provided]
  (let [unrecorded (when (.isInterface type) (remove #(provided (.getName %)) (supers type)))
        constructors (when-not (Modifier/isAbstract (.getModifiers type)) (.getDeclaredConstructors type))]
    (concat constructors (.getDeclaredFields type) (mapcat #(.getDeclaredMethods %) (cons type unrecorded)))))

(let [provided (set (read))]
  (doseq [class-name (sort provided)
          :let [type (try (Class/forName class-name false (clojure.lang.RT/baseLoader)) (catch ClassNotFoundException _))]
          :when type]
    (println class-name (.getModifiers type))
    (->> (members-of type provided)
         (filter #(and (Modifier/isPublic (.getModifiers %)) (not (.isSynthetic %))))
         (sort-by (juxt member-key line))
         (run! (comp println line)))))
