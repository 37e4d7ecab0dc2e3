/** Base64 and HexFormat: bytes as text. */
import {
  byteArray,
  declareClass,
  exception,
  illegalArgument,
  implement,
  type JavaArray,
  JavaObject,
  provide,
  toThrowable,
} from '../../../values';
import { signedByte, sliceOfBytes } from '../../io/byte-ranges';
import { ConvertingInputStream } from '../../io/converting-stream';
import { ioError } from '../../io/file-system';
import { type InputStream, NO_BYTES } from '../../io/input-streams';
import { FilterOutputStream, type OutputStream } from '../../io/output-streams';
import { ByteBuffer } from '../../nio/byte-buffer';
import { ISO_8859_1 } from '../../nio/charset';

type Variant = 'basic' | 'url' | 'mime';

class Encoder extends JavaObject {
  static {
    implement(this, 'java.util.Base64$Encoder');
  }

  constructor(
    readonly variant: Variant,
    private readonly isPadded = true,
  ) {
    super();
  }

  encode(bytes: JavaArray): string {
    let text = sliceOfBytes(bytes).toString('base64');
    if (!this.isPadded) text = text.replace(/=+$/, '');
    if (this.variant === 'url') return text.replaceAll('+', '-').replaceAll('/', '_');
    return this.variant === 'mime' ? text.replace(/.{76}(?!$)/g, '$&\r\n') : text;
  }
}

class Decoder extends JavaObject {
  static {
    implement(this, 'java.util.Base64$Decoder');
  }

  constructor(private readonly variant: Variant) {
    super();
  }

  /** MIME ignores what is not of the alphabet, such as line breaks. */
  meaningful(given: Buffer): string {
    const text = given.toString('latin1');
    return this.variant === 'mime' ? text.replace(/[^A-Za-z\d+/=]/g, '') : text;
  }

  /** Node skips what it cannot read, so the text is checked first. */
  decode(given: Buffer): JavaArray {
    if (given.length === 1 && this.variant !== 'mime') {
      throw illegalArgument('Input byte[] should at least have 2 bytes for base64 bytes');
    }
    const text = this.meaningful(given);
    const stop = text.search(this.variant === 'url' ? /[^\w-]|$/ : /[^A-Za-z\d+/]|$/);
    const padding = ['', '=', '==', '='][stop % 4];
    if (stop < text.length && text[stop] !== '=') {
      throw illegalArgument(`Illegal base64 character ${signedByte(text.charCodeAt(stop)).toString(16)}`);
    }
    if (stop < text.length && (padding === '' || !text.startsWith(padding, stop))) {
      throw illegalArgument('Input byte array has wrong 4-byte ending unit');
    }
    if (stop % 4 === 1) throw illegalArgument('Last unit does not have enough valid bits');
    if (stop + padding.length < text.length) {
      throw illegalArgument(`Input byte array has incorrect ending byte at ${stop + padding.length}`);
    }
    return byteArray(Buffer.from(text, 'base64'));
  }
}

/** So many bytes fill a line of MIME, and need no padding. */
const BYTES_IN_LINE = 57;

class EncodingStream extends FilterOutputStream {
  private held = NO_BYTES;
  private hasBegun = false;

  constructor(
    target: OutputStream,
    private readonly encoder: Encoder,
  ) {
    super(target);
  }

  private release(count: number): void {
    if (count === 0) return;
    const lineBreak = this.hasBegun && this.encoder.variant === 'mime' ? '\r\n' : '';
    super.writeBytes(Buffer.from(lineBreak + this.encoder.encode(byteArray(this.held.subarray(0, count)))));
    [this.held, this.hasBegun] = [this.held.subarray(count), true];
  }

  override writeBytes(bytes: Buffer): void {
    this.held = Buffer.concat([this.held, bytes]);
    this.release(this.held.length - (this.held.length % (this.encoder.variant === 'mime' ? BYTES_IN_LINE : 3)));
  }

  override close(): void {
    this.release(this.held.length);
    super.close();
  }
}

class DecodingStream extends ConvertingInputStream {
  private undecoded = '';

  constructor(
    source: InputStream,
    private readonly decoder: Decoder,
  ) {
    super(source);
  }

  protected convert(chunk: Buffer): Buffer {
    const text = this.undecoded + this.decoder.meaningful(chunk);
    const whole = text.length - (text.length % 4);
    this.undecoded = text.slice(whole);
    return this.decodeOrFail(text.slice(0, whole));
  }

  protected finish(): Buffer {
    return this.decodeOrFail(this.undecoded);
  }

  private decodeOrFail(text: string): Buffer {
    try {
      return sliceOfBytes(this.decoder.decode(Buffer.from(text, 'latin1')));
    } catch (caught) {
      throw ioError(toThrowable(caught).message);
    }
  }
}

provide(declareClass('java.util.Base64'), () => ({
  staticMethods: {
    'getEncoder()': () => new Encoder('basic'),
    'getUrlEncoder()': () => new Encoder('url'),
    'getMimeEncoder()': () => new Encoder('mime'),
    'getDecoder()': () => new Decoder('basic'),
    'getUrlDecoder()': () => new Decoder('url'),
    'getMimeDecoder()': () => new Decoder('mime'),
  },
}));

provide('Base64$Encoder', () => ({
  methods: {
    'encodeToString(byte[])': (encoder: Encoder, bytes: JavaArray) => encoder.encode(bytes),
    'encode(byte[])': (encoder: Encoder, bytes: JavaArray) => byteArray(Buffer.from(encoder.encode(bytes))),
    'encode(ByteBuffer)': (encoder: Encoder, source: ByteBuffer) =>
      ByteBuffer.of(Buffer.from(encoder.encode(byteArray(source.take(source.remaining))))),
    'wrap(OutputStream)': (encoder: Encoder, target: OutputStream) => new EncodingStream(target, encoder),
    'withoutPadding()': (encoder: Encoder) => new Encoder(encoder.variant, false),
  },
}));

provide('Base64$Decoder', () => ({
  methods: {
    'decode(ByteBuffer)': (decoder: Decoder, source: ByteBuffer) =>
      new ByteBuffer(decoder.decode(source.take(source.remaining))),
    'wrap(InputStream)': (decoder: Decoder, source: InputStream) => new DecodingStream(source, decoder),
    'decode(String)': (decoder: Decoder, text: string) => decoder.decode(ISO_8859_1.encode(text)),
    'decode(byte[])': (decoder: Decoder, bytes: JavaArray) => decoder.decode(sliceOfBytes(bytes)),
  },
}));

class HexFormat extends JavaObject {
  static {
    implement(this, 'java.util.HexFormat');
  }

  constructor(
    readonly delimiter = '',
    private readonly isUpperCase = false,
  ) {
    super();
  }

  format(bytes: JavaArray): string {
    const digits = sliceOfBytes(bytes).toString('hex');
    return ((this.isUpperCase ? digits.toUpperCase() : digits).match(/../g) ?? []).join(this.delimiter);
  }

  parse(text: string): JavaArray {
    const digits = text.replaceAll(this.delimiter, '');
    if (digits.length % 2 !== 0) throw illegalArgument(`string length not even: ${digits.length}`);
    const wrong = /[^\da-f]/i.exec(digits)?.[0];
    if (wrong) throw exception('NumberFormatException', `not a hexadecimal digit: "${wrong}" = ${wrong.charCodeAt(0)}`);
    return byteArray(Buffer.from(digits, 'hex'));
  }
}

provide('HexFormat', () => ({
  staticMethods: { 'of()': () => new HexFormat(), 'ofDelimiter(String)': (text: string) => new HexFormat(text) },
  methods: {
    'withUpperCase()': (format: HexFormat) => new HexFormat(format.delimiter, true),
    'formatHex(byte[])': (format: HexFormat, bytes: JavaArray) => format.format(bytes),
    'parseHex(String)': (format: HexFormat, text: string) => format.parse(text),
  },
}));
