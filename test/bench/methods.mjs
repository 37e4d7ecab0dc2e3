// How defining the methods of one multimethod and calling each once grows with their number.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { DIST, report } from './measuring.mjs';

const program = (count) => `(defmulti f identity)
(let [start (System/nanoTime)]
  (dotimes [n ${count}] (defmethod f [:k n] [_] n))
  (dotimes [n ${count}] (f [:k n]))
  (/ (- (System/nanoTime) start) 1e6))`;

function timeFor(count) {
  const output = execFileSync(process.execPath, [join(DIST, 'cli.cjs'), 'run', '-e', program(count)], {
    encoding: 'utf8',
  });
  return Number(output.trim().split('\n').at(-1));
}

report('20,000 methods against 2,000', timeFor(20_000), 'ms', timeFor(2000));
