(import '(java.time DayOfWeek LocalDate LocalTime ZonedDateTime) java.time.format.DateTimeFormatter java.util.Locale
        '(java.time.temporal TemporalQueries TemporalQuery WeekFields))

;;; week fields

(defn fields [^WeekFields w] [(.dayOfWeek w) (.weekOfMonth w) (.weekOfYear w) (.weekOfWeekBasedYear w) (.weekBasedYear w)])

(map #(str (WeekFields/of %)) [Locale/US Locale/GERMANY Locale/GERMAN Locale/UK (Locale. "ar" "EG") (Locale. "es" "AR")])
;=> ("WeekFields[SUNDAY,1]" "WeekFields[MONDAY,4]" "WeekFields[SUNDAY,1]" "WeekFields[MONDAY,4]" "WeekFields[SATURDAY,1]" "WeekFields[MONDAY,1]")
(for [w [WeekFields/ISO WeekFields/SUNDAY_START], date ["2021-01-01" "2024-12-30"]]
  (map #(.get (LocalDate/parse date) %) (fields w)))
;=> ((5 0 0 53 2020) (1 5 53 1 2025) (6 1 1 1 2021) (2 5 53 1 2025))
(hash (for [day [1 3 7], least [1 4 7], offset (range 0 3000 13), field (fields (WeekFields/of (DayOfWeek/of day) least))]
        (.getLong (.plusDays (LocalDate/of 2015 12 28) offset) field)))
;=> 562517291
(map #(str (.with (LocalDate/of 2020 12 31) %1 %2)) (fields WeekFields/ISO) [1 2 3 4 2021])
;=> ("2020-12-28" "2020-12-10" "2020-01-16" "2020-01-23" "2021-12-30")
(map #(str (.range (LocalDate/of 2020 3 1) %)) (butlast (fields WeekFields/ISO)))
;=> ("1 - 7" "0 - 5" "1 - 53" "1 - 53")
(.get (ZonedDateTime/parse "2024-03-10T12:00Z") (.weekOfYear WeekFields/SUNDAY_START))
;=> 11
(.with (LocalDate/of 2020 1 1) (.dayOfWeek WeekFields/ISO) 8)
;=> throws DateTimeException: Invalid value for DayOfWeek[WeekFields[MONDAY,4]] (valid values 1 - 7): 8

;;; queries

(map #(str (.query (ZonedDateTime/parse "2024-03-10T12:00+01:00[Europe/Paris]") %))
     [(TemporalQueries/zoneId) (TemporalQueries/offset) (TemporalQueries/localDate) (TemporalQueries/precision)])
;=> ("Europe/Paris" "+01:00" "2024-03-10" "Nanos")
(.query (LocalDate/of 2020 1 1) (TemporalQueries/localTime))
;=> nil
(str (.parse DateTimeFormatter/ISO_DATE "2020-02-03" (reify TemporalQuery (queryFrom [_ parsed] (LocalDate/from parsed)))))
;=> "2020-02-03"

;;; java.sql.Time

(let [time (java.sql.Time/valueOf "9:05:07")]
  [(str time) (.getTime time) (str (.toLocalTime time)) (= time (java.sql.Time/valueOf (LocalTime/of 9 5 7)))])
;=> ["09:05:07" 32707000 "09:05:07" true]
