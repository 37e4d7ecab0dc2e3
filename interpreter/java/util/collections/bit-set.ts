import {
  byteArray,
  classNamed,
  exception,
  forwarded,
  implement,
  Integer,
  JavaArray,
  JavaObject,
  longOf,
  overloaded,
  provide,
  toBigInt,
  type Value,
} from '../../../values';
import { streamOf } from '../stream/stream';

function checked(index: number, name = 'bitIndex'): number {
  if (index < 0) throw exception('IndexOutOfBoundsException', `${name} < 0: ${index}`);
  return index;
}

class BitSet extends JavaObject {
  static {
    implement(this, 'java.util.BitSet', 'Cloneable Serializable');
  }

  private words: Int32Array;

  constructor(bits = 64) {
    super();
    if (bits < 0) throw exception('NegativeArraySizeException', `nbits < 0: ${bits}`);
    this.words = new Int32Array(2 * Math.ceil(bits / 64));
  }

  static of(indices: readonly number[], room?: number): BitSet {
    const set = new BitSet(room);
    for (const index of indices) set.put(index, true);
    return set;
  }

  size(): number {
    return 32 * this.words.length;
  }

  length(): number {
    const last = this.words.findLastIndex((word) => word !== 0);
    return last < 0 ? 0 : 32 * last + 32 - Math.clz32(this.words[last]);
  }

  get(index: number): boolean {
    return checked(index) < this.size() && (this.words[index >> 5] & (1 << index)) !== 0;
  }

  put(index: number, isSet: boolean): void {
    if (this.get(index) === isSet) return;
    if (index >= this.size()) {
      const old = this.words;
      this.words = new Int32Array(Math.max(2 * old.length, 2 * (index >> 6) + 2));
      this.words.set(old);
    }
    this.words[index >> 5] ^= 1 << index;
  }

  update(from: number, to: number, change: (isSet: boolean, index: number) => boolean): void {
    if (checked(from, 'fromIndex') > checked(to, 'toIndex'))
      throw exception('IndexOutOfBoundsException', `fromIndex: ${from} > toIndex: ${to}`);
    for (let index = from; index < to; index++) this.put(index, change(this.get(index), index));
  }

  nextSetBit(from: number): number {
    for (let index = checked(from, 'fromIndex'); index < this.size(); index++) {
      if (this.words[index >> 5] === 0) index |= 31;
      else if (this.get(index)) return index;
    }
    return -1;
  }

  /** The nearest index from `from`, going by `step`, whose bit is as wanted. */
  seek(from: number, step: number, isSet: boolean): number {
    let index = from;
    while (index !== -1 && this.get(index) !== isSet) index += step;
    return index;
  }

  indices(): number[] {
    const found: number[] = [];
    for (let index = this.nextSetBit(0); index >= 0; index = this.nextSetBit(index + 1)) found.push(index);
    return found;
  }

  longs(): bigint[] {
    return Array.from(new BigInt64Array(this.words.buffer, 0, Math.ceil(this.length() / 64)));
  }

  override equals(other: Value): boolean {
    return other instanceof BitSet && other.longs().join() === this.longs().join();
  }

  override hashCode(): number {
    const hash = this.longs().reduce((sum, word, at) => sum ^ (word * BigInt(at + 1)), 1234n);
    return Number(BigInt.asIntN(32, (hash >> 32n) ^ hash));
  }

  override toString(): string {
    return `{${this.indices().join(', ')}}`;
  }
}

const combining =
  (combine: (ours: boolean, theirs: boolean) => boolean) =>
  (set: BitSet, other: BitSet): void =>
    set.update(0, Math.max(set.length(), other.length()), (isSet, index) => combine(isSet, other.get(index)));

const fromWords = (width: number) => (words: JavaArray) => {
  const set = new BitSet(0);
  for (const [at, word] of words.toValues().entries()) {
    const bits = toBigInt(word);
    set.update(at * width, (at + 1) * width, (_, index) => ((bits >> BigInt(index % width)) & 1n) === 1n);
  }
  return set;
};

provide('BitSet', () => ({
  constructors: overloaded(['()', '(int)'], (bits?: number) => new BitSet(bits)),
  staticMethods: { 'valueOf(byte[])': fromWords(8), 'valueOf(long[])': fromWords(64) },
  methods: {
    'toByteArray()': (set: BitSet) =>
      byteArray(Buffer.from(BigInt64Array.from(set.longs()).buffer, 0, Math.ceil(set.length() / 8))),
    ...forwarded('get(int)', 'size()', 'length()', 'nextSetBit(int)'),
    'get(int, int)': (set: BitSet, from: number, to: number) =>
      BitSet.of(
        set.indices().flatMap((index) => (index >= checked(from, 'fromIndex') && index < to ? index - from : [])),
      ),
    ...overloaded(['set(int)', 'set(int, boolean)'], (set: BitSet, index: number, isSet: boolean = true) =>
      set.put(index, isSet),
    ),
    ...overloaded(
      ['set(int, int)', 'set(int, int, boolean)'],
      (set: BitSet, from: number, to: number, isSet: boolean = true) => set.update(from, to, () => isSet),
    ),
    'clear(int)': (set: BitSet, index: number) => set.put(index, false),
    ...overloaded(['clear()', 'clear(int, int)'], (set: BitSet, from: number = 0, to: number = set.length()) =>
      set.update(from, to, () => false),
    ),
    ...overloaded(['flip(int)', 'flip(int, int)'], (set: BitSet, from: number, to: number = checked(from) + 1) =>
      set.update(from, to, (isSet) => !isSet),
    ),
    'nextClearBit(int)': (set: BitSet, from: number) => set.seek(checked(from, 'fromIndex'), 1, false),
    'previousSetBit(int)': (set: BitSet, from: number) => set.seek(Math.min(from, set.size()), -1, true),
    'previousClearBit(int)': (set: BitSet, from: number) => set.seek(from, -1, false),
    'and(BitSet)': combining((ours, theirs) => ours && theirs),
    'or(BitSet)': combining((ours, theirs) => ours || theirs),
    'xor(BitSet)': combining((ours, theirs) => ours !== theirs),
    'andNot(BitSet)': combining((ours, theirs) => ours && !theirs),
    'intersects(BitSet)': (set: BitSet, other: BitSet) => set.indices().some((index) => other.get(index)),
    'cardinality()': (set: BitSet) => set.indices().length,
    'isEmpty()': (set: BitSet) => set.length() === 0,
    'clone()': (set: BitSet) => BitSet.of(set.indices(), set.size()),
    'toLongArray()': (set: BitSet) => JavaArray.of(classNamed('long'), set.longs().map(longOf)),
    'stream()': (set: BitSet) =>
      streamOf(
        set.indices().map((index) => new Integer(index)),
        'Int',
      ),
  },
}));
