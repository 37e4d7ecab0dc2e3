/** The members of `Pattern` and `Matcher`. */
import {
  asString,
  exception,
  forwarded,
  Integer,
  invokeMethod,
  JavaArray,
  overloaded,
  Pattern,
  PatternSyntaxError,
  provide,
  REGEX_FLAGS,
  STRING,
  textOf,
  type Value,
} from '../../../values';
import { callerOf, functional } from '../function';
import { cachedPattern, Matcher, quoteReplacement, splitText } from './matcher';
import { streamOf } from '../stream/stream';

export const stringArray = (texts: string[]): JavaArray => new JavaArray(STRING, texts);

provide('java.util.regex.Pattern', () => ({
  methods: {
    'pattern()': (pattern: Pattern) => pattern.source,
    'flags()': (pattern: Pattern) => pattern.tree.flags,
    'matcher(CharSequence)': (pattern: Pattern, text: Value) => new Matcher(pattern, textOf(text)),
    ...overloaded(
      ['split(CharSequence)', 'split(CharSequence, int)'],
      (pattern: Pattern, text: Value, limit?: number) => stringArray(splitText(pattern, textOf(text), limit)),
    ),
    'splitAsStream(CharSequence)': (pattern: Pattern, text: Value) => streamOf(splitText(pattern, textOf(text))),
    'asPredicate()': (pattern: Pattern) => functional('Predicate', (text) => new Matcher(pattern, textOf(text)).find()),
    'asMatchPredicate()': (pattern: Pattern) =>
      functional('Predicate', (text) => new Matcher(pattern, textOf(text)).matches()),
  },
  staticMethods: {
    ...overloaded(
      ['compile(String)', 'compile(String, int)'],
      (source: string, flags?: number) => new Pattern(source, flags),
    ),
    'matches(String, CharSequence)': (source: string, text: Value) =>
      new Matcher(cachedPattern(source), textOf(text)).matches(),
    'quote(String)': (text: string) => `\\Q${text.replaceAll('\\E', '\\E\\\\E\\Q')}\\E`,
  },
  staticFields: Object.fromEntries(Object.entries(REGEX_FLAGS).map(([name, bit]) => [name, new Integer(bit)])),
}));

provide('MatchResult', () => ({
  methods: forwarded('groupCount()', 'group()', 'group(int)', 'start()', 'start(int)', 'end()', 'end(int)'),
}));

function position(matcher: Matcher, index: number, message: string): number {
  if (index >= 0 && index <= matcher.text.length) return index;
  throw exception('IndexOutOfBoundsException', message);
}

function replaceBy(matcher: Matcher, replacer: Value, limit: number): string {
  return matcher.replaceEach(() => matcher.expand(asString(callerOf(replacer, 'apply')(matcher))), limit);
}

function* results(matcher: Matcher): Generator<Value> {
  while (matcher.find()) yield matcher.snapshot();
}

provide('java.util.regex.Matcher', () => ({
  methods: {
    ...forwarded('find()', 'matches()', 'lookingAt()', 'reset()', 'group(String)', 'start(String)', 'end(String)'),
    ...forwarded('replaceAll(String)', 'replaceFirst(String)', 'usePattern(Pattern)', 'hitEnd()', 'requireEnd()'),
    'hasTransparentBounds()': (matcher: Matcher) => matcher.hasTransparentBounds,
    'hasAnchoringBounds()': (matcher: Matcher) => matcher.hasAnchoringBounds,
    'useTransparentBounds(boolean)': (matcher: Matcher, hasTransparentBounds: boolean) =>
      Object.assign(matcher, { hasTransparentBounds }),
    'useAnchoringBounds(boolean)': (matcher: Matcher, hasAnchoringBounds: boolean) =>
      Object.assign(matcher, { hasAnchoringBounds }),
    'replaceAll(Function)': (matcher: Matcher, replacer: Value) => replaceBy(matcher, replacer, Infinity),
    'replaceFirst(Function)': (matcher: Matcher, replacer: Value) => replaceBy(matcher, replacer, 1),
    'find(int)': (matcher: Matcher, from: number) => matcher.findFrom(position(matcher, from, 'Illegal start index')),
    'reset(CharSequence)': (matcher: Matcher, text: Value) => matcher.reset(textOf(text)),
    'region(int, int)': (matcher: Matcher, start: number, end: number) => {
      if (position(matcher, start, 'start') <= position(matcher, end, 'end'))
        return matcher.reset(matcher.text, start, end);
      throw exception('IndexOutOfBoundsException', 'start > end');
    },
    'regionStart()': (matcher: Matcher) => matcher.regionStart,
    'regionEnd()': (matcher: Matcher) => matcher.regionEnd,
    'pattern()': (matcher: Matcher) => matcher.pattern,
    'toMatchResult()': (matcher: Matcher) => matcher.snapshot(),
    'results()': (matcher: Matcher) => streamOf(results(matcher)),
    'appendReplacement(AbstractStringBuilder, String)': (matcher: Matcher, builder: Value, replacement: string) => {
      invokeMethod(builder, 'append', matcher.takeGap() + matcher.expand(replacement));
      return matcher;
    },
    'appendTail(AbstractStringBuilder)': (matcher: Matcher, builder: Value) =>
      invokeMethod(builder, 'append', matcher.tail()),
  },
  staticMethods: { 'quoteReplacement(String)': quoteReplacement },
}));

provide('PatternSyntaxException', () => ({
  constructors: {
    '(String, String, int)': (description: string, pattern: string, index: number) =>
      new PatternSyntaxError(description, pattern, index),
  },
  methods: {
    'getDescription()': (error: PatternSyntaxError) => error.description,
    'getPattern()': (error: PatternSyntaxError) => error.pattern,
    'getIndex()': (error: PatternSyntaxError) => error.index,
  },
}));
