/** The interpreter process's main thread. It never blocks, so it can always pass messages on and serve I/O. */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import * as v from 'valibot';
import { codeOf } from '../base/errors';
import { killIfAlive, processTree } from '../io/process-table';
import type { IoConnection } from '../io/protocol';
import { type FromInterpreter, ToInterpreter } from '../protocol/channel';
import { isIoConnection, serveIo } from './io-thread';
import { THREAD_LIMITS } from './script';

/** What Electron's `utilityProcess` gives in place of `process.send`. */
interface ParentPort {
  postMessage(message: unknown): void;
  on(event: 'message', listener: (event: { data: unknown }) => void): void;
}

/** Time for a last message to leave the process, in milliseconds. */
const FAREWELL = 50;

const parentPort: ParentPort | undefined = Reflect.get(process, 'parentPort');
const evaluator = new Worker(join(__dirname, 'evaluator.cjs'), { resourceLimits: THREAD_LIMITS });

function send(message: FromInterpreter, then?: () => void): void {
  if (parentPort) {
    parentPort.postMessage(message);
    if (then) setTimeout(then, FAREWELL);
  } else process.send?.(message, () => then?.());
}

/** An orderly exit waits for the evaluator, which may be stuck. Nobody could find the program's children afterwards. */
function die(): void {
  for (const pid of processTree(process.pid).slice(1)) killIfAlive(pid);
  process.kill(process.pid, 'SIGKILL');
}

/** The evaluator sends its wake signal before anything else. */
let wakeSignal: Int32Array | undefined;

function wakeEvaluator(signal = wakeSignal): void {
  if (!signal) return;
  wakeSignal = signal;
  Atomics.add(signal, 0, 1);
  Atomics.notify(signal, 0);
}

function receive(raw: unknown): void {
  evaluator.postMessage(v.parse(ToInterpreter, raw));
  wakeEvaluator();
}

evaluator.on('message', (message: FromInterpreter | IoConnection | Int32Array) => {
  if (message instanceof Int32Array) wakeEvaluator(message);
  else if (isIoConnection(message)) serveIo(message);
  else send(message, message.type === 'exiting' ? die : undefined);
});
evaluator.on('error', (error) => {
  const isOutOfMemory = codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY';
  send({ type: 'exiting', code: 1, reason: isOutOfMemory ? 'It ran out of memory.' : String(error) }, die);
});

if (parentPort) parentPort.on('message', ({ data }) => receive(data));
else process.on('message', receive).on('disconnect', die);
