/** What the lexers of Common Lisp, Emacs Lisp and Racket are made of. */
import { endOfString, type Token, type TokenKind } from '../lexer';

/** Gives the token that begins at `start`, or nothing if none of its sort does. */
export type Rule = (text: string, start: number) => Token | undefined;

function reaching(kind: TokenKind, text: string, start: number, end: number): Token {
  return { kind, start, end: end < 0 ? text.length : end, unterminated: end < 0 };
}

/** A token whose start the pattern matches. `endOf` gives its end, or -1 if the text ends inside it. */
export function opened(
  kind: TokenKind,
  pattern: RegExp,
  endOf: (text: string, from: number, opening: string) => number,
): Rule {
  const sticky = new RegExp(pattern.source, `${pattern.flags}y`);
  return (text, start) => {
    sticky.lastIndex = start;
    const opening = sticky.exec(text)?.[0];
    return opening ? reaching(kind, text, start, endOf(text, start + opening.length, opening)) : undefined;
  };
}

export function matched(kind: TokenKind, pattern: RegExp): Rule {
  return opened(kind, pattern, (_, from) => from);
}

/** Reads on until the comments that are open have closed, or the text ends. */
function scanBlockComment(text: string, from: number): { depth: number; end: number } {
  const marks = /#\||\|#/g;
  marks.lastIndex = from;
  let depth = 1;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '#|' ? 1 : -1;
    if (depth === 0) return { depth, end: marks.lastIndex };
  }
  return { depth, end: -1 };
}

export const space = matched('space', /[ \t-\r\uFEFF]+/);
export const lineComment = matched('comment', /;[^\r\n]*|#![^\r\n]*/);
export const blockComment = opened('comment', /#\|/, (text, from) => scanBlockComment(text, from).end);
export const string = opened('string', /"/, endOfString);

export function reopener(unfinished: string): string {
  if (unfinished.startsWith('#|')) return '#|'.repeat(scanBlockComment(unfinished, 2).depth);
  return /^[^|"]*"/.exec(unfinished)?.[0] ?? '|';
}

interface WordRules {
  /** The characters, other than white space, that end a token. */
  readonly delimiters: string;
  /** Matches from just after an opening `|` through the closing one, where bars quote a name. */
  readonly barred?: RegExp;
  readonly number: RegExp;
  readonly keyword: RegExp;
}

/** Tries the rules in turn. What none of them takes is a symbol, a keyword or a number. */
export function lexerOf(
  rules: readonly Rule[],
  { delimiters, barred, number, keyword }: WordRules,
): (text: string, start: number) => Token {
  const stops = new Set(`${delimiters} \t\n\v\f\r`);

  function endOfWord(text: string, start: number): number {
    let at = start;
    do {
      if (barred && text[at] === '|') {
        barred.lastIndex = at + 1;
        if (!barred.test(text)) return -1;
        at = barred.lastIndex;
      } else at += text[at] === '\\' ? 2 : 1;
    } while (at < text.length && !stops.has(text[at]));
    return Math.min(at, text.length);
  }

  return (text, start) => {
    for (const rule of rules) {
      const token = rule(text, start);
      if (token) return token;
    }
    const end = endOfWord(text, start);
    const word = end < 0 ? '' : text.slice(start, end);
    if (word === '#') return reaching('invalid', text, start, end);
    return reaching(number.test(word) ? 'number' : keyword.test(word) ? 'keyword' : 'symbol', text, start, end);
  };
}
