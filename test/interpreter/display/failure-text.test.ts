import { expect, test } from 'vitest';
import { failureText } from '../../../interpreter/display/failure-text';

const at = (line, column, endColumn) => ({ file: '/p/a.clj', line, column, endLine: line, endColumn });
const failure = { className: 'clojure.lang.ExceptionInfo', message: 'No luck', frames: [] };

test('names the place, points at the form, and gives the hint, data and frames', () => {
  const text = failureText(
    {
      ...failure,
      location: at(2, 11, 14),
      hint: 'Try again.',
      data: '{:a 1}',
      frames: [{ name: 'a/f', location: at(1, 1, 2) }],
    },
    { source: '(ns a)\r\n(str "日本" (f))\r\n', fileName: (file) => file.slice(3) },
  );
  expect(text.split('\n')).toEqual([
    'a.clj:2:11: No luck',
    '  2 | (str "日本" (f))',
    '    |             ^^^',
    'hint: Try again.',
    '  clojure.lang.ExceptionInfo {:a 1}',
    '    at a/f (a.clj:1:1)',
  ]);
});

test('stays short for a long line and a deep stack', () => {
  const frames = Array.from({ length: 100 }, () => ({ name: 'f', location: at(1, 1, 2) }));
  const text = failureText({ ...failure, location: at(1, 5000, 9000), frames }, { source: 'x'.repeat(10_000) });
  expect(text.length).toBeLessThan(800);
  expect(text).toContain('and 92 more');
});

test('has escape sequences only when colour is asked for', () => {
  expect(failureText({ ...failure, message: '\x1b[2J' })).toBe('␛[2J\n  clojure.lang.ExceptionInfo');
  expect(failureText(failure, { colour: true })).toContain('\x1b[31mNo luck');
});

test('a hint is wrapped between words', () => {
  const failure = { className: 'E', message: 'Bad.', hint: 'Give a default with or.', frames: [] };
  expect(failureText(failure, { columns: 20 })).toBe('Bad.\nhint: Give a default\n      with or.\n  E');
});
