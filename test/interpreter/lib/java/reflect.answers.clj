(require '[clojure.reflect :as r])

;;; reflection
(->> (r/reflect java.util.Stack) :members (filter #(= 'search (:name %))) first (into {}))
;=> {:name search, :return-type int, :declaring-class java.util.Stack, :parameter-types [java.lang.Object], :exception-types [], :flags #{:public :synchronized}}
(dissoc (r/reflect java.io.Closeable :ancestors true) :members)
;=> {:bases #{java.lang.AutoCloseable}, :flags #{:interface :public :abstract}, :ancestors #{java.lang.AutoCloseable}}
(some #(when (= 'MAX_VALUE (:name %)) (:type %)) (:members (r/reflect 1)))
;=> long
(deftype Box [item]) (some #(when (= 'item (:name %)) (:flags %)) (:members (r/reflect Box)))
;=> #{:public :final}
(str (.getMethod java.io.File "getName" nil))
;=> "public java.lang.String java.io.File.getName()"
(.invoke (.getMethod String "concat" (into-array [String])) "a" (object-array ["b"]))
;=> "ab"
(.get (.getField Long "SIZE") nil)
;=> 64
(.getMethod String "nope" nil)
;=> throws NoSuchMethodException: java.lang.String.nope()
(java.lang.reflect.Modifier/toString (.getModifiers String))
;=> "public final"
