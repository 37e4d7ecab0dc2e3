/** `lambent run`. The program gets a thread of its own: only a new thread can have a larger stack. */
import { fstatSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { type Script, SCRIPT_LIMITS } from '../../interpreter/process/script';
import { isClojureScript, notClojure } from '../../interpreter/syntax/clojurescript';
import { codeOf } from '../errors';
import { installation } from '../installation';
import { defaultClasspath } from './classpath';
import type { RunArguments } from './run-arguments';

function startThread(): Worker {
  // The thread uses the terminal directly. With these options, Node makes no streams for it there.
  const options = { resourceLimits: SCRIPT_LIMITS, stdin: true, stdout: true, stderr: true };
  return new Worker(installation.run, options).on('error', (error) =>
    console.error(codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? 'The program ran out of memory.' : error),
  );
}

function runIn(thread: Worker, script: Script): Promise<number> {
  thread.postMessage(script);
  // After a success nothing is left to write, and leaving at once saves tearing this thread down.
  return new Promise((resolve) => thread.on('exit', (code) => (code === 0 ? process.exit(0) : resolve(code))));
}

export function run({ classpath, source, args }: RunArguments): Promise<number> {
  if ('file' in source && isClojureScript(source.file)) throw new Error(notClojure(source.file));
  const isRecorded = process.env.LAMBENT_RECORD === '1';
  // Node is slow to make `process.stdout`, so a pipe is ruled out first.
  const columns = 'expression' in source && fstatSync(1).isCharacterDevice() ? process.stdout.columns : undefined;
  const thread = startThread();
  try {
    // The project is read while the thread starts.
    classpath ??= defaultClasspath('file' in source ? source.file : undefined);
    return runIn(thread, { classpath, source, args, isRecorded, columns });
  } catch (error) {
    void thread.terminate();
    throw error;
  }
}
