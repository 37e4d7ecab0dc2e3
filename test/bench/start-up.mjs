// Whole processes that print one value, against nbb. LAMBENT_BENCH_NBB names nbb's cli.js.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { DIST, folderWith, percentile, report, timeOf } from './measuring.mjs';

const ROUNDS = 41;
const nbb = process.env.LAMBENT_BENCH_NBB;

if (nbb) {
  const folder = folderWith({
    'empty.cjs': '',
    'short.cljc': '(println (+ 1 2))',
  });
  const lambentRun = (file) => [join(DIST, 'cli.cjs'), 'run', join(folder, file)];
  const starts = [
    { what: 'nbb', args: [nbb, join(folder, 'short.cljc')] },
    { what: 'a short script', args: lambentRun('short.cljc') },
    { what: 'Node with an empty script', args: [join(folder, 'empty.cjs')] },
  ].map((start) => ({ ...start, times: [] }));

  // They take turns, so that a slow spell of the machine falls on all.
  for (let round = 0; round < ROUNDS; round++) {
    for (const { args, times } of starts) times.push(await timeOf(() => execFileSync(process.execPath, args)));
  }
  const [peer, ...others] = starts.map(({ what, times }) => ({ what, median: percentile(times, 0.5) }));
  for (const { what, median } of others) report(`Start-up of ${what}, over nbb`, median, 'ms', peer.median);
} else console.log("Start-up: not measured, since LAMBENT_BENCH_NBB does not name nbb's cli.js.");
