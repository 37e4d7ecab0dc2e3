;; Runs on the JVM, and prints the public members of every public class in the packages that libraries use.
(require '[clojure.string :as str])
(import '(java.lang.reflect Constructor Field GenericArrayType Method Modifier ParameterizedType TypeVariable WildcardType)
        '(java.nio.file FileSystems Files FileVisitOption))

(def recorded
  #"(?x) (java/(lang|io|nio|util|time|text|math|net|sql|security|beans)
         |javax/(net|sql|crypto|security/auth/x500|xml/(parsers|stream|namespace|transform|xpath|datatype))
         |org/(w3c/dom|xml/sax) |com/sun/net/httpserver |clojure/(lang|core|java/api)) /.*
         |javax/management/[^/]* |java/awt/(Color|Desktop|GraphicsEnvironment|datatransfer/DataFlavor)")

(def left-out
  #"(?x) java/(lang/(classfile|foreign|instrument|module)|util/prefs|beans/beancontext)/.*
         |org/w3c/dom/(css|html)/.* |clojure/core/(.*/)?[a-z][^/]* |.*\$\d.*")

(defn class-files []
  (let [walk #(iterator-seq (.iterator (Files/walk % (make-array FileVisitOption 0))))
        modules (.getPath (FileSystems/getFileSystem (java.net.URI. "jrt:/")) "/modules" (make-array String 0))
        clojure-jar (-> clojure.lang.RT .getProtectionDomain .getCodeSource .getLocation .getPath)]
    (concat (map #(str/replace (str %) #"^/modules/[^/]+/" "") (walk modules))
            (map #(.getName %) (enumeration-seq (.entries (java.util.zip.ZipFile. clojure-jar)))))))

(defn public? [x]
  (Modifier/isPublic (.getModifiers x)))

(defn public-classes []
  (for [file (class-files)
        :let [[_ path] (re-matches #"(.*)\.class" file)]
        :when (and path (re-matches recorded path) (not (re-matches left-out path)))
        :let [type (Class/forName (str/replace path "/" ".") false (clojure.lang.RT/baseLoader))]
        :when (every? public? (take-while some? (iterate #(.getDeclaringClass %) type)))]
    type))

(defn short-name [type]
  (str/replace (.getTypeName type) #"^java\.lang\.(?=[A-Z])" ""))

(defn names [types]
  (str/join "," (map short-name types)))

(defn signature
  "A generic type in the notation of class files."
  [type]
  (condp instance? type
    Class (.descriptorString type)
    TypeVariable (str "T" (.getName type) ";")
    GenericArrayType (str "[" (signature (.getGenericComponentType type)))
    WildcardType (if-let [[lower] (seq (.getLowerBounds type))]
                   (str "-" (signature lower))
                   (str "+" (signature (first (.getUpperBounds type)))))
    ParameterizedType (str/replace (signature (.getRawType type)) ";"
                                   (str "<" (str/join (map signature (.getActualTypeArguments type))) ">;"))))

(defn class-signature [type]
  (let [variables (for [variable (.getTypeParameters type)]
                    (str/join ":" (cons (.getName variable) (map signature (.getBounds variable)))))
        supertypes (cons (or (.getGenericSuperclass type) Object) (.getGenericInterfaces type))]
    (when (or (seq variables) (not-every? class? supertypes))
      (str (when (seq variables) (str "<" (str/join variables) ">")) (str/join (map signature supertypes))))))

(defn member-key
  "An enum's constants keep their order."
  [member]
  (condp instance? member
    Field (if (.isEnumConstant member) "" (.getName member))
    Method (str (.getName member) "/" (.getParameterCount member) (names (.getParameterTypes member)))
    Constructor (str "/" (.getParameterCount member) (names (.getParameterTypes member)))))

(defn line [member]
  (let [callable #(str % "(" (names (.getParameterTypes member)) ") " (names (.getExceptionTypes member)))]
    (str/trimr
     (str " " (.getModifiers member) " "
          (condp instance? member
            Field (str (short-name (.getType member)) " " (.getName member))
            Method (str (short-name (.getReturnType member)) " " (callable (.getName member)))
            Constructor (str "void " (callable "")))))))

(defn members-of [type]
  (let [constructors (when-not (Modifier/isAbstract (.getModifiers type)) (.getDeclaredConstructors type))]
    (->> (concat constructors (.getDeclaredFields type) (.getDeclaredMethods type))
         (filter #(and (public? %) (not (.isSynthetic %)) (not (str/starts-with? (.getName %) "const__"))))
         (sort-by member-key))))

(println (str "# Recorded from JDK " (System/getProperty "java.specification.version") " and Clojure " (clojure-version)
              ". A class: name, modifiers, supertypes, signature. A member: modifiers, type, name, parameters, exceptions."))
(doseq [type (sort-by #(.getName %) (distinct (mapcat #(cons % (supers %)) (public-classes))))]
  (println (str/trimr (str (.getName type) " " (.getModifiers type) " " (names (bases type)) " " (class-signature type))))
  (run! (comp println line) (members-of type)))
