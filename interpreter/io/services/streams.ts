/** The far side of `ByteStream`. A service holds any Node stream as a `HeldStream`, and these requests serve it. */
import { Readable, type Writable } from 'node:stream';
import { setImmediate as nextIteration } from 'node:timers/promises';
import { ioFailure } from '../protocol';
import { held } from './handles';

/** How many bytes are read before the program asks for them. Beyond that, the sender is held back. */
const READ_AHEAD = 65_536;

/** More than this cannot be made into a Java array or a string. */
const MAX_WHOLE_BYTES = 2 ** 30;

export class HeldStream {
  private chunks: Buffer[] = [];
  private size = 0;
  private hasEnded = false;
  private failure: Error | undefined;
  private source: Readable | undefined;
  private readonly readers: (() => void)[] = [];

  /** It writes to `stream`, and also reads from it if that can be read. */
  constructor(
    readonly stream: Writable,
    private readonly readAhead = READ_AHEAD,
  ) {
    stream.on('error', (error) => this.end(error));
    if (stream instanceof Readable && stream.readable) this.readFrom(stream);
  }

  protected readFrom(source: Readable): void {
    this.source = source;
    source.on('error', (error) => this.end(error)).on('end', () => this.end());
    source.on('data', (chunk: Buffer) => {
      this.chunks.push(chunk);
      this.size += chunk.length;
      if (this.size >= this.readAhead) source.pause();
      this.wakeReaders();
    });
    source.resume();
  }

  /** Keeps no more of what arrives, so that another layer, such as TLS, can take the stream over. */
  stopReading(): void {
    this.source?.removeAllListeners('data').resume();
  }

  private wakeReaders(): void {
    for (const wake of this.readers.splice(0)) wake();
  }

  end(failure?: Error): void {
    if (!this.hasEnded) this.failure = failure;
    this.hasEnded = true;
    this.wakeReaders();
  }

  async read(): Promise<Uint8Array | null> {
    while (this.size === 0 && !this.hasEnded) {
      this.source?.resume();
      await new Promise<void>((wake) => this.readers.push(wake));
    }
    if (this.size === 0 && this.failure) throw this.failure;
    if (this.size === 0) return null;
    const bytes = new Uint8Array(Buffer.concat(this.chunks));
    [this.chunks, this.size] = [[], 0];
    if (this.readAhead > 0) this.source?.resume();
    return bytes;
  }

  async available(): Promise<number> {
    if (this.size === 0) this.source?.resume();
    // Between two iterations, the event loop collects what the operating system has.
    await nextIteration();
    await nextIteration();
    return this.size;
  }

  close(): void {
    this.end(ioFailure('ECLOSED'));
    this.stream.destroy();
  }
}

/** The next bytes, or null at the end. */
export const read = (handle: number): Promise<Uint8Array | null> => held(handle, HeldStream).read();

export async function readToEnd(handle: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk = await read(handle); chunk; chunk = await read(handle)) {
    if ((size += chunk.length) > MAX_WHOLE_BYTES) throw ioFailure('ENOMEM');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export const available = (handle: number): Promise<number> => held(handle, HeldStream).available();

function finishing(
  handle: number,
  start: (stream: Writable, done: (error?: Error | null) => void) => void,
): Promise<void> {
  const { stream } = held(handle, HeldStream);
  return new Promise((resolve, reject) => {
    if (!stream.writable || stream.destroyed) throw ioFailure('EPIPE');
    // Node reports a write that a close has cut short as a success, or for HTTP not at all.
    const done = (error?: Error | null): void => {
      stream.off('close', closed);
      if (error || (stream.destroyed && !stream.writableFinished)) reject(error ?? ioFailure('ECLOSED'));
      else resolve();
    };
    const closed = (): void => done();
    start(stream.setMaxListeners(0).once('close', closed), done);
  });
}

export const write = (handle: number, bytes: Uint8Array): Promise<void> =>
  finishing(handle, (stream, done) => stream.write(bytes, done));

/** A read that waits, and each later one, sees the end. */
export const endInput = (handle: number): void => held(handle, HeldStream).end();

export const endOutput = (handle: number): Promise<void> => finishing(handle, (stream, done) => stream.end(done));
