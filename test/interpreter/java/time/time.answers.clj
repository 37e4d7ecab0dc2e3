(import '(java.time Clock DayOfWeek Duration Instant LocalDate LocalDateTime LocalTime Month MonthDay
  OffsetDateTime Period Year YearMonth ZonedDateTime ZoneId ZoneOffset))
(import '(java.time.format DateTimeFormatter DateTimeFormatterBuilder FormatStyle TextStyle))
(import '(java.time.temporal ChronoField ChronoUnit IsoFields TemporalAdjusters))
(import '(java.util Date Locale))
(def day (LocalDate/of 2020 1 31))
(def moment (ZonedDateTime/parse "2021-07-04T12:05:06.007-04:00[America/New_York]"))

(map str [(.plusMonths day 1) (.minus day 2 ChronoUnit/WEEKS) (.getDayOfWeek day) (.getMonth day) (.atTime day 9 30) (.withDayOfYear day 60) (LocalDate/of 2020 Month/MAY 1) LocalDate/EPOCH])
;=> ("2020-02-29" "2020-01-17" "FRIDAY" "JANUARY" "2020-01-31T09:30" "2020-02-29" "2020-05-01" "1970-01-01")
[(.getYear day) (.lengthOfMonth day) (.toEpochDay day) (.get day ChronoField/DAY_OF_WEEK) (.get day IsoFields/WEEK_OF_WEEK_BASED_YEAR) (.isBefore day LocalDate/MAX)]
;=> [2020 31 18292 5 5 true]
[(= day (LocalDate/parse "2020-01-31")) (= day 1) (compare day (.plusYears day 3)) (count (set [day (.plusDays day 0)])) (instance? java.time.temporal.Temporal day)]
;=> [true false -3 1 true]
(map hash [day (LocalTime/of 1 2 3 4) (.atTime day 1 2) (Instant/ofEpochSecond 5 6) (Duration/ofSeconds 5 6) (Period/of 1 2 3) (YearMonth/of 2020 2) (Year/of 2020)])
;=> (4137055 -736645786 561541949 311 311 197121 268437476 2020)
(LocalDate/of 2021 2 29)
;=> throws DateTimeException: Invalid date 'February 29' as '2021' is not a leap year
(LocalDate/of 2021 2 30)
;=> throws DateTimeException: Invalid date 'FEBRUARY 30'
(LocalDate/of 2021 13 1)
;=> throws DateTimeException: Invalid value for MonthOfYear (valid values 1 - 12): 13
(LocalDate/of 2021 1 32)
;=> throws DateTimeException: Invalid value for DayOfMonth (valid values 1 - 28/31): 32
(LocalTime/of 24 0)
;=> throws DateTimeException: Invalid value for HourOfDay (valid values 0 - 23): 24
(LocalDate/parse "2021-2-3")
;=> throws DateTimeParseException: Text '2021-2-3' could not be parsed at index 5
(LocalDate/parse "2021-02-30")
;=> throws DateTimeParseException: Text '2021-02-30' could not be parsed: Invalid date 'FEBRUARY 30'
(LocalDate/parse "2021-02-03T")
;=> throws DateTimeParseException: Text '2021-02-03T' could not be parsed, unparsed text found at index 10
(try (LocalTime/parse "10:7") (catch java.time.format.DateTimeParseException e [(.getParsedString e) (.getErrorIndex e)]))
;=> ["10:7" 3]
(.plus day 1 ChronoUnit/HOURS)
;=> throws UnsupportedTemporalTypeException: Unsupported unit: Hours
(.get day ChronoField/HOUR_OF_DAY)
;=> throws UnsupportedTemporalTypeException: Unsupported field: HourOfDay
(.plus (Instant/now) 1 ChronoUnit/MONTHS)
;=> throws UnsupportedTemporalTypeException: Unsupported unit: Months
(Duration/between day day)
;=> throws UnsupportedTemporalTypeException: Unsupported unit: Seconds
(map #(str (.with day %)) [(TemporalAdjusters/firstDayOfNextMonth) (TemporalAdjusters/next DayOfWeek/FRIDAY) DayOfWeek/MONDAY (TemporalAdjusters/dayOfWeekInMonth 2 DayOfWeek/SUNDAY)])
;=> ("2020-02-01" "2020-02-07" "2020-01-27" "2020-01-12")
(let [later (LocalDate/of 2021 3 15)] [(str (Period/between day later)) (.between ChronoUnit/DAYS day later) (.until day later ChronoUnit/MONTHS) (str (.until day later))])
;=> ["P1Y1M15D" 409 13 "P1Y1M15D"]
(map str [(LocalTime/of 9 5) (.plusMinutes LocalTime/MAX 1) (LocalTime/parse "01:02:03.4") (.truncatedTo (LocalTime/of 1 2 3) ChronoUnit/HOURS)])
;=> ("09:05" "00:00:59.999999999" "01:02:03.400" "01:00")
(map str [(Instant/ofEpochMilli 1500) Instant/EPOCH (Instant/parse "2020-01-01T01:00:00+01:00") (.plus Instant/EPOCH (Duration/ofDays 1)) (.toInstant (Date. -1)) (Instant/now (Clock/fixed Instant/EPOCH ZoneOffset/UTC))])
;=> ("1970-01-01T00:00:01.500Z" "1970-01-01T00:00:00Z" "2020-01-01T00:00:00Z" "1970-01-02T00:00:00Z" "1969-12-31T23:59:59.999Z" "1970-01-01T00:00:00Z")
[(Date/from (.toInstant moment)) (java.sql.Timestamp/valueOf (.atTime day 1 2 3 4))]
;=> [#inst "2021-07-04T16:05:06.007-00:00" #inst "2020-01-31T01:02:03.000000004-00:00"]
(let [d (Duration/parse "P400DT1H2M3.5S")] [(str d) (.toNanos d) (.toMinutesPart d) (.toSeconds d) (str (.dividedBy d 7)) (str (.negated d)) (.dividedBy d (Duration/ofHours 1))])
;=> ["PT9601H2M3.5S" 34563723500000000 2 34563723 "PT1371H34M34.785714285S" "PT-9601H-2M-3.5S" 9601]
(.between ChronoUnit/NANOS Instant/EPOCH (.toInstant moment))
;=> 1625414706007000000
(str (.plusNanos Instant/EPOCH 1625414706007000001))
;=> "2021-07-04T16:05:06.007000001Z"
(Duration/parse "1 hour")
;=> throws DateTimeParseException: Text cannot be parsed to a Duration
(map str [(.normalized (Period/of 1 14 3)) (Period/ofWeeks 2) Period/ZERO (.plus day (Period/parse "P1M1D"))])
;=> ("P2Y2M3D" "P14D" "P0D" "2020-03-01")
(map str [moment (.withZoneSameInstant moment (ZoneId/of "Asia/Kolkata")) (.plusMonths moment 6) (.toOffsetDateTime moment) (.atZone Instant/EPOCH (ZoneId/of "UTC")) (.atStartOfDay day ZoneOffset/UTC)])
;=> ("2021-07-04T12:05:06.007-04:00[America/New_York]" "2021-07-04T21:35:06.007+05:30[Asia/Kolkata]" "2022-01-04T12:05:06.007-05:00[America/New_York]" "2021-07-04T12:05:06.007-04:00" "1970-01-01T00:00Z[UTC]" "2020-01-31T00:00Z")
(let [zone (ZoneId/of "Europe/Paris") twice (.atZone (LocalDateTime/of 2021 10 31 2 30) zone)] (map str [(.atZone (LocalDateTime/of 2021 3 28 2 30) zone) twice (.withLaterOffsetAtOverlap twice)]))
;=> ("2021-03-28T03:30+02:00[Europe/Paris]" "2021-10-31T02:30+02:00[Europe/Paris]" "2021-10-31T02:30+01:00[Europe/Paris]")
(map #(str (ZonedDateTime/parse (str "2021-01-01T00:00" %))) ["+05:30[Asia/Kolkata]" "-05:00[US/Eastern]" "Z[UTC]" "Z"])
;=> ("2021-01-01T00:00+05:30[Asia/Kolkata]" "2021-01-01T00:00-05:00[US/Eastern]" "2021-01-01T00:00Z[UTC]" "2021-01-01T00:00Z")
(ZoneId/of "Mars/Olympus")
;=> throws ZoneRulesException: Unknown time-zone ID: Mars/Olympus
(ZoneId/of "PST")
;=> throws ZoneRulesException: Unknown time-zone ID: PST
(let [rules (.getRules (ZoneId/of "Australia/Sydney"))] [(str (.getOffset rules (.toInstant moment))) (.isDaylightSavings rules (.toInstant moment))])
;=> ["+10:00" false]
[(.name DayOfWeek/MONDAY) (.ordinal Month/MARCH) (str (.plus DayOfWeek/SUNDAY 1)) (count (Month/values)) (identical? Month/MAY (Month/valueOf "MAY")) (.name ChronoUnit/HALF_DAYS) (str ChronoUnit/HALF_DAYS) (.getDisplayName Month/MAY TextStyle/FULL Locale/US)]
;=> ["MONDAY" 2 "MONDAY" 12 true "HALF_DAYS" "HalfDays" "May"]
(DayOfWeek/of 8)
;=> throws DateTimeException: Invalid value for DayOfWeek: 8
(map str [(.atEndOfMonth (YearMonth/of 2024 2)) (Year/isLeap 1900) (MonthDay/of 2 29) (.getMonth (YearMonth/parse "2020-03"))])
;=> ("2024-02-29" "false" "--02-29" "MARCH")
(.format moment (DateTimeFormatter/ofPattern "G yyyy yy MMMM MMM MM d EEEE E e D w Q QQQ a H h:mm:ss.SSS 'at' z zzzz VV O XXX Z"))
;=> "AD 2021 21 July Jul 07 4 Sunday Sun 1 185 28 3 Q3 PM 12 12:05:06.007 at EDT Eastern Daylight Time America/New_York GMT-4 -04:00 -0400"
(map #(.format moment %) [DateTimeFormatter/ISO_INSTANT DateTimeFormatter/ISO_DATE DateTimeFormatter/BASIC_ISO_DATE DateTimeFormatter/ISO_DATE_TIME DateTimeFormatter/RFC_1123_DATE_TIME DateTimeFormatter/ISO_WEEK_DATE])
;=> ("2021-07-04T16:05:06.007Z" "2021-07-04-04:00" "20210704-0400" "2021-07-04T12:05:06.007-04:00[America/New_York]" "Sun, 4 Jul 2021 12:05:06 -0400" "2021-W26-7-04:00")
(map #(.format moment (DateTimeFormatter/ofLocalizedDateTime %)) (FormatStyle/values))
;=> ("Sunday, July 4, 2021 at 12:05:06 PM Eastern Daylight Time" "July 4, 2021 at 12:05:06 PM EDT" "Jul 4, 2021, 12:05:06 PM" "7/4/21, 12:05 PM")
(str (LocalDateTime/parse "Sun, 4 July 21 1:05 PM" (DateTimeFormatter/ofPattern "EEE, d MMMM yy h:mm a" Locale/ENGLISH)))
;=> "2021-07-04T13:05"
(str (ZonedDateTime/parse "Tue, 3 Jun 2008 11:05:30 GMT" DateTimeFormatter/RFC_1123_DATE_TIME))
;=> "2008-06-03T11:05:30Z"
(str (LocalDate/parse "31/02/2021" (DateTimeFormatter/ofPattern "dd/MM/yyyy")))
;=> "2021-02-28"
(let [f (.withZone (DateTimeFormatter/ofPattern "yyyy-MM-dd HH:mm") (ZoneId/of "Asia/Tokyo"))] [(.format f Instant/EPOCH) (str (Instant/from (.parse f "1970-01-01 10:00")))])
;=> ["1970-01-01 09:00" "1970-01-01T01:00:00Z"]
(.format (DateTimeFormatter/ofPattern "yyyy") Instant/EPOCH)
;=> throws UnsupportedTemporalTypeException: Unsupported field: YearOfEra
(.format day (DateTimeFormatter/ofPattern "HH"))
;=> throws UnsupportedTemporalTypeException: Unsupported field: HourOfDay
(LocalDateTime/parse "2020-01-01" (DateTimeFormatter/ofPattern "yyyy-MM-dd"))
;=> throws DateTimeParseException: Text '2020-01-01' could not be parsed: Unable to obtain LocalDateTime from TemporalAccessor: {},ISO resolved to 2020-01-01 of type java.time.format.Parsed
(DateTimeFormatter/ofPattern "yyyy-bb")
;=> throws IllegalArgumentException: Unknown pattern letter: b
(str (LocalDate/parse "jan 2020" (-> (DateTimeFormatterBuilder.) .parseCaseInsensitive (.appendPattern "MMM yyyy") (.parseDefaulting ChronoField/DAY_OF_MONTH 1) .toFormatter)))
;=> "2020-01-01"
(map (comp #(.getName %) class) [day moment (ZoneId/of "UTC") ZoneOffset/UTC Month/MAY])
;=> ("java.time.LocalDate" "java.time.ZonedDateTime" "java.time.ZoneRegion" "java.time.ZoneOffset" "java.time.Month")
(map str (.toArray (.datesUntil day (LocalDate/of 2020 4 1) (Period/ofMonths 1))))
;=> ("2020-01-31" "2020-02-29" "2020-03-31")
(map #(str (ZonedDateTime/parse % DateTimeFormatter/ISO_DATE_TIME)) ["2021-01-01T00:00Z" "2021-01-01T00:00+01:00[Europe/Paris]"])
;=> ("2021-01-01T00:00Z" "2021-01-01T00:00+01:00[Europe/Paris]")
(map #(.format % DateTimeFormatter/ISO_DATE_TIME) [(.atTime day 1 2) (.toOffsetDateTime moment) (.atStartOfDay day ZoneOffset/UTC)])
;=> ("2020-01-31T01:02:00" "2021-07-04T12:05:06.007-04:00" "2020-01-31T00:00:00Z")
(map str (sort [(LocalTime/of 3 0) LocalTime/NOON (LocalTime/of 1 0)]))
;=> ("01:00" "03:00" "12:00")
(format "%tF %<tT %<tA" moment)
;=> "2021-07-04 12:05:06 Sunday"
(str (LocalDate/from (.parse DateTimeFormatter/BASIC_ISO_DATE "20200102")))
;=> "2020-01-02"
(Instant/parse "2020-01-01")
;=> throws DateTimeParseException: Text '2020-01-01' could not be parsed at index 10
(str (.plus (Duration/ofMinutes 90) 1 ChronoUnit/DAYS) (Duration/between (LocalTime/of 1 0) (LocalTime/of 0 30)) (.minus (Duration/ofMillis 1) (Duration/ofSeconds 1)))
;=> "PT25H30MPT-30MPT-0.999S"
(str (.toZonedDateTime (java.util.GregorianCalendar/from moment)))
;=> "2021-07-04T12:05:06.007-04:00[America/New_York]"
