/** Regexes, and formatted text. */
import { javaFormat } from '../../java/util/text/format';
import { cachedPattern, Matcher } from '../../java/util/text/matcher';
import {
  asCharSequence,
  asString,
  cast,
  Cons,
  type ISeq,
  lazyCall,
  Pattern,
  textOf,
  toArray,
  type Value,
} from '../../values';
import { defn } from '../declare';

function matcherFor(pattern: Value, text: Value): Matcher {
  return new Matcher(cast(pattern, Pattern), typeof text === 'string' ? text : textOf(asCharSequence(text)));
}

function nextMatch(matcher: Matcher): Value {
  return matcher.find() ? matcher.groups() : null;
}

function matchesFrom(matcher: Matcher): ISeq | null {
  return matcher.find() ? new Cons(matcher.groups(), lazyCall(laterMatches, null, matcher)) : null;
}

const laterMatches = (_: Value, matcher: Matcher): Value => matchesFrom(matcher);

defn('re-pattern', '[s]', 'The regex that the string spells. A regex is returned as it is.', (s: Value): Value =>
  s instanceof Pattern ? s : new Pattern(asString(s), 0, cachedPattern(asString(s))),
);

defn('re-matcher', '[re s]', 'A java.util.regex.Matcher that steps through the matches of re in s.', matcherFor);

defn(
  're-groups',
  '[m]',
  "The matcher's latest match: a string if the regex has no groups, or else a vector of the whole match and each group.",
  (m: Value): Value => cast(m, Matcher).groups(),
);

defn(
  're-find',
  '[m] [re s]',
  "The first match of re in s, or the matcher's next one, in the form that re-groups gives. Nil if there is none.",
  (m: Value): Value => nextMatch(cast(m, Matcher)),
  (re: Value, s: Value): Value => nextMatch(matcherFor(re, s)),
);

defn(
  're-matches',
  '[re s]',
  'The match, in the form that re-groups gives, if re matches the whole of s. Otherwise nil.',
  (re: Value, s: Value): Value => {
    const matcher = matcherFor(re, s);
    return matcher.matches() ? matcher.groups() : null;
  },
);

defn(
  're-seq',
  '[re s]',
  'A lazy seq of the matches of re in s, each in the form that re-groups gives. Nil if there is none.',
  { seqResult: 'lazy' },
  (re: Value, s: Value): Value => matchesFrom(matcherFor(re, s)),
);

defn(
  'format',
  '[fmt & args]',
  'The string fmt with each specifier, such as %s, %5d or %.2f, filled from args as java.util.Formatter does it.',
  (fmt: Value, args: Value): Value => javaFormat(asString(fmt), toArray(args)),
);
