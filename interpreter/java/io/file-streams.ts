import fs from 'node:fs';
import { exception, host, implement, provide } from '../../values';
import { File } from './file';
import { attempt, type Failure, ioError } from './file-system';
import { InputStream } from './input-streams';
import { OutputStream } from './output-streams';

export const fileOf = (given: File | string): File => (typeof given === 'string' ? new File(given) : given);

/** The JVM closes the file of a stream that a program has forgotten, too. */
const forgotten = new FinalizationRegistry<number>((descriptor) => fs.close(descriptor, () => null));

export class OpenFile {
  private descriptor: number | null;
  readonly isReadable: boolean;
  readonly isWritable: boolean;
  readonly appends: boolean;
  /** A stream leaves its position to the system, which pipes need, until a channel can move it. */
  isPositioned = false;

  constructor(file: File, flags: string | number, failure?: Failure) {
    const fail: Failure = failure ?? ((reason) => exception('FileNotFoundException', `${file.path} (${reason})`));
    if (file.path.includes('\0')) throw exception('FileNotFoundException', 'Invalid file path');
    const { O_RDWR, O_APPEND } = fs.constants;
    const has = (flag: number): boolean => typeof flags === 'number' && (flags & flag) !== 0;
    this.isReadable = flags === 'r' || has(O_RDWR);
    this.isWritable = flags !== 'r';
    this.appends = flags === 'a' || has(O_APPEND);
    const files = flags === 'r' ? fs : host.writableFiles();
    this.descriptor = attempt(() => files.openSync(file.location, flags), fail);
    forgotten.register(this, this.descriptor, this);
    if (!this.use((descriptor) => fs.fstatSync(descriptor).isDirectory())) return;
    this.close();
    throw (failure ? ioError : fail)('Is a directory', 'EISDIR');
  }

  use<Result>(action: (descriptor: number) => Result): Result {
    const { descriptor } = this;
    if (descriptor === null) throw ioError('Stream Closed');
    return attempt(() => action(descriptor));
  }

  get isOpen(): boolean {
    return this.descriptor !== null;
  }

  get size(): number {
    return this.use((descriptor) => fs.fstatSync(descriptor).size);
  }

  read(most: number, position: number | null = null): Buffer {
    const bytes = Buffer.allocUnsafe(most);
    const count = this.use((descriptor) => fs.readSync(descriptor, bytes, 0, most, position));
    return bytes.subarray(0, count);
  }

  write(bytes: Buffer, position: number | null = null): void {
    this.use((descriptor) => {
      for (let done = 0; done < bytes.length;) {
        done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position === null ? null : position + done);
      }
    });
  }

  close(): void {
    if (this.descriptor === null) return;
    forgotten.unregister(this);
    try {
      this.use(fs.closeSync);
    } finally {
      this.descriptor = null;
    }
  }
}

export class FileInputStream extends InputStream {
  static {
    implement(this, 'java.io.FileInputStream', 'InputStream');
  }

  readonly file: OpenFile;
  position = 0;

  constructor(file: File | string, failure?: Failure) {
    super();
    this.file = new OpenFile(fileOf(file), 'r', failure);
  }

  readSome(most: number): Buffer {
    const bytes = this.file.read(most, this.file.isPositioned ? this.position : null);
    this.position += bytes.length;
    return bytes;
  }

  override available(): number {
    return Math.min(Math.max(0, this.file.size - this.position), 0x7fffffff);
  }

  override close(): void {
    this.file.close();
  }
}

export class FileOutputStream extends OutputStream {
  static {
    implement(this, 'java.io.FileOutputStream', 'OutputStream');
  }

  position = 0;

  constructor(readonly file: OpenFile) {
    super();
  }

  writeBytes(bytes: Buffer): void {
    this.file.write(bytes, this.file.isPositioned && !this.file.appends ? this.position : null);
    this.position += bytes.length;
  }

  override close(): void {
    this.file.close();
  }
}

export function openForWriting(file: File | string, appends = false): FileOutputStream {
  return new FileOutputStream(new OpenFile(fileOf(file), appends ? 'a' : 'w'));
}

provide('FileInputStream', () => ({
  constructors: {
    '(String)': (path: string) => new FileInputStream(path),
    '(File)': (file: File) => new FileInputStream(file),
  },
}));

provide('FileOutputStream', () => ({
  constructors: {
    '(String)': openForWriting,
    '(File)': openForWriting,
    '(String, boolean)': openForWriting,
    '(File, boolean)': openForWriting,
  },
}));
