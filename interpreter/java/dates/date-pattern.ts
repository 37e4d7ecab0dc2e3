/** The patterns of `SimpleDateFormat`, and how each piece is written. */
import { illegalArgument } from '../../values';
import { type CivilTime, MONTH_NAMES, WEEKDAY_NAMES, weekHolding, weekOfYear, yearOfEra } from './civil-time';
import { offsetText, pad, type Zone } from './zones';

/** Literal text, or a run of one pattern letter. */
export type Piece = string | { readonly letter: string; readonly count: number };

export function piecesOf(pattern: string): Piece[] {
  return Array.from(pattern.matchAll(/([a-zA-Z])\1*|''|'(?:[^']|'')*'|[^]/g), ([text, letter]): Piece => {
    if (text === "'") throw illegalArgument('Unterminated quote');
    if (!letter) return text.length > 2 ? text.slice(1, -1).replaceAll("''", "'") : text[0];
    if (!'GyYMLwWDdFEuaHkKhmsSzZX'.includes(letter)) throw illegalArgument(`Illegal pattern character '${letter}'`);
    return { letter, count: text.length };
  });
}

export const NUMBERS: Readonly<Record<string, ((at: CivilTime) => number) | undefined>> = {
  y: (at) => yearOfEra(at.year),
  Y: (at) => weekOfYear(at).year,
  M: (at) => at.month + 1,
  L: (at) => at.month + 1,
  w: (at) => weekOfYear(at).week,
  W: (at) => weekHolding(at.day, at.weekday),
  D: (at) => at.dayOfYear,
  d: (at) => at.day,
  F: (at) => Math.ceil(at.day / 7),
  u: (at) => at.weekday || 7,
  H: (at) => at.hour,
  k: (at) => at.hour || 24,
  K: (at) => at.hour % 12,
  h: (at) => at.hour % 12 || 12,
  m: (at) => at.minute,
  s: (at) => at.second,
  S: (at) => at.millisecond,
};

/** For a piece that is written as a word: the words, and which of them a time has. */
export function wordsOf(letter: string, count: number): [readonly string[], (at: CivilTime) => number] | null {
  if (letter === 'G') return [['BC', 'AD'], (at) => Number(at.year > 0)];
  if (letter === 'a') return [['AM', 'PM'], (at) => Number(at.hour >= 12)];
  if (letter === 'E') return [WEEKDAY_NAMES, (at) => at.weekday];
  return 'ML'.includes(letter) && count >= 3 ? [MONTH_NAMES, (at) => at.month] : null;
}

export const isNumeric = (piece: Piece | undefined): boolean =>
  typeof piece === 'object' && piece.letter in NUMBERS && !wordsOf(piece.letter, piece.count);

export function formatPiece(piece: Piece, time: number, at: CivilTime, zone: Zone): string {
  if (typeof piece === 'string') return piece;
  const { letter, count } = piece;
  const words = wordsOf(letter, count);
  if (words) return words[0][words[1](at)].slice(0, count < 4 ? 3 : undefined);
  const number = NUMBERS[letter]?.(at);
  if (number !== undefined) return pad('yY'.includes(letter) && count === 2 ? number % 100 : number, count);
  if (letter === 'z') return zone.nameAt(time, count < 4 ? 'short' : 'long');
  if (letter === 'Z') return offsetText(at.offset, '');
  return at.offset === 0 ? 'Z' : offsetText(at.offset, count === 3 ? ':' : '').slice(0, count === 1 ? 3 : undefined);
}
