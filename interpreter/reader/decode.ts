/** Bytes to text, for the editor, `require` and `lambent run` alike. */
import { isUtf8 } from 'node:buffer';
import type Iconv from 'iconv-lite';

export type Encoding = 'utf-8' | 'utf-8-bom' | 'utf-8-damaged' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export const BYTE_ORDER_MARKS: readonly { encoding: Encoding; mark: Buffer }[] = [
  { encoding: 'utf-8-bom', mark: Buffer.from([0xef, 0xbb, 0xbf]) },
  { encoding: 'utf-16le', mark: Buffer.from([0xff, 0xfe]) },
  { encoding: 'utf-16be', mark: Buffer.from([0xfe, 0xff]) },
];

/** How many bytes tell UTF-16 without a mark. More would only slow large files down. */
const SAMPLE_BYTES = 4096;

/** Source code is full of ASCII, whose high byte is zero in UTF-16. Text in other encodings has no zero bytes. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (bytes.length % 2 !== 0 || !sample.includes(0)) return undefined;
  let zeroFirst = 0;
  let zeroSecond = 0;
  for (let index = 0; index < sample.length; index += 2) {
    if (sample[index] === 0) zeroFirst++;
    if (sample[index + 1] === 0) zeroSecond++;
  }
  const most = Math.max(zeroFirst, zeroSecond);
  if (most < sample.length / 20 || most <= 2 * Math.min(zeroFirst, zeroSecond)) return undefined;
  return zeroSecond > zeroFirst ? 'utf-16le' : 'utf-16be';
}

/** In `utf-8-damaged`, a byte that is not UTF-8 becomes the lone surrogate of this plus its value, so that a save keeps it. */
export const STRAY_BYTE_BASE = 0xdc00;

/** The bytes of a character beyond ASCII, or a byte that belongs to none. */
const SEQUENCE_OR_STRAY = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Text in Windows-1252 seldom makes a whole UTF-8 character by chance. */
function isDamagedUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString('utf8').replace(/[\0-\x7f]+/g, '');
  return beyondAscii.replaceAll('\uFFFD', '').length * 2 >= beyondAscii.length;
}

export function decodeAs(bytes: Buffer, encoding: Encoding): string {
  switch (encoding) {
    case 'utf-8':
    case 'utf-8-bom':
      return bytes.toString('utf8');
    case 'utf-8-damaged':
      return bytes.toString('latin1').replace(SEQUENCE_OR_STRAY, (match) => {
        const sequence = Buffer.from(match, 'latin1');
        return isUtf8(sequence)
          ? sequence.toString()
          : String.fromCharCode(...Array.from(sequence, (byte) => STRAY_BYTE_BASE + byte));
      });
    case 'utf-16le':
      return bytes.toString('utf16le');
    case 'utf-16be':
      return Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)))
        .swap16()
        .toString('utf16le');
    case 'windows-1252': {
      const iconv: typeof Iconv = require('iconv-lite');
      // Five bytes have no character. They become the control of the same number, so that a save keeps them.
      return iconv.decode(bytes, 'windows-1252').replace(/\uFFFD/g, (_, at: number) => String.fromCharCode(bytes[at]));
    }
  }
}

/** The text has no byte-order mark, and keeps its line ends. A file that is mostly not Unicode is taken as Windows-1252. */
export function decodeText(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.equals(buffer.subarray(0, mark.length)));
  const encoding =
    marked?.encoding ??
    unmarkedUtf16(buffer) ??
    (isUtf8(buffer) ? 'utf-8' : isDamagedUtf8(buffer) ? 'utf-8-damaged' : 'windows-1252');
  return { text: decodeAs(buffer.subarray(marked?.mark.length ?? 0), encoding), encoding };
}
