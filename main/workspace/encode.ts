/** Text to bytes: the inverse of `decodeText`. */
import { BYTE_ORDER_MARKS, decodeAs, STRAY_BYTE_BASE, type Encoding } from '../../interpreter/reader/decode';

const LONE_SURROGATE = /\p{Surrogate}/u;
const STRAY_BYTE = /([\udc80-\udcff])/u;

/** Each character of Windows-1252, at the index of its byte. */
function windows1252Characters(): string {
  return decodeAs(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), 'windows-1252');
}

function indexOfUnencodable(text: string, encoding: Encoding): number {
  if (encoding === 'utf-8' || encoding === 'utf-8-bom') return text.search(LONE_SURROGATE);
  if (encoding === 'utf-8-damaged') return text.search(/(?![\udc80-\udcff])\p{Surrogate}/u);
  if (encoding !== 'windows-1252') return -1;
  return text.search(new RegExp(`[^\\0-\\x7f${windows1252Characters().slice(0x80)}]`));
}

/** The first character that `encoding` cannot hold, and its line. */
export function findUnencodable(text: string, encoding: Encoding): { character: string; line: number } | undefined {
  const index = indexOfUnencodable(text, encoding);
  if (index < 0) return undefined;
  const [character] = text.slice(index, index + 2);
  return { character, line: text.slice(0, index).split(/\r\n?|\n/).length };
}

/** Without a byte-order mark. The text must have passed `findUnencodable`. */
export function encodeUnmarked(text: string, encoding: Encoding): Buffer {
  switch (encoding) {
    case 'utf-8':
    case 'utf-8-bom':
      return Buffer.from(text, 'utf8');
    case 'utf-8-damaged':
      return Buffer.concat(
        text
          .split(STRAY_BYTE)
          .map((piece, index) => Buffer.from(index % 2 === 0 ? piece : [piece.charCodeAt(0) - STRAY_BYTE_BASE])),
      );
    case 'utf-16le':
      return Buffer.from(text, 'utf16le');
    case 'utf-16be':
      return Buffer.from(text, 'utf16le').swap16();
    case 'windows-1252': {
      const characters = windows1252Characters();
      const toLatin1 = (character: string): string => String.fromCharCode(characters.indexOf(character));
      return Buffer.from(text.replace(/[\u0100-\uffff]/g, toLatin1), 'latin1');
    }
  }
}

/** With the encoding's byte-order mark, where it has one. */
export function encodeText(text: string, encoding: Encoding): Buffer {
  const marked = BYTE_ORDER_MARKS.find((candidate) => candidate.encoding === encoding);
  const bytes = encodeUnmarked(text, encoding);
  return marked ? Buffer.concat([marked.mark, bytes]) : bytes;
}
