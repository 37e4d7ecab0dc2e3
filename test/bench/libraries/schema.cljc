;; jars: schema
;; Bookings are checked against a schema, and every fifth one fails.
(require '[schema.core :as s])
(def check (s/checker {:guest s/Str :nights (s/constrained s/Int pos?) :rooms [(s/enum :single :double)] (s/optional-key :note) s/Str}))
(def bookings (vec (for [n (range 20000)] {:guest (str "Guest " n) :nights (mod n 5) :rooms [:single :double]})))
(defn run [] (count (keep check bookings)))
