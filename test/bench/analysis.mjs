// What static analysis costs for a 10,000-line file and for a folder of 20,000 Clojure files.
// After a build: node test/bench/analysis.mjs
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { createBirpc } from 'birpc';

const FILE_COUNT = 20_000;
const ROUNDS = 15;
const functions = (count) =>
  Array.from(
    { length: count },
    (_, n) => `(defn total-${n} [items]\n  (let [prices (map :price items)] ; in cents\n    (reduce + 0 prices)))\n\n`,
  ).join('');

const folder = mkdtempSync(join(tmpdir(), 'lambent-bench-'));
for (let n = 0; n < FILE_COUNT; n++) {
  mkdirSync(join(folder, `p${n % 200}`), { recursive: true });
  writeFileSync(join(folder, `p${n % 200}`, `f${n}.clj`), `(ns p${n % 200}.f${n})\n${functions(10)}(def only-${n} 1)`);
}
const worker = new Worker(join(import.meta.dirname, '../../dist/analysis.cjs'));
const analysis = createBirpc(
  {},
  {
    post: (message) => worker.postMessage(message),
    on: (listener) => worker.on('message', listener),
    serialize: JSON.stringify,
    deserialize: JSON.parse,
    timeout: -1,
  },
);

async function timeOf(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}
const report = (what, milliseconds) => console.log(`${what.padEnd(56)}${milliseconds.toFixed(0).padStart(6)} ms`);
async function medianOf(action) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await timeOf(() => action(round)));
  return times.sort((a, b) => a - b)[ROUNDS >> 1];
}

const file = join(folder, 'open.clj');
const small = '(ns open (:require [p7.f7 :as seven]))\nseven/only-7';
const edit = (text) => analysis.syncBuffers([{ file, text }]);
const first = async () => {
  await analysis.configure({ folder, classpath: [folder] });
  await edit(small);
  await analysis.problemsIn(file);
};
report('20,000 files: the first problems, from a cold start', await timeOf(first));
report('20,000 files: the first search for references', await timeOf(() => analysis.referencesAt(file, small.length)));
const searching = timeOf(() => analysis.findSymbols('only-1234'));
report(
  '20,000 files: a hover during the first symbol search',
  await medianOf(() => analysis.subjectAt(file, small.length)),
);
report('20,000 files: the first symbol search', await searching);
report('20,000 files: a later symbol search', await medianOf((round) => analysis.findSymbols(`only-${round}9`)));

const large = functions(2500);
const afterEdit = (ask) =>
  medianOf(async (round) => {
    const text = `${large}(total-${round}`;
    await edit(`${text} [])`);
    await ask(text.length);
  });
report('10,000 lines: problems after an edit', await afterEdit(() => analysis.problemsIn(file)));
report('10,000 lines: completion after an edit', await afterEdit((offset) => analysis.suggestionsAt(file, offset)));

await worker.terminate();
rmSync(folder, { recursive: true });
