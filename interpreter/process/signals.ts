/** The memory that the relay and the evaluator share. The evaluator sleeps on `MESSAGES`. */

/** Grows with each message that the relay passes on. */
export const MESSAGES = 0;

export function newSignals(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}
