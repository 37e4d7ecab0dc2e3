/** The failures of futures and agents that the program has not looked at, which the JVM would never show. */
import { currentTask, TaskLocal, type Throwable } from '../../../values';

export interface UnreadFailure {
  readonly id: number;
  readonly threadName: string;
  readonly kind: 'future' | 'agent';
  readonly failure: Throwable;
}

/** Only the newest are kept, since a program may drop failed futures without end. */
const MAX_KEPT = 100;

const unread = new Map<object, UnreadFailure>();
let lastId = 0;

/** `holder` is the future or agent, whose code has just failed in the running task. */
export function noteUnreadFailure(holder: object, kind: UnreadFailure['kind'], failure: Throwable): void {
  unread.set(holder, { id: ++lastId, threadName: currentTask().name, kind, failure });
  const [oldest] = unread.keys();
  if (unread.size > MAX_KEPT) unread.delete(oldest);
}

const isPreviewing = new TaskLocal(() => false);

export function noteFailureRead(holder: object): void {
  if (unread.has(holder) && !isPreviewing.value) unread.delete(holder);
}

/** The IDE looks into a future to show it, and that does not count as the program reading its failure. */
export function previewingFutures<Result>(body: () => Result): Result {
  const before = isPreviewing.value;
  isPreviewing.value = true;
  try {
    return body();
  } finally {
    isPreviewing.value = before;
  }
}

export const unreadFailures = (): UnreadFailure[] => [...unread.values()];

export function dismissUnreadFailure(id: number): void {
  for (const [holder, entry] of unread) if (entry.id === id) unread.delete(holder);
}
