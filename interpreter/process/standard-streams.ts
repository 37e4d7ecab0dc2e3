/** Writing the process's own descriptors, with no event loop. */
import { writeSync } from 'node:fs';
import { codeOf } from '../base/errors';

const sleeper = new Int32Array(new SharedArrayBuffer(4));

const sleep = (milliseconds: number): void => void Atomics.wait(sleeper, 0, 0, milliseconds);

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

/**
 * Nothing if all was written, and else the exit code to end with. A reader that has gone, as `head` does, is no
 * failure.
 */
export function writeAll(descriptor: number, output: string | Uint8Array): number | undefined {
  const bytes = typeof output === 'string' ? Buffer.from(output) : output;
  try {
    for (let at = 0; at < bytes.length;) at += retrying(() => writeSync(descriptor, bytes, at)) || bytes.length;
    return undefined;
  } catch (error) {
    if (codeOf(error) === 'EPIPE') return 0;
    const reason = codeOf(error) === 'ENOSPC' ? 'the disk is full' : String(error);
    if (descriptor === 1) writeAll(2, `Cannot write the output: ${reason}.\n`);
    return 1;
  }
}
