/** What only a process's main thread has: standard input and signals. */
import { once } from 'node:events';
import { fstatSync } from 'node:fs';
import { constants } from 'node:os';
import { hold } from './handles';
import { HeldStream } from './streams';

/** Nothing is read ahead, since a child process may inherit the rest. */
export async function openInput(handle: number): Promise<void> {
  hold(handle, new HeldStream(process.stdin, 0));
  // A file's bytes count as available at once, but Node fetches them on another thread.
  if (fstatSync(0).isFile()) await Promise.race([once(process.stdin, 'data'), once(process.stdin, 'end')]);
}

export const setRawMode = (isRaw: boolean): void => void process.stdin.setRawMode(isRaw);

/** `timeout` and `npm run` deliver a signal twice, so a repeat within this time is not the user's. */
const REPEAT_MILLISECONDS = 1000;

let signalled: Promise<number> | undefined;

/** From now on a signal ends the process only when it is repeated, which gets rid of a shutdown hook that hangs. */
export function catchSignals(): void {
  let firstAt: number | undefined;
  signalled ??= new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.on(signal, () => {
        resolve(constants.signals[signal]);
        if (performance.now() - (firstAt ??= performance.now()) < REPEAT_MILLISECONDS) return;
        process.removeAllListeners(signal).kill(process.pid, signal);
      });
    }
  });
}

/** The number of the first signal that was caught. */
export const firstSignal = (): Promise<number> | undefined => signalled;
