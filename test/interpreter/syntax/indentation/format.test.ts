import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeProblem, format } from '../../../../interpreter/syntax/indentation/format';
import { tokens } from '../../../../interpreter/syntax/lexer';
import { balancedText, seeded } from '../arbitrary-source';
import { LINE_BREAKS } from '../marked-text';

describe.each(LINE_BREAKS)('with %j line ends', (lineBreak) => {
  const spelled = (text) => text.replaceAll('\n', lineBreak);

  test.each([
    '(foo a\n     b)',
    '(foo\n a\n b)',
    '(-> a\n    b)',
    '[a\n {:b 1\n  :c #{2\n       3}}]',
    '(defn f\n  [x]\n  x)',
    '(s/def ::a\n  int?)',
    '(with-thing a b\n  c)',
    '(default-to a\n            b)',
    '#(fn []\n   1)',
    '(let [a 1\n      b 2]\n  a)',
    '(if\n a\n  b\n  c)',
    '(if a b\n    c)',
    '(when #_x a\n      b)',
    '(if a\n  #_b c)',
    '(#?(:clj let :cljs foo) [a]\n  b)',
    '(foo #tag\n      b)',
    '(reify A\n  #?(:clj (a b\n             c)))',
    '(cond\n  a 1)',
    '(cond a 1\n      b 2)',
    '(condp =\n       x\n  1 2)',
    '(try\n  a\n  (catch E e\n    b))',
    '(defrecord R [a]\n  P\n  (m [_]\n    a))',
    '(letfn [(f [x]\n          x)]\n  (g a\n     b))',
    '#?(:clj a\n   :cljs b)',
    '(def ^:private\n  a 1)',
    '(:key m\n      default)',
  ])('indents %j', (text) => {
    expect(format(spelled(text.replace(/\n +/g, '\n'))).text).toBe(spelled(text));
    expect(format(spelled(text.replace(/\n +/g, '\n\t       '))).text).toBe(spelled(text));
  });

  test.each([
    ['( a b\n )', '(a b)'],
    ['(a(b)"c")', '(a (b) "c")'],
    ['a  \n\n\n\nb \n', 'a\n\nb\n'],
    ['(a ; note\n    )', '(a ; note\n )'],
    ['(do\n     ;; stays\na)', '(do\n     ;; stays\n  a)'],
    ['(f "a  \n\n\n    b"   c)', '(f "a  \n\n\n    b"   c)'],
    ['{:a 1, :b \\ }', '{:a 1, :b \\ }'],
    ['(f ~ @a)', '(f ~ @a)'],
    ["(' a #_\nb ^ :c d , )", "('a #_b ^:c d)"],
    ['\n\n\n a\n b', '\n\n\n a\nb'],
    ['(a\n;c\n\n)', '(a\n;c\n )'],
    ['', ''],
  ])('tidies %j', (before, after) => expect(format(spelled(before)).text).toBe(spelled(after)));
});

test('unbalanced text is refused, with the reason', () => {
  const text = '(a [b)';
  expect(describeProblem(text, format(text).problem)).toBe('This [ is never closed.');
});

test('formatting keeps every token, and is idempotent', () => {
  const spellings = (text) =>
    [...tokens(text)].filter(({ kind }) => kind !== 'space').map(({ start, end }) => text.slice(start, end));
  fc.assert(
    fc.property(balancedText, (text) => {
      const once = format(text).text;
      expect(spellings(once)).toEqual(spellings(text));
      expect(format(once).text).toBe(once);
    }),
    seeded,
  );
});
