import { expect, test } from 'vitest';
import { missingProgram } from '../../../../main/runtimes/programs';
import { describeContract, type Snippets } from './contract';
import { blamed, inBuffer, stopped } from './other-lisps';

const snippets: Snippets = {
  extension: '.lisp',
  print: (text) => `(write-line "${text}")`,
  warn: (text) => `(write-line "${text}" *error-output*)`,
  defineAnswer: '(defparameter answer 42)',
  defineTwice: '(defun twice (n) "Doubles a number." (* 2 n))',
  documented: { name: 'mapcar', prefix: 'mapca', doc: /Apply FUNCTION/ },
  fail: '(error "boom")',
  loop: '(loop)',
  readLine: '(values (read-line))',
  endless: "'#1=(1 . #1#)",
  pid: '(sb-unix:unix-getpid)',
  exit: '(sb-ext:exit :code 3)',
};

describeContract(
  {
    title: 'SBCL',
    snippets,
    unavailableReason: missingProgram('sbcl'),
    files: { 'lib.lisp': '(defun head (x)\n  (1+ (car x)))' },
    choose: () => ({ name: 'sbcl' }),
  },
  (driver) => {
    test('blames the innermost form, behind CRLF and emoji', async () => {
      const code = '; 😀\r\n(defun area (w)\r\n  (list "😀" (* w 2)))\r\n(area "x")';
      expect(await blamed(driver, 'a.lisp', code)).toBe('(* w 2)');
      expect(await blamed(driver, 'a.lisp', '(list 1 nowhere)')).toBe('nowhere');
      expect(await blamed(driver, 'a.lisp', '1 (list (list #\\))')).toBe('(');
    });

    test("makes a buffer's package when needed, and leaves the REPL in its own", async () => {
      const namespaceForm = { code: '(defpackage :app (:use :cl) (:export :one))', line: 1, column: 1 };
      const outcome = await driver.evaluate('(defun one (&optional n) "One." (values 1 n)) (one)', {
        ...inBuffer(driver, 'b.lisp', 'editor'),
        namespace: 'app',
        namespaceForm,
      });
      expect(outcome).toMatchObject({ values: ['ONE', '1, NIL'], namespace: 'cl-user' });
      expect(await driver.supervisor.query({ kind: 'lookup', namespace: 'cl-user', symbol: 'app:one' })).toMatchObject({
        namespace: 'app',
        arglists: ['(&optional n)'],
        doc: 'One.',
        location: { line: 1 },
      });
    });

    test('finds a definition in a file that the program loaded', async () => {
      const outcome = await driver.evaluate('(load "lib.lisp") (list (head 1))');
      expect(outcome).toMatchObject({
        failure: { frames: [{ name: 'head', location: { file: expect.stringMatching(/lib\.lisp$/) } }] },
      });
    });

    test('outlives a full stack and a failed thread, and asks a question at the prompt', async () => {
      expect((await driver.evaluate('(defun deep () (1+ (deep))) (deep)')).status).toBe('failed');
      const thread = await driver.evaluate(
        '(sb-thread:join-thread (sb-thread:make-thread (lambda () (error "boom"))) :default 0)',
      );
      expect([thread.status, thread.err]).toEqual(['done', expect.stringContaining('boom')]);
      const asking = driver.valueOf('(y-or-n-p "Go?")');
      await driver.reaches('waiting-for-input');
      driver.supervisor.input('y\n');
      expect(await asking).toBe('T');
    });

    test('Stop ends a loop that handles every condition', async () => {
      expect(await stopped(driver, '(loop (handler-case (loop (print 1)) (condition ())))')).toBe('interrupted');
    });

    test('offers its restarts, and unwinds when other code comes instead', async () => {
      const failing =
        '(unwind-protect (1+ (restart-case (error "boom") (zero () :report "Use zero." 0))) (princ "left"))';
      expect(await driver.evaluate(failing)).toMatchObject({
        out: '',
        failure: { hint: expect.stringContaining(':restart 1  [ZERO] Use zero.') },
      });
      expect(await driver.evaluate(':restart 1')).toMatchObject({ status: 'done', values: ['1'], out: 'left' });
      await driver.evaluate(failing);
      expect(await driver.evaluate('(+ 1 2)')).toMatchObject({ values: ['3'], out: 'left' });
      expect(await driver.evaluate(':restart 1')).toMatchObject({
        failure: { message: 'There is no such restart now.' },
      });

      await driver.evaluate('(1+ nowhere)');
      const asking = driver.valueOf(':restart 2');
      await driver.reaches('waiting-for-input');
      driver.supervisor.input('41\n');
      expect(await asking).toBe('42');
    });

    test("a child never reads Lambent's requests, and standard output takes bytes", async () => {
      expect(await driver.valueOf('(sb-ext:process-exit-code (sb-ext:run-program "cat" () :search t :input t))')).toBe(
        '0',
      );
      const writing = '(write-sequence (sb-ext:string-to-octets "é!" :external-format :utf-8) *standard-output*)';
      expect(await driver.evaluate(`${writing} (stream-external-format *standard-output*)`)).toMatchObject({
        out: 'é!',
        values: [expect.anything(), ':UTF-8'],
      });
    });
  },
);
