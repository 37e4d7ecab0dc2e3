import { expect, test } from 'vitest';
import { parse } from '../../../interpreter/syntax/tree';
import { blamedSpan } from '../../../renderer/evaluation/blame';

const text = '(defn f [] (/ 1 0))\n(inc (f))';
const at = (line: number, column: number, endColumn: number, file = 'a.clj') => ({
  file,
  line,
  column,
  endLine: line,
  endColumn,
});

test.each([
  ['a form of an earlier evaluation', at(1, 12, 19), '(/ 1 0)'],
  ['the call, when that form has moved', at(1, 13, 20), '(f)'],
  ['the call, when the fault is in another file', at(1, 12, 19, 'b.clj'), '(f)'],
  ['the last character, for the end of the text', at(2, 10, 10), ')'],
])('marks %s', (_, location, marked) => {
  const failure = { className: 'E', message: '', location, frames: [{ name: 'user/eval', location: at(2, 6, 9) }] };
  const span = blamedSpan(failure, 'a.clj', parse(text), { start: 20, end: text.length });
  expect(text.slice(span?.start, span?.end)).toBe(marked);
});
