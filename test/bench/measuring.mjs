/** What the benchmarks share. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const DIST = join(import.meta.dirname, '../../dist');

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];

export async function timeOf(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export async function medianOf(rounds, measure) {
  const values = [];
  for (let round = 0; round < rounds; round++) values.push(await measure(round));
  return percentile(values, 0.5);
}

export function report(what, value, unit, baseline) {
  const ratio = baseline === undefined ? '' : `${(value / baseline).toFixed(2).padStart(8)} x ${baseline.toFixed(1)}`;
  console.log(`${what.padEnd(60)}${value.toFixed(1).padStart(8)} ${unit}${ratio}`);
}

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** It is deleted when the benchmark ends. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'lambent-bench-'));
  folders.push(folder);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Four lines each. */
export const functions = (count) =>
  Array.from(
    { length: count },
    (_, n) => `(defn total-${n} [items]\n  (let [prices (map :price items)] ; in cents\n    (reduce + 0 prices)))\n\n`,
  ).join('');

export const project = (fileCount) =>
  Object.fromEntries(
    Array.from({ length: fileCount }, (_, n) => [
      `p${n % 200}/f${n}.clj`,
      `(ns p${n % 200}.f${n})\n${functions(10)}(def only-${n} 1)`,
    ]),
  );
