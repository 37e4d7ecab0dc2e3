// A value passed along a chain of go blocks, and along one ten times as long. Each run is a process of its own.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { DIST, medianOf, report } from './measuring.mjs';

const program = (length) => `
  (require '[clojure.core.async :refer [<! <!! >!! chan go]])
  (defn relay [length]
    (let [start (chan), end (reduce (fn [in _] (go (inc (<! in)))) start (range length))]
      (>!! start 0)
      (assert (= length (<!! end)))))
  (relay 10)
  (let [began (System/nanoTime)]
    (relay ${length})
    (/ (- (System/nanoTime) began) 1e6))`;

const millisecondsFor = (length) =>
  medianOf(5, () =>
    Number(execFileSync(process.execPath, [join(DIST, 'cli.cjs'), 'run', '-e', `(do ${program(length)})`])),
  );

const short = await millisecondsFor(2000);
report('a chain of 20000 go blocks, over 2000', await millisecondsFor(20_000), 'ms', short);
