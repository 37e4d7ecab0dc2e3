/**
 * Parinfer knows only some of Clojure's lexical rules, and refuses a comment with an odd number of quotes. So it gets a
 * text of the same shape in which names, characters and comments are blanked out.
 */
import { tokensOf, type Dialect } from '../dialect';
import type { Token } from '../lexer';

function maskOf({ kind, unterminated }: Token, spelling: string): string {
  const isBlock = spelling.startsWith('#|');
  if (['open', 'close', 'space', 'string', 'regex'].includes(kind)) return spelling;
  if (kind === 'comment' && spelling.startsWith(';')) return ';'.padEnd(spelling.length, 'x');
  const word = spelling.replace(/[^\r\n]/g, 'x');
  if (!isBlock && !unterminated && !word.includes('\n')) return word;
  // An unterminated token is masked as a string, so that Parinfer ignores its lines.
  return unterminated ? word.replace('x', '"') : word.replace('x', '"').replace(/x(?=[\r\n]*$)/, '"');
}

/** Matches the characters that Parinfer neither adds nor removes. */
const KEPT = /[^\s)\]}]/g;

export function masked(dialect: Dialect, text: string): { text: string; unmask(result: string): string } {
  const mask = Array.from(tokensOf(dialect, text), (token) => maskOf(token, text.slice(token.start, token.end))).join(
    '',
  );
  return {
    text: mask,
    unmask(result) {
      const originals = Array.from(mask.matchAll(KEPT), ({ index }) => text[index]);
      let next = 0;
      return result.replace(KEPT, () => originals[next++]);
    },
  };
}
