/** `lambent test --watch`. Each run has a fresh process, so it gives what a single run would. */
import { relative } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { isProjectFile } from '../../projects/project-files';
import type { FileChange } from '../../protocol/services';
import { isWithin, kindAt } from '../../storage/paths';
import { IgnoreRules } from '../../workspace/ignore-rules';
import { Watcher } from '../../workspace/watcher';
import { onStopSignal } from '../signals';
import { EXIT, reportError } from '../usage';

export interface Watched {
  readonly project: string;
  /** It is asked before each run, since the project's file may have changed. */
  readonly classpath: () => string[];
  /** A file that each run writes. */
  readonly reports: readonly string[];
  readonly run: (classpath: string[], signal: AbortSignal) => Promise<number>;
}

/** The watcher reports a change this much later at most, so what a test wrote is heard of before the run counts as over. */
const LATE_CHANGES_MS = 300;

const isCode = (path: string): boolean => /\.(clj[cs]?|java)$/.test(path) || isProjectFile(path);

/** Resolves to the exit code of the last finished run, once a signal ends the watch. */
export async function watchAndRun({ project, classpath, reports, run }: Watched): Promise<number> {
  let entries = classpath();
  let code: number = EXIT.failure;
  let round = new AbortController();
  let isRunning = false;
  let isStopped = false;

  const changed = (changes: FileChange[]): void => {
    // Tests may write data files, so only a change of code ends a run that has begun.
    const cause = changes.find(
      ({ path }) =>
        !reports.includes(path) &&
        (isCode(path) || !isRunning) &&
        (isProjectFile(path) || entries.some((entry) => isWithin(entry, path))),
    );
    if (!cause || round.signal.aborted) return;
    console.log(`\n${relative(process.cwd(), cause.path)} changed.\n`);
    round.abort();
  };
  const watchers = new Map<string, Watcher>();
  async function watch(root: string): Promise<void> {
    if ([...watchers.keys()].some((watched) => isWithin(watched, root)) || (await kindAt(root)) !== 'folder') return;
    const watcher = new Watcher({ changed, warn: (message) => console.error(`lambent: ${message}`) });
    watchers.set(root, watcher);
    await watcher.watchTree(root, new IgnoreRules(root));
  }

  onStopSignal(() => {
    isStopped = true;
    round.abort();
  });
  // A pending promise alone would not keep the process alive.
  const keepAlive = setInterval(() => undefined, 2 ** 30);
  for (let isFirst = true; !isStopped; isFirst = false) {
    const { signal } = (round = new AbortController());
    const ended = new Promise((resolve) => signal.addEventListener('abort', resolve));
    isRunning = true;
    try {
      if (!isFirst) entries = classpath();
      for (const root of [project, ...entries]) await watch(root);
      code = await run(entries, signal);
    } catch (error) {
      if (!signal.aborted) code = reportError(error);
    }
    await Promise.race([ended, delay(LATE_CHANGES_MS)]);
    isRunning = false;
    if (!signal.aborted) console.log('\nWaiting for a change. Ctrl+C ends.');
    await ended;
  }
  clearInterval(keepAlive);
  await Promise.all([...watchers.values()].map((watcher) => watcher.dispose()));
  return code;
}
