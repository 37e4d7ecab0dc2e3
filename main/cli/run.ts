/** `lambent run`. Unless a trial will do, the program gets a thread of its own: only a new thread can have a larger stack. */
import { fstatSync } from 'node:fs';
import type * as Threads from 'node:worker_threads';
import { type Script, SCRIPT_LIMITS } from '../../interpreter/process/script';
import { writeAll } from '../../interpreter/process/standard-streams';
import { isClojureScript, notClojure } from '../../interpreter/syntax/clojurescript';
import { codeOf } from '../errors';
import { installation } from '../installation';
import { defaultClasspath } from './classpath';
import type { RunArguments } from './run-arguments';
import { sizeOf, trialOf } from './trial';

/** In bytes. Compiling more takes longer than a trial may. */
const MAX_TRIED_LENGTH = 2048;

/** A longer source is tried while the thread starts. That halves the gain, but then a dropped trial costs next to nothing. */
const MAX_TRIED_ALONE_LENGTH = 160;

function startThread(): Threads.Worker {
  const { Worker }: typeof Threads = require('node:worker_threads');
  // The thread uses the terminal directly. With these options, Node makes no streams for it there.
  const options = { resourceLimits: SCRIPT_LIMITS, stdin: true, stdout: true, stderr: true };
  return new Worker(installation.run, options).on('error', (error) =>
    console.error(codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? 'The program ran out of memory.' : error),
  );
}

function runIn(thread: Threads.Worker, script: Script): Promise<number> {
  thread.postMessage(script);
  // After a success nothing is left to write, and leaving at once saves tearing this thread down.
  return new Promise((resolve) => thread.on('exit', (code) => (code === 0 ? process.exit(0) : resolve(code))));
}

export function run({ classpath, source, args }: RunArguments): Promise<number> {
  if ('file' in source && isClojureScript(source.file)) throw new Error(notClojure(source.file));
  const isRecorded = process.env.LAMBENT_RECORD === '1';
  // Node is slow to make `process.stdout`, so a pipe is ruled out first.
  const columns = 'expression' in source && fstatSync(1).isCharacterDevice() ? process.stdout.columns : undefined;
  const size = isRecorded || columns ? Infinity : sizeOf(source);
  const thread = size > MAX_TRIED_ALONE_LENGTH ? startThread() : undefined;
  try {
    // The project is read while the thread starts.
    classpath ??= defaultClasspath('file' in source ? source.file : undefined);
    const script = { classpath, source, args, isRecorded, columns };
    const outcome = size <= MAX_TRIED_LENGTH && trialOf(script, installation.interpreter);
    if (outcome) process.exit(writeAll(1, outcome.output) ?? outcome.code);
    return runIn(thread ?? startThread(), script);
  } catch (error) {
    void thread?.terminate();
    throw error;
  }
}
