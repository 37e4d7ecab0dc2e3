/** Numbers, dates and names in random locales. `DIFFERENTIAL_SEED` and `DIFFERENTIAL_COUNT` try others. */
import fc from 'fast-check';
import { expectSameAnswers, sampled, testAgainstJvm } from './jvm';

const SETUP = `
(import '(java.text Collator DateFormat DecimalFormat DecimalFormatSymbols NumberFormat ParsePosition SimpleDateFormat)
        '(java.time Instant ZoneId) '(java.time.format DateTimeFormatter FormatStyle ResolverStyle)
        '(java.time.temporal TemporalQueries) '(java.util Calendar Currency Date Locale TimeZone))
(defn locale ^Locale [tag] (Locale/forLanguageTag tag))
(defmacro tried [form] (list 'try form '(catch Exception e (class e))))
(defn number-round [^DecimalFormat format number]
  (let [text (.format format ^Object number), position (ParsePosition. 0)]
    [text (.toPattern format) (.parse format text position) (.getIndex position)]))
(defn numbers [tag number]
  (let [l (locale tag)]
    (conj (mapv #(number-round % number)
                [(NumberFormat/getInstance l) (NumberFormat/getCurrencyInstance l) (NumberFormat/getPercentInstance l)
                 (NumberFormat/getIntegerInstance l)])
          (String/format l "%,010.2f %<.1e %,d" (to-array [(double number) (long number)])))))
(defn decimal [tag ^String pattern number] (number-round (DecimalFormat. pattern (DecimalFormatSymbols. (locale tag))) number))
(defn names [tag other]
  (let [l (locale other)] [(str l) (.toLanguageTag l) (.hashCode l) (.getDisplayName l (locale tag)) (tried (str (Currency/getInstance l)))]))
(defn collate [tag strength texts] (sort (doto (Collator/getInstance (locale tag)) (.setStrength strength)) texts))
(defn old-round [^DateFormat format ^String zone time is-lenient]
  (let [text (.format (doto format (.setTimeZone (TimeZone/getTimeZone zone)) (.setLenient is-lenient)) (Date. (long time)))]
    [text (tried (.getTime (.parse format text)))]))
(defn new-round [^DateTimeFormatter formatter zone time]
  (let [text (.format formatter (.atZone (Instant/ofEpochMilli time) (ZoneId/of zone)))]
    [text (tried (let [parsed (.parse formatter text)]
                   (mapv #(str (.query parsed %)) [(TemporalQueries/localDate) (TemporalQueries/localTime) (TemporalQueries/zone)])))]))
(defn styles [tag date time-style zone time]
  (let [style #(get (FormatStyle/values) %)]
    [(old-round (DateFormat/getDateTimeInstance date time-style (locale tag)) zone time true)
     (new-round (.withLocale (DateTimeFormatter/ofLocalizedDateTime (style date) (style time-style)) (locale tag)) zone time)]))
(defn old-pattern [tag ^String pattern zone time is-lenient] (old-round (SimpleDateFormat. pattern (locale tag)) zone time is-lenient))
(defn new-pattern [tag pattern zone time is-smart]
  (-> (DateTimeFormatter/ofPattern pattern (locale tag))
      (.withResolverStyle (if is-smart ResolverStyle/SMART ResolverStyle/STRICT))
      (new-round zone time)))
(defn printed [tag suffix ^String zone time]
  (String/format (locale tag) (str "%1$t" suffix " %2$T" suffix)
                 (to-array [(doto (Calendar/getInstance (TimeZone/getTimeZone zone)) (.setTimeInMillis time))
                            (.atZone (Instant/ofEpochMilli time) (ZoneId/of zone))])))
(defn calendar [tag ^String zone time steps]
  (let [^Calendar c (doto (Calendar/getInstance (TimeZone/getTimeZone zone) (locale tag)) (.setTimeInMillis time))]
    (doseq [[step field amount] steps :let [field (int field), amount (int amount)]]
      (case step set (.set c field amount), add (.add c field amount), get (.get c field), clear (.clear c)
        roll (when-not (#{3 4 8} field) (.roll c field amount))))
    [(.getTimeInMillis c) (mapv #(.get c %) (range 17)) (mapv #(.getActualMaximum c %) (range 2 9)) (.getWeekYear c)]))`;

const words = (text: string) => fc.constantFrom(...text.split(/\s+/));
const quoted = (texts: fc.Arbitrary<string>) => texts.map((text) => JSON.stringify(text));
const call = (name: string, ...args: fc.Arbitrary<unknown>[]) =>
  fc.tuple(...args).map((all) => `(${name} ${all.join(' ')})`);
const vector = (item: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(item, { minLength: 1, maxLength }).map((items) => `[${items.join(' ')}]`);

const NAMED = `und en en-US en-GB en-AU en-IN de de-DE de-CH de-AT fr-FR fr-CA es es-419 es-MX pt-BR it nl-NL sv-SE da nb-NO fi
  pl-PL cs ru-RU uk tr el he ar-EG hi-IN hu`;
const named = quoted(words(`${NAMED} ja-JP ko zh-CN zh-TW`));
const anyLocale = fc.oneof(named, quoted(words('fa-IR bn sr-Latn-RS ca-ES lt ro sk et is sw-KE ta mr de-US xx-YY')));
const zone = quoted(
  words(`UTC Europe/Berlin Europe/London America/New_York America/Sao_Paulo Asia/Kolkata Asia/Tokyo Australia/Sydney
    America/Los_Angeles Asia/Shanghai`),
);
const time = fc.noBias(fc.integer({ min: 7e8, max: 2e9 })).map((seconds) => seconds * 1000 + (seconds % 997));
const number = fc.oneof(
  fc
    .tuple(fc.integer({ min: -9e6, max: 9e6 }), fc.nat(8), words('_ _ M'))
    .map(([digits, places, kind]) => `${digits}e-${places}${kind.replace('_', '')}`),
  words('0 -0.0 0.5 1.5 0.125 -1234567 9007199254740993 1/3 ##Inf'),
);
const decimalPattern = fc
  .tuple(
    words("_ _ ¤ '#' ¤¤"),
    words('# 0 00 #,##0 #,#0 ##0'),
    words('_ . .# .00 .0## .######'),
    words('_ _ _ E0 E00'),
    words('_ _ % ‰ ;(#) kg'),
  )
  .map((parts) => parts.join('').replaceAll('_', ''));
const pattern = (letters: string) =>
  quoted(fc.array(words(letters), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(' ')));
const SHARED_LETTERS = `yyyy-MM-dd yyyy-MM-dd yyyyMMddHHmmssSSS yy.M.d YYYY-ww yyyy-DD yyyy G MMM MMMM LLL LLLL EEE EEEE d W F HH:mm:ss
  HH:mm h:mm a k K z zzzz Z X XXX 'o''clock'`;
const step = fc.tuple(
  words('set set add add roll get clear'),
  fc.integer({ min: 1, max: 13 }),
  fc.integer({ min: -3, max: 14 }),
);
const text = quoted(fc.string({ unit: fc.constantFrom(...'aAbcChHoOzZéèôäåöñßøł -_1αя'.split('')), maxLength: 4 }));

testAgainstJvm('numbers, dates and names in random locales are those of the JVM', () => {
  const calls = fc.oneof(
    call('numbers', anyLocale, number),
    call('decimal', anyLocale, quoted(decimalPattern), number),
    call('names', named, anyLocale),
    call('collate', quoted(words(NAMED)), fc.nat(3), vector(text, 6)),
    call('styles', named, fc.nat(3), fc.nat(3), zone, time),
    call('styles', anyLocale, fc.nat(3), fc.integer({ min: 2, max: 3 }), zone, time),
    call('old-pattern', named, pattern(`${SHARED_LETTERS} u w`), zone, time, fc.boolean()),
    call(
      'new-pattern',
      named,
      pattern(`${SHARED_LETTERS} e c QQQ qqqq EEEEE uuuu-MM VV O OOOO v [n]`),
      zone,
      time,
      fc.boolean(),
    ),
    call('printed', named, quoted(fc.constantFrom(...'HIklMSLNpzZsQBbAaCYyjmdeRTrDFc'.split(''))), zone, time),
    call(
      'calendar',
      anyLocale,
      zone,
      time,
      vector(
        step.map(
          (parts) =>
            `[${parts[0]} ${parts[1]} ${parts[1] === 1 ? parts[2] + (parts[0] === 'set' ? 2000 : 0) : parts[2]}]`,
        ),
        4,
      ),
    ),
  );
  expectSameAnswers(SETUP, sampled(calls, 120));
});
