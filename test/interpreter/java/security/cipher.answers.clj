(import '(javax.crypto Cipher KeyGenerator SecretKeyFactory) '(javax.crypto.spec GCMParameterSpec IvParameterSpec PBEKeySpec SecretKeySpec))
(def secret (SecretKeySpec. (byte-array (range 16)) "AES"))
(defn cipher [transformation mode spec] (doto (Cipher/getInstance transformation) (.init mode secret ^java.security.spec.AlgorithmParameterSpec spec)))
(defn text [bytes] (.encodeToString (java.util.Base64/getEncoder) bytes))
(defn failure [f] (try (f) (catch Exception e (.getSimpleName (class e)))))
(def iv (IvParameterSpec. (byte-array 16)))
(def nonce (GCMParameterSpec. 128 (byte-array 12)))

;;; each mode gives the JVM's bytes, and reads them back
(mapv (fn [[transformation spec]]
        (let [sealed (.doFinal (cipher transformation Cipher/ENCRYPT_MODE spec) (.getBytes "a message of some length"))]
          [(text sealed) (String. (.doFinal (cipher transformation Cipher/DECRYPT_MODE spec) sealed))]))
      [["AES" nil] ["AES/CBC/PKCS5Padding" iv] ["AES/CTR/NoPadding" iv] ["AES/GCM/NoPadding" nonce]])
;=> [["xiCKUQy5uQNOxRcpzs03qKzY3tQM61PaXsQYlYKp6Q8=" "a message of some length"] ["xiCKUQy5uQNOxRcpzs03qGYkQq8mXw26ONdUhU6IQb8=" "a message of some length"] ["p4FWUvT8OuUKb+4Egbu3FBZmf/D7p8B2" "a message of some length"] ["KPbqNurox+uGqRUOQPLf8NyNR0taDbZQDWi9s/N1YG71B/zo6WNKuA==" "a message of some length"]]

;;; GCM checks the associated data, and never uses a nonce twice
(let [sealing (doto (cipher "AES/GCM/NoPadding" 1 nonce) (.updateAAD (byte-array [1]))) sealed (.doFinal sealing (byte-array [7]))
      opened #(vec (.doFinal (doto (cipher "AES/GCM/NoPadding" 2 nonce) (.updateAAD (byte-array [%]))) sealed))]
  [(opened 1) (failure #(opened 2)) (failure #(.doFinal sealing)) (failure #(.init sealing 1 secret nonce))])
;=> [[7] "AEADBadTagException" "IllegalStateException" "InvalidAlgorithmParameterException"]

;;; mistakes
(mapv failure [#(Cipher/getInstance "Foo") #(.doFinal (Cipher/getInstance "AES"))
               #(.init (Cipher/getInstance "AES") 1 (SecretKeySpec. (byte-array 5) "AES"))
               #(cipher "AES/CBC/PKCS5Padding" 2 (IvParameterSpec. (byte-array 3)))
               #(.doFinal (cipher "AES" 2 nil) (byte-array 3)) #(.doFinal (cipher "AES" 2 nil) (byte-array 16))])
;=> ["NoSuchAlgorithmException" "IllegalStateException" "InvalidKeyException" "InvalidAlgorithmParameterException" "IllegalBlockSizeException" "BadPaddingException"]

;;; keys
(-> (SecretKeyFactory/getInstance "PBKDF2WithHmacSHA256") (.generateSecret (PBEKeySpec. (char-array "pé") (byte-array [1]) 5 128)) .getEncoded text)
;=> "vJFCmzcJpWOsjD5dJKmyQg=="
(-> (doto (KeyGenerator/getInstance "AES") (.init 192)) .generateKey .getEncoded count)
;=> 24

;;; streams through a cipher
(let [key (javax.crypto.spec.SecretKeySpec. (byte-array 16) "AES")
      cipher #(doto (javax.crypto.Cipher/getInstance "AES") (.init (int %) key))
      sealed (java.io.ByteArrayOutputStream.)
      opened #(javax.crypto.CipherInputStream. (java.io.ByteArrayInputStream. %) (cipher 2))]
  (spit (javax.crypto.CipherOutputStream. sealed (cipher 1)) "more than one block of text")
  [(.size sealed) (slurp (opened (.toByteArray sealed))) (try (slurp (opened (byte-array 16))) (catch java.io.IOException _ :refused))])
;=> [32 "more than one block of text" :refused]

;;; a digest that a library implements
(let [total (atom 0)
      digest (proxy [java.security.MessageDigest] ["Sum"]
               (engineUpdate [bytes from count] (swap! total + count))
               (engineDigest [] (byte-array [@total])))]
  [(.getAlgorithm digest) (vec (.digest digest (byte-array 3)))])
;=> ["Sum" [3]]
(let [spec (javax.crypto.spec.PBEKeySpec. (char-array "ab"))] [(vec (.getPassword spec)) (.getSalt spec) (.getKeyLength spec)])
;=> [[\a \b] nil 0]
