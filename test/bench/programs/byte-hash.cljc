;; The FNV-1a hash of an array of bytes.
(defn fnv [^bytes data]
  (areduce data i h 2166136261 (bit-and (* (bit-xor h (bit-and (aget data i) 255)) 16777619) 0xffffffff)))
(def data (.getBytes (apply str (range 200000))))
(defn run [] (fnv data))
