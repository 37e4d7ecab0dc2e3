/** Deflate and gzip. Node's zlib cannot be fed in pieces without callbacks, so each works on all its data at once. */
import {
  declareClass,
  exception,
  illegalArgument,
  implement,
  type JavaArray,
  JavaObject,
  provide,
  type Throwable,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { ioError } from '../io/file-system';
import { ByteArrayInputStream, FilterInputStream, type InputStream, readInto } from '../io/input-streams';
import { ByteArrayOutputStream, FilterOutputStream, type OutputStream } from '../io/output-streams';
import { zlib } from '../../reader/zip-archive';
import { zipError } from './archive';

declareClass('java.util.zip.DataFormatException', 'Exception');

type Transform = (bytes: Buffer) => Buffer;

/** Null if the data ends too soon. */
function inflated<Result>(inflate: () => Result, failure: (message: string) => Throwable = zipError): Result | null {
  try {
    return inflate();
  } catch (caught) {
    if (!(typeof caught === 'object' && caught !== null && 'errno' in caught && 'message' in caught)) throw caught;
    if (caught.errno === zlib().constants.Z_BUF_ERROR) return null;
    throw failure(String(caught.message));
  }
}

const endedEarly = (): Throwable => exception('EOFException', 'Unexpected end of ZLIB input stream');

/** What a Deflater and an Inflater share: input that is gathered, and output that is read in pieces. */
abstract class Codec extends JavaObject {
  readonly input = new ByteArrayOutputStream();
  protected output: ByteArrayInputStream | null = null;
  totalOut = 0;

  constructor(protected readonly isRaw = false) {
    super();
  }

  abstract transform(bytes: Buffer): Buffer;

  /** All the output, or null while more input is needed. */
  protected abstract attempt(): Buffer | null;

  readInto(array: JavaArray, from?: number, count?: number): number {
    const whole = this.output ? null : this.attempt();
    if (whole) this.output = new ByteArrayInputStream(whole);
    const read = this.output ? Math.max(0, readInto(this.output, array, from, count)) : 0;
    this.totalOut += read;
    return read;
  }

  isFinished(): boolean {
    return this.output?.available() === 0;
  }

  reset(): void {
    this.input.size = this.totalOut = 0;
    this.output = null;
  }
}

class Deflater extends Codec {
  static {
    implement(this, 'java.util.zip.Deflater');
  }

  hasAllInput = false;

  constructor(
    public level = -1,
    isRaw = false,
  ) {
    super(isRaw);
  }

  transform(bytes: Buffer): Buffer {
    if (this.level < -1 || this.level > 9) throw illegalArgument('invalid compression level');
    return zlib()[this.isRaw ? 'deflateRawSync' : 'deflateSync'](bytes, { level: this.level });
  }

  protected attempt(): Buffer | null {
    return this.hasAllInput ? this.transform(this.input.contents()) : null;
  }

  override reset(): void {
    super.reset();
    this.hasAllInput = false;
  }
}

class Inflater extends Codec {
  static {
    implement(this, 'java.util.zip.Inflater');
  }

  transform(bytes: Buffer): Buffer {
    return zlib()[this.isRaw ? 'inflateRawSync' : 'inflateSync'](bytes);
  }

  protected attempt(): Buffer | null {
    return inflated(
      () => this.transform(this.input.contents()),
      (message) => exception('DataFormatException', message),
    );
  }
}

class InflaterInputStream extends FilterInputStream {
  static {
    implement(this, 'java.util.zip.InflaterInputStream', 'FilterInputStream');
  }

  private output: InputStream | null = null;

  constructor(
    source: InputStream,
    private readonly transform: Transform,
  ) {
    super(source);
  }

  override readSome(most: number): Buffer {
    if (!this.output) {
      const compressed = this.source.readUpTo();
      const bytes = inflated(() => this.transform(compressed));
      if (!bytes) throw endedEarly();
      this.output = new ByteArrayInputStream(bytes);
    }
    return this.output.readSome(most);
  }

  override available(): number {
    return this.output?.available() === 0 ? 0 : 1;
  }
}

class GzipInputStream extends InflaterInputStream {
  static {
    implement(this, 'java.util.zip.GZIPInputStream', 'InflaterInputStream');
  }

  constructor(source: InputStream) {
    const magic = source.readUpTo(2);
    if (magic.length < 2) throw exception('EOFException', null);
    if (magic.readUInt16BE() !== 0x1f8b) throw zipError('Not in GZIP format');
    super(source, (rest) => zlib().gunzipSync(Buffer.concat([magic, rest])));
  }
}

class DeflaterOutputStream extends FilterOutputStream {
  static {
    implement(this, 'java.util.zip.DeflaterOutputStream', 'FilterOutputStream');
  }

  private held: ByteArrayOutputStream | null = new ByteArrayOutputStream();

  constructor(
    target: OutputStream,
    private readonly transform: Transform,
  ) {
    super(target);
  }

  override writeBytes(bytes: Buffer): void {
    if (!this.held) throw ioError('write beyond end of stream');
    this.held.writeBytes(bytes);
  }

  finish(): void {
    const { held } = this;
    this.held = null;
    if (held) this.target.writeBytes(this.transform(held.contents()));
  }

  override close(): void {
    this.finish();
    this.target.close();
  }
}

/** The byte of a gzip header that names the operating system, which Java leaves unknown. */
const SYSTEM_BYTE = 9;

class GzipOutputStream extends DeflaterOutputStream {
  static {
    implement(this, 'java.util.zip.GZIPOutputStream', 'DeflaterOutputStream');
  }

  constructor(target: OutputStream) {
    super(target, (bytes) =>
      zlib()
        .gzipSync(bytes)
        .fill(0xff, SYSTEM_BYTE, SYSTEM_BYTE + 1),
    );
  }
}

function setInput(codec: Codec, array: JavaArray, from?: number, count?: number): void {
  codec.input.writeBytes(sliceOfBytes(array, from, count));
}

const produce = (codec: Codec, array: JavaArray, from?: number, count?: number): number =>
  codec.readInto(array, from, count);

const CODEC_METHODS = {
  'setInput(byte[])': setInput,
  'setInput(byte[], int, int)': setInput,
  'finished()': (codec: Codec) => codec.isFinished(),
  'getTotalIn()': (codec: Codec) => codec.input.size,
  'getTotalOut()': (codec: Codec) => codec.totalOut,
  'reset()': (codec: Codec) => codec.reset(),
  'end()': (codec: Codec) => codec.reset(),
};

provide('Deflater', () => {
  const create = (level?: number, isRaw?: boolean): Deflater => new Deflater(level, isRaw);
  return {
    constructors: { '()': create, '(int)': create, '(int, boolean)': create },
    staticFields: { DEFAULT_COMPRESSION: -1, NO_COMPRESSION: 0, BEST_SPEED: 1, BEST_COMPRESSION: 9, DEFLATED: 8 },
    methods: {
      ...CODEC_METHODS,
      'setLevel(int)': (deflater: Deflater, level: number) => void (deflater.level = level),
      'finish()': (deflater: Deflater) => void (deflater.hasAllInput = true),
      'deflate(byte[])': produce,
      'deflate(byte[], int, int)': produce,
    },
  };
});

provide('Inflater', () => ({
  constructors: { '()': () => new Inflater(), '(boolean)': (isRaw: boolean) => new Inflater(isRaw) },
  methods: { ...CODEC_METHODS, 'inflate(byte[])': produce, 'inflate(byte[], int, int)': produce },
}));

provide('InflaterInputStream', () => {
  const create = (source: InputStream, inflater = new Inflater()): InputStream =>
    new InflaterInputStream(source, (bytes) => inflater.transform(bytes));
  return {
    constructors: {
      '(InputStream)': create,
      '(InputStream, Inflater)': create,
      '(InputStream, Inflater, int)': create,
    },
  };
});

provide('DeflaterOutputStream', () => {
  const create = (target: OutputStream, deflater = new Deflater()): OutputStream =>
    new DeflaterOutputStream(target, (bytes) => deflater.transform(bytes));
  return {
    constructors: {
      '(OutputStream)': create,
      '(OutputStream, Deflater)': create,
      '(OutputStream, Deflater, int)': create,
    },
    methods: { 'finish()': (stream: DeflaterOutputStream) => stream.finish() },
  };
});

provide('GZIPInputStream', () => {
  const create = (source: InputStream): InputStream => new GzipInputStream(source);
  return { constructors: { '(InputStream)': create, '(InputStream, int)': create } };
});

provide('GZIPOutputStream', () => {
  const create = (target: OutputStream): OutputStream => new GzipOutputStream(target);
  return { constructors: { '(OutputStream)': create, '(OutputStream, int)': create } };
});
