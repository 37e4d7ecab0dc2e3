/** Running code counts down, and at zero lets the process look at its messages. */

/** Steps between polls. A poll reads shared memory and a clock, which is too dear for every step. */
const BUDGET = 20_000;

export const safepoint = { budget: BUDGET };

/** Unwinds an evaluation that the user stopped. No `catch` of a program sees it; `finally` blocks run. */
export class Interrupt extends Error {}

/** Unwinds to end the process, for `System/exit`. */
export class Exit extends Interrupt {
  constructor(readonly code: number) {
    super();
  }
}

const listeners = new Set<() => void>();

/** The listener may throw an `Interrupt`. The result removes it. */
export function onPoll(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function poll(): void {
  safepoint.budget = BUDGET;
  for (const listener of listeners) listener();
}

/** Every loop that may not end calls this, once for each item or with the size of a chunk. */
export function tick(steps = 1): void {
  if ((safepoint.budget -= steps) < 0) poll();
}
