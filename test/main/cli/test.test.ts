import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { expect, test, vi } from 'vitest';
import { temporaryFolder, type FileTree } from '../../folders';
import { describeInstalled } from '../../installed';
import { LONG_TIMEOUT } from '../processes';
import { NO_JVM } from '../runtimes/jvm';
import { lambent, startLambent } from './lambent';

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

test.each([
  [['--include', ':slow'], 'ab'],
  [['--include', 'slow,my/db', '--exclude', '^:flaky'], 'ac'],
  [['--exclude', 'slow', '--exclude', 'my/db'], 'de'],
])('%j picks tests by their metadata, and that of their namespace', async (args, ran) => {
  const talking = (...names: string[]) => names.map((name) => `(deftest ${name} (println "ran" "${name.at(-1)}"))`);
  const files = {
    'test/a_test.clj': suite('a-test', talking('^:slow a', '^:slow ^:flaky b', 'd').join('')),
    'test/c_test.clj': suite('^:my/db c-test', talking('c', '^{:my/db false} e').join('')),
  };
  const { stdout } = await run(files, ...args);
  expect(
    stdout
      .match(/(?<=ran )./g)
      ?.sort()
      .join(''),
  ).toBe(ran);
});

test('--junit writes well-formed XML whatever a message holds, and a run that ends early is no pass', async () => {
  const report = join(temporaryFolder(), 'reports/junit.xml');
  const odd = suite('c-test', '(deftest a<b (is false (str "true]]> <&\\"" (char 0) (char 0xd800))))');
  await run(
    { ...MIXED, 'test/c_test.clj': odd, 'test/d_test.clj': suite('d-test', '(System/exit 0)') },
    '--junit',
    report,
  );
  const root = new DOMParser({ onError: onErrorStopParsing }).parseFromString(readFileSync(report, 'utf8'), 'text/xml');
  expect(['tests', 'failures', 'errors'].map((name) => root.documentElement?.getAttribute(name))).toEqual([
    '5',
    '2',
    '2',
  ]);
  const cases = [...root.getElementsByTagName('testcase')].map((element) => [
    element.getAttribute('name'),
    element.children.item(0)?.getAttribute('message'),
  ]);
  expect(cases).toEqual([
    ['good', undefined],
    ['bad', 'expected: (= {:tea 1, :jam 3} shop/cart)'],
    ['(outside the tests)', expect.stringContaining('nope')],
    ['a<b', 'true]]> <&"␀\ufffd'],
    ['(the run)', expect.stringContaining('ended early, in d-test')],
  ]);
});

test('--watch runs again at a change, even out of an endless test, but not for what a test writes', async () => {
  const cwd = temporaryFolder({
    'deps.edn': '{}',
    'src/shop.clj': '(ns shop) (defn total [] (println "looping") (loop [] (recur)))',
    'test/a_test.clj': suite('a-test', '(deftest a (spit "test/log.txt" (rand)) (is (= 2 (shop/total))))'),
  });
  const { child, printed, ended } = startLambent(['test', '--watch'], { cwd });
  const saveAfter = async (text: RegExp, total: number) => {
    await vi.waitUntil(() => text.test(printed.stdout), LONG_TIMEOUT);
    writeFileSync(join(cwd, 'src/shop.clj'), `(ns shop) (defn total [] ${total})`);
  };
  await saveAfter(/looping/, 1);
  await saveAfter(/1 failure.*\n\nWaiting/, 2);
  await vi.waitUntil(() => /0 failures.*\n\nWaiting/.test(printed.stdout), LONG_TIMEOUT);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
  expect(printed.stdout).not.toContain('log.txt');
});

describeInstalled('--runtime', NO_JVM, () => {
  test('runs the chosen tests on a JVM', async () => {
    const managed = '(deftest ^:jvm a (is (System/getProperty "sun.java.command"))) (deftest b (is false))';
    const { code, stdout } = await run(
      { 'test/a_test.clj': suite('a-test', managed) },
      '--runtime',
      'java',
      '--include',
      'jvm',
    );
    expect([code, stdout]).toEqual([0, 'ok     a-test\n\n1 test, 1 assertion, 0 failures, 0 errors\n']);
  });
});

const COVERED = {
  'src/shop.clj': `(ns shop)
(defmacro twice [x] (list * 2 x))
(defn price [n]
  (if (pos? n) (twice n) :free))
(defmulti tax :kind)
(defmethod tax :food [item]
  (:net item))
(defn unused [xs]
  (map inc xs))`,
  'src/idle.clj': '(ns idle) (defn f [] 1)',
  'test/a_test.clj': suite(
    'a-test',
    '(deftest t (is (= [2 4] (map shop/price [1 2]))) (is @(future (shop/tax {:kind :food :net 1}))))',
  ),
};

async function expectCoverage(...args: string[]) {
  const file = join(temporaryFolder(), 'reports', 'lcov.info');
  const { code, stdout, stderr } = await run(COVERED, '--coverage', file, ...args);
  expect(code).toBe(0);
  expect(stderr).not.toContain('steps over');
  expect(stdout).toContain('Coverage: 69%, 9 of 13 forms\nNo test loads, and so it leaves out: src/idle.clj\n');
  const lines = readFileSync(file, 'utf8').split('\n');
  expect(lines.filter((line) => /^(SF|FNDA|DA|BR[FH])/.test(line)).join(' ')).toBe(
    'SF:src/shop.clj FNDA:2,shop/price FNDA:0,shop/unused BRF:6 BRH:5 DA:3,2 DA:4,2 DA:6,1 DA:7,1 DA:8,0 DA:9,0',
  );
}

test('--coverage writes what the tests reach as lcov', () => expectCoverage());

describeInstalled('--coverage on a JVM', NO_JVM, () =>
  test('writes the same', () => expectCoverage('--runtime', 'java')),
);
