import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findProgram, missingProgram } from '../../../../main/runtimes/programs';
import { describeContract, type Snippets } from './contract';
import { blamed, inBuffer, stopped } from './other-lisps';

const snippets: Snippets = {
  extension: '.scm',
  print: (text) => `(displayln "${text}")`,
  warn: (text) => `(eprintf "${text}\\n")`,
  defineAnswer: '(define answer 42)',
  defineTwice: '; Doubles a number.\n(define (twice n) (* 2 n))',
  documented: { name: 'filter-map', prefix: 'filter-m', doc: /omitted from the resulting list/ },
  fail: '(error "boom")',
  loop: '(let loop () (loop))',
  readLine: '(read-line)',
  endless: '(shared ([ones (cons 1 ones)]) ones)',
  pid: '(let () (local-require racket/os) (getpid))',
  exit: '(exit 3)',
};

function missingManuals() {
  const args = ['-l', 'racket/base', '-l', 'setup/dirs', '-e', '(display (find-doc-dir))'];
  const folder = execFileSync(String(findProgram('racket')), args, { encoding: 'utf8' });
  return existsSync(join(folder, 'search', 'plt-index.js')) ? undefined : "Racket's manuals are not installed.";
}

describeContract(
  {
    title: 'Racket',
    snippets,
    unavailableReason: missingProgram('racket') ?? missingManuals(),
    files: { 'lib.rkt': '#lang racket/base\n(provide head)\n(define (head x)\n  (add1 (car x)))' },
    choose: () => ({ name: 'racket' }),
  },
  (driver) => {
    test('blames the innermost form, behind CRLF and emoji', async () => {
      const code = '#lang racket/base\r\n; 😀\r\n(define (area w)\r\n  (list "😀" (* w 2)))\r\n(area "x")';
      expect(await blamed(driver, 'a.rkt', code)).toBe('(* w 2)');
      expect(await blamed(driver, 'a.rkt', '#lang racket/base\n(list 1 nowhere)')).toBe('nowhere');
    });

    test('runs a module afresh, with its submodules, and puts the REPL inside it', async () => {
      const load = (body: string) =>
        driver.evaluate(`#lang racket/base\n(require "lib.rkt")\n${body}`, inBuffer(driver, 'b.rkt', 'load'));
      await load('(define old 1)');
      expect(await load(';; Adds.\n(define (add a #:to [b 1]) (+ a b))\n(module+ main (add 2))')).toMatchObject({
        values: ['3'],
        namespace: 'b.rkt',
        valueAt: { line: 5 },
      });
      expect(await driver.valueOf('old')).toMatchObject({ status: 'failed' });
      expect(await driver.valueOf('(head 1)')).toMatchObject({
        failure: { location: { file: expect.stringMatching(/lib\.rkt$/), line: 4, column: 9 } },
      });
      expect(await driver.supervisor.query({ kind: 'vars', namespace: 'b.rkt' })).toMatchObject([
        { name: 'add', arglists: ['(a #:to [b 1])'], doc: 'Adds.' },
      ]);
    });

    test("a module's value names its form, and an error's context has none of our frames", async () => {
      const code = '#lang racket/base\n(+ 1 2)\n(define x 10)';
      expect(await driver.evaluate(code, inBuffer(driver, 'c.rkt', 'load'))).toMatchObject({
        values: ['3'],
        valueAt: { line: 2, column: 1, endColumn: 8 },
      });
      await driver.evaluate('(require racket/exn)');
      const { out } = await driver.evaluate('(display (with-handlers ([void exn->string]) (vector-ref (vector) 2)))');
      expect(out.split('context...:')[1]).toMatch(/^\n {3}body of .*\n$/);
    });

    test('outlives its own thread, and Stop ends a loop that only writes errors', async () => {
      expect((await driver.evaluate('(kill-thread (current-thread))')).status).toBe('failed');
      expect(await stopped(driver, '(print 1) (let loop () (eprintf "1") (loop))')).toBe('interrupted');
    });

    test('reads a form as its language does, and takes #! for #lang', async () => {
      const namespaceForm = { code: '#lang at-exp racket', line: 1, column: 1 };
      expect(
        await driver.valueOf('@~a{x is @(+ 1 2)}', { ...inBuffer(driver, 'at.rkt', 'editor'), namespaceForm }),
      ).toBe('"x is 3"');
      expect(await driver.valueOf('#!racket/base\n(+ 1 2)', inBuffer(driver, 'bang.rkt', 'load'))).toBe('3');
    });

    test('a shell command does not ask for input', async () => {
      expect(await driver.valueOf('(require racket/system) (system "cat")')).toBe('#t');
    });
  },
);
