/** The case of single code points, as `Character` changes it: always to one other code point. */

const [CAPITAL_A, SMALL_A, LETTERS] = [65, 97, 26];
const isInRun = (code: number, first: number, length: number): boolean => code >= first && code < first + length;

/** A character keeps its case if the other one takes several, as that of ß does. */
function changeCase(code: number, change: (text: string) => string): number {
  if (code > 0x10ffff) return code;
  const text = String.fromCodePoint(code);
  const changed = change(text);
  return changed.length === text.length ? (changed.codePointAt(0) ?? code) : code;
}

export function lowerCase(code: number): number {
  if (code >= 128) return changeCase(code, (text) => (text === 'İ' ? 'i' : text.toLowerCase()));
  return isInRun(code, CAPITAL_A, LETTERS) ? code - CAPITAL_A + SMALL_A : code;
}

export function upperCase(code: number): number {
  if (code < 128) return isInRun(code, SMALL_A, LETTERS) ? code - SMALL_A + CAPITAL_A : code;
  // JavaScript gives two capitals for a Greek letter with an iota beneath. Its one capital lies 8 or 9 further on.
  const withIota = code >= 0x1f80 && code <= 0x1ff3 && [code + 8, code + 9].find((other) => lowerCase(other) === code);
  return withIota || changeCase(code, (text) => text.toUpperCase());
}

/** The digraphs such as ǅ, each of which lies between its capital and its small form. */
const TITLE_DIGRAPHS = [0x1c5, 0x1c8, 0x1cb, 0x1f2];

export function titleCase(code: number): number {
  const isGeorgian = code >= 0x10d0 && code <= 0x10ff;
  return TITLE_DIGRAPHS.find((title) => Math.abs(title - code) <= 1) ?? (isGeorgian ? code : upperCase(code));
}

/** Two characters are the same but for case if this makes them equal. */
export const foldedCase = (code: number): number => lowerCase(upperCase(code));

/** No script after Adlam has case. */
const LAST_CASED = 0x1e943;

function lettersWithCases(last: number): number[] {
  const hasCases = /\p{Changes_When_Casemapped}/u;
  const letters: number[] = [];
  for (let code = 0; code <= last; code++) if (hasCases.test(String.fromCodePoint(code))) letters.push(code);
  return letters;
}

let asciiLetters: number[] | undefined;
let unicodeLetters: number[] | undefined;

const casedLetters = (isUnicode: boolean): number[] =>
  isUnicode ? (unicodeLetters ??= lettersWithCases(LAST_CASED)) : (asciiLetters ??= lettersWithCases(127));

/** What else a character matches in a regex that ignores case. */
export function otherCasesOf(code: number, isUnicode: boolean): number[] {
  const folded = foldedCase(code);
  if (folded === upperCase(code) || (!isUnicode && code >= 128)) return [];
  return casedLetters(isUnicode).filter((other) => other !== code && foldedCase(other) === folded);
}

/** What else a range matches in a regex that ignores case. */
export function otherCasesInRange(low: number, high: number, isUnicode: boolean): number[] {
  const isIn = (code: number): boolean => code >= low && code <= high;
  return casedLetters(isUnicode).filter((code) => !isIn(code) && (isIn(upperCase(code)) || isIn(foldedCase(code))));
}
