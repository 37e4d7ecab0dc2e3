(require '[clojure.xml :as xml])
(import '(javax.xml.stream XMLInputFactory) '(javax.xml.parsers SAXParserFactory) '(javax.xml.namespace QName)
        '(java.io ByteArrayInputStream StringReader) '(org.xml.sax InputSource) '(org.xml.sax.helpers DefaultHandler))
(def sample "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY e 'v<i>&#65;</i>'><!ENTITY w 'x&amp;'><!ATTLIST a d CDATA 'dv'>]><!--c--><a xmlns='u' xmlns:p='v' p:x='&w;'>t&amp;&e;<![CDATA[cd]]><p:b/><?pi d?></a>")
(defn source [text] (InputSource. (StringReader. text)))
(defn cursor [text & settings]
  (let [factory (XMLInputFactory/newInstance)]
    (doseq [[k v] (partition 2 settings)] (.setProperty factory k v))
    (.createXMLStreamReader factory (StringReader. text))))
(defn events [r f] (loop [all []] (if (.hasNext r) (do (.next r) (recur (conj all (f r)))) all)))
(defn brief [r] [(.getEventType r) (cond (.hasName r) (str (.getName r)) (.isCharacters r) (.getText r))])
(defn failure [f] (try (f) (catch Exception e (.getSimpleName (class e)))))

;;; StAX
(events (cursor sample) brief)
;=> [[11 nil] [5 nil] [1 "{u}a"] [4 "t"] [4 "&"] [4 "v"] [1 "{u}i"] [4 "A"] [2 "{u}i"] [4 "cd"] [1 "{v}b"] [2 "{v}b"] [3 nil] [2 "{u}a"] [8 nil]]
(events (cursor sample XMLInputFactory/IS_COALESCING true XMLInputFactory/IS_NAMESPACE_AWARE false) brief)
;=> [[11 nil] [5 nil] [1 "a"] [4 "t&v"] [1 "i"] [4 "A"] [2 "i"] [4 "cd"] [1 "p:b"] [2 "p:b"] [3 nil] [2 "a"] [8 nil]]
(let [r (cursor "<a xmlns='u' xmlns:p='v' p:x='1' y='2'> <b>x<!--c-->y</b></a>")]
  (.nextTag r)
  [(mapv #(vector (.getAttributeNamespace r %) (.getAttributePrefix r %) (.getAttributeValue r %)) (range (.getAttributeCount r)))
   (mapv #(vector (.getNamespacePrefix r %) (.getNamespaceURI r (int %))) (range (.getNamespaceCount r)))
   (.getAttributeValue r nil "y") (.nextTag r) (.getElementText r)])
;=> [[["v" "p" "1"] [nil "" "2"]] [[nil "u"] ["p" "v"]] "2" 1 "xy"]
(events (cursor "<a><b/>\n<b/></a>") #(when (.hasName %) (let [at (.getLocation %)] [(.getLineNumber at) (.getColumnNumber at)])))
;=> [[1 4] [1 8] [1 8] nil [2 5] [2 5] [2 9] nil]
(events (cursor "<!DOCTYPE a [<!ELEMENT a (b)>]><a> <b> </b></a>") #(.getEventType %))
;=> [11 1 6 1 4 2 2 8]
(let [r (cursor "<a><b></a>")] [(.next r) (.next r) (failure #(.next r))])
;=> [1 1 "XMLStreamException"]
(mapv #(failure (fn [] (events (cursor %) brief))) ["" "<p:a/>" "<a>&no;</a>" "<a/><b/>" "<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>"])
;=> ["XMLStreamException" "XMLStreamException" "XMLStreamException" "XMLStreamException" "XMLStreamException"]

;;; SAX
(let [seen (atom []) parser (.newSAXParser (doto (SAXParserFactory/newInstance) (.setNamespaceAware true)))]
  (.parse parser (source sample)
          (proxy [DefaultHandler] []
            (startPrefixMapping [prefix uri] (swap! seen conj [prefix uri]))
            (startElement [uri local qualified attributes] (swap! seen conj [uri local qualified (.getValue attributes "v" "x") (.getLength attributes)]))))
  @seen)
;=> [["" "u"] ["p" "v"] ["u" "a" "a" "x&" 2] ["u" "i" "i" nil 0] ["v" "b" "p:b" nil 0]]
(try (xml/parse (source "<a>\n<b></a>")) (catch org.xml.sax.SAXParseException e (.getLineNumber e)))
;=> 2
(failure #(-> (doto (SAXParserFactory/newInstance) (.setFeature "http://apache.org/xml/features/disallow-doctype-decl" true))
              .newSAXParser (.parse (source sample) (proxy [DefaultHandler] [] (fatalError [e] (throw e))))))
;=> "SAXParseException"

;;; clojure.xml
(xml/parse (source sample))
;=> {:tag :a, :attrs {:d "dv", :p:x "x&", :xmlns:p "v", :xmlns "u"}, :content ["t&v" {:tag :i, :attrs nil, :content ["A"]} "cd" {:tag :p:b, :attrs nil, :content nil}]}
(xml/parse (source "<a> <b/> 07 &#65;<!-- c --><![CDATA[<d>]]></a>") xml/startparse-sax)
;=> {:tag :a, :attrs nil, :content [{:tag :b, :attrs nil, :content nil} " 07 A<d>"]}
(xml/parse (source "<!DOCTYPE a [<!ENTITY s SYSTEM 'secret.txt'>]><a>&s;</a>"))
;=> {:tag :a, :attrs nil, :content nil}
(mapv (fn [[text encoding]] (:content (xml/parse (ByteArrayInputStream. (.getBytes text encoding)))))
      [["<?xml version='1.0' encoding='ISO-8859-1'?><a>é</a>" "ISO-8859-1"] ["<a>é</a>" "UTF-16"] ["\uFEFF<a>é</a>" "UTF-8"]])
;=> [["é"] ["é"] ["é"]]

;;; entities that expand without bound are refused
(let [levels (map #(str "<!ENTITY e" % " '" (apply str (repeat 10 (str "&e" (dec %) ";"))) "'>") (range 1 10))]
  (failure #(xml/parse (source (str "<!DOCTYPE a [<!ENTITY e0 'x'>" (apply str levels) "]><a b='&e9;'/>")))))
;=> "SAXParseException"

;;; an external entity is never loaded
(spit "secret.txt" "hidden")

(xml/parse (source "<!DOCTYPE a [<!ENTITY s SYSTEM 'secret.txt'>]><a>&s;</a>") xml/startparse-sax)
;lambent=> throws SAXParseException: The entity "s" is external, and Lambent's built-in interpreter never loads those.

;;; qualified names
[(str (QName/valueOf "{u}l")) (= (QName. "u" "l" "p") (QName. "u" "l")) (.hashCode (QName. "a" "b")) (failure #(QName/valueOf "{u"))]
;=> ["{u}l" true 3 "IllegalArgumentException"]

;;; a filter passes events on, and a handler keeps copies
(let [seen (atom []) locator (atom nil)
      filter (org.xml.sax.helpers.XMLFilterImpl. (org.xml.sax.helpers.XMLReaderFactory/createXMLReader))]
  (.setContentHandler filter (proxy [org.xml.sax.helpers.DefaultHandler] []
                               (setDocumentLocator [given] (reset! locator given))
                               (startElement [_ local _ attributes]
                                 (swap! seen conj [local (org.xml.sax.helpers.AttributesImpl. attributes) (org.xml.sax.helpers.LocatorImpl. @locator)]))))
  (.parse filter (org.xml.sax.InputSource. (java.io.StringReader. "<a x='1'>\n<b x='2'/></a>")))
  (mapv (fn [[name attributes place]] [name (.getValue attributes "x") (.getLineNumber place)]) @seen))
;=> [["a" "1" 1] ["b" "2" 2]]

;;; XInclude is refused only in a document that uses it
(defn root-with-includes [text]
  (-> (doto (javax.xml.parsers.DocumentBuilderFactory/newInstance) (.setNamespaceAware true) (.setXIncludeAware true))
      .newDocumentBuilder (.parse (java.io.ByteArrayInputStream. (.getBytes text))) .getDocumentElement .getTagName))

(root-with-includes "<a/>")
;=> "a"
(root-with-includes "<a><include xmlns='http://www.w3.org/2001/XInclude' href='b.xml'/></a>")
;lambent=> throws UnsupportedOperationException
