import { cast, implement, JavaObject, type Value } from '.';

const interned: (Char | undefined)[] = Array.from({ length: 256 });
const internedWide = new Map<number, Char>();

/** One UTF-16 unit. There is one object for each, so `===` compares them. */
export class Char extends JavaObject {
  static {
    implement(this, 'java.lang.Character', 'Serializable Comparable');
  }

  readonly text: string;

  /** Use `char`. */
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

export function char(code: number): Char {
  if (code < interned.length) return (interned[code] ??= new Char(code));
  let found = internedWide.get(code);
  if (!found) internedWide.set(code, (found = new Char(code)));
  return found;
}

/** The most units that become a string at once. `String.fromCharCode` gets them as arguments, on the stack. */
export const LONGEST_RUN = 2048;

/** The text of the first `length` UTF-16 units. */
export function textOfCodes(codes: readonly number[], length = codes.length): string {
  let text = '';
  for (let from = 0; from < length; from += LONGEST_RUN)
    text += String.fromCharCode(...codes.slice(from, Math.min(from + LONGEST_RUN, length)));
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
