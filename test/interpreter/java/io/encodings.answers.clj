(require '[clojure.java.io :as io])
(import '(java.io ByteArrayInputStream ByteArrayOutputStream))
(import '(java.net URI URL URLDecoder URLEncoder))
(import '(java.security MessageDigest SecureRandom))
(import '(java.util Base64 HexFormat))
(import '(java.util.zip Adler32 CRC32 Deflater DeflaterOutputStream GZIPInputStream GZIPOutputStream Inflater
  InflaterInputStream ZipEntry ZipFile ZipInputStream ZipOutputStream))
(defn written [wrap text] (let [o (ByteArrayOutputStream.)] (spit (wrap o) text) (.toByteArray o)))
(defn zipped [target] (with-open [z (ZipOutputStream. (io/output-stream target))] (doseq [name ["a/"
  "a/é.txt"]] (.putNextEntry z (ZipEntry. name)) (when-not (= name "a/") (.write z (.getBytes "hello")))))
  target)

(URLEncoder/encode "a b&c=é*~-_./😀" "UTF-8")
;=> "a+b%26c%3D%C3%A9*%7E-_.%2F%F0%9F%98%80"
(URLDecoder/decode "a+b%26%C3%A9")
;=> "a b&é"
(URLDecoder/decode "100%" "UTF-8")
;=> throws IllegalArgumentException: URLDecoder: Incomplete trailing escape (%) pattern
(URLDecoder/decode "%zz" "UTF-8")
;=> throws IllegalArgumentException: URLDecoder: Illegal hex characters in escape (%) pattern - Error at index 0 in: "zz"
(let [u (URI. "https://me@Example.com:8080/a%20b/c?x=%26#top")] [(.getScheme u) (.getUserInfo u) (.getHost u) (.getPort u) (.getPath u) (.getRawPath u) (.getQuery u) (.getFragment u) (hash u) (uri? u)])
;=> ["https" "me" "Example.com" 8080 "/a b/c" "/a%20b/c" "x=&" "top" 2016746750 true]
(let [u (URI. "mailto:a@b.c")] [(.isOpaque u) (.getPath u) (.getSchemeSpecificPart u) (.getHost (URI. "http://a_b/")) (= (URI. "HTTP://A/b") (URI. "http://a/b"))])
;=> [true nil "a@b.c" nil true]
(map #(try (URI. %) (catch java.net.URISyntaxException e (.getMessage e))) ["http://a/b c" "a b" "http://a b/" "http://a?q=|" ":a" "1a:b" "a:" "/%2" "http://" "a#b#c"])
;=> ("Illegal character in path at index 10: http://a/b c" "Illegal character in path at index 1: a b" "Illegal character in authority at index 7: http://a b/" "Illegal character in query at index 11: http://a?q=|" "Expected scheme name at index 0: :a" "Illegal character in scheme name at index 0: 1a:b" "Expected scheme-specific part at index 2: a:" "Malformed escape pair at index 1: /%2" "Expected authority at index 7: http://" "Illegal character in fragment at index 3: a#b#c")
(URI/create "a b")
;=> throws IllegalArgumentException: Illegal character in path at index 1: a b
(map #(str (.resolve (URI. "http://a/b/c/d?q") %)) ["g" "../g" "../../../g" "/g" "//h/g" "?y" "#s" "" "." "x:y"])
;=> ("http://a/b/c/g" "http://a/b/g" "http://a/../g" "http://a/g" "http://h/g" "http://a/b/c/?y" "http://a/b/c/d?q#s" "http://a/b/c/" "http://a/b/c/" "x:y")
(map str [(.normalize (URI. "a/./b/../c//d/")) (.relativize (URI. "/a/b") (URI. "/a/b/c?d")) (URI. "http" "a" "/b c%" "d=é f" nil) (.toASCIIString (URI. "/é"))])
;=> ("a/c/d/" "c?d" "http://a/b%20c%25?d=é%20f" "/%C3%A9")
(let [u (URL. "HTTP://me@host:81/a/b?c=d#e")] [(str u) (.getHost u) (.getPort u) (.getDefaultPort u) (.getFile u) (.getRef u) (str (URL. u "../x?y"))])
;=> ["http://me@host:81/a/b?c=d#e" "host" 81 80 "/a/b?c=d" "e" "http://me@host:81/x?y"]
(URL. "example.com")
;=> throws MalformedURLException: no protocol: example.com
(URL. "foo://a")
;=> throws MalformedURLException: unknown protocol: foo
(map #(.encodeToString % (byte-array [-5 -1 0 1])) [(Base64/getEncoder) (Base64/getUrlEncoder) (.withoutPadding (Base64/getEncoder))])
;=> ("+/8AAQ==" "-_8AAQ==" "+/8AAQ")
(map #(try (String. (.decode (Base64/getDecoder) %)) (catch IllegalArgumentException e (.getMessage e))) ["aGk=" "aGk" "" "a" "a-b_" "aA=" "aGk=a" "aGkha" "aGkh="])
;=> ("hi" "hi" "" "Input byte[] should at least have 2 bytes for base64 bytes" "Illegal base64 character 2d" "Input byte array has wrong 4-byte ending unit" "Input byte array has incorrect ending byte at 4" "Last unit does not have enough valid bits" "Input byte array has wrong 4-byte ending unit")
(map #(.formatHex (HexFormat/of) (.digest (MessageDigest/getInstance %) (.getBytes "abc"))) ["MD5" "SHA-1" "sha-256"])
;=> ("900150983cd24fb0d6963f7d28e17f72" "a9993e364706816aba3e25717850c26c9cd0d89d" "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad")
(let [d (doto (MessageDigest/getInstance "MD5") (.update (.getBytes "ab")) (.update (byte 99)))] [(format "%032x" (BigInteger. 1 (.digest d))) (first (.digest d))])
;=> ["900150983cd24fb0d6963f7d28e17f72" -44]
(MessageDigest/getInstance "nope")
;=> throws NoSuchAlgorithmException: nope MessageDigest not available
(let [mac (doto (javax.crypto.Mac/getInstance "HmacSHA1") (.init (javax.crypto.spec.SecretKeySpec. (.getBytes "k") "HmacSHA1")))] (.formatHex (HexFormat/of) (.doFinal mac (.getBytes "a"))))
;=> "40e7d441cadb17b07f050341aa23a6820ed81c8b"
(let [r (SecureRandom.)] [(< -1 (.nextInt r 10) 10) (count (.generateSeed r 3)) (instance? java.util.Random r) (< 40 (count (set (repeatedly 50 #(.nextLong r)))))])
;=> [true 3 true true]
(map #(.getValue (doto % (.update (.getBytes "hello")) (.update 1))) [(CRC32.) (Adler32.)])
;=> (2716395944 138543638)
(vec (written #(GZIPOutputStream. %) "hello"))
;=> [31 -117 8 0 0 0 0 0 0 -1 -53 72 -51 -55 -55 7 0 -122 -90 16 54 5 0 0 0]
(vec (written #(DeflaterOutputStream. %) "hello hello hello"))
;=> [120 -100 -53 72 -51 -55 -55 87 -56 64 -112 0 58 46 6 125]
(slurp (GZIPInputStream. (ByteArrayInputStream. (written #(GZIPOutputStream. %) "héllo"))))
;=> "héllo"
(GZIPInputStream. (ByteArrayInputStream. (.getBytes "plain")))
;=> throws ZipException: Not in GZIP format
(slurp (InflaterInputStream. (ByteArrayInputStream. (.getBytes "plain"))))
;=> throws ZipException: incorrect header check
(slurp (InflaterInputStream. (ByteArrayInputStream. (written #(DeflaterOutputStream. %) "hello") 0 5)))
;=> throws EOFException: Unexpected end of ZLIB input stream
(let [packed (byte-array 99) plain (byte-array 9) n (.deflate (doto (Deflater.) (.setInput (.getBytes "hello")) (.finish)) packed) i (doto (Inflater.) (.setInput packed 0 n))] [n (.inflate i plain) (.finished i) (String. plain 0 5)])
;=> [13 5 true "hello"]
(with-open [z (ZipFile. (zipped "a.zip"))] [(map (juxt str #(.isDirectory %) #(.getSize %)) (doall (enumeration-seq (.entries z)))) (slurp (.getInputStream z (.getEntry z "a/é.txt"))) (.getEntry z "b")])
;=> [(["a/" true 0] ["a/é.txt" false 5]) "hello" nil]
(with-open [z (ZipInputStream. (io/input-stream (zipped "b.zip")))] [(str (.getNextEntry z)) (str (.getNextEntry z)) (String. (.readAllBytes z)) (.getNextEntry z)])
;=> ["a/" "a/é.txt" "hello" nil]
(slurp (str "jar:" (.toURI (io/file (zipped "c.zip"))) "!/a/é.txt"))
;=> "hello"
(do (spit "plain.zip" "plain text") (ZipFile. "plain.zip"))
;=> throws ZipException: zip END header not found
(ZipFile. "absent.zip")
;=> throws NoSuchFileException: absent.zip

;;; a seeded SHA1PRNG
(let [r (doto (SecureRandom/getInstance "SHA1PRNG") (.setSeed 42)) bytes (byte-array 45)]
  [(.nextInt r) (.nextInt r 10) (do (.nextBytes r bytes) (take-last 3 bytes)) (.nextDouble r) (do (.setSeed r (.getBytes "more")) (.nextLong r))])
;=> [-720715128 1 (119 -79 33) 0.17558374905375806 1645820651348848567]
