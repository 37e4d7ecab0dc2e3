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
} from '../../../values';
import { signedByte, sliceOfBytes } from '../../io/byte-ranges';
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

  /** Node skips what it cannot read, so the text is checked first. */
  decode(given: Buffer): JavaArray {
    if (given.length === 1 && this.variant !== 'mime') {
      throw illegalArgument('Input byte[] should at least have 2 bytes for base64 bytes');
    }
    let text = given.toString('latin1');
    if (this.variant === 'mime') text = text.replace(/[^A-Za-z\d+/=]/g, '');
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
    'withoutPadding()': (encoder: Encoder) => new Encoder(encoder.variant, false),
  },
}));

provide('Base64$Decoder', () => ({
  methods: {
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
