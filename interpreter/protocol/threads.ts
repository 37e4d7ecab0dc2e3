/** What the Threads pane asks. No request runs the program's code, so each is answered during an evaluation too. */
import * as v from 'valibot';
import { Failure, Frame } from './failure';

const id = v.number();

export const threadRequests = [
  /** Lists the first `count` threads whose name, state or `waitsFor` contains `filter`, whatever its case. */
  v.object({ kind: v.literal('threads'), filter: v.string(), count: v.pipe(v.number(), v.integer(), v.minValue(0)) }),
  v.object({ kind: v.literal('thread'), id }),
  /** A runtime that can only ask a thread to end does so first, and kills it if `isForced`. */
  v.object({ kind: v.literal('stop-thread'), id, isForced: v.boolean() }),
  /** Lists the futures and agents that have failed, and whose failures the program has not looked at. */
  v.object({ kind: v.literal('unread-failures') }),
  v.object({ kind: v.literal('unread-failure'), id }),
  v.object({ kind: v.literal('dismiss-failures'), ids: v.array(id) }),
] as const;
export type ThreadRequest = v.InferOutput<(typeof threadRequests)[number]>;

export const ThreadSummary = v.object({
  id,
  name: v.string(),
  /** A thread that is `sleeping` waits only for time to pass, and one that is `paused` for the debugger. */
  state: v.picklist(['running', 'waiting', 'sleeping', 'paused']),
  /** This is a phrase that can follow "waits for", such as "a promise". */
  waitsFor: v.optional(v.string()),
  /** This thread holds the lock, or computes the value, that is waited for. */
  holder: v.optional(v.object({ id, name: v.string() })),
  /** This is the innermost function on its stack that is the project's own. */
  inFunction: v.optional(v.string()),
  /** The thread runs an evaluation, so it is stopped as an evaluation is. */
  isEvaluation: v.boolean(),
});
export type ThreadSummary = v.InferOutput<typeof ThreadSummary>;

/** The frames are those of Clojure code, innermost first. */
export const ThreadDetails = v.object({ ...ThreadSummary.entries, frames: v.array(Frame) });
export type ThreadDetails = v.InferOutput<typeof ThreadDetails>;

/** Paused threads come first, and the others by age. `matching` counts all that pass the filter. */
export const ThreadList = v.object({ threads: v.array(ThreadSummary), matching: v.number(), total: v.number() });
export type ThreadList = v.InferOutput<typeof ThreadList>;

export const UnreadFailure = v.object({
  id,
  kind: v.picklist(['future', 'agent']),
  threadName: v.string(),
  message: v.string(),
});
export type UnreadFailure = v.InferOutput<typeof UnreadFailure>;

export const threadAnswers = {
  threads: ThreadList,
  /** The answer is null once the thread has ended. */
  thread: v.nullable(ThreadDetails),
  'stop-thread': v.null(),
  /** `mayChange` is false if the list will stay as it is until the next evaluation. */
  'unread-failures': v.object({ failures: v.array(UnreadFailure), mayChange: v.boolean() }),
  'unread-failure': v.nullable(Failure),
  'dismiss-failures': v.null(),
};

export function isThreadRequest(request: { kind: string }): request is ThreadRequest {
  return Object.hasOwn(threadAnswers, request.kind);
}
