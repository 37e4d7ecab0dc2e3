(import '(javax.xml.stream XMLOutputFactory) '(javax.xml.parsers DocumentBuilderFactory) '(org.xml.sax InputSource)
        '(java.io ByteArrayOutputStream StringReader StringWriter) '(javax.xml.transform TransformerFactory)
        '(javax.xml.transform.stream StreamResult StreamSource) '(javax.xml.transform.dom DOMSource)
        '(javax.xml.xpath XPathConstants XPathFactory))
(defn builder [] (.newDocumentBuilder (DocumentBuilderFactory/newInstance)))
(defn dom [text] (.parse (builder) (InputSource. (StringReader. text))))
(defn items [^org.w3c.dom.NodeList nodes] (mapv #(.item nodes %) (range (.getLength nodes))))
(defn written [source & settings]
  (let [out (StringWriter.) transformer (.newTransformer (TransformerFactory/newInstance))]
    (doseq [[k v] (partition 2 settings)] (.setOutputProperty transformer k v))
    (.transform transformer source (StreamResult. out))
    (str out)))
(def sample "<a z='&quot;&#10;' b='1'><b>x&amp;é</b><c/> <d>t<e/><!--k--></d><b><![CDATA[y]]></b></a>")

;;; a stream writer
(let [out (StringWriter.)]
  (doto (.createXMLStreamWriter (XMLOutputFactory/newInstance) out)
    (.writeStartDocument) (.writeStartElement "p" "a" "u") (.writeNamespace "p" "u") (.writeAttribute "u" "k" "<\"'")
    (.writeCharacters "<>&\"") (.writeStartElement "u" "b") (.writeEndElement) (.writeEmptyElement "c")
    (.writeComment "k") (.writeCData "<") (.writeEndDocument) (.flush))
  (str out))
;=> "<?xml version=\"1.0\" ?><p:a xmlns:p=\"u\" p:k=\"&lt;&quot;'\">&lt;&gt;&amp;\"<p:b></p:b><c/><!--k--><![CDATA[<]]></p:a>"
(let [out (ByteArrayOutputStream.)]
  (doto (.createXMLStreamWriter (XMLOutputFactory/newInstance) out "US-ASCII")
    (.writeStartDocument "US-ASCII" "1.0") (.writeStartElement "a") (.writeCharacters "é") (.writeEndDocument) (.flush))
  (str out))
;=> "<?xml version=\"1.0\" encoding=\"US-ASCII\"?><a>&#xe9;</a>"
(.writeStartElement (.createXMLStreamWriter (XMLOutputFactory/newInstance) (StringWriter.)) "u" "a")
;=> throws XMLStreamException: Prefix cannot be null

;;; reading a DOM
(let [root (.getDocumentElement (dom sample))]
  [(mapv str (items (.getChildNodes root))) (.getAttribute root "no") (str (.item (.getAttributes root) 0))
   (mapv #(.getTextContent %) (items (.getElementsByTagName root "b"))) (identical? root (.getParentNode (.getFirstChild root)))
   (instance? org.w3c.dom.Element root) (= org.w3c.dom.Node/ELEMENT_NODE (.getNodeType root))])
;=> [["[b: null]" "[c: null]" "[#text:  ]" "[d: null]" "[b: null]"] "" "b=\"1\"" ["x&é" "y"] true true true]

;;; building a DOM
(let [document (.newDocument (builder)) root (.appendChild document (.createElementNS document "u" "p:r"))]
  (.setAttribute root "k" "v")
  (.setTextContent ^org.w3c.dom.Node (.appendChild root (.createElement document "t")) "1 < 2")
  (written (DOMSource. document) "indent" "yes"))
;=> "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<p:r k=\"v\" xmlns:p=\"u\">\n    <t>1 &lt; 2</t>\n</p:r>\n"

;;; the identity transformer
(written (DOMSource. (dom sample)) "encoding" "US-ASCII" "doctype-system" "s")
;=> "<?xml version=\"1.0\" encoding=\"US-ASCII\" standalone=\"no\"?><!DOCTYPE a SYSTEM \"s\">\n<a b=\"1\" z=\"&quot;&#10;\"><b>x&amp;&#233;</b><c/> <d>t<e/><!--k--></d><b><![CDATA[y]]></b></a>"
(written (StreamSource. (StringReader. sample)) "indent" "yes" "{http://xml.apache.org/xslt}indent-amount" "2")
;=> "<?xml version=\"1.0\" encoding=\"UTF-8\"?><a z=\"&quot;&#10;\" b=\"1\">\n  <b>x&amp;é</b>\n  <c/>\n   \n  <d>\n    t\n    <e/>\n    <!--k-->\n  </d>\n  <b><![CDATA[y]]></b>\n</a>\n"
(written (DOMSource. (dom sample)) "indent" "yes" "omit-xml-declaration" "yes")
;=> "<a b=\"1\" z=\"&quot;&#10;\">\n    <b>x&amp;é</b>\n    <c/>\n     \n    <d>\n        t\n        <e/>\n        <!--k-->\n    </d>\n    <b><![CDATA[y]]></b>\n</a>\n"

;;; XPath
(let [xpath (.newXPath (XPathFactory/newInstance)) document (dom sample)]
  [(.evaluate xpath "/a/@b" document) (.evaluate xpath "count(//b)" document XPathConstants/NUMBER)
   (mapv #(.getNodeName %) (items (.evaluate (.compile xpath "/a/*[not(self::b)]") document XPathConstants/NODESET)))
   (try (.compile xpath "a[") (catch javax.xml.xpath.XPathExpressionException _ :refused))])
;=> ["1" 2.0 ["c" "d"] :refused]
