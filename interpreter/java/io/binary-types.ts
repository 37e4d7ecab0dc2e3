/** How the primitive types are laid out in bytes, the most significant first. */
import { Byte, char, Char, Double, Float, Integer, longOf, Short, toBigInt, toDouble, type Value } from '../../values';

export interface BinaryType {
  readonly size: number;
  readonly encode: (value: Value) => Buffer;
  readonly decode: (bytes: Buffer) => Value;
}

function binaryType(
  size: number,
  write: (bytes: Buffer, value: Value) => unknown,
  decode: BinaryType['decode'],
): BinaryType {
  const encode = (value: Value): Buffer => {
    const bytes = Buffer.alloc(size);
    write(bytes, value);
    return bytes;
  };
  return { size, encode, decode };
}

const writeLow16 = (bytes: Buffer, value: Value): number =>
  bytes.writeUInt16BE(value instanceof Char ? value.code : Number(value) & 0xffff);

/** Values to encode come as member tables deliver them: a double or float is a plain number. */
export const BINARY_TYPES: Readonly<Record<string, BinaryType>> = {
  Byte: binaryType(
    1,
    (bytes, value) => bytes.fill(Number(value)),
    (bytes) => new Byte(bytes.readInt8()),
  ),
  Short: binaryType(2, writeLow16, (bytes) => new Short(bytes.readInt16BE())),
  Char: binaryType(2, writeLow16, (bytes) => char(bytes.readUInt16BE())),
  Int: binaryType(
    4,
    (bytes, value) => bytes.writeInt32BE(Number(value)),
    (bytes) => new Integer(bytes.readInt32BE()),
  ),
  Long: binaryType(
    8,
    (bytes, value) => bytes.writeBigInt64BE(toBigInt(value)),
    (bytes) => longOf(bytes.readBigInt64BE()),
  ),
  Float: binaryType(
    4,
    (bytes, value) => bytes.writeFloatBE(toDouble(value)),
    (bytes) => new Float(bytes.readFloatBE()),
  ),
  Double: binaryType(
    8,
    (bytes, value) => bytes.writeDoubleBE(toDouble(value)),
    (bytes) => new Double(bytes.readDoubleBE()),
  ),
};
