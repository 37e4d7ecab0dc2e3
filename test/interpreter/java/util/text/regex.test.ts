import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Interrupt, onPoll, Pattern } from '../../../../../interpreter/values';
import { Matcher } from '../../../../../interpreter/java/util/text/matcher';

test.each([
  String.raw`(\d+)-(\d+)`,
  String.raw`^\s*(\w+)\s*=\s*(.*?)\s*$`,
  String.raw`(?i)\b[a-z.]+@(?:[a-z]+\.)+[a-z]{2,}\b`,
  String.raw`"(?:[^"\\]|\\.)*"`,
  String.raw`\d+(\.\d+)?(?:[eE]([-+]?\d+))?`,
  String.raw`(['"]).*?\1`,
  String.raw`(?<=[a-z])(?=[A-Z])`,
])("JavaScript's engine runs %s", (source) => expect(new Pattern(source).translation).not.toBeNull());

test.each([
  [String.raw`\s+`, 1e8],
  [String.raw`\r?\n`, 1e8],
  [String.raw`^(\d{1,3}\.){3}\d{1,3}$`, 1e8],
  [String.raw`[a-z]\w*|\d+|\S`, 1e8],
  [String.raw`(\w+)=(\w+)`, 1e4],
  [String.raw`"(?:[^"\\]|\\.)*"`, 1e4],
  [String.raw`<.*?>`, 1e4],
])("JavaScript's engine searches for %s in %i characters", (source, length) =>
  expect(new Pattern(source).longestQuickText('find')).toBeGreaterThan(length),
);

test.each([
  [String.raw`(a*)*\1b`, 200],
  ['a*a*a*a*a*a*a*a*b', 200],
  ['(?:a|a){1,60}b', 200],
  ['(?:a|aa)+?b', 200],
  [`${'a?'.repeat(40)}a{40}b`, 200],
  ['(?:(?=.*c)|a)a+b', 1e6],
  ['a+b', 1e6],
])('Stop ends a search for %s in %i characters', (source, length) => {
  const stopListening = onPoll(() => {
    throw new Interrupt();
  });
  const matcher = new Matcher(new Pattern(source), 'a'.repeat(length));
  expect(() => matcher.find()).toThrow(Interrupt);
  stopListening();
});

test.each([
  String.raw`(\w+)=(\w+)`,
  String.raw`\w*\s?\w*\s?\w*$`,
  String.raw`(?m)^\w*a\w*=?\w*$`,
  String.raw`(?<=\s)\w*a*\b`,
  String.raw`a*a*a*a*a*(?!\R)`,
  String.raw`.*=.*=.*`,
])('%s finds the same in a long text, piece by piece, as the matcher with Java’s rules', (source) => {
  const words = fc.sample(fc.constantFrom('a', 'ab', '=', ' ', '\n', '\r\n', '😀', 'é'), { numRuns: 15_000, seed: 1 });
  const spansOf = (matcher: Matcher) => {
    const spans = [];
    while (matcher.find()) spans.push(`${matcher.start()}-${matcher.end()}`);
    return spans.join();
  };
  const [pattern, untranslated] = [new Pattern(source), Object.assign(new Pattern(source), { translation: null })];
  const text = words.join('');
  expect(pattern.longestQuickText('find')).toBeLessThan(text.length);
  expect(spansOf(new Matcher(pattern, text))).toBe(spansOf(new Matcher(untranslated, text)));
});
