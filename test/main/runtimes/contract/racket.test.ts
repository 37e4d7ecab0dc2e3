import { missingProgram } from '../../../../main/runtimes/programs';
import { describeContract, type Snippets } from './contract';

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

describeContract({ title: 'Racket', snippets, obstacle: missingProgram('racket'), choose: () => ({ name: 'racket' }) });
