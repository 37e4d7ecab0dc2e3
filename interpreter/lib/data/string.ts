/** `clojure.string`. */
import {
  asCharSequence,
  asFn,
  asNumber,
  asString,
  callValue,
  cast,
  castError,
  Char,
  char,
  forEach,
  illegalArgument,
  isCharSequence,
  isTruthy,
  Pattern,
  textOf,
  toInt,
  toLong,
  uncheckedInt,
  type Value,
  vectorOf,
} from '../../values';
import { nativeLibrary } from '../../core/namespaces/libraries';
import { reversedText } from '../../java/lang/text/character';
import { stripLeading, stripTrailing } from '../../java/lang/text/white-space';
import { lowerCaseIn, upperCaseIn } from '../../java/locale/locale';
import { cachedPattern, Matcher, quoteReplacement, splitText } from '../../java/util/text/matcher';

/** Gives the text of anything but nil, for the functions that only ask their argument for its `toString`. */
function anyText(value: Value): string {
  if (value === null) throw castError(value, 'CharSequence');
  return textOf(value);
}

const sequenceText = (value: Value): string => (typeof value === 'string' ? value : textOf(asCharSequence(value)));

const isLineBreak = (code: number): boolean => code === 10 || code === 13;

function join(separator: Value, coll: Value): string {
  const between = textOf(separator);
  const parts: string[] = [];
  forEach(coll, (item) => parts.push(textOf(item)));
  return parts.join(between);
}

function replaceMatches(text: string, pattern: Pattern, replacement: Value, limit: number): string {
  const matcher = new Matcher(pattern, text);
  if (isCharSequence(replacement)) return matcher.replaceEach(() => matcher.expand(textOf(replacement)), limit);
  return matcher.replaceEach(() => asString(asFn(replacement)(matcher.groups())), limit);
}

function replace(source: Value, match: Value, replacement: Value, limit: number): string {
  const text = anyText(source);
  if (match instanceof Pattern) return replaceMatches(text, match, replacement, limit);
  if (typeof match === 'string' && typeof replacement === 'string' && !text.includes(match)) return text;
  if (!(match instanceof Char) && !isCharSequence(match)) throw illegalArgument(`Invalid match arg: ${textOf(match)}`);
  const wanted = textOf(match);
  if (limit === 1) {
    const substitute = match instanceof Char ? textOf(replacement) : anyText(replacement);
    return text.replace(wanted, () => substitute);
  }
  const substitute = match instanceof Char ? cast(replacement, Char).text : sequenceText(replacement);
  return substitute.includes('$') ? text.replaceAll(wanted, () => substitute) : text.replaceAll(wanted, substitute);
}

function escape(source: Value, replacements: Value): string {
  const text = sequenceText(source);
  let [result, copied] = ['', 0];
  for (let at = 0; at < text.length; at++) {
    const replacement = callValue(replacements, char(text.charCodeAt(at)));
    if (!isTruthy(replacement)) continue;
    result += text.slice(copied, at) + textOf(replacement);
    copied = at + 1;
  }
  return result + text.slice(copied);
}

const soughtText = (value: Value): string => (value instanceof Char ? value.text : asString(value));
const indexOrNil = (index: number): Value => (index < 0 ? null : index);
const startIndex = (from: Value): number => uncheckedInt(toLong(asNumber(from)));

nativeLibrary('clojure.string', 'Functions on strings.', ({ defn }) => {
  defn(
    'blank?',
    '[s]',
    'Whether s is nil, empty or all white space.',
    (s: Value) => !isTruthy(s) || stripLeading(sequenceText(s)) === '',
  );
  defn('upper-case', '[s]', 'The string in capital letters.', (s: Value) => upperCaseIn(anyText(s)));
  defn('lower-case', '[s]', 'The string in small letters.', (s: Value) => lowerCaseIn(anyText(s)));
  defn(
    'capitalize',
    '[s]',
    'The string with a capital first letter, and the rest in small letters.',
    (s: Value) => upperCaseIn(anyText(s).slice(0, 1)) + lowerCaseIn(anyText(s).slice(1)),
  );
  defn('reverse', '[s]', 'The string backwards. Surrogate pairs stay whole.', (s: Value) =>
    reversedText(sequenceText(s)),
  );

  defn('trim', '[s]', 'The string without white space at either end.', (s: Value) =>
    stripTrailing(stripLeading(sequenceText(s))),
  );
  defn('triml', '[s]', 'The string without white space at its start.', (s: Value) => stripLeading(sequenceText(s)));
  defn('trimr', '[s]', 'The string without white space at its end.', (s: Value) => stripTrailing(sequenceText(s)));
  defn('trim-newline', '[s]', 'The string without line breaks at its end.', (s: Value) =>
    stripTrailing(sequenceText(s), isLineBreak),
  );

  defn(
    'join',
    '[coll] [separator coll]',
    'The texts of the items as one string, with the separator between them.',
    (coll: Value) => join('', coll),
    join,
  );
  defn(
    'split',
    '[s re] [s re limit]',
    'A vector of the parts between matches of a regex: at most limit, if that is positive. Empty parts at the end are dropped unless a limit is given.',
    (s: Value, pattern: Value, limit: Value = 0) =>
      vectorOf(splitText(cast(pattern, Pattern), sequenceText(s), toInt(asNumber(limit)))),
  );
  defn(
    'split-lines',
    '[s]',
    'A vector of the lines, without their breaks and without empty lines at the end.',
    (s: Value) =>
      vectorOf(splitText(cachedPattern(sequenceText(s).includes('\r') ? '\\r?\\n' : '\\n'), sequenceText(s))),
  );

  defn(
    'replace',
    '[s match replacement]',
    'The string with every match replaced: a string by a string, a character by a character, or a regex by a string or by a function of the match. For a regex, $1 in the string stands for the first group.',
    (s: Value, match: Value, replacement: Value) => replace(s, match, replacement, Infinity),
  );
  defn(
    'replace-first',
    '[s match replacement]',
    'Like replace, for the first match only.',
    (s: Value, match: Value, replacement: Value) => replace(s, match, replacement, 1),
  );
  defn(
    're-quote-replacement',
    '[replacement]',
    'The string escaped so that replace takes its dollar signs and backslashes literally.',
    (s: Value) => quoteReplacement(anyText(s)),
  );
  defn(
    'escape',
    '[s cmap]',
    'The string with each character replaced by what cmap gives for it, where it gives something.',
    escape,
  );

  defn('includes?', '[s substr]', 'Whether substr occurs in s.', (s: Value, part: Value) =>
    anyText(s).includes(sequenceText(part)),
  );
  defn('starts-with?', '[s substr]', 'Whether s begins with substr.', (s: Value, part: Value) =>
    anyText(s).startsWith(asString(part)),
  );
  defn('ends-with?', '[s substr]', 'Whether s finishes with substr.', (s: Value, part: Value) =>
    anyText(s).endsWith(asString(part)),
  );
  defn(
    'index-of',
    '[s value] [s value from-index]',
    'Where a string or character first occurs in s, at or after from-index. Nil if nowhere.',
    (s: Value, value: Value, from: Value = 0) => indexOrNil(anyText(s).indexOf(soughtText(value), startIndex(from))),
  );
  defn(
    'last-index-of',
    '[s value] [s value from-index]',
    'Where a string or character last occurs in s, at or before from-index. Nil if nowhere.',
    (s: Value, value: Value, from: Value = anyText(s).length) => {
      const index = anyText(s).lastIndexOf(soughtText(value), startIndex(from));
      return startIndex(from) < 0 ? null : indexOrNil(index);
    },
  );
});
