import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { revise } from '../../../../interpreter/syntax/editing/cursors';
import { cursorAt } from '../../../../interpreter/syntax/editing/edits';
import * as formEdits from '../../../../interpreter/syntax/editing/form-edits';
import { tokens } from '../../../../interpreter/syntax/lexer';
import * as motions from '../../../../interpreter/syntax/editing/motions';
import * as paredit from '../../../../interpreter/syntax/editing/paredit';
import { bracketsBalance, parse } from '../../../../interpreter/syntax/tree';
import { anyText, balancedText, seeded, withCursor, withSelections } from '../arbitrary-source';
import { apply, LINE_BREAKS } from '../marked-text';

const { slurpForward, slurpBackward, barfForward, barfBackward, splice, raise, split, join, wrap, rewrap } = paredit;
const { dragForward, dragBackward, killForward, killBackward, killLine, toggleDiscard, reindent } = formEdits;
const { moving, selecting, expandSelection } = motions;

const rearranging = {
  slurpForward,
  slurpBackward,
  barfForward,
  barfBackward,
  splice,
  convolute: paredit.convolute,
  dragForward,
  dragBackward,
  reindent,
  wrapList: wrap('('),
  wrapSet: wrap('#{'),
  rewrapSet: rewrap('#{'),
  rewrapVector: rewrap('['),
};
const edits = {
  ...rearranging,
  toggleDiscard,
  spliceKillingBackward: paredit.spliceKillingBackward,
  spliceKillingForward: paredit.spliceKillingForward,
  raise,
  split,
  join,
  killForward,
  killBackward,
  killLine,
  wrapString: wrap('"'),
};
const commands = {
  ...edits,
  expandSelection,
  selectForward: selecting(motions.forward),
  forward: moving(motions.forward),
  backward: moving(motions.backward),
  inForward: moving(motions.inForward),
  inBackward: moving(motions.inBackward),
  outForward: moving(motions.outForward),
  outBackward: moving(motions.outBackward),
  listStart: moving(motions.listStart),
  listEnd: moving(motions.listEnd),
};

describe.each(LINE_BREAKS)('with %j line ends', (lineBreak) => {
  test.each([
    ['slurpForward', '(a|) b c', '(a| b) c'],
    ['slurpForward', '(a|) ; note\nb', '(a| ; note\n b)'],
    ['slurpForward', '(|) a', '(|a)'],
    ['slurpForward', '(a|)b', '(a| b)'],
    ['slurpForward', "([a|]) '(b)", "([a|] '(b))"],
    ['slurpForward', '(when a|)\n(f\n b)', '(when a|\n  (f\n   b))'],
    ['slurpForward', '(a|) b (c|) d', '(a| b) (c| d)'],
    ['slurpForward', '(a| b|) c d', '(a| b| c) d'],
    ['slurpForward', '(a|) (b', '(a|) (b'],
    ['slurpForward', '(x (y\n(a|) b', '(x (y\n(a| b)'],
    ['slurpBackward', "a '(|b)", "'(a |b)"],
    ['slurpBackward', 'a (|)', '(a|)'],
    ['barfForward', '(a| b c)', '(a| b) c'],
    ['barfForward', '(a b|)', '(a|) b'],
    ['barfForward', '(a|)', '(|) a'],
    ['barfForward', '(do| a ; note\n    b)', '(do| a) ; note\nb'],
    ['barfBackward', '#{|a b}', 'a #{|b}'],
    ['splice', '(a #{b| c} d)', '(a b| c d)'],
    ['splice', '(do\n  [a|\n   b])', '(do\n  a|\n  b)'],
    ['raise', '(if x (f|oo) y)', '(if x |foo y)'],
    ['raise', '(when x\n  |(f a\n     b))', '|(f a\n   b)'],
    ['raise', '(a «b c» d)', '|b c'],
    ['spliceKillingBackward', '(x (a |b c))', '(x |b c)'],
    ['spliceKillingForward', '(x (a b| c))', '(x |a b)'],
    ['convolute', '(let [a 1]\n  (when b\n    |c))', '(when b\n  (let [a 1]\n    |c))'],
    ['wrapList', 'a |b c', 'a (|b) c'],
    ['wrapList', '«a (b» c) d', '(|a (b c)) d'],
    ['wrapList', '|(a\n b)', '(|(a\n  b))'],
    ['wrapList', '|', '(|)'],
    ['wrapString', '|(f "x")', '"|(f \\"x\\")"'],
    ['rewrapSet', '(f [a| b])', '(f #{a| b})'],
    ['split', '[a| b]', '[a]| [b]'],
    ['split', '"ab|cd"', '"ab"| "cd"'],
    ['split', '[ab|c d]', '[abc]| [d]'],
    ['join', '[a] |[b]', '[a| b]'],
    ['join', '"a" | "b"', '"a|b"'],
    ['join', '[a]| (b)', '[a]| (b)'],
    ['dragForward', '(a|a b c)', '(b a|a c)'],
    ['dragForward', '(a b|)', '(a b|)'],
    ['dragBackward', '(a bbb c|)', '(a c| bbb)'],
    ['dragForward', '{:a| 1\n :b 2}', '{:b 2\n :a| 1}'],
    ['dragBackward', '(let [a 1 b |2])', '(let [b |2 a 1])'],
    ['killForward', '(a| (b c) d)', '(a| d)'],
    ['killBackward', '(a (b c)| d)', '(a | d)'],
    ['killLine', '(a| b (c\n  d) e)', '(a| e)'],
    ['killLine', '(a |b) c', '(a |) c'],
    ['killLine', '(a|\n b)', '(a| b)'],
    ['killLine', '"a|b" c', '"a|" c'],
    ['toggleDiscard', '(a |(b\n    c))', '(a #_|(b\n      c))'],
    ['toggleDiscard', '(a #_(b c|))', '(a (b c|))'],
    ['reindent', '(let [a 1]\n|a\n;; b\nb)\n  c', '(let [a 1]\n  |a\n  ;; b\n  b)\n  c'],
    ['reindent', '(a\n|b\nc', '(a\n |b\nc'],
    ['forward', "(|'(a) b)", "('(a)| b)"],
    ['forward', '(a |) b', '(a )| b'],
    ['backward', '(a ^:m b ; c\n|)', '(a |^:m b ; c\n)'],
    ['inForward', "|a '#{b}", "a '#{|b}"],
    ['inBackward', '(a) b|', '(a|) b'],
    ['outForward', '("a|" b)', '("a"| b)'],
    ['outBackward', "'(a |b)", "|'(a b)"],
    ['listStart', '(a b|)', '(|a b)'],
    ['listEnd', '(|a b)', '(a b|)'],
    ['selectForward', '(«a» (b) c)', '(«a (b)» c)'],
    ['expandSelection', '(a b|b c)', '(a «bb» c)'],
    ['expandSelection', '(a «bb» c)', '(«a bb c»)'],
    ['expandSelection', "'(«a bb c»)", "'«(a bb c)»"],
    ['expandSelection', "x '«(a)»", "x «'(a)»"],
    ['expandSelection', '"a |b"', '"«a b»"'],
  ])('%s of %j', (name, before, after) => expect(apply(commands[name], before, lineBreak)).toBe(after));
});

test.each(Object.keys(edits))('%s keeps balanced text balanced, at any cursors', (name) => {
  fc.assert(
    fc.property(withSelections(balancedText), ({ text, selections }) => {
      const revision = revise(parse(text), selections, edits[name]);
      if (!revision) return;
      expect(bracketsBalance(parse(revision.text)), revision.text).toBe(true);
      for (const { head } of revision.selections) expect(head).toBeLessThanOrEqual(revision.text.length);
    }),
    seeded,
  );
});

test.each(Object.keys(rearranging).filter((name) => name !== 'splice'))('%s loses and fuses no word', (name) => {
  const words = (text) =>
    [...tokens(text)]
      .filter(({ kind }) => !['space', 'open', 'close'].includes(kind))
      .map(({ start, end }) => text.slice(start, end))
      .sort((a, b) => a.localeCompare(b));
  fc.assert(
    fc.property(withCursor(balancedText), ({ text, offset }) => {
      const revision = revise(parse(text), [cursorAt(offset)], rearranging[name]);
      expect(words(revision?.text ?? text)).toEqual(words(text));
    }),
    seeded,
  );
});

test('every command copes with unbalanced text', () => {
  fc.assert(
    fc.property(withSelections(anyText), ({ text, selections }) => {
      for (const command of Object.values(commands)) {
        for (const round of revise(parse(text), selections, command)?.rounds ?? []) {
          const edges = round.flatMap(({ start, end }) => [start, end]);
          expect(edges).toEqual(edges.toSorted((a, b) => a - b));
        }
      }
    }),
    seeded,
  );
});
