import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sizeOf, trialOf } from '../../../main/cli/trial';
import { temporaryFolder } from '../../folders';
import { ROOT } from '../processes';
import { lambent } from './lambent';

const PACK = join(ROOT, 'dist/interpreter.pack');

function tried(expression, { classpath = [], milliseconds = 60_000 } = {}) {
  return trialOf({ classpath, source: { expression }, args: ['a'], isRecorded: false }, PACK, milliseconds);
}

const folderWith = (files) => {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
};

describe('a trial', () => {
  test.each([
    ['(println (+ 1 2))', '3\n'],
    ['*command-line-args*', '("a")\n'],
    [`(require '[clojure.string :as s]) (s/upper-case (format "%s%d" "a" 1))`, '"A1"\n'],
    ['(do (defrecord P [x]) nil) (sort-by :x [(P. 2) (P. 1)])', '(#user.P{:x 1} #user.P{:x 2})\n'],
    ['[@(future 1) (pos? (System/nanoTime))]', '[1 true]\n'],
  ])('finishes %s', (program, output) => expect(tried(program)).toEqual({ output, code: 0 }));

  test('gives the status of System/exit', () => {
    expect(tried('(print 1) (System/exit 3) (print 2)')).toEqual({ output: '1', code: 3 });
  });

  test('loads a namespace from the classpath', () => {
    const classpath = [folderWith({ 'near.clj': '(ns near) (def x 7)' })];
    expect(tried("(require 'near) near/x", { classpath })).toEqual({ output: '7\n', code: 0 });
  });

  test.each([
    ['reads input', '(read-line)'],
    ['sleeps', '(Thread/sleep 1)'],
    ['writes to standard error', '(binding [*out* *err*] (println 1))'],
    ['asks about the heap', '(.maxMemory (Runtime/getRuntime))'],
    ['throws', '(/ 1 0)'],
    ['catches an overflow', '(defn f [] (inc (f))) (try (f) (catch StackOverflowError _ :caught))'],
    ['loads a device', '(load-file "/dev/null")'],
    ['hides a refusal', '(future (read-line)) (try (read-line) (finally (System/exit 0)))'],
  ])('is dropped if it %s', (_, program) => expect(tried(program)).toBeNull());

  test.each(['(loop [] (recur))', '(re-matches #"(a+)+b" (apply str (repeat 60 "a")))'])(
    'is dropped when its time is up: %s',
    (program) => expect(tried(program, { milliseconds: 300 })).toBeNull(),
  );

  test.each([
    '(spit fresh "a")',
    '(spit old "a" :append true)',
    '(.delete (java.io.File. old))',
    '(.deleteOnExit (java.io.File. old))',
    '(.mkdir (java.io.File. fresh))',
    '(.renameTo (java.io.File. old) (java.io.File. fresh))',
    '(java.nio.file.Files/delete (.toPath (java.io.File. old)))',
    `((requiring-resolve 'clojure.java.shell/sh) "touch" fresh)`,
  ])('is dropped before %s changes anything, and the thread then does it', async (effect) => {
    const folder = folderWith({ old: 'kept' });
    const [old, fresh] = ['old', 'fresh'].map((name) => JSON.stringify(join(folder, name)));
    const program = `(let [old ${old} fresh ${fresh}] ${effect})`;
    const contents = () => readdirSync(folder).map((name) => [name, statSync(join(folder, name)).size]);
    const listeners = process.listenerCount('exit');
    expect(tried(program)).toBeNull();
    expect([contents(), process.listenerCount('exit')]).toEqual([[['old', 4]], listeners]);
    await lambent(['run', '-e', program]);
    expect(contents()).not.toEqual([['old', 4]]);
  });
});

test('only a plain file or an expression has a size', () => {
  const folder = folderWith({ 'a.clj': '(+ 1 2)' });
  const files = ['a.clj', 'missing.clj', 'a.clj/b.clj', '.'].map((name) => ({ file: join(folder, name) }));
  const sizes = [{ expression: '12' }, { mainNamespace: 'a' }, ...files].map(sizeOf);
  expect(sizes).toEqual([2, Infinity, 7, Infinity, Infinity, Infinity]);
});

describe.each([
  ['a one-liner', ''],
  ['a short script', ' '.repeat(500)],
])('%s whose trial is dropped', (_, padding) => {
  test('has each effect once', async () => {
    const cwd = temporaryFolder();
    const program = `(println "a") (spit "log" (read-line) :append true) (println "b")${padding}`;
    expect(await lambent(['run', '-e', program], { cwd, input: 'x\ny\n' })).toEqual({
      code: 0,
      stdout: 'a\nb\n',
      stderr: '',
    });
    expect(readFileSync(join(cwd, 'log'), 'utf8')).toBe('x');
  });

  test('has the deep stack, even where it would catch an overflow', async () => {
    const program = `(letfn [(f [n] (if (pos? n) (inc (f (dec n))) 0))] (try (f 30000) (catch Throwable _ -1)))${padding}`;
    expect((await lambent(['run', '-e', program])).stdout).toBe('30000\n');
  });
});

test.skipIf(process.platform === 'win32')('a script that comes through a pipe is read once', async () => {
  const pipe = join(temporaryFolder(), 'pipe.clj');
  execFileSync('mkfifo', [pipe]);
  const [{ stdout }] = await Promise.all([lambent(['run', pipe]), writeFile(pipe, '(Thread/sleep 1) (println 1)')]);
  expect(stdout).toBe('1\n');
});
