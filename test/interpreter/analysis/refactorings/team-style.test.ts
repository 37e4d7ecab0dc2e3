import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Code } from '../../../../interpreter/analysis/refactorings/code/code';
import { keepingAlignment } from '../../../../interpreter/analysis/refactorings/rewriting/rewrite';
import { inTeamStyle } from '../../../../interpreter/analysis/refactorings/rewriting/team-style';
import { applyEdits, composeEdits } from '../../../../interpreter/syntax/editing/edits';
import { DEFAULT_STYLE } from '../../../../interpreter/syntax/indentation/format-style';
import { cursorIn } from '../project';
import { outcomeOf } from './refactor';

const STYLE = {
  ...DEFAULT_STYLE,
  switches: { ...DEFAULT_STYLE.switches, 'align-form-columns?': true },
  argumentStyle: 'cursive',
};
const BY_HAND = '(def   other\n 1)\n\n';

function extracted(marked: string) {
  const { changes, cursor } = inTeamStyle(
    outcomeOf('extractBinding', { 'a.clj': marked }, 'longer'),
    'a.clj',
    () => STYLE,
  );
  const text = applyEdits(changes[0].text, changes[0].edits);
  return `${text.slice(0, cursor)}|${text.slice(cursor)}`;
}

test('a changed form is formatted, and the others are not', () => {
  expect(extracted(`${BY_HAND}(let [a 1]\n  (str |(inc a)))`).replace('|', '')).toBe(
    `${BY_HAND}(let [a      1\n      longer (inc a)]\n  (str longer))`,
  );
  expect(extracted('(let [a 1]\n  (str |(inc a)))')).toContain('|longer');
});

test('a form that was laid out by hand stays so', () => {
  expect(extracted('(let [a 1]\n     (str |(inc a)))').replace('|', '')).toBe(
    '(let [a 1\n      longer (inc a)]\n     (str longer))',
  );
});

test('the lines that are aligned after a renamed symbol move with it', () => {
  const { codebase, analysis } = cursorIn('(let [f inc]\n  (|f 1\n     2)\n  3)');
  const edits = [6, 16].map((start) => ({ start, end: start + 1, text: 'fun' }));
  expect(applyEdits(analysis.text, keepingAlignment(new Code(codebase, analysis), edits))).toBe(
    '(let [fun inc]\n  (fun 1\n       2)\n  3)',
  );
});

test('composed edits do what the two rounds do', () => {
  const steps = fc.array(fc.tuple(fc.nat(3), fc.nat(3), fc.string({ maxLength: 3 })), { maxLength: 5 });
  const editsIn = (text: string, taken: [number, number, string][]) => {
    let at = 0;
    const next = (length: number) => (at = Math.min(text.length, at + length));
    return taken.map(([skipped, removed, inserted]) => ({ start: next(skipped), end: next(removed), text: inserted }));
  };
  fc.assert(
    fc.property(steps, steps, (one, two) => {
      const text = 'abcdefghijklmnop';
      const first = editsIn(text, one);
      const second = editsIn(applyEdits(text, first), two);
      expect(applyEdits(text, composeEdits(text, first, second))).toBe(applyEdits(applyEdits(text, first), second));
    }),
    { seed: 1, numRuns: 500 },
  );
});
