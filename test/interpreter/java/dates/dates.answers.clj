(require '[clojure.instant :as instant])
(import '(java.util Calendar Date GregorianCalendar Locale TimeZone UUID))
(import '(java.text SimpleDateFormat))
(defn in-zone [pattern zone] (doto (SimpleDateFormat. pattern) (.setTimeZone (TimeZone/getTimeZone zone))))

[#inst "2020" #inst "2020-02-29T23:59:60.1239+01:30" #inst "0001-01-01" #inst "1582-10-15" #inst "1582-10-04"]
;=> [#inst "2020-01-01T00:00:00.000-00:00" #inst "2020-02-29T22:30:00.123-00:00" #inst "0001-01-01T00:00:00.000-00:00" #inst "1582-10-15T00:00:00.000-00:00" #inst "1582-10-04T00:00:00.000-00:00"]
(map inst-ms [#inst "1969-12-31T23:59:59.999Z" #inst "1500-03-01" (java.time.Instant/ofEpochMilli 5)])
;=> (-1 -14825808000000 5)
(inst-ms 1)
;=> throws IllegalArgumentException: No implementation of method: :inst-ms* of protocol: #'clojure.core/Inst found for class: java.lang.Long
(map inst? [(Date.) (java.time.Instant/now) (Calendar/getInstance) nil "2020"])
;=> (true true false false false)
(do (defrecord Moment [ms] Inst (inst-ms* [_] ms)) [(inst? (->Moment 1)) (inst-ms (->Moment 1))])
;=> [true 1]
(instant/read-instant-date "2021-02-29")
;=> throws RuntimeException: failed: (<= 1 days (days-in-month months (leap-year? years)))
(instant/read-instant-date "2021-13")
;=> throws RuntimeException: failed: (<= 1 months 12)
(instant/read-instant-date "yesterday")
;=> throws RuntimeException: Unrecognized date/time syntax: yesterday
[(instant/read-instant-timestamp "2020-01-02T03:04:05.123456789Z") (instant/read-instant-calendar "2020-01-02T03:04-05:00")]
;=> [#inst "2020-01-02T03:04:05.123456789-00:00" #inst "2020-01-02T03:04:00.000-05:00"]
(instant/parse-timestamp vector "2020-01-02T03:04:05.6-07:08")
;=> [2020 1 2 3 4 5 600000000 -1 7 8]
[(str (Date. 0)) (Date. 120 0 32) (.getDay (Date. 0)) (hash (Date. 1600000000000)) (compare (Date. 1) (Date. 5)) (= (Date. 1) (Date. 1))]
;=> ["Thu Jan 01 00:00:00 UTC 1970" #inst "2020-02-01T00:00:00.000-00:00" 4 -2022801036 -1 true]
(map str [(java.sql.Timestamp. 1500) (java.sql.Timestamp. 0) (java.sql.Date/valueOf "2020-1-2") (java.sql.Timestamp/valueOf "2020-01-02 03:04:05.06")])
;=> ("1970-01-01 00:00:01.5" "1970-01-01 00:00:00.0" "2020-01-02" "2020-01-02 03:04:05.06")
(.format (in-zone "G yyyy yy MMMM MMM MM d EEEE E u D w W F a H k K h:mm:ss.SSS 'o''clock' z zzzz Z X XXX" "America/New_York") #inst "2021-07-04T16:05:06.007Z")
;=> "AD 2021 21 July Jul 07 4 Sunday Sun 7 185 28 2 1 PM 12 12 0 12:05:06.007 o'clock EDT Eastern Daylight Time -0400 -04 -04:00"
(map #(.format (in-zone "HH:mm z" %) #inst "2021-07-04") ["Europe/London" "Europe/Paris" "Asia/Tokyo" "Asia/Kolkata" "Australia/Sydney" "GMT+5:30" "PST" "Nowhere"])
;=> ("01:00 BST" "02:00 CEST" "09:00 JST" "05:30 IST" "10:00 AEST" "05:30 GMT+05:30" "17:00 PDT" "00:00 GMT")
(.format (in-zone "YYYY-ww" "UTC") #inst "2019-12-30")
;=> "2020-01"
(map (fn [[pattern text]] (.parse (in-zone pattern "UTC") text)) [["yyyyMMddHHmm" "202102281305 more"] ["d MMM yy h:mm a" "3 march 99 12:30 AM"] ["yyyy-MM-dd" "2021-02-30"] ["HH:mm Z" "01:00 +0100"] ["HH:mmXXX" "01:00Z"] ["EEE MMM dd HH:mm:ss zzz yyyy" "Sun Jul 04 12:00:00 PDT 2021"]])
;=> (#inst "2021-02-28T13:05:00.000-00:00" #inst "1999-03-03T00:30:00.000-00:00" #inst "2021-03-02T00:00:00.000-00:00" #inst "1970-01-01T00:00:00.000-00:00" #inst "1970-01-01T01:00:00.000-00:00" #inst "2021-07-04T19:00:00.000-00:00")
(.parse (doto (SimpleDateFormat. "yyyy-MM-dd") (.setLenient false)) "2021-02-30")
;=> throws ParseException: Unparseable date: "2021-02-30"
(.parse (SimpleDateFormat. "yyyy-MM-dd") "2021/02/03")
;=> throws ParseException: Unparseable date: "2021/02/03"
(SimpleDateFormat. "yyyy-q")
;=> throws IllegalArgumentException: Illegal pattern character 'q'
(.format (SimpleDateFormat. "y") "2020")
;=> throws IllegalArgumentException: Cannot format given Object as a Date
(map #(.format (java.text.DateFormat/getDateTimeInstance % %) (Date. 0)) (range 4))
;=> ("Thursday, January 1, 1970 at 12:00:00 AM Coordinated Universal Time" "January 1, 1970 at 12:00:00 AM UTC" "Jan 1, 1970, 12:00:00 AM" "1/1/70, 12:00 AM")
(let [c (GregorianCalendar. 2020 0 31 13 5)] (map #(.get c %) (range 17)))
;=> (1 2020 0 5 5 31 31 6 5 1 1 13 5 0 0 0 0)
(let [c (GregorianCalendar. 2020 0 31)] (.add c Calendar/MONTH 1) (.add c Calendar/HOUR -1) [(.getTime c) (map #(.getActualMaximum c %) [3 4 5 6 8])])
;=> [#inst "2020-02-28T23:00:00.000-00:00" (52 5 29 366 4)]
(doto (GregorianCalendar. 2021 0 31) (.set Calendar/MONTH 1) (.set Calendar/DATE 1))
;=> #inst "2021-02-01T00:00:00.000+00:00"
(doto (GregorianCalendar. 2021 11 15) (.roll Calendar/MONTH 2) (.set Calendar/HOUR_OF_DAY 25))
;=> #inst "2021-02-16T01:00:00.000+00:00"
(doto (Calendar/getInstance (TimeZone/getTimeZone "America/New_York")) (.clear) (.set 2021 2 14 2 30))
;=> #inst "2021-03-14T03:30:00.000-04:00"
(let [z (TimeZone/getTimeZone "Europe/Berlin")] [(.getID z) (.getRawOffset z) (.getOffset z 1625000000000) (.useDaylightTime z) (.getDisplayName z)])
;=> ["Europe/Berlin" 3600000 7200000 true "Central European Standard Time"]
(let [u #uuid "F81D4FAE-7dec-11d0-a765-00a0c91e6bf6"] [u (hash u) (.version u) (.variant u) (.getLeastSignificantBits u) (compare u (UUID. 1 1))])
;=> [#uuid "f81d4fae-7dec-11d0-a765-00a0c91e6bf6" -343263960 1 2 -6384696206158828554 -1]
[(UUID/nameUUIDFromBytes (.getBytes "a")) (.version (random-uuid)) (uuid? (random-uuid))]
;=> [#uuid "0cc175b9-c0f1-36a8-b1c3-99e269772661" 4 true]
(map parse-uuid ["1-2-3-4-5" "nope" "g-2-3-4-5" ""])
;=> (#uuid "00000001-0002-0003-0004-000000000005" nil nil nil)
(UUID/fromString "1-2-3")
;=> throws IllegalArgumentException: Invalid UUID string: 1-2-3
(UUID/fromString "1-2-3-4-5x")
;=> throws NumberFormatException: Error at index 1 in: "5x"
(parse-uuid 1)
;=> throws ClassCastException: class java.lang.Long cannot be cast to class java.lang.String
(sort (keys default-data-readers))
;=> (inst uuid)
