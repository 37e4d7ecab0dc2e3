import { missingProgram } from '../../../../main/runtimes/programs';
import { describeContract, type Snippets } from './contract';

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

describeContract({ title: 'Emacs', snippets, obstacle: missingProgram('emacs'), choose: () => ({ name: 'emacs' }) });
