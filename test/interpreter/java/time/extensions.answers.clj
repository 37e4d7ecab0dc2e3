(import '(java.time Clock Duration Instant LocalDate LocalDateTime ZoneId ZoneOffset)
        '(java.time.temporal ChronoField ChronoUnit JulianFields TemporalAdjuster TemporalAmount))
(def day (LocalDate/of 2024 2 28))

;;; a program's own implementations
(str (.with day (reify TemporalAdjuster (adjustInto [_ date] (.plus date 2 ChronoUnit/DAYS)))))
;=> "2024-03-01"
(str (.plus day (reify TemporalAmount (addTo [_ date] (.plus date 2 ChronoUnit/WEEKS)))))
;=> "2024-03-13"
(str (LocalDate/now (proxy [Clock] [] (instant [] Instant/EPOCH) (getZone [] ZoneOffset/UTC))))
;=> "1970-01-01"

;;; fields and chronology
[(.getLong day JulianFields/JULIAN_DAY) (str (.with day JulianFields/RATA_DIE 1)) (.isSupported ZoneOffset/UTC ChronoField/YEAR)]
;=> [2460369 "0001-01-01" false]
[(str (.getChronology day)) (str (.getEra day)) (instance? java.time.chrono.ChronoLocalDate day)]
;=> ["ISO" "CE" true]

;;; clocks and zones
(let [clock (Clock/tick (Clock/fixed (Instant/parse "2015-01-01T10:27:30Z") (ZoneId/of "UTC")) (Duration/ofMinutes 10))]
  [(str clock) (str (.instant clock))])
;=> ["TickClock[FixedClock[2015-01-01T10:27:30Z,UTC],PT10M]" "2015-01-01T10:20:00Z"]
(let [rules (.getRules (ZoneId/of "Europe/Paris")) now (Instant/parse "2024-03-31T01:00:00Z")]
  (map #(str (.getInstant %)) [(.nextTransition rules now) (.previousTransition rules now)]))
;=> ("2024-10-27T01:00:00Z" "2023-10-29T01:00:00Z")
[(str (.atStartOfDay day (ZoneId/of "Etc/GMT+5"))) (.getDisplayName (java.util.TimeZone/getTimeZone "Etc/GMT-3"))]
;=> ["2024-02-28T00:00-05:00[Etc/GMT+5]" "GMT+03:00"]
(str (-> (java.util.Locale$Builder.) (.setLanguage "SR") (.setScript "latn") (.setRegion "rs") .build))
;=> "sr_RS_#Latn"
