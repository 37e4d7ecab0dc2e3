// What tasks cost: the programs in programs/ beside a sleeping future and inside a future, and many sleeping futures.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { DIST, folderWith, report } from './measuring.mjs';

const PROGRAMS = join(import.meta.dirname, 'programs');

/** Gives the median time of five calls that follow three to warm up. */
const TIMING = `
(let [time-once (fn [] (let [start (System/nanoTime)] (run) (/ (- (System/nanoTime) start) 1e6)))]
  (nth (sort (drop 3 (repeatedly 8 time-once))) 2))`;

function numberFrom(setUp, form) {
  const folder = folderWith({ 'program.cljc': `${setUp}\n(println ${form}) (System/exit 0)` });
  return Number(execFileSync(process.execPath, [join(DIST, 'cli.cjs'), 'run', join(folder, 'program.cljc')]));
}

const sleepers = (count) => `(dotimes [_ ${count}] (future (Thread/sleep 600000))) (Thread/sleep 500)`;

for (const file of readdirSync(PROGRAMS)) {
  const [{ name }, program] = [parse(file), readFileSync(join(PROGRAMS, file), 'utf8')];
  const alone = numberFrom(program, TIMING);
  report(`${name} beside a sleeping future, over alone`, numberFrom(sleepers(1) + program, TIMING), 'ms', alone);
  report(`${name} in a future, over alone`, numberFrom(program, `@(future ${TIMING})`), 'ms', alone);
}

const HEAP =
  '(let [runtime (Runtime/getRuntime)] (System/gc) (/ (- (.totalMemory runtime) (.freeMemory runtime)) 1e6))';
report('heap for 10000 sleeping futures', numberFrom(sleepers(10_000), HEAP) - numberFrom(sleepers(1), HEAP), 'MB');
