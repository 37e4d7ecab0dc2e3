/** A recording keeps alive what the program has let go, such as the head of a long seq. That must not end the run. */
import { getHeapStatistics } from 'node:v8';
import { Keyword, BoxedNumber, onPoll, symbol, type Value } from '../../values';
import type { Locals } from './observer';
import type { Call, Recording } from './recording';

/** Once this share of the heap is in use, recordings let go of large values. The rest is room for the program. */
const MAX_HEAP_SHARE = 0.3;
const MAX_KEPT_STRING_LENGTH = 200;

export const DROPPED = symbol('<dropped to save memory>');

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
    if (step.kind === 'value') step.value = lightened(step.value);
    lightenCall(step.call);
    for (let local = step.locals; local && local !== seen; local = local.outer) local.value = lightened(local.value);
    seen = step.locals;
  }
}

/** Watches the heap at each poll, until the function that it returns is called. */
export function evictWhenTight(recordings: () => readonly Recording[]): () => void {
  const firstHeavySteps = new WeakMap<Recording, number>();
  const firstHeavyStep = (recording: Recording): number => firstHeavySteps.get(recording) ?? 0;
  return onPoll(() => {
    const grown = recordings().filter((recording) => firstHeavyStep(recording) <= recording.last);
    if (grown.length === 0) return;
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    if (used < limit * MAX_HEAP_SHARE) return;
    for (const recording of grown) {
      evict(recording, firstHeavyStep(recording));
      firstHeavySteps.set(recording, recording.last + 1);
    }
  });
}
