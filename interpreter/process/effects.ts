/** The part of `Host` through which a program changes anything outside its thread. */
import fs from 'node:fs';
import { MessageChannel, type MessagePort, parentPort } from 'node:worker_threads';
import type { IoConnection } from '../io/protocol';
import { type Effects, wakeSignal } from '../values';

let port: MessagePort | undefined;

function connect(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  parentPort?.postMessage({ ioPort: port2, wakeSignal } satisfies IoConnection, [port2]);
  return port1;
}

export const EFFECTS: Effects = {
  writableFiles: () => fs,
  ioPort: () => (port ??= connect()),
};
