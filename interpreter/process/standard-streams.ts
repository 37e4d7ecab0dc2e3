/** Reading and writing the process's own descriptors, with no event loop. */
import { readSync, writeSync } from 'node:fs';

const sleeper = new Int32Array(new SharedArrayBuffer(4));

export const sleep = (milliseconds: number): void => void Atomics.wait(sleeper, 0, 0, milliseconds);

const codeOf = (error: unknown): unknown => (error instanceof Error && 'code' in error ? error.code : null);

/** A pipe may be set not to block, and then says to try again. */
function retrying(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const code = codeOf(error);
      if (code === 'EOF' || code === 'EBADF') return 0;
      if (code !== 'EAGAIN') throw error;
      sleep(2);
    }
  }
}

/** The result is the number of bytes, and zero at the end. */
export const readInput = (into: Buffer): number => retrying(() => readSync(0, into));

/** False if the reader has gone, as `head` does. */
export function writeAll(descriptor: number, text: string): boolean {
  const bytes = Buffer.from(text);
  try {
    for (let at = 0; at < bytes.length;) at += retrying(() => writeSync(descriptor, bytes, at)) || bytes.length;
    return true;
  } catch (error) {
    if (codeOf(error) === 'EPIPE') return false;
    throw error;
  }
}
