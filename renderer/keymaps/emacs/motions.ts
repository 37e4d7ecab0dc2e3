/** Where Emacs's motions go, in a text and from an offset. */
import { lineStart } from '../../../interpreter/syntax/lines';
import { parse } from '../../../interpreter/syntax/tree';
import type { Dialect } from '../../../interpreter/syntax/dialect';

export type Motion = (text: string, offset: number, dialect?: Dialect) => number;

/** A word ends at a hyphen, as in Emacs. Monaco's word is the whole name. */
const isInWord = (character: string): boolean => /[\p{L}\p{M}\p{N}]/u.test(character);

function past(text: string, offset: number, step: 1 | -1, goesOn: (character: string) => boolean): number {
  const ahead = step > 0 ? 0 : -1;
  let at = offset;
  while (at + ahead >= 0 && at + ahead < text.length && goesOn(text[at + ahead])) at += step;
  return at;
}

/** The offsets at which the next word in a direction is reached, and passed. */
export function wordFrom(text: string, offset: number, step: 1 | -1): [near: number, far: number] {
  const near = past(text, offset, step, (character) => !isInWord(character));
  return [near, past(text, near, step, isInWord)];
}

/** The spaces and tabs on both sides of an offset. */
export function blanksAround(text: string, offset: number, blank = /[ \t]/): { start: number; end: number } {
  const isBlank = (character: string): boolean => blank.test(character);
  return { start: past(text, offset, -1, isBlank), end: past(text, offset, 1, isBlank) };
}

export const forwardWord: Motion = (text, offset) => wordFrom(text, offset, 1)[1];
export const backwardWord: Motion = (text, offset) => wordFrom(text, offset, -1)[1];
export const indentation: Motion = (text, offset) => blanksAround(text, lineStart(text, offset)).end;

function blankLines(text: string): number[] {
  return [...text.matchAll(/(?<=\n)[ \t]*\r?\n/g)].map(({ index }) => index);
}

export const forwardParagraph: Motion = (text, offset) => {
  const { end } = blanksAround(text, offset, /\s/);
  return blankLines(text).find((start) => start > end) ?? text.length;
};

export const backwardParagraph: Motion = (text, offset) => {
  const { start } = blanksAround(text, offset, /\s/);
  return blankLines(text).findLast((line) => line < start) ?? 0;
};

export const startOfDefinition: Motion = (text, offset, dialect) =>
  parse(text, dialect).children.findLast(({ start }) => start < offset)?.start ?? 0;

export const endOfDefinition: Motion = (text, offset, dialect) =>
  parse(text, dialect).children.find(({ end }) => end > offset)?.end ?? text.length;
