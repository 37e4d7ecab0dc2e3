// Whole processes that read a file and print its length, against nbb.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { DIST, folderWith, percentile, report, timeOf } from './measuring.mjs';

const ROUNDS = 41;
const NBB = join(import.meta.dirname, '../../node_modules/nbb/cli.js');

const folder = folderWith({
  'empty.cjs': '',
  'notes.txt': 'A line of text.\n',
  'count.clj': '(println (count (slurp "notes.txt")))',
  'count.cljs': `(require '["node:fs" :as fs]) (println (count (fs/readFileSync "notes.txt" "utf8")))`,
});
const starts = [
  { what: 'nbb', args: [NBB, 'count.cljs'] },
  { what: 'a script that reads a file', args: [join(DIST, 'cli.cjs'), 'run', 'count.clj'] },
  { what: 'Node with an empty script', args: ['empty.cjs'] },
].map((start) => ({ ...start, times: [] }));

// They take turns, so that a slow spell of the machine falls on all.
for (let round = 0; round < ROUNDS; round++) {
  for (const { args, times } of starts)
    times.push(await timeOf(() => execFileSync(process.execPath, args, { cwd: folder })));
}
const [peer, ...others] = starts.map(({ what, times }) => ({ what, median: percentile(times, 0.5) }));
for (const { what, median } of others) report(`Start-up of ${what}, over nbb`, median, 'ms', peer.median);
