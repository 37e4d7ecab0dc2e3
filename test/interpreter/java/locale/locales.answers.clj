(import '(java.text Collator DateFormat DateFormatSymbols DecimalFormat FieldPosition MessageFormat NumberFormat ParsePosition SimpleDateFormat)
        '(java.time Duration Instant LocalDate LocalDateTime ZonedDateTime ZoneId)
        '(java.time.format DateTimeFormatter DateTimeFormatterBuilder FormatStyle)
        '(java.util Calendar Currency Date GregorianCalendar Locale ResourceBundle Scanner TimeZone))
(defmacro by-default [tag form]
  `(let [before# (Locale/getDefault)]
     (Locale/setDefault (Locale/forLanguageTag ~tag))
     (try ~form (finally (Locale/setDefault before#)))))

;;; the default locale
(by-default "de-DE" [(format "%,.2f %tB" 1234.5 0) (.format (DecimalFormat. "0.0") 1.5) (.nextDouble (Scanner. "1.234,5"))])
;=> ["1.234,50 Januar" "1,5" 1234.5]
(by-default "tr" [(clojure.string/upper-case "iı") (.toLowerCase "I") (.toUpperCase "i" Locale/ROOT) (format "%S" "i")])
;=> ["İI" "ı" "I" "İ"]
(by-default "fr" (.format (DateTimeFormatter/ofPattern "EEEE d MMMM") (LocalDate/of 2024 3 5)))
;=> "mardi 5 mars"
(by-default "en-GB" (.get (GregorianCalendar. 2021 0 3) Calendar/WEEK_OF_YEAR))
;=> 53
(by-default "de" (MessageFormat/format "{0} {1,date,long}" (to-array [1234.5 (Date. 0)])))
;=> "1.234,5 1. Januar 1970"
(.toUpperCase "ά" (Locale. "el"))
;=> "Ά"

;;; Locale and Currency
(map (comp str #(Locale/forLanguageTag %)) ["es-419" "zh-Hant-TW" "sr-Latn" "de-DE-1996" "th-TH-u-nu-thai" "iw" "not a tag"])
;=> ("es_419" "zh_TW_#Hant" "sr__#Latn" "de_DE_1996" "th_TH_#u-nu-thai" "he" "")
[(.toLanguageTag (Locale. "de" "DE" "a")) (.getISO3Country Locale/UK) (count (Locale/getAvailableLocales))]
;=> ["de-DE-x-lvariant-a" "GBR" 1017]
(let [yen (Currency/getInstance Locale/JAPAN)] [(.getSymbol yen Locale/US) (.getDefaultFractionDigits yen) (.getDisplayName yen Locale/US)])
;=> ["¥" 0 "Japanese Yen"]
(Currency/getInstance "ABC")
;=> throws IllegalArgumentException
(ResourceBundle/getBundle "absent" Locale/GERMANY)
;=> throws MissingResourceException: Can't find bundle for base name absent, locale de_DE

;;; numbers
(.parse (NumberFormat/getInstance (Locale. "de" "CH")) "1’234.5")
;=> 1234.5
(.format (doto (NumberFormat/getCurrencyInstance Locale/CANADA_FRENCH) (.setCurrency (Currency/getInstance "EUR"))) -5)
;=> "-5,00 €"
(let [at (ParsePosition. 2)] [(.parse (DecimalFormat. "#,##0") "a 1,200, b" at) (.getIndex at)])
;=> [1200 7]
(let [at (FieldPosition. NumberFormat/FRACTION_FIELD)] [(str (.format (DecimalFormat. "0.00") 12.5 (StringBuffer. "x") at)) (.getBeginIndex at)])
;=> ["x12.50" 4]
(sort (Collator/getInstance (Locale. "sv")) ["öl" "zoo" "Äpple" "a b" "ab" "a-c"])
;=> ("ab" "a b" "a-c" "zoo" "Äpple" "öl")

;;; dates
(mapv #(.format (DateFormat/getDateInstance DateFormat/SHORT %) #inst "2024-07-01") [Locale/UK Locale/GERMANY Locale/US])
;=> ["01/07/2024" "01.07.24" "7/1/24"]
(let [symbols (DateFormatSymbols. Locale/FRANCE)] [(vec (.getShortWeekdays symbols)) (count (.getMonths symbols))])
;=> [["" "dim." "lun." "mar." "mer." "jeu." "ven." "sam."] 13]
(vec (first (.getZoneStrings (DateFormatSymbols. Locale/US))))
;=> ["America/Los_Angeles" "Pacific Standard Time" "PST" "Pacific Daylight Time" "PDT" "Pacific Time" "PT"]
(.parse (SimpleDateFormat. "yyyy-ww EEE" Locale/US) "2023-05 Mon")
;=> #inst "2023-01-30T00:00:00.000-00:00"
(.parse (SimpleDateFormat. "yyyy-MM-DD") "2023-06-15")
;=> #inst "2023-01-15T00:00:00.000-00:00"
(.parse (SimpleDateFormat. "yyyy-MM-dd z" Locale/US) "2023-07-02 AEST")
;=> #inst "2023-07-01T14:00:00.000-00:00"
(let [at (ParsePosition. 0)] [(.parse (SimpleDateFormat. "yyyy-MM") "2023/05" at) (.getErrorIndex at)])
;=> [nil 4]
(.format (doto (SimpleDateFormat. "yyyy-MM-dd HH:mm:ss") (.setTimeZone (TimeZone/getTimeZone "Europe/Berlin"))) #inst "1850")
;=> "1850-01-01 01:00:00"

;;; java.time
(str (LocalDateTime/parse "20230102030405678" (DateTimeFormatter/ofPattern "yyyyMMddHHmmssSSS")))
;=> "2023-01-02T03:04:05.678"
(str (LocalDate/parse "2020-53-6" (DateTimeFormatter/ofPattern "YYYY-ww-e" Locale/UK)))
;=> "2021-01-02"
(str (LocalDate/parse "03/04/21" (.withLocale (DateTimeFormatter/ofLocalizedDate FormatStyle/SHORT) (Locale. "en" "AU"))))
;=> "2021-04-03"
(mapv #(.format (DateTimeFormatter/ofPattern "z" Locale/US) (.atZone (Instant/parse "2023-07-01T00:00:00Z") (ZoneId/of %))) ["America/Lima" "Europe/Istanbul" "Europe/Dublin"])
;=> ["PET" "TRT" "IST"]
(by-default "de" (.format DateTimeFormatter/RFC_1123_DATE_TIME (.atZone Instant/EPOCH (ZoneId/of "UTC"))))
;=> "Thu, 1 Jan 1970 00:00:00 GMT"
(str (java.time.OffsetDateTime/parse "2024-01-01T00:00+02"))
;=> "2024-01-01T00:00+02:00"
(.format (.withZone (DateTimeFormatter/ofPattern "HH VV") (ZoneId/of "Asia/Kolkata")) (LocalDateTime/of 2024 1 1 9 0))
;=> "09 Asia/Kolkata"
(map #(contains? (set (ZoneId/getAvailableZoneIds)) %) ["Asia/Kolkata" "Asia/Calcutta" "Europe/Kyiv" "PST"])
;=> (true true true false)

;;; far times
(map str [Instant/MAX Instant/MIN LocalDate/MAX LocalDateTime/MIN (Instant/ofEpochMilli Long/MAX_VALUE) (Instant/ofEpochSecond 0 1704067200123456789)])
;=> ("+1000000000-12-31T23:59:59.999999999Z" "-1000000000-01-01T00:00:00Z" "+999999999-12-31" "-999999999-01-01T00:00" "+292278994-08-17T07:12:55.807Z" "2024-01-01T00:00:00.123456789Z")
[(.isBefore (Instant/now) Instant/MAX) (= Instant/MAX Instant/EPOCH) (.getEpochSecond Instant/MAX) (.toEpochMilli (Instant/ofEpochMilli Long/MIN_VALUE))]
;=> [true false 31556889864403199 -9223372036854775808]
(.minusSeconds Instant/MAX 1)
;lambent=> throws UnsupportedOperationException

;;; what Lambent has no data for
(Calendar/getInstance (Locale. "th" "TH"))
;lambent=> throws UnsupportedOperationException: Lambent lacks the JDK's calendar for the locale th_TH. Use a JVM runtime for this code.
(Collator/getInstance Locale/JAPAN)
;lambent=> throws UnsupportedOperationException
(.getDisplayCountry Locale/UK (Locale. "sw"))
;lambent=> throws UnsupportedOperationException
