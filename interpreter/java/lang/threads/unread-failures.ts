/** The failures of futures and agents that the program has not looked at, which the JVM would never show. */
import { currentTask, type Throwable } from '../../../values';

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

export function noteFailureRead(holder: object): void {
  unread.delete(holder);
}

export const unreadFailures = (): UnreadFailure[] => [...unread.values()];

export function dismissUnreadFailure(id: number): void {
  for (const [holder, entry] of unread) if (entry.id === id) unread.delete(holder);
}
