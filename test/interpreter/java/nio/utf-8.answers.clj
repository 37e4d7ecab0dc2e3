(defn byte-by-byte [codes]
  (let [source (java.io.ByteArrayInputStream. (byte-array codes))]
    (proxy [java.io.InputStream] [] (read ([] (.read source)) ([into from _] (.read source into from 1))))))

;;; the bytes of a surrogate
(for [codes [[0xed 0xa0 0x80] [0xed 0xa0] [0xed] [0xed 0xa0 0x41] [0xed 0xa0 0xbd 0xed 0xb8 0x80 0x80] [0xe2 0xed 0x95 0x9c]]] (distinct (map #(map int %) [(String. (byte-array codes) "UTF-8") (slurp (byte-array codes)) (slurp (byte-by-byte codes))])))
;=> (((65533)) ((65533)) ((65533)) ((65533 65)) ((65533 65533 65533)) ((65533 54620)))
