import { expect, test } from 'vitest';
import { failureText } from '../../../../interpreter/display/failure-text';
import { failureSummary } from '../../../../renderer/evaluation/result-text';
import { failure } from '../../evaluate';

test('each cause has its place, message and data', () => {
  const shown = failure('(throw (ex-info "outer" {}\n  (ex-info "inner" {:k 1})))');
  expect(failureText(shown).split('\n')).toEqual([
    'test.cljc:1:8: outer',
    '  clojure.lang.ExceptionInfo',
    'Caused by: test.cljc:2:3: inner',
    '  clojure.lang.ExceptionInfo {:k 1}',
  ]);
  expect(failureSummary(shown)).toBe('outer — caused by: inner');
});

test('a cause is explained as it would be by itself', () => {
  const { causes } = failure('(try (inc nil) (catch Exception e (throw (ex-info "No total" {} e))))');
  expect(causes).toMatchObject([{ message: 'inc needs a number, but got nil.' }]);
});

test('the wrapper of a future is left out, at any depth', () => {
  const { causes } = failure('(try @(future (/ 1 0)) (catch Exception e (throw (ex-info "No job" {} e))))');
  expect(causes?.map(({ message }) => message)).toEqual(['Divide by zero']);
});

test('a long chain is shown by its start and its root', () => {
  const { causes } = failure('(throw (reduce #(ex-info (str %2) {} %1) nil (range 5000)))');
  expect(causes?.map(({ message }) => message).join(' ')).toBe('4998 4997 4996 4995 4994 4993 4992 0');
});

test('a cause that the message quotes is not repeated inline', () => {
  expect(failureSummary(failure('(throw (RuntimeException. (Exception. "x")))'))).toBe('java.lang.Exception: x');
});

test('wrapping keeps a form on one row, and serves the message too', () => {
  const shown = { className: 'E', message: 'One two three four five six.', hint: 'Now write (f a b).', frames: [] };
  expect(failureText(shown, { columns: 20 })).toBe(
    'One two three four\n  five six.\nhint: Now write\n      (f a b).\n  E',
  );
});
