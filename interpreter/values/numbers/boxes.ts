/** Boxing as Java's `valueOf` does it, which promises that equal boxes from -128 to 127 are identical. */
import { BOOLEAN, Byte, compare, hashCode, Integer, JavaObject, type Printer, Short, type Value } from '..';

const smallInts: (Integer | undefined)[] = Array.from({ length: 256 });
const smallShorts: (Short | undefined)[] = Array.from({ length: 256 });
const bytes: (Byte | undefined)[] = Array.from({ length: 256 });

export function boxedInt(value: number): Integer {
  return (value + 128) >>> 8 === 0 ? (smallInts[value + 128] ??= new Integer(value | 0)) : new Integer(value);
}

export function boxedShort(value: number): Short {
  return (value + 128) >>> 8 === 0 ? (smallShorts[value + 128] ??= new Short(value | 0)) : new Short(value);
}

export const boxedByte = (value: number): Byte => (bytes[value & 255] ??= new Byte(value | 0));

/** A Boolean that a constructor made. It equals `true` or `false` but is neither, so it always counts as true in a test. */
export class NewBoolean extends JavaObject {
  constructor(readonly value: boolean) {
    super();
    this.javaClass = BOOLEAN;
    this.traits = BOOLEAN.instanceTraits;
  }

  compareTo(other: Value): number {
    return compare(this.value, plainBoolean(other));
  }

  override equals(other: Value): boolean {
    return plainBoolean(other) === this.value;
  }

  override hashCode(): number {
    return hashCode(this.value);
  }

  override toString(): string {
    return String(this.value);
  }

  override printWith(printer: Printer): void {
    printer.print(this.value);
  }
}

/** Turns a `NewBoolean` into `true` or `false`, and leaves any other value as it is. */
export const plainBoolean = (value: Value): Value => (value instanceof NewBoolean ? value.value : value);

export const isBoolean = (value: Value): boolean => typeof value === 'boolean' || value instanceof NewBoolean;

/** What `boolean` makes of a value. */
export const toBoolean = (value: Value): boolean =>
  value === true || (value !== false && value !== null && plainBoolean(value) !== false);
