/** Running code counts down, and at zero lets the process look at its messages, and other tasks have a turn. */
import { checkTurn } from '..';
import { plainly } from '../../pausing/frames';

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

/** The listener may throw an `Interrupt`, and must not wait. The result removes it. */
export function onPoll(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** While every safepoint takes its slow path, the real budget is kept here. */
let budgetAside: number | undefined;

/** Makes every safepoint take its slow path, where the debugger has its hooks. Listeners run no more often for it. */
export function tripSafepoints(isOn: boolean): void {
  budgetAside = isOn ? BUDGET : undefined;
  safepoint.budget = isOn ? 0 : BUDGET;
}

export const areSafepointsTripped = (): boolean => budgetAside !== undefined;

function callListeners(): void {
  for (const listener of listeners) listener();
}

export function poll(): void {
  if (budgetAside === undefined) safepoint.budget = BUDGET;
  else {
    budgetAside += safepoint.budget;
    safepoint.budget = 0;
    if (budgetAside >= 0) return;
    budgetAside = BUDGET;
  }
  plainly(callListeners);
  checkTurn();
}

/** Makes the next safepoint poll. */
export function pollSoon(): void {
  safepoint.budget = 0;
  if (budgetAside !== undefined) budgetAside = 0;
}

export function withoutPolls(body: () => void): void {
  const { budget } = safepoint;
  safepoint.budget = 2 ** 29;
  try {
    body();
  } finally {
    safepoint.budget = budget;
  }
}

/** Every loop that may not end calls this, once for each item or with the size of a chunk. */
export function tick(steps = 1): void {
  if ((safepoint.budget -= steps) < 0) poll();
}

/** Passing this many arguments takes as many words of stack. */
const fillers = new Map<number, unknown[]>();

/** Overflows the stack unless so many words of it are left. */
export function requireStack(words: number): void {
  // oxlint-disable-next-line unicorn/no-new-array -- Filling it would slow start-up.
  if (!fillers.has(words)) fillers.set(words, new Array(words));
  Reflect.apply(Function.prototype, null, fillers.get(words) ?? []);
}
