import {
  cast,
  exception,
  illegalArgument,
  implement,
  type JavaArray,
  JavaObject,
  type Long,
  longHashCode,
  longOf,
  type Printer,
  provide,
  unsupported,
  type Value,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { nodeCrypto } from '../security/message-digest';

export class UUID extends JavaObject {
  static {
    implement(this, 'java.util.UUID', 'Serializable Comparable');
  }

  /** Both halves are signed. */
  constructor(
    readonly high: bigint,
    readonly low: bigint,
  ) {
    super();
  }

  compareTo(other: Value): number {
    const { high, low } = cast(other, UUID);
    return Math.sign(Number(this.high - high || this.low - low));
  }

  override equals(other: Value): boolean {
    return other instanceof UUID && other.high === this.high && other.low === this.low;
  }

  override hashCode(): number {
    return longHashCode(longOf(this.high ^ this.low));
  }

  override toString(): string {
    const digits = [this.high, this.low].map((half) => BigInt.asUintN(64, half).toString(16).padStart(16, '0'));
    return digits.join('').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  }

  override printWith(printer: Printer): void {
    printer.write(`#uuid "${this.toString()}"`);
  }
}

function stamped(bytes: Buffer, version: number): UUID {
  bytes[6] = (bytes[6] & 0x0f) | (version << 4);
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return new UUID(bytes.readBigInt64BE(0), bytes.readBigInt64BE(8));
}

/** Unlike `randomBytes`, `randomUUID` draws on a store of entropy. */
export const randomUuid = (): UUID => stamped(Buffer.from(nodeCrypto().randomUUID().replaceAll('-', ''), 'hex'), 4);

const GROUP_BITS = [32, 16, 16, 16, 48];

function groupValue(digits: string): bigint {
  if (digits === '') throw exception('NumberFormatException', '');
  const wrongAt = digits.search(/(?!^\+)[^\da-f]|^\+$/i);
  if (wrongAt >= 0) throw exception('NumberFormatException', `Error at index ${wrongAt} in: "${digits}"`);
  return BigInt(`0x${digits.replace('+', '')}`);
}

/** Like Java's, it takes groups of any length. */
export function uuidFromText(text: string): UUID {
  if (text.length > 36) throw illegalArgument('UUID string too large');
  const groups = text.split('-');
  if (groups.length !== GROUP_BITS.length) throw illegalArgument(`Invalid UUID string: ${text}`);
  let bits = 0n;
  for (const [at, width] of GROUP_BITS.entries())
    bits = (bits << BigInt(width)) | BigInt.asUintN(width, groupValue(groups[at]));
  return new UUID(BigInt.asIntN(64, bits >> 64n), BigInt.asIntN(64, bits));
}

provide('UUID', () => ({
  constructors: { '(long, long)': (high: Long, low: Long) => new UUID(BigInt(high), BigInt(low)) },
  staticMethods: {
    'randomUUID()': randomUuid,
    'fromString(String)': uuidFromText,
    'nameUUIDFromBytes(byte[])': (name: JavaArray) =>
      stamped(nodeCrypto().createHash('md5').update(sliceOfBytes(name)).digest(), 3),
  },
  methods: {
    'getMostSignificantBits()': (uuid: UUID) => longOf(uuid.high),
    'getLeastSignificantBits()': (uuid: UUID) => longOf(uuid.low),
    'version()': (uuid: UUID) => Number((uuid.high >> 12n) & 15n),
    'variant()': (uuid: UUID) => [0, 0, 0, 0, 2, 2, 6, 7][Number((uuid.low >> 61n) & 7n)],
  },
}));

/** A part of a UUID of version 1, from its high and low halves. */
const timeBased =
  (part: (high: bigint, low: bigint) => bigint) =>
  ({ high, low }: UUID) => {
    if (((high >> 12n) & 0xfn) !== 1n) throw unsupported('Not a time-based UUID');
    return longOf(part(BigInt.asUintN(64, high), low));
  };

provide('java.util.UUID', () => ({
  methods: {
    'timestamp()': timeBased((high) => ((high & 0xfffn) << 48n) | (((high >> 16n) & 0xffffn) << 32n) | (high >> 32n)),
    'clockSequence(): int': timeBased((_, low) => (low >> 48n) & 0x3fffn),
    'node()': timeBased((_, low) => BigInt.asUintN(48, low)),
  },
}));
