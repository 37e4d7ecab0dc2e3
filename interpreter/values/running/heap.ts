/** Typed arrays lie outside the heap, where V8's limit does not stop a program that keeps too many. */
import process from 'node:process';
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';
import { exception } from '..';

/** As much again as the heap may hold. */
const MAX_BYTES = 2 ** 31;
/** Asking for the total is too slow to do for each array. */
const BYTES_BETWEEN_CHECKS = 2 ** 26;

let collect: (() => void) | undefined;
let bytesSinceCheck = 0;

/** It is slow to load. */
const v8 = (): typeof V8 => require('node:v8');

export const heapStatistics = (): V8.HeapInfo => v8().getHeapStatistics();

/** V8 gives its collector only to contexts that are made after the flag is set. */
export function collectGarbage(): void {
  const vm: typeof Vm = require('node:vm');
  if (!collect) v8().setFlagsFromString('--expose-gc');
  (collect ??= vm.runInNewContext('gc'))?.();
}

/** For a typed array that has just been made. */
export function countOutsideHeap(bytes: number): void {
  if ((bytesSinceCheck += bytes) < BYTES_BETWEEN_CHECKS) return;
  bytesSinceCheck = 0;
  // What one collection finds dead is freed only by the start of the next.
  for (let collections = 0; process.memoryUsage().arrayBuffers > MAX_BYTES; collections++) {
    if (collections === 2) throw exception('OutOfMemoryError', 'Java heap space');
    collectGarbage();
  }
}
