/** Boxing as Java's `valueOf` does it, which promises that equal boxes from -128 to 127 are identical. */
import { Byte, Integer, Short } from '..';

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
