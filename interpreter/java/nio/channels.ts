/** Blocking channels, over files and streams. */
import fs from 'node:fs';
import {
  cast,
  classNamed,
  construct,
  declareClass,
  declareInterface,
  exception,
  forwarded,
  illegalArgument,
  implement,
  type Implementation,
  invokeMethod,
  JavaArray,
  JavaObject,
  type Long,
  overloaded,
  provide,
  provideToSubclasses,
  textOf,
  toArray,
  toInt,
  unsupported,
  type Value,
} from '../../values';
import type { RandomAccessFile } from '../io/data-streams';
import { File } from '../io/file';
import { type FileInputStream, type FileOutputStream, OpenFile } from '../io/file-streams';
import { CHUNK_BYTES, InputStream } from '../io/input-streams';
import { OutputStream } from '../io/output-streams';
import { ByteBuffer } from './byte-buffer';
import { deletingIfAsked } from './files';
import type { Path } from './path';

const PACKAGE = 'java.nio.channels';

provide(declareInterface(`${PACKAGE}.Channel`, 'Closeable'), () => ({ methods: forwarded('isOpen()') }));
provide(declareInterface(`${PACKAGE}.ReadableByteChannel`, `${PACKAGE}.Channel`), () => ({
  methods: forwarded('read(ByteBuffer)'),
}));
provide(declareInterface(`${PACKAGE}.WritableByteChannel`, `${PACKAGE}.Channel`), () => ({
  methods: forwarded('write(ByteBuffer)'),
}));
declareInterface(`${PACKAGE}.ByteChannel`, 'ReadableByteChannel WritableByteChannel');
declareInterface(`${PACKAGE}.InterruptibleChannel`, `${PACKAGE}.Channel`);

/** Uses each buffer in turn, until one is left with room or with bytes. */
function inTurn(method: 'read' | 'write'): Record<string, Implementation> {
  return overloaded(
    [`${method}(ByteBuffer[])`, `${method}(ByteBuffer[], int, int)`],
    (channel: Value, buffers: JavaArray, from: number = 0, count: number = buffers.length) => {
      let total = 0;
      for (const buffer of buffers.toValues(from, from + count)) {
        const moved = toInt(invokeMethod(channel, method, buffer));
        if (moved < 0) return total || -1;
        total += moved;
        if (cast(buffer, ByteBuffer).remaining > 0) break;
      }
      return total;
    },
  );
}

provide(declareInterface(`${PACKAGE}.ScatteringByteChannel`, 'ReadableByteChannel'), () => ({
  methods: inTurn('read'),
}));
provide(declareInterface(`${PACKAGE}.GatheringByteChannel`, 'WritableByteChannel'), () => ({
  methods: inTurn('write'),
}));
declareClass(`${PACKAGE}.spi.AbstractInterruptibleChannel`, 'InterruptibleChannel');
provide(declareInterface(`${PACKAGE}.SeekableByteChannel`, 'ByteChannel'), () => ({
  methods: forwarded('position()', 'position(long)', 'size()', 'truncate(long)'),
}));

function fill(buffer: ByteBuffer, readSome: (most: number) => Buffer): number {
  if (buffer.remaining === 0) return 0;
  const bytes = readSome(buffer.remaining);
  buffer.put(bytes);
  return bytes.length || -1;
}

abstract class Channel extends JavaObject {
  private isClosed = false;

  constructor(private readonly owner: { close(): void }) {
    super();
  }

  protected checkOpen(): void {
    if (this.isClosed) throw exception(`${PACKAGE}.ClosedChannelException`, null);
  }

  isOpen(): boolean {
    return !this.isClosed;
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.owner.close();
  }
}

class ReadingChannel extends Channel {
  static {
    implement(this, `${PACKAGE}.Channels$ReadableByteChannelImpl`, 'ReadableByteChannel');
  }

  constructor(private readonly source: InputStream) {
    super(source);
  }

  read(buffer: ByteBuffer): number {
    this.checkOpen();
    return fill(buffer, (most) => this.source.readSome(most));
  }
}

class WritingChannel extends Channel {
  static {
    implement(this, `${PACKAGE}.Channels$WritableByteChannelImpl`, 'WritableByteChannel');
  }

  constructor(private readonly target: OutputStream) {
    super(target);
  }

  write(buffer: ByteBuffer): number {
    this.checkOpen();
    const bytes = buffer.take(buffer.remaining);
    this.target.writeBytes(bytes);
    return bytes.length;
  }
}

function offsetOf(given: Long): number {
  if (given < 0) throw illegalArgument('Negative position');
  return Number(given);
}

/** A channel shares its position with the stream that it came from. */
interface Cursor {
  readonly file: OpenFile;
  position: number;
}

export class FileChannel extends Channel {
  static {
    const bases = 'AbstractInterruptibleChannel SeekableByteChannel ScatteringByteChannel GatheringByteChannel';
    implement(this, `${PACKAGE}.FileChannel`, bases);
  }

  constructor(private readonly cursor: Cursor) {
    super(cursor.file);
  }

  file(need?: 'Readable' | 'Writable'): OpenFile {
    this.checkOpen();
    const { file } = this.cursor;
    if (need && !file[`is${need}`]) throw exception(`${PACKAGE}.Non${need}ChannelException`, null);
    return file;
  }

  read(buffer: ByteBuffer, at?: Long): number {
    const file = this.file('Readable');
    const count = fill(buffer, (most) => file.read(most, offsetOf(at ?? this.cursor.position)));
    if (at === undefined) this.cursor.position += Math.max(count, 0);
    return count;
  }

  write(buffer: ByteBuffer, at?: Long): number {
    const file = this.file('Writable');
    const bytes = buffer.take(buffer.remaining);
    file.write(bytes, offsetOf(at ?? this.position()));
    if (at === undefined) this.cursor.position += bytes.length;
    return bytes.length;
  }

  position(): number;
  position(to: Long): this;
  position(to?: Long): number | this {
    const file = this.file();
    if (to === undefined) return file.appends ? file.size : this.cursor.position;
    this.cursor.position = offsetOf(to);
    return this;
  }

  size(): number {
    return this.file().size;
  }

  truncate(size: Long): this {
    const file = this.file('Writable');
    if (offsetOf(size) < file.size) file.use((descriptor) => fs.ftruncateSync(descriptor, Number(size)));
    return this.position(Math.min(this.cursor.position, Number(size)));
  }

  force(): void {
    this.file().use(fs.fsyncSync);
  }

  transferTo(from: Long, most: Long, target: Value): number {
    let done = 0;
    while (done < most) {
      const bytes = this.file('Readable').read(Math.min(Number(most) - done, CHUNK_BYTES), offsetOf(from) + done);
      const written = bytes.length === 0 ? 0 : toInt(invokeMethod(target, 'write', ByteBuffer.of(bytes)));
      if (written === 0) break;
      done += written;
    }
    return done;
  }

  transferFrom(source: Value, to: Long, most: Long): number {
    const file = this.file('Writable');
    let at = offsetOf(to);
    return new ChannelInputStream(source).forEachChunk((bytes) => {
      file.write(bytes, at);
      at += bytes.length;
    }, Number(most));
  }
}

function openChannel(path: Path, given: Value): FileChannel {
  const options = new Set(toArray(given).map(textOf));
  const { O_RDONLY, O_RDWR, O_WRONLY, O_APPEND, O_TRUNC, O_CREAT, O_EXCL } = fs.constants;
  for (const other of ['READ', 'TRUNCATE_EXISTING'])
    if (options.has('APPEND') && options.has(other)) throw illegalArgument(`APPEND + ${other} not allowed`);
  const asked = Object.entries({
    APPEND: O_APPEND,
    TRUNCATE_EXISTING: O_TRUNC,
    CREATE: O_CREAT,
    CREATE_NEW: O_CREAT | O_EXCL,
  });
  const writing = asked.reduce(
    (all, [name, flag]) => (options.has(name) ? all | flag : all),
    options.has('READ') ? O_RDWR : O_WRONLY,
  );
  const flags = options.has('WRITE') || options.has('APPEND') ? writing : O_RDONLY;
  const file = new OpenFile(new File(path.location), flags || 'r', path.failure);
  return deletingIfAsked(new FileChannel({ file, position: 0 }), path, options.has('DELETE_ON_CLOSE'));
}

const opening = (name: string): Record<string, (...args: never[]) => Value | void> =>
  overloaded(
    [`${name}(Path, OpenOption[])`, `${name}(Path, java.util.Set, FileAttribute[])`],
    (path: Path, options: Value, attributes?: JavaArray) => {
      if (attributes && attributes.length > 0)
        throw unsupported(
          "Lambent's built-in interpreter cannot give attributes to a channel's file. Use Files/createFile first.",
        );
      return openChannel(path, options);
    },
  );

provide('FileChannel', () => ({
  staticMethods: opening('open'),
  methods: forwarded(
    'read(ByteBuffer, long)',
    'write(ByteBuffer, long)',
    'force(boolean)',
    'transferTo(long, long, WritableByteChannel)',
    'transferFrom(ReadableByteChannel, long, long)',
  ),
}));

provide('Files', () => ({ staticMethods: opening('newByteChannel') }));

const channels = new WeakMap<Cursor, FileChannel>();

function channelOf(stream: FileInputStream | FileOutputStream | RandomAccessFile): FileChannel {
  const channel = channels.get(stream) ?? new FileChannel(stream);
  channels.set(stream, channel);
  stream.file.isPositioned = true;
  return channel;
}

for (const name of ['FileInputStream', 'FileOutputStream', 'RandomAccessFile'])
  provide(name, () => ({ methods: { 'getChannel()': channelOf } }));

/** What a library's own file channel extends. Closing it is left to the subclass. */
class ExtensibleChannel extends Channel {
  constructor() {
    super({ close: () => void invokeMethod(this, 'implCloseChannel') });
  }
}

for (const name of ['AbstractInterruptibleChannel', 'FileChannel']) {
  provideToSubclasses(name, {
    constructors: { '()': () => new ExtensibleChannel() },
    methods: { ...forwarded('implCloseChannel()'), ...overloaded(['begin()', 'end(boolean)'], () => undefined) },
  });
}

class ChannelInputStream extends InputStream {
  constructor(private readonly channel: Value) {
    super();
  }

  readSome(most: number): Buffer {
    const buffer = new ByteBuffer(JavaArray.ofLength(classNamed('byte'), most));
    invokeMethod(this.channel, 'read', buffer);
    return buffer.frame(0, buffer.position).contents;
  }

  override close(): void {
    invokeMethod(this.channel, 'close');
  }
}

class ChannelOutputStream extends OutputStream {
  constructor(private readonly channel: Value) {
    super();
  }

  writeBytes(bytes: Buffer): void {
    for (const buffer = ByteBuffer.of(bytes); buffer.remaining > 0;) invokeMethod(this.channel, 'write', buffer);
  }

  override close(): void {
    invokeMethod(this.channel, 'close');
  }
}

provide(declareClass(`${PACKAGE}.Channels`), () => ({
  staticMethods: {
    'newChannel(InputStream)': (source: InputStream) => new ReadingChannel(source),
    'newChannel(OutputStream)': (target: OutputStream) => new WritingChannel(target),
    'newInputStream(ReadableByteChannel)': (channel: Value) => new ChannelInputStream(channel),
    'newOutputStream(WritableByteChannel)': (channel: Value) => new ChannelOutputStream(channel),
    ...overloaded(
      ['String', 'Charset'].map((type) => `newReader(ReadableByteChannel, ${type})`),
      (channel: Value, charset: Value) =>
        construct(classNamed('InputStreamReader'), new ChannelInputStream(channel), charset),
    ),
    ...overloaded(
      ['String', 'Charset'].map((type) => `newWriter(WritableByteChannel, ${type})`),
      (channel: Value, charset: Value) =>
        construct(classNamed('OutputStreamWriter'), new ChannelOutputStream(channel), charset),
    ),
  },
}));
