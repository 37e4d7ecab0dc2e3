;; jars: joda-time
;; Prints, parses and moves dates: arithmetic on longs, and calls through deep class hierarchies.
(import '(org.joda.time.format DateTimeFormatter ISODateTimeFormat))

(def iso (.withZoneUTC (ISODateTimeFormat/dateTime)))

(defn day-five-months-on [^DateTimeFormatter formatter ^long milliseconds]
  (-> formatter (.parseDateTime (.print formatter milliseconds)) (.plusMonths 5) .getDayOfYear))

(defn run []
  (reduce + (for [n (range 20000)] (day-five-months-on iso (* n 98765432)))))
