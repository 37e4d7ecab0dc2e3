/** Charsets that throw where the usual ones put a replacement character, as those of `java.nio` do. */
import { declareClass, exception, type Throwable } from '../../values';
import { attempt } from '../io/file-system';
import { Charset, type Decoder, UTF_8 } from './charset';

declareClass('java.nio.charset.CharacterCodingException', 'IOException');
declareClass('java.nio.charset.MalformedInputException', 'CharacterCodingException');
declareClass('java.nio.charset.UnmappableCharacterException', 'CharacterCodingException');

const malformed = (): Throwable => exception('MalformedInputException', 'Input length = 1');
const unmappable = (): Throwable => exception('UnmappableCharacterException', 'Input length = 1');

const isUnicode = ({ name }: Charset): boolean => name.startsWith('UTF-');
const hasLoneSurrogate = (text: string): boolean => /\p{Surrogate}/u.test(text);

export const canEncode = (charset: Charset, text: string): boolean =>
  isUnicode(charset) ? !hasLoneSurrogate(text) : charset.decode(charset.encode(text)) === text;

function strictDecoder(charset: Charset): Decoder {
  if (charset === UTF_8) {
    const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
    return {
      write: (bytes) => attempt(() => decoder.decode(bytes, { stream: true }), malformed),
      end: () => attempt(() => decoder.decode(), malformed),
    };
  }
  const decoder = charset.newDecoder();
  // Only Unicode has a replacement character of its own, so anywhere else it marks bytes that could not be decoded.
  const checked = (text = ''): string => {
    if (!isUnicode(charset) && text.includes('\uFFFD'))
      throw charset.name.startsWith('windows') ? unmappable() : malformed();
    return text;
  };
  return { write: (bytes) => checked(decoder.write(bytes)), end: () => checked(decoder.end()) };
}

export function strict(charset: Charset): Charset {
  const encode = (text: string): Buffer => {
    if (!canEncode(charset, text)) throw hasLoneSurrogate(text) ? malformed() : unmappable();
    return charset.encode(text);
  };
  return new Charset(charset.name, encode, () => strictDecoder(charset));
}
