/** A pair of streams between two tasks. Its buffer has no limit, so a writer never waits. */
import { implement, overloaded, provide, waitUntil } from '../../values';
import { ioError } from './file-system';
import { InputStream, NO_BYTES } from './input-streams';
import { OutputStream } from './output-streams';

class PipedInputStream extends InputStream {
  static {
    implement(this, 'java.io.PipedInputStream', 'InputStream');
  }

  readonly chunks: Buffer[] = [];
  source: PipedOutputStream | null = null;
  isClosed = false;

  readSome(most: number): Buffer {
    const { source, chunks } = this;
    if (!source) throw ioError('Pipe not connected');
    if (this.isClosed) throw ioError('Pipe closed');
    waitUntil(() => chunks.length > 0 || source.isClosed);
    const chunk = chunks.shift() ?? NO_BYTES;
    if (chunk.length > most) chunks.unshift(chunk.subarray(most));
    return chunk.subarray(0, most);
  }

  override available(): number {
    return this.chunks.reduce((total, chunk) => total + chunk.length, 0);
  }

  override close(): void {
    this.isClosed = true;
  }
}

class PipedOutputStream extends OutputStream {
  static {
    implement(this, 'java.io.PipedOutputStream', 'OutputStream');
  }

  target: PipedInputStream | null = null;
  isClosed = false;

  writeBytes(bytes: Buffer): void {
    if (!this.target) throw ioError('Pipe not connected');
    if (this.isClosed || this.target.isClosed) throw ioError('Pipe closed');
    if (bytes.length > 0) this.target.chunks.push(bytes);
  }

  override close(): void {
    this.isClosed = true;
  }
}

function connect(output: PipedOutputStream, input: PipedInputStream): void {
  if (output.target || input.source) throw ioError('Already connected');
  [output.target, input.source] = [input, output];
}

provide('PipedInputStream', () => ({
  constructors: {
    ...overloaded(['()', '(int)'], () => new PipedInputStream()),
    ...overloaded(['(PipedOutputStream)', '(PipedOutputStream, int)'], (output: PipedOutputStream) => {
      const input = new PipedInputStream();
      connect(output, input);
      return input;
    }),
  },
  methods: {
    'connect(PipedOutputStream)': (input: PipedInputStream, output: PipedOutputStream) => connect(output, input),
  },
}));

provide('PipedOutputStream', () => ({
  constructors: overloaded(['()', '(PipedInputStream)'], (input?: PipedInputStream) => {
    const output = new PipedOutputStream();
    if (input) connect(output, input);
    return output;
  }),
  methods: { 'connect(PipedInputStream)': connect },
}));
