import fs from 'node:fs';
import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { wakeSignal } from '../../../interpreter/values';

const BUNDLE = join(import.meta.dirname, '../../../dist/io.cjs');

let port;

/** A test's programs run on its main thread, so a worker is their I/O thread. It runs the built services. */
function startIoThread() {
  const { port1, port2 } = new MessageChannel();
  new Worker(`require(${JSON.stringify(BUNDLE)}).serve(require('node:worker_threads').workerData)`, {
    eval: true,
    workerData: { ioPort: port2, wakeSignal },
    transferList: [port2],
    trackUnmanagedFds: false,
  }).unref();
  return port1;
}

export const TEST_EFFECTS = { writableFiles: () => fs, ioPort: () => (port ??= startIoThread()) };
