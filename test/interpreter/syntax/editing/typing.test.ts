import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { revise } from '../../../../interpreter/syntax/editing/cursors';
import { bracketsBalance, parse } from '../../../../interpreter/syntax/tree';
import {
  newline,
  strictBackspace,
  strictDeleteForward,
  strictDeleteWord,
  strictType,
} from '../../../../interpreter/syntax/editing/typing';
import { balancedText, seeded, withSelections } from '../arbitrary-source';
import { apply, LINE_BREAKS } from '../marked-text';

const pressing = (key, lineBreak) =>
  ({
    Enter: newline(lineBreak),
    Backspace: strictBackspace,
    Delete: strictDeleteForward,
    'Ctrl+Backspace': strictDeleteWord('backward'),
    'Ctrl+Delete': strictDeleteWord('forward'),
  })[key] ?? strictType(key, lineBreak);

describe.each(LINE_BREAKS)('with %j line ends', (lineBreak) => {
  test.each([
    ['Enter', '(defn f [x]|)', '(defn f [x]\n  |)'],
    ['Enter', '(map inc |xs)', '(map inc\n     |xs)'],
    ['Enter', '(let [a 1|', '(let [a 1\n      |'],
    ['Enter', '(when a |(f b\n           c))', '(when a\n  |(f b\n     c))'],
    ['Enter', '(do\n  |)', '(do\n\n  |)'],
    ['Enter', '(f "a |b")', '(f "a \n|b")'],
    ['Enter', '(do ;; one |two\n  a)', '(do ;; one\n    ;; |two\n  a)'],
    ['Enter', '(do ; note|\n  a)', '(do ; note\n  |\n  a)'],
    ['Enter', '(defn f\n  "One.|"\n  [])', '(defn f\n  "One.\n  |"\n  [])'],
    ['Enter', '(defn f []\n  "One.|")', '(defn f []\n  "One.\n|")'],
    ['Enter', '(do a ; note|)', '(do a ; note\n    |)'],
    ['Enter', '(do a ; note|\n    )', '(do a ; note\n    |)'],
    ['Enter', '(do\n  ;; note|\n  )', '(do\n  ;; note\n  |\n  )'],
    ['Enter', '(a)|', '(a)\n|'],
    ['Enter', '[a| b| c]', '[a\n |b\n |c]'],
    ['(', 'a\n|b', 'a\n(|)b'],
    ['[', '(«a b»)', '([|a b])'],
    ['(', '"a|"', '"a(|"'],
    ['(', '; |', '; (|'],
    ['(', '\\|', '\\(|'],
    [')', '(a| b\n ) c', '(a b)| c'],
    [']', '(a|)', '(a)|'],
    [')', 'a|', 'a|'],
    ['"', '(|)', '("|")'],
    ['"', '"a|b"', '"a\\"|b"'],
    ['"', '"a|"', '"a"|'],
    [';', '(do a |)', '(do a ;|\n    )'],
    [';', '|(a)', ';|(a)'],
    ['x', '(a «b) (c» d)', '(a x|)( d)'],
    ['Backspace', '(ab|)', '(a|)'],
    ['Backspace', '(a)|', '(a|)'],
    ['Backspace', '(|a)', '|(a)'],
    ['Backspace', 'a (|)', 'a |'],
    ['Backspace', '"|"', '|'],
    ['Backspace', '(f #{|} 1)', '(f | 1)'],
    ['Backspace', '(f #(|) 1)', '(f | 1)'],
    ['Backspace', '(f #"|" 1)', '(f | 1)'],
    ['Backspace', '(f #?(|) 1)', '(f | 1)'],
    ['Backspace', '(f #:a{|} 1)', '(f | 1)'],
    ['Backspace', "(f '(|) x)", '(f | x)'],
    ['Backspace', '`(f ~@[|] x)', '`(f | x)'],
    ['Backspace', "(f #_'(|) x)", '(f | x)'],
    ['Backspace', "'^{|} x", "'| x"],
    ['Backspace', "'((|))", "'(|)"],
    ['Backspace', '#inst "|"', '#inst |'],
    ['Delete', '(f #{|} 1)', '(f | 1)'],
    ['Delete', '(f #|() 1)', '(f | 1)'],
    ['Backspace', '(f« #{a» b})', '(f| #{ b})'],
    ['Backspace', '"a\\"|"', '"a|"'],
    ['Backspace', '(\\(|)', '(|)'],
    ['Backspace', '(\\a|)', '(|)'],
    ['Backspace', '"(|"', '"|"'],
    ['Backspace', 'a\n|b', 'a|b'],
    ['Backspace', '(a ; b\n|)', '(a ; b|\n)'],
    ['Backspace', '(😀|)', '(|)'],
    ['Backspace', '«(a) (b» c)', '|( c)'],
    ['Ctrl+Backspace', '(a (b-c |))', '(a (|))'],
    ['Ctrl+Backspace', '(a (b))|', '(a (b)|)'],
    ['Ctrl+Delete', '(a| b-c)', '(a|)'],
    ['Delete', '|(a)', '(|a)'],
    ['Delete', '|() a', '| a'],
    ['Delete', '(a|)', '(a)|'],
    ['Delete', 'a|\nb', 'a|b'],
  ])('%s in %j', (key, before, after) => expect(apply(pressing(key, lineBreak), before, lineBreak)).toBe(after));
});

test.each(['Backspace', 'Delete', 'Ctrl+Backspace', 'Ctrl+Delete', '(', ')', '"', ';'])(
  'strict %s keeps brackets balanced',
  (key) => {
    // Whatever is typed right after a backslash is meant to change what that backslash escapes.
    const splitsEscape = ({ text, selections }) =>
      key.length === 1 && selections.some(({ head }) => text[head - 1] === '\\');
    fc.assert(
      fc.property(
        withSelections(balancedText).filter((sample) => !splitsEscape(sample)),
        ({ text, selections }) => {
          const revised = revise(parse(text), selections, pressing(key, '\n'))?.text ?? text;
          expect(bracketsBalance(parse(revised)), revised).toBe(true);
        },
      ),
      seeded,
    );
  },
);
