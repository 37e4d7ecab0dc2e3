/** `lambent run`. The program gets a thread of its own, since only a new thread can have a larger stack. */
import { isatty } from 'node:tty';
import { Worker } from 'node:worker_threads';
import { type Script, THREAD_LIMITS } from '../../interpreter/process/script';
import { installation } from '../installation';
import type { RunArguments } from './run-arguments';

export function run(options: RunArguments): Promise<number> {
  const workerData: Script = {
    ...options,
    hasColour: isatty(2) && !process.env.NO_COLOR,
    isRecorded: process.env.LAMBENT_RECORD === '1',
  };
  const worker = new Worker(installation.run, {
    workerData,
    resourceLimits: THREAD_LIMITS,
    stdout: true,
    stderr: true,
  });
  worker.on('error', (error) => {
    const isOutOfMemory = 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY';
    console.error(isOutOfMemory ? 'The program ran out of memory.' : error);
  });
  return new Promise((resolve) => worker.on('exit', resolve));
}
