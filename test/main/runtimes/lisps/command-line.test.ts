import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { missingProgram } from '../../../../main/runtimes/programs';
import { temporaryFolder, writeFiles } from '../../../folders';
import { describeInstalled } from '../../../installed';
import { lambent } from '../../cli/lambent';
import { isRunning, LONG_TIMEOUT } from '../../processes';

test("`fmt` follows each file's own rules, and `check` keeps to Clojure", async () => {
  const cwd = writeFiles(temporaryFolder(), { 'a.el': '(if ?)\nb\nc)\n', 'b.scm': '(if #\\)\nb\nc)\n' });
  expect((await lambent(['fmt', '.'], { cwd })).code).toBe(0);
  expect(['a.el', 'b.scm'].map((name) => readFileSync(join(cwd, name), 'utf8'))).toEqual([
    '(if ?)\n    b\n  c)\n',
    '(if #\\)\n    b\n    c)\n',
  ]);
  expect((await lambent(['check', '.'], { cwd })).stdout).toContain('in 0 files');
  expect((await lambent(['check', 'a.el'], { cwd })).stderr).toContain('it is Emacs Lisp');
});

describeInstalled('`repl --runtime sbcl`', missingProgram('sbcl'), () => {
  test('reads Common Lisp, and ends the programs that it started', async () => {
    const input = `#| (\n|# (list #\\(\n)\n(sb-ext:process-pid (sb-ext:run-program "sleep" '("1000") :search t :wait nil))\n`;
    const { code, stdout } = await lambent(['repl', '--runtime', 'sbcl'], { input });
    const [list, pid] = stdout.split('\n');
    expect([code, list, pid]).toEqual([0, '(#\\()', expect.stringMatching(/^\d+$/)]);
    await expect.poll(() => isRunning(Number(pid)), LONG_TIMEOUT).toBe(false);
  });

  test('says why it could not start', async () => {
    const HOME = writeFiles(temporaryFolder(), { '.sbclrc': '(error "A bad init file")' });
    const { code, stderr } = await lambent(['repl', '--runtime', 'sbcl'], { input: '1\n', env: { HOME } });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/SBCL could not start[^]*A bad init file/)]);
  });
});

describeInstalled('`repl --runtime racket`', missingProgram('racket'), () => {
  test('finds a module in a folder whose name is not ASCII, with no locale', async () => {
    const cwd = join(temporaryFolder({ 'pé/né.rkt': '#lang racket/base (provide n) (define n 7)' }), 'pé');
    const options = { cwd, env: { LC_ALL: 'C' }, input: '(require (file "né.rkt"))\nn\n' };
    expect((await lambent(['repl', '--runtime', 'racket'], options)).stdout).toMatch(/^7$/m);
  });
});
