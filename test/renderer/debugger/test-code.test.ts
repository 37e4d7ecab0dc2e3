import { expect, test } from 'vitest';
import { parse } from '../../../interpreter/syntax/tree';
import { testOf } from '../../../renderer/debugger/test-code';

const TESTS = parse('(ns shop-test (:require [clojure.test :as t] [shop :as s]))\n(t/deftest total-test)');
const LONG = `[${Array(12).fill('{:id 100}').join(' ')}]`;

const write = (codes: string[], ending: object, { isPrivate = false, isVariadic = false } = {}) =>
  testOf(
    { name: 'shop/total', args: codes.map((code) => ({ text: '', written: { code } })), isVariadic, ending },
    { namespace: 'shop', name: 'total', isPrivate },
    TESTS,
  );
const returned = (code: string) => ({ kind: 'returned', written: { code } });

test('a test has a new name, and spells other names as its file does', () => {
  expect(write(['[1]', '(list 2 3)'], returned('6'), { isPrivate: true, isVariadic: true })).toBe(
    "(t/deftest total-test-2\n  (t/is (= 6 (#'s/total [1] 2 3))))\n",
  );
});

test('a call that threw expects that exception', () => {
  expect(write(['0'], { kind: 'threw', className: 'java.lang.ArithmeticException' })).toContain(
    '(thrown? ArithmeticException (s/total 0))',
  );
  expect(write([], { kind: 'threw', className: 'clojure.lang.ExceptionInfo', message: 'No "a" (yet)' })).toContain(
    String.raw`(thrown-with-msg? clojure.lang.ExceptionInfo #"No \"a\" \(yet\)" (s/total))`,
  );
});

test('long data is laid out, and reads as it did', () => {
  const code = write([LONG], returned(LONG));
  expect(Math.max(...code.split('\n').map((line) => line.length))).toBeLessThanOrEqual(104);
  expect(code.replace(/\s+/g, ' ')).toContain(`(= ${LONG} (s/total ${LONG}))`);
});

test('an answer that no code can make is said to be so', () => {
  expect(() => write([], { kind: 'returned', written: { unwritable: 'a function' } })).toThrow(
    'it is or holds a function',
  );
});
