/** `lambent run`. The program gets a thread of its own: only a new thread can have a larger stack. */
import { fstatSync } from 'node:fs';
import { constants } from 'node:os';
import { Worker } from 'node:worker_threads';
import { codeOf } from '../../interpreter/base/errors';
import { serveIo } from '../../interpreter/process/io-thread';
import { type Script, SCRIPT_LIMITS } from '../../interpreter/process/script';
import { isClojureScript, notClojure } from '../../interpreter/syntax/clojurescript';
import { installation } from '../installation';
import { defaultClasspath } from './classpath';
import type { RunArguments } from './run-arguments';
import { STOP_SIGNALS } from './signals';

function startThread(): Worker {
  // The thread uses the terminal directly. With these options, Node makes no streams for it there.
  const options = { resourceLimits: SCRIPT_LIMITS, stdin: true, stdout: true, stderr: true };
  return new Worker(installation.run, options).on('error', (error) =>
    console.error(codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? 'The program ran out of memory.' : error),
  );
}

/** A thread that is blocked in a system call cannot be ended, so after this long the signal kills the process. */
const TERMINATION_MILLISECONDS = 500;

function runIn(thread: Worker, script: Script): Promise<never> {
  thread.postMessage(script);
  thread.once('message', serveIo);
  let signalCode: number | undefined;
  for (const signal of STOP_SIGNALS) {
    process.on(signal, () => {
      // The other listener is that of a program with shutdown hooks, which ends itself.
      if (process.listenerCount(signal) > 1) return;
      signalCode ??= 128 + constants.signals[signal];
      void thread.terminate();
      setTimeout(() => process.removeAllListeners(signal).kill(process.pid, signal), TERMINATION_MILLISECONDS);
    });
  }
  // Nothing is left to write, and the program's sockets and children must not keep the process alive.
  return new Promise(() => thread.on('exit', (code) => process.exit(signalCode ?? code)));
}

export function run({ classpath, aliases, source, args }: RunArguments): Promise<number> {
  if ('file' in source && isClojureScript(source.file)) throw new Error(notClojure(source.file));
  const isRecorded = process.env.LAMBENT_RECORD === '1';
  // Node is slow to make `process.stdout`, so a pipe is ruled out first.
  const columns = 'expression' in source && fstatSync(1).isCharacterDevice() ? process.stdout.columns : undefined;
  const thread = startThread();
  try {
    // The project is read while the thread starts.
    classpath ??= defaultClasspath('file' in source ? source.file : undefined, aliases);
    return runIn(thread, { classpath, source, args, isRecorded, columns });
  } catch (error) {
    void thread.terminate();
    throw error;
  }
}
