import { describe, expect, test } from 'vitest';
import { toggleComment } from '../../../../interpreter/syntax/editing/line-comments';
import { apply, LINE_BREAKS } from '../marked-text';

describe.each(LINE_BREAKS)('with %j line ends', (lineBreak) => {
  const toggled = (marked) => apply(toggleComment(lineBreak), marked, lineBreak);

  test.each([
    ['(a|)', ';; (a|)'],
    ['(do\n  (a|)\n  b)', '(do\n  ;; (a|)\n  b)'],
    ['[(do\n   (a|))]', '[(do\n   ;; (a|)\n   )]'],
    ['(«a\n\n b)\n»c', ';; («a\n\n;;  b)\n»c'],
    ['a|\nb|', ';; a|\n;; b|'],
  ])('comments %j out and in again', (code, commented) => {
    expect(toggled(code)).toBe(commented);
    expect(toggled(commented)).toBe(code);
  });

  test.each([
    ['; a|', 'a|'],
    ['(do\n  ;; a| ; note\n  )', '(do\n  a| ; note\n  )'],
  ])('uncomments %j', (before, after) => expect(toggled(before)).toBe(after));
});
