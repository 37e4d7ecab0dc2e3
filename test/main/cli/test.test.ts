import { expect, test } from 'vitest';
import { temporaryFolder, type FileTree } from '../../folders';
import { lambent } from './lambent';

const suite = (name: string, body: string) => `(ns ${name} (:require [clojure.test :refer :all] shop))\n${body}`;
const run = (files: FileTree, ...args: string[]) =>
  lambent(['test', ...args], {
    cwd: temporaryFolder({ 'deps.edn': '{}', 'src/shop.clj': '(ns shop) (def cart {:tea 1 :jam 2})', ...files }),
  });
const MIXED = {
  'test/a_test.clj': suite(
    'a-test',
    '(deftest good (is shop/cart))\n(deftest bad\n  (is (= {:tea 1 :jam 3} shop/cart)))',
  ),
  'test/b_test.clj': suite('b-test', '(deftest unknown (nope))'),
  'test/c_test.clj': suite('c-test', '(deftest talks (println "hello") (is (nil? (read-line))))'),
};

test('failures come with a place and a diff, and a file that does not load holds up no other', async () => {
  const { code, stdout } = await run(MIXED);
  expect(code).toBe(1);
  expect(stdout).toContain('failed a-test\nfailed b-test\nhello\nok     c-test\n');
  expect(stdout).toContain('FAIL a-test/bad (test/a_test.clj:4:3)');
  expect(stdout).toContain('  -   :jam 3\n  +   :jam 2\n');
  expect(stdout).toMatch(/ERROR b-test .*\n {2}It did not load.\n.*nope is not defined/);
  expect(stdout).toMatch(/\n3 tests, 4 assertions, 1 failure, 1 error\n$/);
});

test('--only picks tests and namespaces', async () => {
  const { code, stdout } = await run(MIXED, '--only', 'a-test/good', 'c-test');
  expect([code, stdout.split('\n').at(-2)]).toEqual([0, '2 tests, 2 assertions, 0 failures, 0 errors']);
});

test('whatever is on the classpath is found, though .gitignore names it, but not a copy that a build left', async () => {
  const failing = suite('app.target.x-test', '(deftest a (is false))');
  const { code, stdout } = await run({
    'deps.edn': '{:paths ["." "src" "test"]}',
    '.gitignore': 'target',
    'test/app/target/x_test.clj': failing,
    'target/classes/app/target/x_test.clj': failing,
  });
  expect([code, stdout.split('\n').at(-2)]).toEqual([1, '1 test, 1 assertion, 1 failure, 0 errors']);
});

test.each([
  ['no test', { 'test/a_test.clj': suite('a-test', '') }, [], 1, 'Found no test in'],
  ['a misspelt name', MIXED, ['--only', 'a-test/good', 'a-test/god'], 1, 'Found no test for a-test/god'],
  ['an exit in a test', { 'test/a_test.clj': suite('a-test', '(deftest a (System/exit 0))') }, [], 1, 'ended early'],
  ['a missing folder', {}, ['nowhere'], 2, 'There is no folder'],
])('%s is a failure', async (_, files, args, code, message) =>
  expect(await run(files, ...args)).toMatchObject({ code, stderr: expect.stringContaining(message) }),
);
