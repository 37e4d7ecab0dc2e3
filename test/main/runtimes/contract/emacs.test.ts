import { expect, test } from 'vitest';
import { missingProgram } from '../../../../main/runtimes/programs';
import { LONG_TIMEOUT } from '../../processes';
import { describeContract, type Snippets } from './contract';
import { blamed, inBuffer, stopped } from './other-lisps';

const snippets: Snippets = {
  extension: '.el',
  print: (text) => `(princ "${text}\\n")`,
  warn: (text) => `(message "${text}")`,
  defineAnswer: '(defvar answer 42)',
  defineTwice: '(defun twice (n) "Doubles a number." (* 2 n))',
  documented: { name: 'mapcar', prefix: 'mapca', doc: /Apply FUNCTION/ },
  fail: '(error "boom")',
  loop: '(while t)',
  readLine: '(read-string "")',
  endless: "'#1=(1 . #1#)",
  pid: '(emacs-pid)',
  exit: '(kill-emacs 3)',
};

describeContract(
  {
    title: 'Emacs',
    snippets,
    unavailableReason: missingProgram('emacs'),
    files: { 'lib.el': '(defun head (x)\n  "The head."\n  (1+ (car x)))\n(provide (quote lib))' },
    choose: () => ({ name: 'emacs' }),
  },
  (driver) => {
    test('blames the call that failed, behind CRLF and emoji', async () => {
      const code = '; 😀\r\n(defun area (w)\r\n  (list "😀" (* w 2)))\r\n(area "x")';
      expect(await blamed(driver, 'a.el', code)).toBe('(* w 2)');
      expect(await blamed(driver, 'a.el', '(list 1 nowhere)')).toBe('nowhere');
    });

    test('binds as the first line says', async () => {
      const code = '(funcall (let ((x 1)) (lambda () x)))';
      const buffer = inBuffer(driver, 'b.el', 'load');
      expect(await driver.valueOf(`;; -*- lexical-binding: t -*-\n${code}`, buffer)).toBe('1');
      expect(await driver.valueOf(code, buffer)).toMatchObject({ failure: { className: 'void-variable' } });
    });

    test('lists a feature that was required from the folder', async () => {
      await driver.evaluate("(require 'lib)");
      expect(await driver.supervisor.query({ kind: 'vars', namespace: 'lib' })).toMatchObject([
        { name: 'head', arglists: ['(x)'], doc: 'The head.', location: { line: 1, endLine: 3 } },
      ]);
    });

    test.each([
      '(while t (condition-case nil (while t (print 1)) (t nil)))',
      '(print 1) (call-process "sleep" nil nil nil "1000")',
    ])('Stop ends %s', async (code) => {
      expect(await stopped(driver, code)).toBe('interrupted');
    });

    test('ERT runs every test, and Stop still works afterwards', async () => {
      await driver.evaluate("(require 'ert) (ert-deftest a () (should nil)) (ert-deftest b () (should t))");
      expect((await driver.evaluate('(ert-run-tests-batch)')).err).toContain(
        'Ran 2 tests, 1 results as expected, 1 unexpected',
      );
      expect(await stopped(driver, '(print 1) (while t)')).toBe('interrupted');
      expect(await driver.valueOf("(ert-test-boundp 'a)")).toBe('t');
    });

    test("a question reads what is typed or finds no input, and never one of Lambent's requests", async () => {
      const asking = driver.valueOf('(read-passwd "Password: ")');
      await driver.reaches('waiting-for-input');
      driver.supervisor.input('secret\n');
      expect(await asking).toBe('"secret"');
      expect(await driver.valueOf('(read-coding-system "Coding: ")')).toMatchObject({ status: 'failed' });
    });

    test('a timer runs at the prompt', async () => {
      await driver.evaluate('(run-at-time 0.2 nil (lambda () (princ "rang")))');
      await expect.poll(() => driver.printed.out, LONG_TIMEOUT).toBe('rang');
    });

    test("a script's second line and its shorthands count, and a defcustom is set again", async () => {
      const script = `#!/usr/bin/emacs --script\n;; -*- lexical-binding: t -*-\n(defun s-f (x) (lambda () x)) (funcall (shop-f 1))\n;; Local Variables:\n;; read-symbol-shorthands: (("s-" . "shop-"))\n;; End:\n`;
      expect(await driver.valueOf(script, inBuffer(driver, 'c.el', 'load'))).toBe('1');
      const custom = (n) => `(defcustom size ${n} "Size." :type 'integer)`;
      expect(await driver.valueOf(`${custom(1)} ${custom(2)} size`, inBuffer(driver, 'd.el', 'editor'))).toBe('2');
    });
  },
);
