/** Random patterns, on random texts and regions. `DIFFERENTIAL_SEED` and `DIFFERENTIAL_COUNT` try others. */
import fc from 'fast-check';
import { expectSameAnswers, sampled, testAgainstJvm } from './jvm';

const SETUP = `
(defn spans [^java.util.regex.Matcher m]
  (conj (mapv (fn [group] [(.start m (int group)) (.end m (int group))]) (range (inc (.groupCount m))))
        (.hitEnd m) (.requireEnd m)))
(defn searches [source text region]
  (let [matcher (fn ^java.util.regex.Matcher []
                  (let [m (re-matcher (re-pattern source) text)]
                    (when-let [[transparent anchoring] region]
                      (doto m
                        (.region (min 1 (count text)) (max (min 1 (count text)) (dec (count text))))
                        (.useTransparentBounds transparent)
                        (.useAnchoringBounds anchoring)))
                    m))
        ^java.util.regex.Matcher whole (matcher)
        ^java.util.regex.Matcher each (matcher)]
    [(if (.matches whole) (spans whole) (.hitEnd whole))
     (loop [found []] (if (.find each) (recur (conj found (spans each))) found))]))`;

const words = (text: string) => fc.constantFrom(...text.split(' '));
const quantifier = fc.tuple(words('* + ? {2} {0,1} {0,2} {1,3} {2,}'), fc.constantFrom('', '', '', '?', '+'));
const { pattern } = fc.letrec<{ pattern: string; piece: string; atom: string }>((tie) => ({
  atom: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: words(String.raw`a a a b b c . \w \s [ab] [^a] \R`) },
    { weight: 1, arbitrary: words(String.raw`^ $ \b \B \1 \2 \G \z \Z A é [\w&&[^b]] [^\W_] \p{L} [a-é] \X`) },
    {
      weight: 5,
      arbitrary: fc
        .tuple(words('( ( ( ( ( (?: (?: (?: (?> (?= (?! (?<= (?<!'), tie('pattern'))
        .map(([opening, body]) => `${opening}${body})`),
    },
  ),
  piece: fc.oneof(
    tie('atom'),
    fc.tuple(tie('atom'), quantifier).map((parts) => parts.flat().join('')),
  ),
  pattern: fc
    .array(fc.array(tie('piece'), { maxLength: 2 }), { minLength: 1, maxLength: 2 })
    .map((options) => options.map((pieces) => pieces.join('')).join('|')),
}));

const flags = fc.constantFrom('', '', '', '', '(?i)', '(?iu)', '(?m)', '(?s)', '(?md)', '(?U)');
const letter = fc.oneof(
  { weight: 5, arbitrary: words('a a b') },
  { weight: 2, arbitrary: fc.constantFrom('c', ' ', '\n', '\r', 'A', 'é', 'É', '_', '\u0301') },
);
const region = fc.constantFrom('nil', 'nil', 'nil', 'nil', '[false true]', '[true false]');

testAgainstJvm('random regexes match as on the JVM', () => {
  const cases = fc.tuple(flags, pattern, fc.string({ unit: letter, maxLength: 7 }), region);
  expectSameAnswers(
    SETUP,
    sampled(cases, 600).map(
      ([flags, source, text, region]) =>
        `(searches ${JSON.stringify(flags + source)} ${JSON.stringify(text)} ${region})`,
    ),
  );
});
