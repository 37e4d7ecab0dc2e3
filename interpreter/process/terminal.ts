/** The host of `lambent run`, whose program has the process's standard streams to itself. */
import { StringDecoder } from 'node:string_decoder';
import { ByteStream } from '../io/byte-stream';
import { request } from '../io/requests';
import { hasShutdownHooks } from '../java/lang/shutdown-hooks';
import { addEventSource, blockUntilSignalled, connectHost, Exit, onPoll, type Terminal } from '../values';
import { EFFECTS } from './effects';
import { shutDownOnSignal } from './shutdown';
import { writeAll } from './standard-streams';

/** Output is written when so much has gathered, or at the next poll, wait or read. */
const BUFFER_LIMIT = 16_384;
let buffered = '';

export function print(descriptor: number, output: string | Uint8Array): void {
  const exitCode = writeAll(descriptor, output);
  if (exitCode !== undefined) throw new Exit(exitCode);
}

export function flush(): void {
  const text = buffered;
  buffered = '';
  if (text !== '') print(1, text);
}

let input: ByteStream | undefined;

function standardInput(): ByteStream {
  flush();
  if (input) return input;
  input = new ByteStream('standard input');
  input.open(input.name, (id) => request('terminal', 'openInput', id));
  return input;
}

const terminal: Terminal = {
  read: (most) => standardInput().read(most),
  available: () => standardInput().available(),
  write(stream, bytes) {
    flush();
    print(stream === 'out' ? 1 : 2, bytes);
  },
  exit(code) {
    flush();
    process.exit(code);
  },
};

const decoder = new StringDecoder('utf8');

export function connectTerminal(classpath: readonly string[]): void {
  connectHost({
    ...EFFECTS,
    terminal,
    classpath,
    workingFolder: process.cwd(),
    flush,
    write(stream, text) {
      if (stream === 'out') buffered += text;
      if (stream === 'err' || buffered.length > BUFFER_LIMIT) flush();
      if (stream === 'err') print(2, text);
    },
    readInput() {
      for (;;) {
        const bytes = terminal.read(Infinity);
        const text = bytes.length === 0 ? decoder.end() : decoder.write(bytes);
        if (text !== '' || bytes.length === 0) return text || null;
      }
    },
    pause(milliseconds) {
      flush();
      blockUntilSignalled(milliseconds);
    },
  });
  onPoll(flush);
  // A server that has a shutdown hook and then waits for ever is not deadlocked: a signal will end it.
  shutDownOnSignal(() => addEventSource({ deliver: () => undefined, isPending: hasShutdownHooks }));
}
