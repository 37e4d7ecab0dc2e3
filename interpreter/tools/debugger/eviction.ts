/** A recording keeps alive what the program has let go, such as the head of a long seq. That must not end the run. */
import { getHeapStatistics } from 'node:v8';
import { Keyword, BoxedNumber, onPoll, symbol, type Value } from '../../values';
import type { Locals } from './observer';
import type { Call, Recording } from './recording';

/** The share of the heap beyond which a recording lets go. The rest is room for the program to carry on in. */
const TIGHT = 0.3;
const MAX_KEPT_STRING_LENGTH = 200;

const DROPPED = symbol('<dropped to save memory>');

function lightened(value: Value): Value {
  if (typeof value === 'string') return value.length > MAX_KEPT_STRING_LENGTH ? DROPPED : value;
  const isSmall = typeof value !== 'object' || value === null;
  return isSmall || value instanceof Keyword || value instanceof BoxedNumber ? value : DROPPED;
}

function lightenCall(call: Call): void {
  call.args.forEach((arg, at) => (call.args[at] = lightened(arg)));
  if (call.ending === 'returned') call.outcome = lightened(call.outcome);
}

/** Lets go of all but the small values of the steps from this one on. */
export function evict(recording: Recording, from: number): void {
  let seen: Locals | null = null;
  for (const step of recording.steps.slice(Math.max(0, from - recording.first))) {
    if (step.kind !== 'throw') step.value = lightened(step.value);
    lightenCall(step.call);
    for (let local = step.locals; local && local !== seen; local = local.outer) local.value = lightened(local.value);
    seen = step.locals;
  }
}

/** The result ends the watch. */
export function evictWhenTight(recording: Recording): () => void {
  let from = 0;
  return onPoll(() => {
    if (from > recording.last) return;
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    if (used < limit * TIGHT) return;
    evict(recording, from);
    from = recording.last + 1;
  });
}
