/** The window refers to values by numbers, called handles. Whoever is given a handle releases it. */
import { illegalState, type Value } from '../values';

const held = new Map<number, Value>();

/** A handle that outlived a restart must not name some other value of the new interpreter. */
let lastHandle = Date.now() * 1000;

export function hold(value: Value): number {
  held.set(++lastHandle, value);
  return lastHandle;
}

export function heldValue(handle: number): Value {
  const value = held.get(handle);
  if (value === undefined) throw illegalState('That value is no longer held.');
  return value;
}

/** If `handles` is null, every handle but `except` is released. */
export function release(handles: readonly number[] | null, except?: number): void {
  for (const handle of handles ?? held.keys()) if (handle !== except) held.delete(handle);
}
