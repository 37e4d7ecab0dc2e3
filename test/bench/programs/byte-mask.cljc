;; Masks each byte of an array.
(def data (.getBytes (apply str (range 200000))))
(defn masked [^bytes data]
  (let [out (byte-array (alength data))]
    (dotimes [i (alength data)]
      (let [plain (aget data i)]
        (aset out i (unchecked-byte (bit-xor plain (* i 31))))))
    out))
(defn run [] (let [^bytes out (masked data)] (areduce out i sum 0 (+ sum (aget out i)))))
