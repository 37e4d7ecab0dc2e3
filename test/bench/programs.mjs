// The programs in programs/, against the warm JVM. Each defines `run`. It needs Debian's clojure.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { DIST, folderWith, report } from './measuring.mjs';

const CLOJURE = '/usr/share/java/clojure.jar';
const PROGRAMS = join(import.meta.dirname, 'programs');

/** Prints the median time of five calls that follow three to warm up, and then the program's answer. */
const TIMING = `
(dotimes [_ 3] (run))
(let [time-once (fn [] (let [start (System/nanoTime)] (run) (/ (- (System/nanoTime) start) 1e6)))]
  (println (nth (sort (repeatedly 5 time-once)) 2))
  (prn (run)))`;

function measure(command, ...args) {
  const [milliseconds, answer] = execFileSync(command, args, { encoding: 'utf8' }).split('\n');
  return { milliseconds: Number(milliseconds), answer };
}

if (existsSync(CLOJURE)) {
  const ratios = readdirSync(PROGRAMS).map((name) => {
    const file = join(folderWith({ [name]: readFileSync(join(PROGRAMS, name), 'utf8') + TIMING }), name);
    const jvm = measure('java', '-cp', CLOJURE, 'clojure.main', file);
    const ours = measure(process.execPath, join(DIST, 'cli.cjs'), 'run', file);
    if (ours.answer !== jvm.answer) throw new Error(`${name} gives ${ours.answer}, and ${jvm.answer} on the JVM.`);
    report(`${parse(name).name}, over the warm JVM`, ours.milliseconds, 'ms', jvm.milliseconds);
    return ours.milliseconds / jvm.milliseconds;
  });
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`Geometric mean of the ratios: ${mean.toFixed(2)}`);
} else console.log(`Programs: not measured, since there is no ${CLOJURE}.`);
