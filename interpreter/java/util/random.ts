/** The random number generators. From a seed, each gives the JVM's sequence. */
import {
  declareInterface,
  Double,
  type Fn,
  forwarded,
  illegalArgument,
  implement,
  type Implementation,
  Integer,
  invokeMethod,
  type JavaArray,
  JavaObject,
  type Long,
  longOf,
  overloaded,
  provide,
  provideToSubclasses,
  type SubclassInstance,
  toInt,
  type Value,
} from '../../values';
import type { ItemKind } from './optional';
import { streamOf } from './stream/stream';

declareInterface('java.util.random.RandomGenerator');

const freshSeed = (): bigint => BigInt(Math.floor(Math.random() * 2 ** 53));

function checkRange(origin: Long, bound: Long, hasOrigin: boolean): void {
  if (!(origin < bound))
    throw illegalArgument(hasOrigin ? 'bound must be greater than origin' : 'bound must be positive');
}

/** A number below `bound`, from draws of `bits` bits. A draw from the last, partial round is thrown away. */
function uniform(origin: bigint, bound: bigint, bits: number, draw: () => bigint): bigint {
  const range = bound - origin;
  const limit = 1n << BigInt(bits - 1);
  if ((range & (range - 1n)) === 0n) return (draw() & (range - 1n)) + origin;
  for (;;) {
    const drawn = draw();
    const positive = BigInt.asUintN(bits, drawn) >> 1n;
    if (range < limit && positive - (positive % range) + range <= limit) return (positive % range) + origin;
    if (range >= limit && drawn >= origin && drawn < bound) return drawn;
  }
}

abstract class RandomGenerator extends JavaObject {
  private spareGaussian: number | null = null;

  abstract int(): number;
  abstract long(): bigint;
  abstract double(): number;

  intBelow(bound: number): number {
    checkRange(0, bound, false);
    return this.intBetween(0, bound);
  }

  intBetween(origin: number, bound: number): number {
    checkRange(origin, bound, true);
    return Number(uniform(BigInt(origin), BigInt(bound), 32, () => BigInt(this.int())));
  }

  longBetween(origin: Long, bound: Long, hasOrigin = true): Long {
    checkRange(origin, bound, hasOrigin);
    return longOf(uniform(BigInt(origin), BigInt(bound), 64, () => this.long()));
  }

  doubleBetween(origin: number, bound: number): number {
    checkRange(origin, bound, true);
    return this.double() * (bound - origin) + origin;
  }

  /** The polar method, which makes two at a time. */
  gaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = null;
    if (spare !== null) return spare;
    for (;;) {
      const [x, y] = [2 * this.double() - 1, 2 * this.double() - 1];
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareGaussian = y * factor;
      return x * factor;
    }
  }

  protected forgetSpare(): void {
    this.spareGaussian = null;
  }
}

const HALF = 2 ** 24;
const [MULTIPLIER_HIGH, MULTIPLIER_LOW] = [0x5de, 0xece66d];

/** The linear congruential generator that Java specifies. Its 48 bits are kept in two halves, to avoid bigints. */
export class Random extends RandomGenerator {
  static {
    implement(this, 'java.util.Random', 'RandomGenerator Serializable');
  }

  private high = 0;
  private low = 0;

  constructor(seed: Long = freshSeed()) {
    super();
    this.setSeed(seed);
  }

  setSeed(seed: Long): void {
    this.high = Number(BigInt.asUintN(24, BigInt(seed) >> 24n)) ^ MULTIPLIER_HIGH;
    this.low = Number(BigInt.asUintN(24, BigInt(seed))) ^ MULTIPLIER_LOW;
    this.forgetSpare();
  }

  bits(count: number): number {
    const low = this.low * MULTIPLIER_LOW + 11;
    this.high = (this.high * MULTIPLIER_LOW + this.low * MULTIPLIER_HIGH + Math.floor(low / HALF)) & (HALF - 1);
    this.low = low & (HALF - 1);
    return ((this.high << 8) | (this.low >>> 16)) >>> (32 - count);
  }

  int(): number {
    return this.bits(32) | 0;
  }

  long(): bigint {
    return BigInt.asIntN(64, (BigInt(this.int()) << 32n) + BigInt(this.int()));
  }

  double(): number {
    return (this.bits(26) * 2 ** 27 + this.bits(27)) / 2 ** 53;
  }

  override intBelow(bound: number): number {
    checkRange(0, bound, false);
    if ((bound & (bound - 1)) === 0) return Math.floor((bound * this.bits(31)) / 2 ** 31);
    for (;;) {
      const drawn = this.bits(31);
      if (drawn - (drawn % bound) + bound <= 2 ** 31) return drawn % bound;
    }
  }
}

class ThreadLocalRandom extends Random {
  static {
    implement(this, 'java.util.concurrent.ThreadLocalRandom', 'java.util.Random');
  }
}

const GOLDEN_GAMMA = 0x9e3779b97f4a7c15n;
const stir = (word: bigint, shift: bigint, factor: bigint): bigint =>
  BigInt.asUintN(64, (word ^ (word >> shift)) * factor);

/** The SplitMix64 generator of Steele, Lea and Flood. */
class SplittableRandom extends RandomGenerator {
  static {
    implement(
      this,
      'java.util.SplittableRandom',
      'RandomGenerator java.util.random.RandomGenerator$SplittableGenerator',
    );
  }

  constructor(
    private seed = freshSeed(),
    private readonly gamma = GOLDEN_GAMMA,
  ) {
    super();
  }

  private advance(): bigint {
    return (this.seed = BigInt.asUintN(64, this.seed + this.gamma));
  }

  int(): number {
    return Number(stir(stir(this.advance(), 33n, 0x62a9d9ed799705f5n), 28n, 0xcb24d0a5c88c35b3n) >> 32n) | 0;
  }

  long(): bigint {
    return BigInt.asIntN(
      64,
      stir(stir(stir(this.advance(), 30n, 0xbf58476d1ce4e5b9n), 27n, 0x94d049bb133111ebn), 31n, 1n),
    );
  }

  double(): number {
    return Number(BigInt.asUintN(64, this.long()) >> 11n) / 2 ** 53;
  }

  split(): SplittableRandom {
    const seed = this.long();
    const gamma = stir(stir(stir(this.advance(), 33n, 0xff51afd7ed558ccdn), 33n, 0xc4ceb9fe1a85ec53n), 33n, 1n) | 1n;
    const transitions = (gamma ^ (gamma >> 1n)).toString(2).replaceAll('0', '').length;
    return new SplittableRandom(seed, transitions < 24 ? gamma ^ 0xaaaaaaaaaaaaaaaan : gamma);
  }
}

/** The overloads of `ints`, `longs` or `doubles`. */
function streams(
  kind: ItemKind,
  draw: (random: RandomGenerator, ...range: never[]) => Value,
): Record<string, Implementation> {
  const type = kind.toLowerCase();
  function* draws(random: RandomGenerator, count: number, range: never[]): Iterable<Value> {
    for (let made = 0; made < count; made++) yield draw(random, ...range);
  }
  return overloaded(
    ['', 'long', `${type}, ${type}`, `long, ${type}, ${type}`].map((parameters) => `${type}s(${parameters})`),
    (random: RandomGenerator, ...args: never[]) =>
      streamOf(draws(random, args.length % 2 === 1 ? Number(args.shift()) : Infinity, args), kind),
  );
}

function fillBytes(random: RandomGenerator, bytes: JavaArray): void {
  for (let at = 0, word = 0; at < bytes.length; at++, word >>= 8) {
    if (at % 4 === 0) word = random.int();
    bytes.set(at, (word << 24) >> 24);
  }
}

provide('RandomGenerator', () => ({
  methods: {
    'nextInt()': (random: RandomGenerator) => random.int(),
    'nextInt(int)': (random: RandomGenerator, bound: number) => random.intBelow(bound),
    'nextInt(int, int)': (random: RandomGenerator, origin: number, bound: number) => random.intBetween(origin, bound),
    'nextLong()': (random: RandomGenerator) => longOf(random.long()),
    'nextLong(long)': (random: RandomGenerator, bound: Long) => random.longBetween(0, bound, false),
    'nextLong(long, long)': (random: RandomGenerator, origin: Long, bound: Long) => random.longBetween(origin, bound),
    'nextDouble(): double': (random: RandomGenerator) => random.double(),
    'nextDouble(double): double': (random: RandomGenerator, bound: number) => random.doubleBetween(0, bound),
    'nextDouble(double, double): double': (random: RandomGenerator, origin: number, bound: number) =>
      random.doubleBetween(origin, bound),
    'nextFloat(): float': (random: RandomGenerator) => (random.int() >>> 8) / HALF,
    'nextBoolean()': (random: RandomGenerator) => random.int() < 0,
    ...overloaded(
      ['nextGaussian(): double', 'nextGaussian(double, double): double'],
      (random: RandomGenerator, mean: number = 0, deviation: number = 1) => mean + deviation * random.gaussian(),
    ),
    'nextBytes(byte[])': fillBytes,
    ...streams(
      'Int',
      (random, origin?: number, bound: number = 0) =>
        new Integer(origin === undefined ? random.int() : random.intBetween(origin, bound)),
    ),
    ...streams('Long', (random, origin?: Long, bound: Long = 0) =>
      origin === undefined ? longOf(random.long()) : random.longBetween(origin, bound),
    ),
    ...streams(
      'Double',
      (random, origin: number = 0, bound: number = 1) => new Double(random.doubleBetween(origin, bound)),
    ),
  },
}));

provide('java.util.Random', () => ({
  constructors: overloaded(['()', '(long)'], (seed?: Long) => new Random(seed)),
  methods: forwarded('setSeed(long)'),
}));

// A subclass that overrides one of these methods is the source of every other number.
provideToSubclasses('java.util.Random', {
  methods: {
    'next(int): int': (random: SubclassInstance, count: number) =>
      Number((random.$base.bits as Fn).call(random, count)) | 0,
  },
  redirects: { next: { bits: (random: Value, count: number) => toInt(invokeMethod(random, 'next', count)) } },
});
provide('ThreadLocalRandom', () => {
  const shared = new ThreadLocalRandom();
  return { staticMethods: { 'current()': () => shared } };
});

provide('SplittableRandom', () => ({
  constructors: { '()': () => new SplittableRandom(), '(long)': (seed: Long) => new SplittableRandom(BigInt(seed)) },
  methods: forwarded('split()'),
}));
