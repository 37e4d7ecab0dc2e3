/**
 * V8 keeps the target of a `WeakRef` alive until the end of the current job, and the evaluator's job never ends. So this
 * ends one in a context of its own, now and then and before each collection that a program asks for.
 */
import type * as Vm from 'node:vm';
import { collectGarbage } from '../../../values';

/** More would spare time, and keep more objects for longer. */
const HOLDS_BETWEEN_RELEASES = 1024;

let context: Vm.Context | undefined;
let holdsUntilRelease = HOLDS_BETWEEN_RELEASES;
const watched = new Map<WeakRef<object>, () => unknown>();

function releaseTargets(): void {
  const vm: typeof Vm = require('node:vm');
  vm.runInContext('', (context ??= vm.createContext({}, { microtaskMode: 'afterEvaluate' })));
}

function reportLosses(): void {
  for (const [held, onLost] of watched) if (held.deref() === undefined && watched.delete(held)) onLost();
}

/** `onLost` is called some time after the target has been collected. */
export function holdWeakly<T extends object>(target: T, onLost?: () => unknown): WeakRef<T> {
  if (--holdsUntilRelease === 0) {
    reportLosses();
    releaseTargets();
    holdsUntilRelease = HOLDS_BETWEEN_RELEASES + watched.size;
  }
  const held = new WeakRef(target);
  if (onLost) watched.set(held, onLost);
  return held;
}

export const stopWatching = (held: WeakRef<object>): void => void watched.delete(held);

/** What `System.gc` does. */
export function collectAndReport(): void {
  releaseTargets();
  collectGarbage();
  reportLosses();
}
