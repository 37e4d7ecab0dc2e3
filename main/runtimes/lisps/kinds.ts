/** These are the rows of the table of runtimes for Common Lisp, Emacs Lisp and Racket. */
import { DEFAULT_NAMESPACE, DEFAULT_PACKAGE } from '../../../interpreter/syntax/outline/buffer-namespace';
import { DIALECTS } from '../../../interpreter/syntax/dialects';
import { missingProgram } from '../programs';
import type { RuntimeKind } from '../runtime';
import emacsBrowse from './emacs/browse.el';
import emacsEvaluate from './emacs/evaluate.el';
import emacsServe from './emacs/serve.el';
import emacsWire from './emacs/wire.el';
import type { LispProgram } from './lisp-program';
import { LispRuntime } from './lisp-runtime';
import racketBrowse from './racket/browse.rktl';
import racketEvaluate from './racket/evaluate.rktl';
import racketServe from './racket/serve.rktl';
import racketWire from './racket/wire.rktl';
import sbclBrowse from './sbcl/browse.lisp';
import sbclEvaluate from './sbcl/evaluate.lisp';
import sbclServe from './sbcl/serve.lisp';
import sbclWire from './sbcl/wire.lisp';

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

const sbcl: LispProgram = {
  name: 'sbcl',
  title: 'SBCL',
  description: 'Common Lisp, in your own sbcl. Reads your .sbclrc.',
  dialect: DIALECTS['common-lisp'],
  firstNamespace: DEFAULT_PACKAGE,
  args: [
    '--noinform',
    '--disable-ldb',
    '--end-runtime-options',
    '--non-interactive',
    '--eval',
    '(setf sb-sys:*stdin* (sb-sys:make-fd-stream 0 :input t :external-format :utf-8))',
    '--eval',
    '(load (make-string-input-stream (read sb-sys:*stdin*)))',
    '--eval',
    '(lambent::serve)',
  ],
  helper: [sbclWire, sbclEvaluate, sbclBrowse, sbclServe].join('\n'),
  quote,
};

const emacs: LispProgram = {
  name: 'emacs',
  title: 'Emacs',
  description: 'Emacs Lisp, in your own emacs --batch. Reads no init file.',
  dialect: DIALECTS['emacs-lisp'],
  firstNamespace: DEFAULT_NAMESPACE,
  args: [
    '--batch',
    '--no-site-file',
    '--eval',
    `(let ((source (read (read-from-minibuffer ""))))
       (with-temp-buffer (insert source) (setq lexical-binding t) (eval-buffer)))`,
    '--funcall',
    'lambent--serve',
  ],
  helper: [emacsWire, emacsEvaluate, emacsBrowse, emacsServe].join('\n'),
  // Emacs reads its input a line at a time, and decodes it by the locale.
  quote: (text) =>
    quote(text).replace(/[^ -~]/gu, (character) => `\\U${character.codePointAt(0)?.toString(16).padStart(8, '0')}`),
  usesSocket: true,
  stopSignal: 'SIGUSR2',
};

const racket: LispProgram = {
  name: 'racket',
  title: 'Racket',
  description: 'Racket and Scheme, in your own racket.',
  dialect: DIALECTS.racket,
  firstNamespace: DEFAULT_NAMESPACE,
  args: [
    '-l',
    'racket/base',
    '-e',
    "(let ([in (open-input-string (read))]) (port-count-lines! in) (eval (read-syntax 'lambent in))) (dynamic-require ''lambent #f)",
  ],
  helper: `(module lambent racket/base\n${[racketWire, racketEvaluate, racketBrowse, racketServe].join('\n')})`,
  quote,
};

export const LISP_KINDS: readonly RuntimeKind[] = [sbcl, emacs, racket].map((program) => ({
  name: program.name,
  title: program.title,
  description: program.description,
  language: program.dialect.id,
  firstNamespace: program.firstNamespace,
  startsAgain: true,
  unavailableReason: () => missingProgram(program.name),
  start: (environment, listener) => new LispRuntime(program, environment, listener),
}));
