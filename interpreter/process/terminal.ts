/** The host of `lambent run`. Its thread has the terminal to itself, and so reads and writes it directly. */
import { StringDecoder } from 'node:string_decoder';
import { connectHost, Exit, onPoll } from '../values';
import { readInput, sleep, writeAll } from './standard-streams';

/** Output is written when so much has gathered, or at the next poll, wait or read. */
const BUFFER_LIMIT = 16_384;
let buffered = '';

export function print(descriptor: number, text: string): void {
  const exitCode = writeAll(descriptor, text);
  if (exitCode !== undefined) throw new Exit(exitCode);
}

export function flush(): void {
  const text = buffered;
  buffered = '';
  if (text !== '') print(1, text);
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
      if (stream === 'err') print(2, text);
    },
    readInput() {
      flush();
      const chunk = Buffer.allocUnsafe(65_536);
      for (;;) {
        const size = readInput(chunk);
        const text = size === 0 ? decoder.end() : decoder.write(chunk.subarray(0, size));
        if (text !== '' || size === 0) return text || null;
      }
    },
    pause(milliseconds) {
      flush();
      sleep(milliseconds);
    },
    awaitOutsideHelp: () => false,
  });
  onPoll(flush);
}
