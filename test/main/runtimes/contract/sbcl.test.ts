import { missingProgram } from '../../../../main/runtimes/programs';
import { describeContract, type Snippets } from './contract';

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

describeContract({ title: 'SBCL', snippets, obstacle: missingProgram('sbcl'), choose: () => ({ name: 'sbcl' }) });
