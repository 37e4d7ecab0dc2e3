/** `lambent run`. The program gets a thread of its own, since only a new thread can have a larger stack. */
import { Worker } from 'node:worker_threads';
import { type Script, SCRIPT_LIMITS } from '../../interpreter/process/script';
import { installation } from '../installation';
import { defaultClasspath } from './classpath';
import type { RunArguments } from './run-arguments';

export function run({ classpath, source, args }: RunArguments): Promise<number> {
  // The thread uses the terminal directly. With these options, Node makes no streams for it there.
  const worker = new Worker(installation.run, {
    resourceLimits: SCRIPT_LIMITS,
    stdin: true,
    stdout: true,
    stderr: true,
  });
  worker.on('error', (error) => {
    const isOutOfMemory = 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY';
    console.error(isOutOfMemory ? 'The program ran out of memory.' : error);
  });
  try {
    // The project is read while the thread starts.
    worker.postMessage({
      classpath: classpath ?? defaultClasspath('file' in source ? source.file : undefined),
      source,
      args,
      isRecorded: process.env.LAMBENT_RECORD === '1',
    } satisfies Script);
  } catch (error) {
    void worker.terminate();
    throw error;
  }
  // After a success nothing is left to write, and leaving at once saves tearing this thread down.
  return new Promise((resolve) => worker.on('exit', (code) => (code === 0 ? process.exit(0) : resolve(code))));
}
