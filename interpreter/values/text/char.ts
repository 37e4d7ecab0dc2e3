import { cast, implement, JavaObject, type Value } from '..';

/** One UTF-16 unit. There is one object for each, so `===` compares them. */
export class Char extends JavaObject {
  static {
    implement(this, 'java.lang.Character', 'Serializable Comparable Constable');
  }

  readonly text: string;

  /** Call `char` instead, which gives the one object for each code. */
  constructor(readonly code: number) {
    super();
    this.text = String.fromCharCode(code);
  }

  compareTo(other: Value): number {
    return this.code - cast(other, Char).code;
  }

  override hashCode(): number {
    return this.code;
  }

  override toString(): string {
    return this.text;
  }
}

/** These are made up front, so that reading a Latin-1 character needs no test of whether its object exists. */
const LATIN_1 = Array.from({ length: 256 }, (_, code) => new Char(code));
const others = new Map<number, Char>();

export function char(code: number): Char {
  return code < 256 ? LATIN_1[code] : otherChar(code);
}

function otherChar(code: number): Char {
  let found = others.get(code);
  if (!found) others.set(code, (found = new Char(code)));
  return found;
}

/** The most units that become a string at once. `String.fromCharCode` gets them as arguments, on the stack. */
export const MAX_RUN_LENGTH = 2048;

/** The text of the first `length` UTF-16 units. */
export function textOfCodes(codes: readonly number[], length = codes.length): string {
  if (length === codes.length && length <= MAX_RUN_LENGTH) return String.fromCharCode(...codes);
  let text = '';
  for (let from = 0; from < length; from += MAX_RUN_LENGTH)
    text += String.fromCharCode(...codes.slice(from, Math.min(from + MAX_RUN_LENGTH, length)));
  return text;
}

export const CHARACTER_NAMES: ReadonlyMap<string, string> = new Map([
  ['\n', 'newline'],
  [' ', 'space'],
  ['\t', 'tab'],
  ['\b', 'backspace'],
  ['\f', 'formfeed'],
  ['\r', 'return'],
]);
