import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { Entry } from '../../../main/cli/repl/entry';
import { temporaryFolder } from '../../folders';
import { LONG_TIMEOUT, ROOT } from '../processes';
import { lambent } from './lambent';

test.each([
  [
    ['(+ 1', '2)'],
    [false, true],
  ],
  [
    ['"a (', '\\" ; b', 'c"'],
    [false, false, true],
  ],
  [
    ['(str \\( ; )', '#"[', '")'],
    [false, false, true],
  ],
  [
    ["'", 'a'],
    [false, true],
  ],
  [['(]'], [true]],
])('the lines %j are ready as %j', (lines, readiness) => {
  const entry = new Entry();
  expect(lines.map((line) => (entry.add(line), entry.isReady))).toEqual(readiness);
});

test('from a pipe it prints values and output, with no prompts', async () => {
  const input = '(def a\r\n  2) (inc a)\n(println (read-line))\ntyped\n*2';
  expect(await lambent(['repl'], { input })).toEqual({ code: 0, stdout: "#'user/a\n3\ntyped\nnil\n3\n", stderr: '' });
});

test.each([
  ['/no/such "file".pem', '"/no/such \\"file\\".pem"'],
  [undefined, 'nil'],
])('a program, and what it runs, see NODE_EXTRA_CA_CERTS as %j', async (value, printed) => {
  const input = `(use 'clojure.java.shell) (System/getenv "NODE_EXTRA_CA_CERTS")
    (first (re-seq #".+" (:out (sh "printenv" "NODE_EXTRA_CA_CERTS"))))`;
  const { stdout } = await lambent(['repl'], { input, env: { NODE_EXTRA_CA_CERTS: value } });
  expect(stdout).toBe(`nil\n${printed}\n${printed}\n`);
});

test('it goes on after an error, shows the line to blame, and exits with 1', async () => {
  const { code, stdout, stderr } = await lambent(['repl'], {
    input: '1\n(defn f [] (/ 1 0))\n(f) :after\n\n(unfinished',
  });
  expect([code, stdout]).toEqual([1, "1\n#'user/f\n:after\n"]);
  expect(stderr).toMatch(/^REPL:2:12: Divide by zero\n.*\(defn f[^]*^REPL:5:1: /m);
});

test('System/exit gives its code, and nothing after it runs', async () => {
  expect(await lambent(['repl'], { input: '(print "bye")\n(System/exit 7)\n:never' })).toMatchObject({
    code: 7,
    stdout: 'bye\nnil\n',
  });
});

test("`run` and `repl` use the project's classpath, and name what is missing", async () => {
  const cwd = temporaryFolder({
    'deps.edn':
      '{:paths ["code"] :mvn/local-repo "m2" :deps {my/lib {:local/root "lib.jar"} g/gone {:mvn/version "1"}}}',
    'lib.jar': zipSync({ 'lib.clj': Buffer.from('(ns lib) (def n 42)') }),
    'code/app.clj': '(ns app (:require lib)) (defn -main [& args] (prn lib/n args))',
  });
  const stderr = 'lambent: Not downloaded yet: g/gone 1. Run: lambent deps\n';
  expect(await lambent(['run', '-m', 'app', '-e', '--help'], { cwd })).toEqual({
    code: 0,
    stdout: '42 ("-e" "--help")\n',
    stderr,
  });
  expect(await lambent(['repl'], { cwd, input: "(require 'app) lib/n" })).toEqual({
    code: 0,
    stdout: 'nil\n42\n',
    stderr,
  });
});

// util-linux's `script` gives the command a real terminal.
test.runIf(process.platform === 'linux')(
  'on a terminal it prompts, completes, stops on Ctrl+C and leaves on Ctrl+D',
  async () => {
    const command = `stty cols 80 rows 24; exec "${process.execPath}" "${join(ROOT, 'dist/cli.cjs')}" repl`;
    const env = { ...process.env, TERM: 'xterm', LAMBENT_HOME: temporaryFolder() };
    const terminal = spawn('script', ['-qec', command, '/dev/null'], { cwd: temporaryFolder(), env });
    onTestFinished(() => void terminal.kill());
    let screen = '';
    terminal.stdout.on('data', (bytes) => (screen += stripVTControlCharacters(String(bytes)).replaceAll('\r', '')));
    const type = async (keys: string, shown: string) => {
      screen = '';
      terminal.stdin.write(keys);
      await expect.poll(() => screen, LONG_TIMEOUT).toContain(shown);
    };
    await type('', 'user=> ');
    await type('(ns shop)\r', 'nil\nshop=> ');
    await type('(def price\r3)\r', "#'shop/price\nshop=> ");
    await type('(do (println (inc 41)) (loop [] (recur)))\r', '42\n');
    await type('\x03', 'Stopped.\nshop=> ');
    await type('(half typed\r\x03', '^C\nshop=> ');
    await type('pric\t', 'price');
    await type('\r', '\n3\nshop=> ');
    await type('\x1b[A', 'price');
    terminal.stdin.write('\x15\x04');
    expect(await once(terminal, 'exit')).toEqual([0, null]);
  },
);
