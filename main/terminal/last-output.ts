import { readSync } from 'node:fs';
import { Readable } from 'node:stream';
import type { IPty } from '@lydell/node-pty';

/** This is more than a terminal holds, and ends the reading if a job in the background goes on printing. */
const MAX_LAST_BYTES = 256 * 1024;

function readWhatIsLeft(descriptor: number): string {
  const bytes = Buffer.alloc(MAX_LAST_BYTES);
  let length = 0;
  try {
    for (let count = -1; count !== 0; length += count) count = readSync(descriptor, bytes.subarray(length));
  } catch {
    // A terminal that has nothing more says so with an error.
  }
  return bytes.toString('utf8', 0, length);
}

/**
 * node-pty closes a terminal a fifth of a second after its shell has ended, and drops what has not been read by then. This
 * reads it first. Windows has no such stream, and needs none of this.
 */
export function keepLastOutput(pty: IPty, receive: (text: string) => void): void {
  const [stream, descriptor]: unknown[] = [Reflect.get(pty, '_socket'), Reflect.get(pty, 'fd')];
  if (process.platform === 'win32' || !(stream instanceof Readable) || typeof descriptor !== 'number') return;
  const destroy = stream.destroy.bind(stream);
  stream.destroy = (error) => {
    stream.destroy = destroy;
    // Each chunk that is read from the stream goes to the listeners of `onData`.
    while (stream.read() !== null);
    receive(readWhatIsLeft(descriptor));
    return destroy(error);
  };
}
