(import '(java.security DigestInputStream KeyFactory KeyPairGenerator MessageDigest Security Signature)
        '(java.security.spec PKCS8EncodedKeySpec RSAPublicKeySpec X509EncodedKeySpec))
(defn pair [algorithm] (.generateKeyPair (KeyPairGenerator/getInstance algorithm)))
(defn signed [algorithm k text] (.sign (doto (Signature/getInstance algorithm) (.initSign k) (.update (.getBytes text)))))
(defn verified? [algorithm k text signature]
  (.verify (doto (Signature/getInstance algorithm) (.initVerify k) (.update (.getBytes text))) signature))

;;; signatures
(for [[family algorithm] {"RSA" "SHA256withRSA", "EC" "SHA384withECDSA", "Ed25519" "Ed25519"}
      :let [made (pair family)
            factory (KeyFactory/getInstance family)
            private (.generatePrivate factory (PKCS8EncodedKeySpec. (.getEncoded (.getPrivate made))))
            public (.generatePublic factory (X509EncodedKeySpec. (.getEncoded (.getPublic made))))
            signature (signed algorithm private "a")]]
  [(.getAlgorithm public) (verified? algorithm public "a" signature) (verified? algorithm public "b" signature)])
;=> (["RSA" true false] ["EC" true false] ["EdDSA" true false])
(let [public (.getPublic (pair "RSA"))]
  (= public (.generatePublic (KeyFactory/getInstance "RSA") (RSAPublicKeySpec. (.getModulus public) (.getPublicExponent public)))))
;=> true
(.sign (Signature/getInstance "SHA256withRSA"))
;=> throws SignatureException: object not initialized for signing
(signed "SHA256withRSA" (.getPrivate (pair "EC")) "a")
;=> throws InvalidKeyException
(.generatePublic (KeyFactory/getInstance "RSA") (X509EncodedKeySpec. (byte-array 3)))
;=> throws InvalidKeySpecException

;;; providers
(contains? (set (Security/getAlgorithms "MessageDigest")) "SHA-256")
;=> true
(MessageDigest/getInstance "MD5" "absent")
;=> throws NoSuchProviderException: no such provider: absent
(let [provider (doto (proxy [java.security.Provider] ["Mine" "1.0" "A test"])
                 (.put "Thing.Long" "java.lang.Object")
                 (.put "Alg.Alias.Thing.Short" "Long"))]
  (Security/addProvider provider)
  (try [(Security/addProvider provider) (.getAlgorithm (.getService (Security/getProvider "Mine") "Thing" "short"))]
       (finally (Security/removeProvider "Mine"))))
;=> [-1 "Long"]

;;; digests
(let [in (DigestInputStream. (java.io.ByteArrayInputStream. (.getBytes "abc")) (MessageDigest/getInstance "MD5"))]
  (.read in)
  (let [early (.clone (.getMessageDigest in))]
    (slurp in)
    (map #(first (.digest %)) [early (.getMessageDigest in)])))
;=> (12 -112)

;;; distinguished names
(import 'javax.security.auth.x500.X500Principal)
(defn forms [text]
  (let [principal (X500Principal. text)]
    [(str principal) (.getName principal) (.getName principal "RFC1779") (.getName principal "CANONICAL")]))

(forms "cn=Ann  Lee , O=\"A, B\";OU=x\\+y+L=Köln, EMAILADDRESS=a@b.c, DC=org, 1.2.3=#020105")
;=> ["CN=\"Ann  Lee\", O=\"A, B\", OU=\"x+y\" + L=Köln, EMAILADDRESS=a@b.c, DC=org, OID.1.2.3=#020105" "CN=Ann  Lee,O=A\\, B,OU=x\\+y+L=Köln,1.2.840.113549.1.9.1=#16056140622e63,DC=org,1.2.3=#020105" "CN=\"Ann  Lee\", O=\"A, B\", OU=\"x+y\" + L=Köln, OID.1.2.840.113549.1.9.1=a@b.c, OID.0.9.2342.19200300.100.1.25=org, OID.1.2.3=#020105" "cn=ann lee,o=a\\, b,l=köln+ou=x\\+y,1.2.840.113549.1.9.1=#16056140622e63,dc=#16036f7267,1.2.3=#020105"]
(map forms ["" "CN=" "CN=\\23a\\C3\\A9\\ "])
;=> (["" "" "" ""] ["CN=" "CN=" "CN=" "cn="] ["CN=\"#aé \"" "CN=\\#aé\\ " "CN=\"#aé \"" "cn=\\#aé"])
(let [principal (X500Principal. "CN=é, C=DE")]
  [(.formatHex (java.util.HexFormat/of) (.getEncoded principal)) (= principal (X500Principal. (.getEncoded principal)))
   (= principal (X500Principal. "cn=É,c=de")) (hash principal)])
;=> ["301a310b3009060355040613024445310b300906035504030c02c3a9" true true -266062535]
(for [text ["CN" "NOPE=1" "CN=a," "CN=#zz" "CN=#ff"]] (try (X500Principal. text) (catch Exception e (class e))))
;=> (java.lang.IllegalArgumentException java.lang.IllegalArgumentException java.lang.IllegalArgumentException java.lang.IllegalArgumentException java.lang.IllegalArgumentException)
(X500Principal. (byte-array [1 2 3]))
;=> throws IllegalArgumentException: improperly specified input name
