/**
 * A translation depends on nothing but its own class file, so that it can be cached. Whatever depends on other classes
 * is left as a hole, which `link/link.ts` fills. A hole names an entry of the constant pool by its index, so no name from
 * a class file is ever written as code.
 */
import type { HelperName } from '../runtime/helpers';

/** What each is filled with. */
export const enum Hole {
  /** One of `HELPERS`. */
  Helper = 'H',
  /** The function that boxes or unboxes a primitive type. */
  Box = 'B',
  Unbox = 'U',
  /** A mark that blames the calls that follow on a line of the source. */
  Line = 'L',
  /** A class to test values against. One that is missing has no instances. */
  TestedClass = 'T',
  /** The expression for an `instanceof` or a `checkcast`. A space and the atom for the value follow the index. */
  InstanceTest = 'Q',
  Cast = 'K',
  /** A class that must exist. */
  Class = 'C',
  /** The class whose method this is. */
  OwnClass = 'O',
  /** An expression that initialises a class. */
  Initialisation = 'I',
  /** The expression that allocates the object for a constructor. */
  Allocation = 'A',
  /** The function that makes an array, by its component's entry or by the code of a primitive. */
  ArrayMaker = 'R',
  PrimitiveArrayMaker = 'N',
  /** How an array stores elements of a class. */
  ArrayStorage = 'S',
  /** The brackets and key of a field. */
  Field = 'F',
  /** A static field to read, and one to assign. */
  StaticField = 'G',
  AssignedStaticField = 'P',
  /** The function that a virtual call runs. A space and the atom for the object follow the index. */
  VirtualMethod = 'V',
  /** A static method. */
  StaticMethod = 'M',
  /** An instance method or constructor that is called without dispatch. It takes the object first. */
  ExactMethod = 'X',
  /** The function that an `invokedynamic` calls. */
  CallSite = 'D',
  /** An expression that throws, for a constant of a kind that we cannot load. */
  Unsupported = 'Z',
}

/** String literals never hold these marks, as JSON escapes them. */
export const hole = (kind: Hole, subject: number | string = ''): string => `\u0003${kind}${subject}\u0004`;

// oxlint-disable-next-line no-control-regex -- These are the marks.
const HOLES = /\u0003(.)([^\u0004]*)\u0004/g;

export function fillHoles(code: string, fill: (kind: Hole, subject: string) => string): string {
  const filled = new Map<string, string>();
  return code.replace(HOLES, (whole, kind: Hole, subject: string) => {
    let text = filled.get(whole);
    if (text === undefined) filled.set(whole, (text = fill(kind, subject)));
    return text;
  });
}

export const helper = (name: HelperName): string => hole(Hole.Helper, name);

export const safepointCode = (steps = 1): string =>
  `if(${steps === 1 ? `--${helper('safepoint')}.budget` : `(${helper('safepoint')}.budget-=${steps})`}<0)${helper('poll')}();`;

export const boxed = (type: string, code: string): string => (type === 'J' ? code : `${hole(Hole.Box, type)}(${code})`);
export const unboxed = (type: string, code: string): string => `${hole(Hole.Unbox, type)}(${code})`;

/** It binds as tightly as a call does. */
export function numberLiteral(value: number | bigint): string {
  const text = Object.is(value, -0) ? '-0' : `${value}${typeof value === 'bigint' ? 'n' : ''}`;
  return text.startsWith('-') ? `(${text})` : text;
}

/** A function whose body has holes. */
export interface Translation {
  readonly parameters: string;
  readonly body: string;
}
