/** The host of `lambent run`. Its thread has the terminal to itself, and so reads and writes it directly. */
import fs from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { connectHost, Exit, onPoll } from '../values';

/** Output is written when so much has gathered, or at the next poll, wait or read. */
const BUFFER_LIMIT = 16_384;
const sleeper = new Int32Array(new SharedArrayBuffer(4));
let buffered = '';

/** A pipe may be set not to block, and then says to try again. */
function retrying(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const code = error instanceof Error && 'code' in error ? error.code : null;
      if (code === 'EOF' || code === 'EBADF') return 0;
      if (code === 'EPIPE') throw new Exit(0);
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(sleeper, 0, 0, 2);
    }
  }
}

export function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length;) at += retrying(() => fs.writeSync(descriptor, bytes, at)) || bytes.length;
}

export function flush(): void {
  const text = buffered;
  buffered = '';
  if (text !== '') writeAll(1, text);
}

const decoder = new StringDecoder('utf8');

export function connectTerminal(classpath: readonly string[]): void {
  connectHost({
    classpath,
    workingFolder: process.cwd(),
    flush,
    write(stream, text) {
      if (stream === 'out') buffered += text;
      if (stream === 'err' || buffered.length > BUFFER_LIMIT) flush();
      if (stream === 'err') writeAll(2, text);
    },
    readInput() {
      flush();
      const chunk = Buffer.allocUnsafe(65_536);
      for (;;) {
        const size = retrying(() => fs.readSync(0, chunk));
        const text = size === 0 ? decoder.end() : decoder.write(chunk.subarray(0, size));
        if (text !== '' || size === 0) return text || null;
      }
    },
    pause(milliseconds) {
      flush();
      Atomics.wait(sleeper, 0, 0, milliseconds);
    },
    awaitOutsideHelp: () => false,
  });
  onPoll(flush);
}
