import { describe, expect, test } from 'vitest';
import { applyEdits, cursorAt, spanOf } from '../../../interpreter/syntax/editing/edits';
import { inferAfter } from '../../../renderer/structural/inference';
import { parse } from '../../../interpreter/syntax/tree';
import { LINE_BREAKS, mark, unmark } from '../../interpreter/syntax/marked-text';

describe.each(LINE_BREAKS)('with %j line ends', (lineBreak) => {
  function typing(marked, typed) {
    const { text, selections } = unmark(marked.replaceAll('\n', lineBreak));
    const edit = { ...spanOf(selections[0]), text: typed };
    const inference = inferAfter(parse(text), [edit], edit.start + typed.length);
    if (inference.status === 'paused') return inference.reason;
    const inferred = applyEdits(applyEdits(text, [edit]), inference.edits);
    return mark({ text: inferred, selections: [cursorAt(inference.cursor)] }).replaceAll(lineBreak, '\n');
  }

  test.each([
    ['indenting adopts a form', '(when a)\n|(b)', '  ', '(when a\n  |(b))'],
    ['dedenting frees one', '(when a\n«  »(b))', '', '(when a)\n|(b)'],
    ['an opener is closed', '(f |a b)', '[', '(f [|a b])'],
    ['a form that moves keeps its shape', '(f |[a\n    b])', 'x ', '(f x |[a\n      b])'],
    ['other forms are left alone', '(a\nb)\n(c |d)\n(e\nf)', '[', '(a\nb)\n(c [|d])\n(e\nf)'],
    ['a list above never adopts a commented form', '(do\n  (a)\n  |(when x\n    (b)))', ';', 'orphaned'],
    ['a last line can be commented', '(do\n  (a)\n  |(b))', ';', '(do\n  (a))\n  ;|(b))'],
    ['a quote in a comment is no unavailableReason', '(a\n ;; 12"\n [b\n  «[»c]])', '', '(a\n ;; 12"\n [b\n  |c])'],
    ['a misindented form is not restructured', '(a|\nb)', 'x', 'misindented'],
    ['unbalanced text is edited plainly', '(a|\n(b)', 'x', 'unbalanced'],
  ])('%s', (_, before, typed, after) => expect(typing(before, typed)).toBe(after));
});
