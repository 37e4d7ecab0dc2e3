;; jars: data.json
;; Sensor readings go to JSON and back.
(require '[clojure.data.json :as json])
(def stations
  (vec (for [station (range 400)]
         {:station (str "Station " station)
          :position {:latitude (/ station 7.0) :longitude (/ station -3.0)}
          :readings (vec (for [hour (range 24)] {:hour hour :wind (mod (* station hour) 40) :note (when (zero? hour) "New day\n")}))})))
(defn run [] (transduce (comp (mapcat :readings) (map :wind)) + (json/read-str (json/write-str stations) :key-fn keyword)))
