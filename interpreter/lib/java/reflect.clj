(ns clojure.reflect
  "Describes classes as data. Only public members are listed.")

(defprotocol Reflector
  "A way to describe a type."
  (do-reflect [reflector typeref] "The description of typeref, without its ancestors."))

(defprotocol TypeReference
  "Something that names a class."
  (typename [o] "The name of the class, as a string. An array's ends in <>."))

(extend-protocol TypeReference
  clojure.lang.Symbol
  (typename [written] (str written))

  Class
  (typename [type] (.replace (.getTypeName type) "[]" "<>")))

(defrecord Constructor [name declaring-class parameter-types exception-types flags])
(defrecord Method [name return-type declaring-class parameter-types exception-types flags])
(defrecord Field [name type declaring-class flags])

(def flag-descriptors
  "The JVM's access flags: each one's :name, its bit as :flag, and the :contexts in which the bit means that."
  (for [[flag-name bit & contexts]
        [[:public 0x1 :class :field :method] [:private 0x2 :class :field :method]
         [:protected 0x4 :class :field :method] [:static 0x8 :field :method] [:final 0x10 :class :field :method]
         [:synchronized 0x20 :method] [:volatile 0x40 :field] [:bridge 0x40 :method] [:varargs 0x80 :method]
         [:transient 0x80 :field] [:native 0x100 :method] [:interface 0x200 :class] [:abstract 0x400 :class :method]
         [:strict 0x800 :method] [:synthetic 0x1000 :class :field :method] [:annotation 0x2000 :class]
         [:enum 0x4000 :class :field :inner]]]
    {:name flag-name, :flag bit, :contexts (set contexts)}))

(defn- parse-flags [bits context]
  (set (for [{:keys [name flag contexts]} flag-descriptors
             :when (and (contexts context) (pos? (bit-and flag bits)))]
         name)))

(defn- flags-of [described context]
  (parse-flags (.getModifiers described) context))

(defn- type-symbol [type]
  (symbol (typename type)))

(defn- members-of [type]
  (let [owner (type-symbol type)
        takes #(mapv type-symbol (.getParameterTypes %))
        throws #(mapv type-symbol (.getExceptionTypes %))]
    (set (concat
          (for [field (.getDeclaredFields type)]
            (->Field (symbol (.getName field)) (type-symbol (.getType field)) owner (flags-of field :field)))
          (for [method (.getDeclaredMethods type)]
            (->Method (symbol (.getName method)) (type-symbol (.getReturnType method)) owner
                      (takes method) (throws method) (flags-of method :method)))
          (for [constructor (.getDeclaredConstructors type)]
            (->Constructor owner owner (takes constructor) (throws constructor) (flags-of constructor :method)))))))

(deftype JavaReflector [classloader]
  Reflector
  (do-reflect [_ typeref]
    (let [type (if (class? typeref) typeref (Class/forName (typename typeref)))]
      {:bases (not-empty (set (map type-symbol (bases type))))
       :flags (flags-of type :class)
       :members (members-of type)})))

(defn type-reflect
  "A map of the :bases, :flags and :members of a class, which may be given as a symbol. With :ancestors true it has
  the :ancestors too, and their members. :reflector gives another Reflector to ask."
  [typeref & options]
  (let [{:keys [ancestors reflector] :or {reflector (->JavaReflector nil)}} (apply hash-map options)
        describe (memoize #(do-reflect reflector %))
        own (describe typeref)]
    (if ancestors
      (let [above (set (rest (tree-seq any? (comp :bases describe) typeref)))]
        (assoc own :members (into (:members own) (mapcat (comp :members describe)) above), :ancestors above))
      own)))

(defn reflect
  "What type-reflect says of obj if it is a class, and otherwise of its class."
  [obj & options]
  (apply type-reflect (if (class? obj) obj (class obj)) options))
