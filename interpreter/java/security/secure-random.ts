/** `SecureRandom`. Only SHA1PRNG can be seeded, and it then gives the JVM's sequence. */
import {
  byteArray,
  classNamed,
  exception,
  implement,
  invokeMethod,
  JavaArray,
  type Long,
  overloaded,
  provide,
  provideToSubclasses,
  type Value,
} from '../../values';
import { signedByte, sliceOfBytes, storeBytes } from '../io/byte-ranges';
import { Random } from '../util/random';
import { nodeCrypto } from './message-digest';

/** The first `count` bits of the bytes that `draw` gives. */
function leadingBits(count: number, draw: (length: number) => Buffer): number {
  const length = Math.ceil(count / 8);
  return draw(length).readUIntBE(0, length) >>> (length * 8 - count);
}

class SecureRandom extends Random {
  static {
    implement(this, 'java.security.SecureRandom', 'java.util.Random');
  }

  draw(length: number): Buffer {
    return nodeCrypto().randomBytes(length);
  }

  /** The system's source needs no more. */
  addSeed(_seed: Uint8Array): void {}

  override bits(count: number): number {
    return leadingBits(count, (length) => this.draw(length));
  }
}

const sha1 = (...parts: Uint8Array[]): Buffer => nodeCrypto().createHash('sha1').update(Buffer.concat(parts)).digest();

/** Each block of output is the hash of a state, to which that block and 1 are then added. */
class Sha1Random extends SecureRandom {
  private state: Buffer | undefined;
  private unused: Buffer = Buffer.alloc(0);

  override addSeed(seed: Uint8Array): void {
    this.state = sha1(this.state ?? Buffer.alloc(0), seed);
    this.unused = Buffer.alloc(0);
  }

  override draw(length: number): Buffer {
    const blocks = [this.unused];
    for (let made = this.unused.length; made < length; made += blocks[blocks.length - 1].length)
      blocks.push(this.nextBlock());
    const all = Buffer.concat(blocks);
    this.unused = all.subarray(length);
    return all.subarray(0, length);
  }

  private nextBlock(): Buffer {
    const state = (this.state ??= sha1(super.draw(32)));
    const block = sha1(state);
    let carry = 1;
    for (const [at, byte] of block.entries()) {
      const sum = signedByte(state[at]) + signedByte(byte) + carry;
      [state[at], carry] = [sum, sum >> 8];
    }
    return block;
  }
}

function secureRandomNamed(algorithm: string): SecureRandom {
  if (/^SHA1PRNG$/i.test(algorithm)) return new Sha1Random();
  if (/^(DRBG|NativePRNG((Non)?Blocking)?)$/i.test(algorithm)) return new SecureRandom();
  throw exception('java.security.NoSuchAlgorithmException', `${algorithm} SecureRandom not available`);
}

const nextBytes = (random: SecureRandom, bytes: JavaArray): void => storeBytes(random.draw(bytes.length), bytes, 0);

provide('SecureRandom', () => ({
  constructors: overloaded(['()', '(byte[])'], () => new SecureRandom()),
  staticMethods: {
    'getInstanceStrong()': () => new SecureRandom(),
    ...overloaded(['getInstance(String)', 'getInstance(String, Object)'], secureRandomNamed),
  },
  methods: {
    'nextBytes(byte[])': nextBytes,
    'setSeed(byte[])': (random: SecureRandom, seed: JavaArray) => random.addSeed(sliceOfBytes(seed)),
    'setSeed(long)': (random: SecureRandom, seed: Long) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigInt64LE(BigInt(seed));
      if (seed !== 0) random.addSeed(bytes);
    },
    'getAlgorithm()': (random: SecureRandom) => (random instanceof Sha1Random ? 'SHA1PRNG' : 'NativePRNG'),
    'generateSeed(int)': (_: SecureRandom, count: number) => byteArray(nodeCrypto().randomBytes(Math.max(count, 0))),
  },
}));

// A subclass that overrides `nextBytes` is the source of every other number.
provideToSubclasses('SecureRandom', {
  methods: { 'nextBytes(byte[])': nextBytes },
  redirects: {
    nextBytes: {
      bits: (random: Value, count: number) =>
        leadingBits(count, (length) => {
          const bytes = JavaArray.ofLength(classNamed('byte'), length);
          invokeMethod(random, 'nextBytes', bytes);
          return sliceOfBytes(bytes);
        }),
    },
  },
});
