/** What Java counts as white space: unlike JavaScript, four control characters but no non-breaking space. */
import { CHARACTER_KINDS } from '../../../values';

const WHITE_SPACE = new RegExp(`[${CHARACTER_KINDS.Whitespace}]`);

/** Most text is printable ASCII, which needs no regex. */
const isWhitespace = (code: number): boolean =>
  code === 32 || ((code < 32 || code > 127) && WHITE_SPACE.test(String.fromCharCode(code)));

export function stripLeading(text: string, isSpace = isWhitespace): string {
  let start = 0;
  while (start < text.length && isSpace(text.charCodeAt(start))) start++;
  return start === 0 ? text : text.slice(start);
}

export function stripTrailing(text: string, isSpace = isWhitespace): string {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  return end === text.length ? text : text.slice(0, end);
}
