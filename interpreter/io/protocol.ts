/** What passes between the evaluator and the I/O thread. Both are in one process, so nothing is validated. */
import type { MessagePort } from 'node:worker_threads';

/** The evaluator sends this to the I/O thread once, before its first request. */
export interface IoConnection {
  readonly ioPort: MessagePort;
  /** The I/O thread adds to it and notifies it after each response. */
  readonly wakeSignal: Int32Array;
}

/** The id of a request that wants no response. */
export const UNANSWERED = 0;

export interface IoRequest {
  readonly id: number;
  readonly service: string;
  readonly operation: string;
  readonly args: unknown[];
}

/** `code` is Node's, such as `ECONNREFUSED`, or else `ECLOSED` for a closed handle or `ETIME` for a time limit. */
export interface IoFailure {
  readonly code: string;
  readonly message: string;
}

export interface IoResponse {
  readonly id: number;
  readonly value?: unknown;
  readonly failure?: IoFailure;
}

export const ioFailure = (code: string, message = code): Error => Object.assign(new Error(message), { code });
