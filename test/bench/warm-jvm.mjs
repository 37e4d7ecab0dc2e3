// Times programs here and on the warm JVM. It needs Debian's clojure.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join, parse } from 'node:path';
import { DIST, folderWith, report } from './measuring.mjs';

const CLOJURE = '/usr/share/java/clojure.jar';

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

/** A first line such as `;; jars: a b` puts Debian's a.jar and b.jar on the classpath. */
const jarsOf = (source) =>
  /^;; jars: (.*)/
    .exec(source)?.[1]
    .split(' ')
    .map((name) => `/usr/share/java/${name}.jar`) ?? [];

/** The result is empty if a jar is not installed. */
function ratioFor(name, source) {
  const jars = jarsOf(source);
  const absent = [CLOJURE, ...jars].find((jar) => !existsSync(jar));
  if (absent) {
    console.log(`${parse(name).name}: not measured, since there is no ${absent}.`);
    return [];
  }
  const file = join(folderWith({ [name]: source + TIMING }), name);
  const jvm = measure('java', '-cp', [CLOJURE, ...jars].join(delimiter), 'clojure.main', file);
  const classpath = jars.length > 0 ? ['--classpath', jars.join(delimiter)] : [];
  const ours = measure(process.execPath, join(DIST, 'cli.cjs'), 'run', ...classpath, file);
  if (ours.answer !== jvm.answer) throw new Error(`${name} gives ${ours.answer}, and ${jvm.answer} on the JVM.`);
  report(`${parse(name).name}, over the warm JVM`, ours.milliseconds, 'ms', jvm.milliseconds);
  return [ours.milliseconds / jvm.milliseconds];
}

/** Each program in the folder defines `run`. */
export function compareWithJvm(folder) {
  const path = join(import.meta.dirname, folder);
  const ratios = readdirSync(path).flatMap((name) => ratioFor(name, readFileSync(join(path, name), 'utf8')));
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  if (ratios.length > 0) console.log(`Geometric mean of the ratios: ${mean.toFixed(2)}`);
}
