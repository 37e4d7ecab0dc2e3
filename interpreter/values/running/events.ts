/// <reference lib="es2024.sharedmemory" />
/** What wakes a task from outside the evaluator thread, such as input, or a message from the window. */

export interface EventSource {
  /** Wakes the tasks whose events have come. It must not wait. */
  deliver(): void;
  /** Whether an event may yet come, so that a wait is no deadlock. */
  isPending(): boolean;
}

/** Another thread adds to its one item and notifies it, which ends the evaluator's blocking. */
export const wakeSignal = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

const sources: EventSource[] = [];
/** What the signal held when events were last delivered. */
let signalSeen = 0;

export function addEventSource(source: EventSource): void {
  sources.push(source);
}

export function deliverEvents(): void {
  signalSeen = Atomics.load(wakeSignal, 0);
  for (const source of sources) source.deliver();
}

export const hasNewEvents = (): boolean => Atomics.load(wakeSignal, 0) !== signalSeen;

export const areEventsPending = (): boolean => sources.some((source) => source.isPending());

/** Blocks the thread for at most so long. It returns at once if a signal has come since events were last delivered. */
export function blockUntilSignalled(milliseconds: number): void {
  Atomics.wait(wakeSignal, 0, signalSeen, milliseconds);
}

/** The same with no limit, for a thread that has nothing to do and can go back to its event loop. */
export async function nextSignal(): Promise<void> {
  await Atomics.waitAsync(wakeSignal, 0, signalSeen).value;
}
