/** Parinfer knows Clojure's lexical rules only. For another Lisp it gets a text of the same shape that follows them. */
import { tokensOf, type Dialect } from './dialect';
import { clojure } from './dialects/clojure';
import type { Token } from './lexer';

function maskOf({ kind, unterminated }: Token, spelling: string): string {
  const isBlock = spelling.startsWith('#|');
  if (['open', 'close', 'space', 'string', 'regex'].includes(kind)) return spelling;
  if (kind === 'comment' && spelling.startsWith(';')) return spelling;
  const word = spelling.replace(/[^\r\n]/g, 'x');
  if (!isBlock && !unterminated && !word.includes('\n')) return word;
  // As a string, its lines count for nothing.
  return unterminated ? word.replace('x', '"') : word.replace('x', '"').replace(/x(?=[\r\n]*$)/, '"');
}

/** All that Parinfer neither adds nor takes away. */
const KEPT = /[^\s)\]}]/g;

export function masked(dialect: Dialect, text: string): { text: string; unmask(result: string): string } {
  if (dialect === clojure) return { text, unmask: (result) => result };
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
