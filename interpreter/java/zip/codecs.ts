/** `Deflater` and `Inflater`, over pako. Node's own zlib takes data in pieces only through callbacks. */
import type * as Pako from 'pako';
import {
  declareClass,
  exception,
  illegalArgument,
  implement,
  type Implementation,
  type JavaArray,
  JavaObject,
  nullPointer,
  overloaded,
  provide,
  tick,
  unsupported,
} from '../../values';
import { checkRange, sliceOfBytes, storeBytes } from '../io/byte-ranges';
import { NO_BYTES } from '../io/input-streams';

const pako = (): typeof Pako => require('pako');

declareClass('java.util.zip.DataFormatException', 'Exception');

export const [NO_FLUSH, SYNC_FLUSH] = [0, 2] as const;
const FULL_FLUSH = 3;
export const DEFAULT_LEVEL = -1;
const [DEFLATE_METHOD, WINDOW_BITS, MEMORY_LEVEL] = [8, 15, 8];

abstract class Codec extends JavaObject {
  private opened: Pako.ZStream | null = null;
  private isEnded = false;
  isFinished = false;
  /** What has been given and not yet used. */
  input: Buffer = NO_BYTES;

  /** Raw data has no header and no checksum. */
  constructor(private readonly isRaw = false) {
    super();
  }

  protected abstract open(stream: Pako.ZStream, windowBits: number): void;

  get stream(): Pako.ZStream {
    if (this.isEnded) throw nullPointer(`${this.javaClass.simpleName} has been closed`);
    if (!this.opened) this.open((this.opened = new (pako().ZStream)()), this.isRaw ? -WINDOW_BITS : WINDOW_BITS);
    return this.opened;
  }

  protected get isOpen(): boolean {
    return this.opened !== null;
  }

  protected run(most: number, step: (stream: Pako.ZStream) => number): { status: number; bytes: Buffer } {
    const { stream, input } = this;
    const output = Buffer.allocUnsafe(most);
    Object.assign(stream, { input, next_in: 0, avail_in: input.length, output, next_out: 0, avail_out: most });
    const status = step(stream);
    this.input = input.subarray(stream.next_in);
    this.isFinished ||= status === pako().Z_STREAM_END;
    tick(stream.next_in + stream.next_out);
    return { status, bytes: output.subarray(0, stream.next_out) };
  }

  reset(): void {
    [this.opened, this.isFinished, this.input] = [null, false, NO_BYTES];
  }

  end(): void {
    [this.opened, this.isEnded, this.input] = [null, true, NO_BYTES];
  }
}

export class Deflater extends Codec {
  static {
    implement(this, 'java.util.zip.Deflater');
  }

  hasAllInput = false;

  constructor(
    private level = DEFAULT_LEVEL,
    isRaw = false,
  ) {
    super(isRaw);
    this.setLevel(level);
  }

  setLevel(level: number): void {
    if (level < DEFAULT_LEVEL || level > 9) throw illegalArgument('invalid compression level');
    if (level !== this.level && this.isOpen && !this.isFinished)
      throw unsupported(
        'Lambent cannot change the level of a Deflater that has begun. Use a JVM runtime for this code.',
      );
    this.level = level;
  }

  /** With the older of pako's two hashes, the bytes are those of the zlib in the JDK. */
  protected open(stream: Pako.ZStream, windowBits: number): void {
    pako().zlibDeflateInit2(
      stream,
      this.level,
      DEFLATE_METHOD,
      windowBits,
      MEMORY_LEVEL,
      pako().Z_DEFAULT_STRATEGY,
      true,
    );
  }

  produce(most: number, flush: Pako.Z_FlushMode = NO_FLUSH): Buffer {
    return this.run(most, (stream) => pako().zlibDeflate(stream, this.hasAllInput ? pako().Z_FINISH : flush)).bytes;
  }

  override reset(): void {
    super.reset();
    this.hasAllInput = false;
  }
}

export class Inflater extends Codec {
  static {
    implement(this, 'java.util.zip.Inflater');
  }

  needsDictionary = false;

  protected open(stream: Pako.ZStream, windowBits: number): void {
    pako().zlibInflateInit2(stream, windowBits);
  }

  /** Streams report damaged data by another class of exception than a bare Inflater. */
  produce(most: number, failure = 'DataFormatException'): Buffer {
    if (this.isFinished) return NO_BYTES;
    const { status, bytes } = this.run(most, (stream) => pako().zlibInflate(stream, SYNC_FLUSH));
    if (status === pako().Z_DATA_ERROR) throw exception(failure, this.stream.msg);
    this.needsDictionary = status === pako().Z_NEED_DICT;
    return bytes;
  }
}

/** The overloads that take a whole array, and a part of one. */
const onBytes = (name: string, method: Implementation): Record<string, Implementation> =>
  overloaded([`${name}(byte[])`, `${name}(byte[], int, int)`], method);

function produceInto(array: JavaArray, from: number, count: number, produce: (most: number) => Buffer): number {
  checkRange(array.length, from, count);
  const bytes = produce(count);
  storeBytes(bytes, array, from);
  return bytes.length;
}

function codecMethods(
  setDictionary: (stream: Pako.ZStream, dictionary: Buffer) => number,
): Record<string, Implementation> {
  return {
    ...onBytes('setInput', (codec: Codec, array: JavaArray, from?: number, count?: number) => {
      codec.input = sliceOfBytes(array, from, count);
    }),
    ...onBytes('setDictionary', (codec: Codec, array: JavaArray, from?: number, count?: number) => {
      if (setDictionary(codec.stream, sliceOfBytes(array, from, count)) !== pako().Z_OK) throw illegalArgument(null);
      if (codec instanceof Inflater) codec.needsDictionary = false;
    }),
    ...overloaded(['getTotalIn()', 'getBytesRead()'], ({ stream }: Codec) => stream.total_in),
    ...overloaded(['getTotalOut()', 'getBytesWritten()'], ({ stream }: Codec) => stream.total_out),
    'getAdler()': ({ stream }: Codec) => stream.adler | 0,
    'needsInput()': ({ input }: Codec) => input.length === 0,
    'finished()': (codec: Codec) => codec.isFinished,
    'reset()': (codec: Codec) => codec.reset(),
    'end()': (codec: Codec) => codec.end(),
  };
}

function deflateInto(
  deflater: Deflater,
  array: JavaArray,
  from = 0,
  count = array.length,
  flush: number = NO_FLUSH,
): number {
  if (flush !== NO_FLUSH && flush !== SYNC_FLUSH && flush !== FULL_FLUSH) throw illegalArgument(null);
  return produceInto(array, from, count, (most) => deflater.produce(most, flush));
}

provide('Deflater', () => ({
  constructors: overloaded(
    ['()', '(int)', '(int, boolean)'],
    (level?: number, isRaw?: boolean) => new Deflater(level, isRaw),
  ),
  staticFields: {
    DEFAULT_COMPRESSION: DEFAULT_LEVEL,
    NO_COMPRESSION: 0,
    BEST_SPEED: 1,
    BEST_COMPRESSION: 9,
    DEFLATED: DEFLATE_METHOD,
    NO_FLUSH,
    SYNC_FLUSH,
    FULL_FLUSH,
  },
  methods: {
    ...codecMethods(pako().zlibDeflateSetDictionary),
    ...onBytes('deflate', deflateInto),
    'deflate(byte[], int, int, int)': deflateInto,
    'setLevel(int)': (deflater: Deflater, level: number) => deflater.setLevel(level),
    'finish()': (deflater: Deflater) => void (deflater.hasAllInput = true),
  },
}));

provide('Inflater', () => ({
  constructors: overloaded(['()', '(boolean)'], (isRaw?: boolean) => new Inflater(isRaw)),
  methods: {
    ...codecMethods(pako().zlibInflateSetDictionary),
    ...onBytes('inflate', (inflater: Inflater, array: JavaArray, from = 0, count = array.length) =>
      produceInto(array, from, count, (most) => inflater.produce(most)),
    ),
    'needsDictionary()': (inflater: Inflater) => inflater.needsDictionary,
    'getRemaining()': ({ input }: Inflater) => input.length,
  },
}));
