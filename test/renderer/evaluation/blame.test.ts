import { expect, test } from 'vitest';
import { parse } from '../../../interpreter/syntax/tree';
import { blamedSpan } from '../../../renderer/evaluation/blame';

const NS = '(ns a (:require [x.util :as one] [shop.price-list :as p] n1))';
const text = `${NS}\n(inc (f))`;
const frameIn = (file: string) => ({ name: 'f', location: { file, line: 1, column: 1, endLine: 1, endColumn: 1 } });

test.each([
  ['the form itself', ['/src/n1.clj'], '(f)', '(f)'],
  ['the namespace that was loading', ['/src/n2.clj', '/src/n1.clj', '/src/a.clj'], NS, 'n1'],
  ['the outermost of those', ['/src/n1.clj', 'C:\\src\\shop\\price_list.cljc'], NS, 'shop.price-list'],
  ['the whole form, when only an alias is spelled like the file', ['/src/one.clj'], NS, NS],
])('marks %s', (_, files, failed, marked) => {
  const start = text.indexOf(failed);
  const failure = { className: 'E', message: '', frames: files.map(frameIn) };
  const span = blamedSpan(failure, parse(text), { start, end: start + failed.length });
  expect(text.slice(span.start, span.end)).toBe(marked);
});

test('marks the last character for the end of the text', () => {
  const span = blamedSpan({ className: 'E', message: '', frames: [] }, parse('(f \n'), { start: 4, end: 4 });
  expect(span).toEqual({ start: 1, end: 2 });
});
