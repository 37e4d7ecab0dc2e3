/** `CharsetDecoder` and `CharsetEncoder`, which report bad input unless they are told to replace or skip it. */
import {
  exception,
  forwarded,
  implement,
  type Implementation,
  type JavaArray,
  JavaObject,
  overloaded,
  provide,
  textOf,
  unsupported,
  type Value,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { type InputStream, NO_BYTES } from '../io/input-streams';
import type { OutputStream } from '../io/output-streams';
import { InputStreamReader } from '../io/readers';
import { OutputStreamWriter } from '../io/writers';
import { declareEnum } from '../lang/enum';
import { ByteBuffer } from './byte-buffer';
import { CharBuffer } from './char-buffer';
import { Charset, type Decoder, UTF_16, UTF_8, charsetOf } from './charset';
import { canEncode, strict } from './strict-charsets';

const [IGNORE, , REPORT] = declareEnum('java.nio.charset.CodingErrorAction', ['IGNORE', 'REPLACE', 'REPORT'], '');
const [UNDERFLOW, OVERFLOW] = declareEnum('java.nio.charset.CoderResult', ['UNDERFLOW', 'OVERFLOW'], '');

abstract class Coder extends JavaObject {
  onMalformed: Value = REPORT;
  onUnmappable: Value = REPORT;

  constructor(readonly charset: Charset) {
    super();
  }

  abstract reset(): this;
}

class CharsetDecoder extends Coder {
  static {
    implement(this, 'java.nio.charset.CharsetDecoder');
  }

  replacement = '\uFFFD';
  private decoder: Decoder | undefined;
  /** What has been decoded, and has not yet fitted into an output buffer. */
  private pending = '';

  /** The charset, with the chosen treatment of bad bytes. */
  get configured(): Charset {
    const { charset } = this;
    const action = charset.name.startsWith('windows') ? this.onUnmappable : this.onMalformed;
    if (action === REPORT) return strict(charset);
    const replaced = (text = ''): string =>
      text.replaceAll('\uFFFD', () => (action === IGNORE ? '' : this.replacement));
    return new Charset(charset.name, charset.encode, () => {
      const decoder = charset.newDecoder();
      return { write: (bytes) => replaced(decoder.write(bytes)), end: () => replaced(decoder.end()) };
    });
  }

  decode(input: ByteBuffer, output: CharBuffer, isLast: boolean): Value {
    this.decoder ??= this.configured.newDecoder();
    this.pending += this.decoder.write(input.take(input.remaining)) + ((isLast && this.decoder.end()) || '');
    return this.flush(output);
  }

  flush(output: CharBuffer): Value {
    const fitting = this.pending.slice(0, output.remaining);
    output.put(fitting);
    this.pending = this.pending.slice(fitting.length);
    return this.pending === '' ? UNDERFLOW : OVERFLOW;
  }

  reset(): this {
    [this.decoder, this.pending] = [undefined, ''];
    return this;
  }
}

class CharsetEncoder extends Coder {
  static {
    implement(this, 'java.nio.charset.CharsetEncoder');
  }

  private pending = NO_BYTES;
  private hasBegun = false;

  /** The charset, with the chosen treatment of the characters that it lacks. */
  configured(charset = this.charset): Charset {
    const action = charset.name.startsWith('UTF-') ? this.onMalformed : this.onUnmappable;
    if (action !== IGNORE) return action === REPORT ? strict(charset) : charset;
    const kept = (text: string): string => text.replace(/\P{ASCII}/gu, (one) => (canEncode(charset, one) ? one : ''));
    return new Charset(charset.name, (text) => charset.encode(kept(text)), charset.newDecoder);
  }

  encode(input: CharBuffer, output: ByteBuffer, isLast: boolean): Value {
    // The first half of a surrogate pair stays in the input until the second has come.
    const waits = !isLast && /[\uD800-\uDBFF]$/.test(input.toString());
    const text = input.take(input.remaining - Number(waits));
    // Only the first bytes have a byte-order mark.
    const charset = this.hasBegun && this.charset === UTF_16 ? charsetOf('UTF-16BE') : this.charset;
    this.hasBegun ||= text !== '';
    this.pending = Buffer.concat([this.pending, this.configured(charset).encode(text)]);
    return this.flush(output);
  }

  flush(output: ByteBuffer): Value {
    const fitting = this.pending.subarray(0, output.remaining);
    output.put(fitting);
    this.pending = this.pending.subarray(fitting.length);
    return this.pending.length === 0 ? UNDERFLOW : OVERFLOW;
  }

  reset(): this {
    [this.pending, this.hasBegun] = [NO_BYTES, false];
    return this;
  }
}

const CODER_METHODS: Record<string, Implementation> = {
  'charset()': (coder: Coder) => coder.charset,
  'reset()': (coder: Coder) => coder.reset(),
  'malformedInputAction()': (coder: Coder) => coder.onMalformed,
  'unmappableCharacterAction()': (coder: Coder) => coder.onUnmappable,
  'onMalformedInput(CodingErrorAction)': (coder: Coder, onMalformed: Value) => Object.assign(coder, { onMalformed }),
  'onUnmappableCharacter(CodingErrorAction)': (coder: Coder, onUnmappable: Value) =>
    Object.assign(coder, { onUnmappable }),
};

provide('CharsetDecoder', () => ({
  methods: {
    ...CODER_METHODS,
    ...forwarded('decode(ByteBuffer, CharBuffer, boolean)', 'flush(CharBuffer)'),
    'decode(ByteBuffer)': ({ configured }: CharsetDecoder, input: ByteBuffer) =>
      CharBuffer.of(configured.decode(input.take(input.remaining))),
    'replaceWith(String)': (decoder: CharsetDecoder, replacement: string) => Object.assign(decoder, { replacement }),
    'maxCharsPerByte(): float': () => 1,
    'averageCharsPerByte(): float': ({ charset }: Coder) =>
      1 / (charset === UTF_8 ? 1 : charset.encode('aa').length - charset.encode('a').length),
    'replacement()': (decoder: CharsetDecoder) => decoder.replacement,
    'isAutoDetecting()': () => false,
  },
}));

provide('CharsetEncoder', () => ({
  methods: {
    ...CODER_METHODS,
    ...forwarded('encode(CharBuffer, ByteBuffer, boolean)', 'flush(ByteBuffer)'),
    ...overloaded(['canEncode(char)', 'canEncode(CharSequence)'], ({ charset }: Coder, text: Value) =>
      canEncode(charset, textOf(text)),
    ),
    'encode(CharBuffer)': (encoder: CharsetEncoder, input: CharBuffer) =>
      ByteBuffer.of(encoder.configured().encode(input.take(input.remaining))),
    'replaceWith(byte[])': (encoder: Coder, bytes: JavaArray) => {
      if (sliceOfBytes(bytes).toString() === '?' && encoder.charset.encode('?').length === 1) return encoder;
      throw unsupported("Lambent's encoders have only their usual replacement. Use a JVM runtime for this code.");
    },
    'averageBytesPerChar(): float': ({ charset }: Coder) =>
      charset === UTF_8 ? 1.1 : charset.encode('\u6F22\u6F22').length - charset.encode('\u6F22').length,
    'maxBytesPerChar(): float': ({ charset }: Coder) => (charset === UTF_8 ? 3 : charset.encode('\u6F22').length),
  },
}));

// Bad input is thrown at once, so no result is an error.
provide('CoderResult', () => ({
  methods: {
    'isUnderflow()': (result: Value) => result === UNDERFLOW,
    'isOverflow()': (result: Value) => result === OVERFLOW,
    'throwException()': (result: Value) => {
      throw exception(result === UNDERFLOW ? 'BufferUnderflowException' : 'BufferOverflowException', null);
    },
    ...overloaded(['isError()', 'isMalformed()', 'isUnmappable()'], () => false),
  },
}));

provide('Charset', () => ({
  methods: {
    'newDecoder()': (charset: Charset) => new CharsetDecoder(charset),
    'newEncoder()': (charset: Charset) => new CharsetEncoder(charset),
    'canEncode()': () => true,
    'encode(String)': (charset: Charset, text: string) => ByteBuffer.of(charset.encode(text)),
    'encode(CharBuffer)': (charset: Charset, input: CharBuffer) =>
      ByteBuffer.of(charset.encode(input.take(input.remaining))),
    'decode(ByteBuffer)': (charset: Charset, input: ByteBuffer) =>
      CharBuffer.of(charset.decode(input.take(input.remaining))),
  },
}));

provide('InputStreamReader', () => ({
  constructors: {
    '(InputStream, CharsetDecoder)': (source: InputStream, { configured }: CharsetDecoder) =>
      new InputStreamReader(source, configured),
  },
}));

provide('OutputStreamWriter', () => ({
  constructors: {
    '(OutputStream, CharsetEncoder)': (target: OutputStream, encoder: CharsetEncoder) =>
      new OutputStreamWriter(target, encoder.configured()),
  },
}));
