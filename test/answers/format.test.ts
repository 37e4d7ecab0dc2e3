import { expect, test } from 'vitest';
import { answerOf, parseCases, withAnswers } from './format';

const TEXT = `;; A comment.
(def a 1)

;;; first
(def b 2)

(+ a
   b)
;=> 3
(name :ours)
;lambent=> "ours"

;;; second
(/ a 0)
;=>
`;

test('setup holds for the file before the first heading, and for one section after it', () => {
  expect(
    parseCases(TEXT).map(({ heading, program, answer, isFromJvm }) => [heading, program, answer, isFromJvm]),
  ).toEqual([
    ['first', '(def a 1)\n(def b 2)\n(+ a\n   b)', '3', true],
    ['first', '(def a 1)\n(def b 2)\n(name :ours)', '"ours"', false],
    ['second', '(def a 1)\n(/ a 0)', '', true],
  ]);
});

test.each([
  ['(inc 1)\n', 'have no answer'],
  ['(inc 1)\n;;; next\n', 'have no answer'],
  ['(inc 1)\n;=> 2\n;=> 3', 'line 3 follows no form'],
])('%j is refused', (text, message) => expect(() => parseCases(text)).toThrow(message));

test('recording replaces only the lines of answers', () => {
  const outcome = { className: 'ArithmeticException', message: 'Divide by zero\nMore.' };
  expect(withAnswers(TEXT, parseCases(TEXT).slice(2), [outcome])).toBe(
    TEXT.replace(';=>\n', ';=> throws ArithmeticException: Divide by zero\n'),
  );
});

test('an answer that names only a class accepts any message, but no other class', () => {
  expect(answerOf({ className: 'Error', message: 'a' }, 'throws Error')).toBe('throws Error');
  expect(answerOf({ className: 'Exception', message: 'a' }, 'throws Error')).toBe('throws Exception: a');
});
