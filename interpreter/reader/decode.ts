/** Converts between bytes and text, for the editor, `require` and `lambent run` alike. */
import { isUtf8 } from 'node:buffer';
import type Chardet from 'chardet';
import type Iconv from 'iconv-lite';
import type { Encoding } from '../protocol/encodings';

export interface DecodedText {
  /** It has no byte-order mark, and keeps its line ends. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly isGuess: boolean;
}

// These load on first use, so a program in UTF-8 starts without them.
const chardet = (): typeof Chardet => require('chardet');
const iconv = (): typeof Iconv => require('iconv-lite');

export const BYTE_ORDER_MARK = '\uFEFF';

/** The encoding that each byte-order mark declares, by the mark's bytes. */
const MARKS: Partial<Record<string, Encoding>> = { efbbbf: 'utf-8-bom', fffe: 'utf-16le', feff: 'utf-16be' };

/** What chardet is believed about. It tells one-byte encodings apart by the prose in them, which fails on source code. */
const GUESSES: Partial<Record<string, Encoding>> = {
  'UTF-16LE': 'utf-16le',
  'UTF-16BE': 'utf-16be',
  Shift_JIS: 'shift_jis',
  'EUC-JP': 'euc-jp',
  'EUC-KR': 'euc-kr',
  GB18030: 'gb18030',
  Big5: 'big5',
};

/** Chardet gives less than this, out of 100, to an encoding that the bytes merely do not rule out. */
const MIN_CONFIDENCE = 25;

/** Chardet takes about half a second for each megabyte. */
const SAMPLE_BYTES = 64 * 1024;

/** In `utf-8-damaged`, a byte that is not UTF-8 becomes the lone surrogate of this plus its value, so a save keeps it. */
const STRAY_BYTE_BASE = 0xdc00;
const STRAY_BYTE = /([\udc80-\udcff])/u;
const SEQUENCE_OR_STRAY = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** A byte-order mark stays in the text. */
export function decodeAs(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'utf-8' || encoding === 'utf-8-bom') return bytes.toString();
  if (encoding !== 'utf-8-damaged') return iconv().decode(bytes, encoding, { stripBOM: false });
  return bytes.toString('latin1').replace(SEQUENCE_OR_STRAY, (match) => {
    const sequence = Buffer.from(match, 'latin1');
    return isUtf8(sequence)
      ? sequence.toString()
      : String.fromCharCode(...Array.from(sequence, (byte) => STRAY_BYTE_BASE + byte));
  });
}

/** The inverse of `decodeAs`. A character that the encoding lacks is replaced, so check the result before saving it. */
export function encodeAs(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf-8' || encoding === 'utf-8-bom') return Buffer.from(text);
  if (encoding !== 'utf-8-damaged') return iconv().encode(text, encoding);
  const pieces = text.split(STRAY_BYTE);
  return Buffer.concat(
    pieces.map((piece, index) => Buffer.from(index % 2 === 0 ? piece : [piece.charCodeAt(0) - STRAY_BYTE_BASE])),
  );
}

export function markedEncodingOf(bytes: Buffer): Encoding | undefined {
  return MARKS[bytes.toString('hex', 0, 3)] ?? MARKS[bytes.toString('hex', 0, 2)];
}

/** Chardet wants ten good characters for each bad byte, which source code seldom has. Other encodings fail this test. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().replace(/[\0-\x7f]+/g, '');
  return !bytes.includes(0) && beyondAscii.replaceAll('\uFFFD', '').length * 2 >= beyondAscii.length;
}

/** Only an encoding that gives every byte back will do, and `utf-8-damaged` always does. */
function guessEncoding(bytes: Buffer, chosen: Encoding | undefined): Encoding {
  const isLossless = (encoding: Encoding): boolean => encodeAs(decodeAs(bytes, encoding), encoding).equals(bytes);
  if (chosen && isLossless(chosen)) return chosen;
  if (isMostlyUtf8(bytes)) return 'utf-8-damaged';
  const guesses = chardet()
    .analyse(bytes.subarray(0, SAMPLE_BYTES))
    .flatMap(({ name, confidence }) => (confidence >= MIN_CONFIDENCE ? (GUESSES[name] ?? []) : []));
  const encoding = [...guesses, 'windows-1252' as const].find(isLossless) ?? 'utf-8-damaged';
  return encoding.startsWith('utf-16') || !isUtf8(bytes) ? encoding : 'utf-8';
}

/** Valid UTF-8 is never guessed at, unless it has the zero bytes of UTF-16. `chosen` takes the place of a guess. */
export function decodeText(bytes: Uint8Array, chosen?: Encoding): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const marked = markedEncodingOf(buffer);
  const encoding = marked ?? (isUtf8(buffer) && !buffer.includes(0) ? 'utf-8' : guessEncoding(buffer, chosen));
  const text = decodeAs(buffer, encoding).slice(marked ? BYTE_ORDER_MARK.length : 0);
  return { text, encoding, isGuess: !marked && encoding !== 'utf-8' && encoding !== chosen };
}
