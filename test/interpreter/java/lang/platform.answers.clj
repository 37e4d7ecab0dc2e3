(import '(java.lang.management ManagementFactory))
(defmacro caught [& body] `(try ~@body (catch Throwable e# [(symbol (.getSimpleName (class e#))) (ex-message e#)])))

;;; exceptions that make their own message
(mapv ex-message [(ArrayIndexOutOfBoundsException. 3) (StringIndexOutOfBoundsException. 4) (IndexOutOfBoundsException. 5) (IndexOutOfBoundsException. "plain")])
;=> ["Array index out of range: 3" "String index out of range: 4" "Index out of range: 5" "plain"]
(mapv ex-message [(java.io.InvalidClassException. "a.B" "bad") (java.nio.file.InvalidPathException. "a" "bad" 0) (java.net.URISyntaxException. "a" "bad") (java.nio.file.NoSuchFileException. "a" "b" "gone")])
;=> ["a.B; bad" "bad at index 0: a" "bad: a" "a -> b: gone"]
(ex-message (.getException (ExceptionInInitializerError. (Exception. "inner"))))
;=> "inner"

;;; the process and its machine
(let [bean (ManagementFactory/getRuntimeMXBean)]
  [(= (.getPid bean) (parse-long (re-find #"^\d+" (.getName bean)))) (pos? (.getUptime bean)) (<= (.getStartTime bean) (System/currentTimeMillis))])
;=> [true true true]
[(= (System/getProperty "os.name") (.getName (ManagementFactory/getOperatingSystemMXBean))) (pos? (.getThreadCount (ManagementFactory/getThreadMXBean))) (pos? (.getUsed (.getNonHeapMemoryUsage (ManagementFactory/getMemoryMXBean))))]
;=> [true true true]
(mapv #(string? (System/getProperty %)) ["java.home" "java.runtime.version" "java.vendor.url" "sun.arch.data.model"])
;=> [true true true true]

;;; modules and descriptors
(mapv (juxt #(.getName %) #(.isNamed %) #(.isOpen % "java.lang")) [(.getModule String) (.getModule clojure.lang.RT)])
;=> [["java.base" true false] [nil false true]]
(mapv #(.descriptorString %) [String Long/TYPE (class (make-array String 0))])
;=> ["Ljava/lang/String;" "J" "[Ljava/lang/String;"]

;;; a thread inherits the context loader
(let [loader (java.net.URLClassLoader. (make-array java.net.URL 0)) seen (promise)]
  (doto (Thread. #(deliver seen (.getContextClassLoader (Thread.)))) (.setContextClassLoader loader) .start)
  (identical? loader @seen))
;=> true

;;; walking the stack
(do (defn innermost [] (.walk (java.lang.StackWalker/getInstance) (reify java.util.function.Function (apply [_ frames] (.getClassName (.get (.findFirst frames)))))))
    (re-find #"innermost" (innermost)))
;=> "innermost"

;;; a cleaner's action runs once
(let [runs (atom 0) cleanable (.register (java.lang.ref.Cleaner/create) (Object.) #(swap! runs inc))] (.clean cleanable) (.clean cleanable) @runs)
;=> 1

;;; no permission is granted
(caught (java.security.AccessController/checkPermission (RuntimePermission. "getClassLoader")))
;=> [AccessControlException "access denied (\"java.lang.RuntimePermission\" \"getClassLoader\")"]

;;; a class inside the JDK can be imported
(do (import 'sun.security.provider.certpath.SunCertPathBuilderException) (.getName (resolve (quote SunCertPathBuilderException))))
;=> "sun.security.provider.certpath.SunCertPathBuilderException"

;;; a bean's property by name
(let [property (java.beans.PropertyDescriptor. "time" java.util.Date)] [(.getName (.getReadMethod property)) (.getName (.getWriteMethod property))])
;=> ["getTime" "setTime"]
(caught (java.beans.PropertyDescriptor. "day" java.util.Date))
;=> [IntrospectionException "Method not found: setDay"]

;;; interfaces and proxies of the network
(let [loopback (java.net.NetworkInterface/getByInetAddress (java.net.InetAddress/getLoopbackAddress))]
  [(.isLoopback loopback) (.getHardwareAddress loopback) (boolean (some #{loopback} (enumeration-seq (java.net.NetworkInterface/getNetworkInterfaces))))])
;=> [true nil true]
(try (System/setProperty "http.proxyHost" "proxy.invalid")
     (mapv #(str (first (.select (java.net.ProxySelector/getDefault) (java.net.URI. %)))) ["http://a.invalid/" "http://localhost/" "https://a.invalid/"])
     (finally (System/clearProperty "http.proxyHost")))
;=> ["HTTP @ proxy.invalid/<unresolved>:80" "DIRECT" "DIRECT"]
(.openConnection (java.net.URL. "http://localhost/") (java.net.Proxy. java.net.Proxy$Type/HTTP (java.net.InetSocketAddress. 1)))
;lambent=> throws UnsupportedOperationException
[(java.net.IDN/toUnicode "xn--bcher-kva.Example") (.sameFile (java.net.URL. "file:/a#x") (java.net.URL. "file:/a#y"))]
;=> ["bücher.Example" true]

;;; beans that are registered by name
(let [server (ManagementFactory/getPlatformMBeanServer) name #(javax.management.ObjectName. %)]
  [(.getCanonicalName (name "d:b=1,a=\"x,y\"")) (.apply (name "d*:a=?,*") (name "do:b=2,a=1")) (.isPattern (name "d:*"))
   (first (caught (name "none"))) (first (caught (name "d:a"))) (.isRegistered server (name "d:a=1")) (caught (.unregisterMBean server (name "d:a=1")))])
;=> ["d:a=\"x,y\",b=1" true true MalformedObjectNameException MalformedObjectNameException false [InstanceNotFoundException "d:a=1"]]
(do (definterface CountMXBean (^long getCount []))
    (let [server (ManagementFactory/getPlatformMBeanServer) name (javax.management.ObjectName. "counts:a=1")
          bean (eval '(reify CountMXBean (getCount [_] 3)))]
      (.registerMBean server bean name)
      [(.getAttribute server name "Count") (mapv str (.queryNames server (javax.management.ObjectName. "counts:*") nil)) (first (caught (.registerMBean server bean name)))]))
;=> [3 ["counts:a=1"] InstanceAlreadyExistsException]

;;; a media type with a class
(let [flavor (java.awt.datatransfer.DataFlavor. "image/png" nil)] [(.getMimeType flavor) (.getHumanPresentableName flavor) (.isMimeTypeEqual flavor "image/PNG; a=b")])
;=> ["image/png; class=java.io.InputStream" "image/png" true]

;;; listeners to a bean's properties
(let [seen (atom []) support (java.beans.PropertyChangeSupport. :bean)
      listener (reify java.beans.PropertyChangeListener (propertyChange [_ event] (swap! seen conj [(.getSource event) (.getPropertyName event) (.getNewValue event)])))]
  (doto support
    (.addPropertyChangeListener "a" listener) (.firePropertyChange "a" :x :y) (.firePropertyChange "a" :y :y) (.firePropertyChange "b" :x :y)
    (.removePropertyChangeListener "a" listener) (.firePropertyChange "a" :y :z))
  @seen)
;=> [[:bean "a" :y]]
(let [seen (atom []) support (java.beans.VetoableChangeSupport. :bean)]
  (.addVetoableChangeListener support (reify java.beans.VetoableChangeListener (vetoableChange [_ event] (swap! seen conj (.getNewValue event)))))
  (.addVetoableChangeListener support (reify java.beans.VetoableChangeListener (vetoableChange [_ event] (throw (java.beans.PropertyVetoException. "no" event)))))
  [(caught (.fireVetoableChange support "a" :old :new)) @seen])
;=> [[PropertyVetoException "no"] [:new :old]]

;;; a lambda that a library makes itself
(let [type #(java.lang.invoke.MethodType/methodType ^Class %1 ^"[Ljava.lang.Class;" (into-array Class %&))
      lookup (eval '(java.lang.invoke.MethodHandles/lookup))
      site (java.lang.invoke.LambdaMetafactory/metafactory lookup "get" (type java.util.function.Supplier String) (type Object)
                                                           (.findVirtual lookup String "trim" (type String)) (type String))]
  (.get (.invokeWithArguments (.getTarget site) (object-array [" a "]))))
;=> "a"

;;; holders of parts
[(.getUserName (java.net.PasswordAuthentication. "me" (char-array "pw")))
 ((juxt #(.getType %) #(.isWritable %)) (javax.management.MBeanAttributeInfo. "Time" "" (.getMethod java.util.Date "getTime" (make-array Class 0)) nil))
 (class (java.util.concurrent.ConcurrentHashMap/newKeySet))]
;=> ["me" ["long" false] java.util.concurrent.ConcurrentHashMap$KeySetView]

;;; a subclass gives its own cause
(ex-message (ex-cause (proxy [Exception] ["outer"] (getCause [] (Error. "inner")))))
;=> "inner"

;;; a bean's notifications
(let [seen (atom nil) bean (javax.management.NotificationBroadcasterSupport.)]
  (.addNotificationListener bean (reify javax.management.NotificationListener (handleNotification [_ sent back] (reset! seen [(.getType sent) back]))) nil :back)
  (.sendNotification bean (javax.management.Notification. "kind" bean 1))
  @seen)
;=> ["kind" :back]

;;; the modules and supertypes of the JDK's classes
(mapv #(.getName (.getModule %)) [java.sql.Connection java.util.logging.Logger org.w3c.dom.Node javax.crypto.Cipher java.beans.Introspector])
;=> ["java.sql" "java.logging" "java.xml" "java.base" "java.desktop"]
[(isa? java.security.cert.X509Certificate java.security.cert.X509Extension) (isa? java.security.InvalidKeyException java.security.KeyException)
 (isa? javax.crypto.SecretKey javax.security.auth.Destroyable) (isa? java.net.URLClassLoader java.security.SecureClassLoader)
 (isa? org.xml.sax.ext.DefaultHandler2 org.xml.sax.ext.DeclHandler) (isa? java.util.IntSummaryStatistics java.util.function.IntConsumer)]
;=> [true true true true true true]

;;; where Javadoc is
(do (require 'clojure.java.javadoc)
    (eval '(binding [clojure.java.javadoc/*remote-javadocs* (ref {})] (clojure.java.javadoc/add-remote-javadoc "a." "file:/a/"))))
;=> {"a." "file:/a/"}

;;; a pooled connection's event
(let [connection (reify javax.sql.PooledConnection) event (javax.sql.ConnectionEvent. connection (java.sql.SQLException. "lost"))]
  [(identical? connection (.getSource event)) (ex-message (.getSQLException event))])
;=> [true "lost"]

;;; the interface of a protocol that Clojure starts with
(reduce + 0 (reify clojure.core.protocols.CollReduce (coll-reduce [_ f start] 5)))
;=> 5

;;; a member of a class that has no record is an error only where it is used
(fn? (fn [] [(javax.security.auth.x500.X500Principal. "CN=a") javax.management.ObjectName/WILDCARD]))
;=> true

;;; the properties that every JVM has
(remove #(System/getProperty %)
        ["java.version.date" "java.vm.specification.name" "java.vm.specification.vendor" "java.specification.vendor"
         "java.vm.info" "sun.cpu.endian"])
;=> ()
