;; Asks the JDK what it says in each of its locales. Prints a line for each fact: the locale, a key, and its texts.
(require '[clojure.string :as str])
(import '(java.text Collator DateFormat DateFormatSymbols DecimalFormat DecimalFormatSymbols Normalizer Normalizer$Form
                    NumberFormat RuleBasedCollator SimpleDateFormat)
        '(java.time DateTimeException Instant LocalDate LocalTime OffsetTime ZoneId ZoneOffset)
        '(java.time.chrono IsoChronology)
        '(java.time.format DateTimeFormatterBuilder DateTimeFormatter FormatStyle TextStyle)
        '(java.time.temporal ChronoField IsoFields TemporalField)
        '(java.util Calendar Currency GregorianCalendar Locale TimeZone))

(def languages-with-names
  "The names of zones, languages and countries are many, so they are recorded for these languages only."
  #{"" "ar" "cs" "da" "de" "el" "en" "es" "fi" "fr" "he" "hi" "hu" "id" "it" "ja" "ko" "nb" "nl" "no" "pl" "pt" "ro" "ru"
    "sv" "tr" "uk" "vi" "zh"})

(def locales (remove #(or (.hasExtensions ^Locale %) (= "NY" (.getVariant ^Locale %))) (Locale/getAvailableLocales)))
(def has-names? #(languages-with-names (.getLanguage ^Locale %)))
(def currencies (sort-by str (Currency/getAvailableCurrencies)))
(def regions (sort (into (set (Locale/getISOCountries)) (comp (map #(.getCountry ^Locale %)) (filter seq)) locales)))
(def languages (sort (into (set (Locale/getISOLanguages)) (comp (map #(.getLanguage ^Locale %)) (filter seq)) locales)))
(def scripts (sort (into #{} (comp (map #(.getScript ^Locale %)) (filter seq)) locales)))

(def named-fields
  "For each: the field of java.time, a moment with each of its values, and the field of Calendar with its values."
  {"month" [ChronoField/MONTH_OF_YEAR (map #(LocalDate/of 2024 (int %) 1) (range 1 13)) Calendar/MONTH (range 12)]
   "day" [ChronoField/DAY_OF_WEEK (map #(LocalDate/of 2024 1 (int %)) (range 1 8)) Calendar/DAY_OF_WEEK [2 3 4 5 6 7 1]]
   "era" [ChronoField/ERA [(LocalDate/of -5 1 1) (LocalDate/of 5 1 1)] Calendar/ERA [0 1]]
   "half" [ChronoField/AMPM_OF_DAY [LocalTime/MIDNIGHT LocalTime/NOON] Calendar/AM_PM [0 1]]
   "quarter" [IsoFields/QUARTER_OF_YEAR (map #(LocalDate/of 2024 (int %) 1) [1 4 7 10])]})

(def calendar-styles
  {"FULL" Calendar/LONG, "FULL_STANDALONE" Calendar/LONG_STANDALONE, "SHORT" Calendar/SHORT
   "SHORT_STANDALONE" Calendar/SHORT_STANDALONE, "NARROW" Calendar/NARROW_FORMAT
   "NARROW_STANDALONE" Calendar/NARROW_STANDALONE})

(defn calendar-name [field value style ^Locale locale]
  (let [^Calendar calendar (doto (GregorianCalendar. 2024 0 10) (.getTime) (.set (int field) (int value)))]
    (.getDisplayName calendar (int field) (int style) locale)))

(defn calendar-names [^Locale locale]
  (let [symbols (DateFormatSymbols. locale)
        from-monday #(map (vec %) [2 3 4 5 6 7 1])]
    (concat
     (for [[subject [field moments]] named-fields, ^TextStyle style (TextStyle/values)
           :let [formatter (-> (DateTimeFormatterBuilder.) (.appendText ^TemporalField field style) (.toFormatter locale))]]
       [(str subject "." style) (map #(.format formatter %) moments)])
     (for [[subject [_ _ field values]] named-fields :when field, [style number] calendar-styles]
       [(str "calendar/" subject "." style) (map #(calendar-name field % number locale) values)])
     {"old/month.FULL" (take 12 (.getMonths symbols)), "old/month.SHORT" (take 12 (.getShortMonths symbols))
      "old/day.FULL" (from-monday (.getWeekdays symbols)), "old/day.SHORT" (from-monday (.getShortWeekdays symbols))
      "old/era.SHORT" (.getEras symbols), "old/half.SHORT" (.getAmPmStrings symbols)
      "gmt" [(.format (DateTimeFormatter/ofPattern "O" locale) (OffsetTime/of LocalTime/NOON ZoneOffset/UTC))]})))

(defn date-patterns [prefix pattern-of]
  {(str prefix "dates") (map #(pattern-of % nil) (range 4))
   (str prefix "times") (map #(pattern-of nil %) (range 4))
   (str prefix "date-times") (for [style (range 4)]
                               (-> (pattern-of style style)
                                   (str/replace-first (pattern-of style nil) "{date}")
                                   (str/replace-first (pattern-of nil style) "{time}")))})

(defn old-pattern [^Locale locale date time]
  (.toPattern ^SimpleDateFormat (cond (nil? time) (DateFormat/getDateInstance date locale)
                                      (nil? date) (DateFormat/getTimeInstance time locale)
                                      :else (DateFormat/getDateTimeInstance date time locale))))

(defn new-pattern [locale & styles]
  (let [[date time] (map #(get (FormatStyle/values) (or % -1)) styles)]
    (DateTimeFormatterBuilder/getLocalizedDateTimePattern date time IsoChronology/INSTANCE locale)))

(defn numbers [^Locale locale]
  (let [symbols (DecimalFormatSymbols. locale)
        sign-text #(.getPositivePrefix (DecimalFormat. (str % "#") symbols))]
    (into {"number-symbols" (concat (map (bean symbols) [:decimalSeparator :groupingSeparator :minusSign :percent :perMill
                                                         :zeroDigit :exponentSeparator :infinity
                                                         :monetaryDecimalSeparator :monetaryGroupingSeparator])
                                    (map sign-text "-%‰")
                                    [(.getNaN symbols)])
           "number-patterns" (map #(.toPattern ^DecimalFormat %)
                                  [(NumberFormat/getInstance locale) (NumberFormat/getCurrencyInstance locale)
                                   (NumberFormat/getPercentInstance locale)])}
          (for [^Currency currency currencies] [(str "sign." currency) [(.getSymbol currency locale)]]))))

(defn zone-names [locale]
  (let [formatters (map #(DateTimeFormatter/ofPattern % locale) ["vvvv" "v"])
        rows (into {} (map (juxt first identity)) (.getZoneStrings (DateFormatSymbols. locale)))]
    (into {} (for [^String id (TimeZone/getAvailableIDs) :let [zone (TimeZone/getTimeZone id)]]
               [id (concat (for [is-summer [false true], style [TimeZone/LONG TimeZone/SHORT]]
                             (.getDisplayName zone is-summer style locale))
                           (or (seq (take 2 (drop 5 (rows id))))
                               (map #(.format ^DateTimeFormatter % (.atZone Instant/EPOCH (.toZoneId zone))) formatters)))]))))

(def zones-by-locale (into {} (map (juxt identity zone-names)) (filter has-names? locales)))

(def zone-groups
  "The zones that have the same names everywhere, in the order in which SimpleDateFormat tries their names."
  (let [ids (map first (.getZoneStrings (DateFormatSymbols. Locale/US)))]
    (->> ids
         (group-by (fn [id] (mapv #(% id) (vals zones-by-locale))))
         vals
         (sort-by (comp (zipmap ids (range)) first)))))

(def zone-numbers (zipmap (apply concat zone-groups) (range)))

(defn zone-meant
  "The place, among all the groups' zones, of the one that java.time reads a name as."
  [^DateTimeFormatter formatter ^String text]
  (try (some-> (zone-numbers (str (ZoneId/from (.parse formatter text)))) (Long/toString 36))
       (catch DateTimeException _ nil)))

(defn names [^Locale locale]
  (let [both (Locale. "de" "CH" "x")
        zone-readers (cycle (map #(DateTimeFormatter/ofPattern % locale) ["zzzz" "z"]))
        [language country] [(.getDisplayLanguage both locale) (.getDisplayCountry both locale)]]
    (concat
     {"locale-name" (str/split (.getDisplayName both locale) (re-pattern (str "\\Q" language "\\E|\\Q" country "\\E|x")) -1)}
     (for [code languages] [(str "language." code) [(.getDisplayLanguage (Locale. code) locale)]])
     (for [code regions] [(str "region." code) [(.getDisplayCountry (Locale. "" code) locale)]])
     (for [code scripts] [(str "script." code) [(.getDisplayScript (Locale/forLanguageTag (str "und-" code)) locale)]])
     (when (#{"" "en"} (.getLanguage locale))
       (for [^Currency currency currencies] [(str "currency." currency) [(.getDisplayName currency locale)]]))
     (for [[number [id]] (map-indexed vector zone-groups)
           [prefix start] {"zone." 0, "zone-short." 1}]
       [(str prefix number) (take-nth 2 (drop start (get-in zones-by-locale [locale id])))])
     (for [[number [id]] (map-indexed vector zone-groups)
           :let [meant (map zone-meant zone-readers (get-in zones-by-locale [locale id]))]]
       [(str "means." number) (if (apply = meant) (take 1 meant) meant)]))))

(defn collation-table
  "The collation elements of each character or contraction that do not follow from those of its parts."
  [^RuleBasedCollator collator]
  (let [elements (memoize (fn [^String text]
                            (let [cursor (.getCollationElementIterator collator text)]
                              (into [] (take-while #(not= -1 %)) (repeatedly #(.next cursor))))))
        is-mapped #(not= 0x7fff0000 (first (elements (str %))))
        of-parts (fn [text] (mapcat (comp elements str) text))
        is-implied (fn [text]
                     (let [parts (Normalizer/normalize text Normalizer$Form/NFD)]
                       (if (and (not= parts text) (every? is-mapped parts))
                         (= (elements text) (of-parts parts))
                         (not (is-mapped text)))))
        letters "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
        followers (concat letters "žŽ" (map char (range 0x300 0x332)))
        extend-by-one (fn [starts] (for [start starts, end followers
                                         :let [text (str start end)]
                                         :when (not= (elements text) (concat (elements (str start)) (elements (str end))))]
                                     text))
        pairs (extend-by-one (concat letters (map char (range 0x391 0x460))))]
    {:elements elements
     :texts (concat (remove is-implied (map (comp str char) (range 0x3000))) pairs (extend-by-one pairs))}))

(def root-collation (collation-table (Collator/getInstance Locale/ROOT)))

(defn collation-rows [elements texts]
  (for [text texts]
    (str (str/join "+" (map #(format "%x" (int %)) text)) " " (str/join " " (map #(format "%x" %) (elements text))))))

(def tailoring
  (memoize (fn [^RuleBasedCollator collator]
             (let [{:keys [elements texts]} (collation-table collator)
                   in-root (set (:texts root-collation))
                   is-inherited #(and (in-root %) (= (elements %) ((:elements root-collation) %)))]
               (cons (if (neg? (.compare collator "côte" "coté")) "backwards" "forwards")
                     (collation-rows elements (remove is-inherited (distinct (concat texts (:texts root-collation))))))))))

(defn week-of [region]
  (let [calendar (GregorianCalendar. (Locale. "en" region))]
    (str (.getFirstDayOfWeek calendar) " " (.getMinimalDaysInFirstWeek calendar))))

(def shared
  {"zones" (map #(str/join " " %) zone-groups)
   "currencies" (for [^Currency c currencies] (str c " " (.getNumericCode c) " " (.getDefaultFractionDigits c)))
   "countries" (for [code (Locale/getISOCountries) :let [locale (Locale. "" code)]]
                 (str code " " (.getISO3Country locale) " " (Currency/getInstance locale)))
   "other-countries" (for [code (remove (set (Locale/getISOCountries)) regions)
                           :let [currency (try (Currency/getInstance (Locale. "" code)) (catch IllegalArgumentException _ nil))]
                           :when currency]
                       (str code " " currency))
   "languages" (for [code (Locale/getISOLanguages)] (str code " " (.getISO3Language (Locale. code))))
   "weeks" (for [region (list* "" "001" regions) :when (or (= "001" region) (not= (week-of region) (week-of "001")))]
             (str region " " (week-of region)))
   "collation" (collation-rows (:elements root-collation) (:texts root-collation))})

(doseq [^Locale locale locales
        :let [language (.getLanguage locale)]
        [fact texts] (concat (calendar-names locale)
                             (date-patterns "" (partial new-pattern locale))
                             (date-patterns "old/" (partial old-pattern locale))
                             (numbers locale)
                             {"tailoring" (if (#{"ja" "ko" "th" "zh"} language) ["?"] (tailoring (Collator/getInstance locale)))
                              "named" (concat (when (has-names? locale) '[zone zone-short language region script locale-name])
                                              (when (#{"" "en"} language) '[currency]))}
                             (when (has-names? locale) (names locale))
                             (when (= locale Locale/ROOT) shared))]
  (.write *out* (str (.toLanguageTag locale) \tab fact \tab (str/join "|" texts) \newline)))
(flush)
