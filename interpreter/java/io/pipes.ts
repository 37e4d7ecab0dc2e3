/** A pair of streams between two tasks. The writer waits while the buffer is full, and the reader while it is empty. */
import {
  classNamed,
  exception,
  illegalArgument,
  implement,
  isInstance,
  type JavaArray,
  overloaded,
  provide,
  provideToSubclasses,
  Reader,
  type Value,
  WaitList,
  Writer,
} from '../../values';
import { ioError } from './file-system';
import { InputStream, NO_BYTES } from './input-streams';
import { OutputStream } from './output-streams';

const DEFAULT_CAPACITY = 1024;

class PipedInputStream extends InputStream {
  static {
    implement(this, 'java.io.PipedInputStream', 'InputStream');
  }

  private held = NO_BYTES;
  private isClosed = false;
  private hasEnded = false;
  private readonly waiters = new WaitList('the other end of a piped stream');
  isConnected = false;

  constructor(public capacity = DEFAULT_CAPACITY) {
    super();
    if (capacity <= 0) throw illegalArgument('Pipe Size <= 0');
  }

  private waitUntil(condition: () => boolean): void {
    try {
      this.waiters.waitUntil(() => this.isClosed || this.hasEnded || condition());
    } catch (caught) {
      throw isInstance(classNamed('InterruptedException'), caught as Value)
        ? exception('InterruptedIOException', null)
        : caught;
    }
    if (this.isClosed) throw ioError('Pipe closed');
  }

  readSome(most: number): Buffer {
    if (!this.isConnected) throw ioError('Pipe not connected');
    this.waitUntil(() => this.held.length > 0);
    const bytes = this.held.subarray(0, most);
    this.held = this.held.subarray(bytes.length);
    this.waiters.wakeAll();
    return bytes;
  }

  receive(bytes: Buffer): void {
    for (let at = 0; at < bytes.length;) {
      this.waitUntil(() => this.held.length < this.capacity);
      if (this.hasEnded) throw ioError('Pipe closed');
      const piece = bytes.subarray(at, at + this.capacity - this.held.length);
      this.held = Buffer.concat([this.held, piece]);
      at += piece.length;
      this.waiters.wakeAll();
    }
  }

  receiveEnd(): void {
    this.hasEnded = true;
    this.waiters.wakeAll();
  }

  override available(): number {
    return this.held.length;
  }

  override close(): void {
    [this.isClosed, this.held] = [true, NO_BYTES];
    this.waiters.wakeAll();
  }
}

class PipedOutputStream extends OutputStream {
  static {
    implement(this, 'java.io.PipedOutputStream', 'OutputStream');
  }

  target: PipedInputStream | null = null;

  writeBytes(bytes: Buffer): void {
    if (!this.target) throw ioError('Pipe not connected');
    this.target.receive(bytes);
  }

  override close(): void {
    this.target?.receiveEnd();
  }
}

function connect(output: PipedOutputStream, input: PipedInputStream): void {
  if (output.target || input.isConnected) throw ioError('Already connected');
  [output.target, input.isConnected] = [input, true];
}

provide('PipedInputStream', () => ({
  constructors: {
    ...overloaded(['()', '(int)'], (capacity?: number) => new PipedInputStream(capacity)),
    ...overloaded(
      ['(PipedOutputStream)', '(PipedOutputStream, int)'],
      (output: PipedOutputStream, capacity?: number) => {
        const input = new PipedInputStream(capacity);
        connect(output, input);
        return input;
      },
    ),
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

/** Text passes through a pipe as its UTF-16 units, so that the pipe may part a surrogate pair. */
class PipedReader extends Reader {
  static {
    implement(this, 'java.io.PipedReader', 'Reader');
  }

  readonly pipe: PipedInputStream;

  constructor(capacity = DEFAULT_CAPACITY) {
    super();
    this.pipe = new PipedInputStream(capacity * 2);
  }

  protected nextChunk(): string | null {
    return this.pipe.readSome(Infinity).toString('utf16le') || null;
  }

  override ready(): boolean {
    return super.ready() || this.pipe.available() > 0;
  }

  override close(): void {
    super.close();
    this.pipe.close();
  }
}

class PipedWriter extends Writer {
  static {
    implement(this, 'java.io.PipedWriter', 'Writer');
  }

  readonly pipe = new PipedOutputStream();

  writeText(text: string): void {
    this.pipe.writeBytes(Buffer.from(text, 'utf16le'));
  }

  override close(): void {
    this.pipe.close();
  }
}

provide('PipedReader', () => ({
  constructors: {
    ...overloaded(['()', '(int)'], (capacity?: number) => new PipedReader(capacity)),
    ...overloaded(['(PipedWriter)', '(PipedWriter, int)'], (writer: PipedWriter, capacity?: number) => {
      const reader = new PipedReader(capacity);
      connect(writer.pipe, reader.pipe);
      return reader;
    }),
  },
  methods: { 'connect(PipedWriter)': (reader: PipedReader, writer: PipedWriter) => connect(writer.pipe, reader.pipe) },
}));

provide('PipedWriter', () => ({
  constructors: overloaded(['()', '(PipedReader)'], (reader?: PipedReader) => {
    const writer = new PipedWriter();
    if (reader) connect(writer.pipe, reader.pipe);
    return writer;
  }),
  methods: { 'connect(PipedReader)': (writer: PipedWriter, reader: PipedReader) => connect(writer.pipe, reader.pipe) },
}));

// Subclasses replace the buffer in order to make it larger.
provideToSubclasses('PipedInputStream', {
  fieldSetters: { buffer: (pipe: PipedInputStream, { length }: JavaArray) => (pipe.capacity = length) },
});
