/** How text lies on a terminal's grid. */
import { eastAsianWidth } from 'get-east-asian-width';

const ZERO_WIDTH = /^[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;

/** This code point makes the character before it an emoji, which is two cells wide. */
export const EMOJI_SELECTOR = '\ufe0f';

/** Splits a text into code points, each with those of no width that follow it. */
export function charactersOf(text: string): string[] {
  const characters: string[] = [];
  for (const point of text) {
    const joins = cellsOf(point) === 0 && characters.length > 0 && characters[characters.length - 1] >= ' ';
    if (joins) characters[characters.length - 1] += point;
    else characters.push(point);
  }
  return characters;
}

/** The cells that a code point takes, or one of `charactersOf`. */
export function cellsOf(character: string): 0 | 1 | 2 {
  if (character.length === 1 && character < '\u0300') return 1;
  if (ZERO_WIDTH.test(character)) return 0;
  if (character.includes(EMOJI_SELECTOR)) return 2;
  if (character < '\u0300') return 1;
  return eastAsianWidth(character.codePointAt(0) ?? 0);
}

export function widthOf(text: string): number {
  let width = 0;
  for (const character of text.includes(EMOJI_SELECTOR) ? charactersOf(text) : text) width += cellsOf(character);
  return width;
}

/** Shows control characters other than tab and line feed as pictures, so that they cannot drive a terminal. */
export function withVisibleControls(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, (control) =>
    control < ' ' ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : '\ufffd',
  );
}
