/** Running code counts down, and at zero lets the process look at its messages, and other tasks have a turn. */
import { checkTurn, currentTask } from '..';
import { plainly } from '../../pausing/frames';

/** The most steps between polls. A poll reads shared memory and a clock, which is too dear for every step. */
const BUDGET = 20_000;
/** The fewest, and those that a task starts with. */
export const MIN_BUDGET = 50;
/** A task whose steps are slow, as products of huge numbers are, takes fewer, so that its polls come about this often. */
const POLL_INTERVAL_MS = 2;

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

/** When the running task last polled, or began its turn. */
let lastPollTime = 0;

function nextBudget(): number {
  const [task, now] = [currentTask(), performance.now()];
  const steps = task.stepsPerPoll * Math.min(2, POLL_INTERVAL_MS / (now - lastPollTime));
  lastPollTime = now;
  return (task.stepsPerPoll = Math.max(MIN_BUDGET, Math.min(steps, BUDGET)) | 0);
}

export function poll(): void {
  if (budgetAside === undefined) safepoint.budget = nextBudget();
  else {
    budgetAside += safepoint.budget;
    safepoint.budget = 0;
    if (budgetAside >= 0) return;
    budgetAside = nextBudget();
  }
  plainly(callListeners);
  checkTurn();
}

/** Brings the next poll forward, to at most so many steps from now. */
export function pollWithin(steps: number): void {
  if (budgetAside === undefined) safepoint.budget = Math.min(safepoint.budget, steps);
  else budgetAside = Math.min(budgetAside, steps);
}

/** For a task that begins a turn. What the last one has left of its budget may be far too much for this one. */
export function paceRunningTask(): void {
  lastPollTime = performance.now();
  pollWithin(currentTask().stepsPerPoll);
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
