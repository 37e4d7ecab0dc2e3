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
