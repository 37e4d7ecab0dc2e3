// What the debugger costs: code with no way in for it, the same code as the IDE compiles it, and that code recorded.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { DIST } from './measuring.mjs';

const CLI = join(DIST, 'cli.cjs');
const PROCESSES = 3;

const WORKLOADS = {
  calls: '(defn fib [n] (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (defn work [] (fib 23))',
  data: `(defn total [{:keys [price amount]}] (* price amount))
    (defn work [] (->> (range 10000) (map #(hash-map :price % :amount 2)) (filter #(even? (:price %))) (map total) (reduce +)))`,
};

/** Prints the best of so many rounds, in milliseconds. */
const timing = (rounds) => `(println "best" (apply min (for [_ (range ${rounds})]
  (let [start (System/nanoTime)] (work) (/ (- (System/nanoTime) start) 1e6)))))`;

function best(args, options) {
  const { stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { ...options, encoding: 'utf8' });
  const found = /best (\S+)/.exec(stdout);
  if (!found) throw new Error(stderr);
  return Number(found[1]);
}

const WAYS = {
  'lambent run': (code) => best(['run', '-e', code + timing(300)]),
  'IDE, not debugging': (code) => best(['repl'], { input: code + timing(300) }),
  recorded: (code) => best(['run', '-e', code + timing(5)], { env: { ...process.env, LAMBENT_RECORD: '1' } }),
};

const table = {};
// The ways take turns, so that a busy spell hits them alike.
for (let turn = 0; turn < PROCESSES; turn++) {
  for (const [name, code] of Object.entries(WORKLOADS)) {
    const row = (table[name] ??= {});
    for (const [way, run] of Object.entries(WAYS)) row[way] = Math.min(row[way] ?? Infinity, +run(code).toFixed(2));
  }
}
console.log('Best milliseconds');
console.table(table);
