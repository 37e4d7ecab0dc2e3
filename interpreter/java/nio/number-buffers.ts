/** `IntBuffer` and its kin. Each lies either on an array of its own type, or on the bytes of a `ByteBuffer`. */
import { endianness } from 'node:os';
import {
  boxedAs,
  cast,
  classNamed,
  compare,
  declareClass,
  equals,
  type JavaClass,
  JavaArray,
  overloaded,
  provide,
  toDouble,
  toLong,
  uncheckedInt,
  type Value,
} from '../../values';
import { checkRange } from '../io/byte-ranges';
import { NioBuffer, within } from './buffer';
import { type ByteBuffer, byteOrder, LAYOUTS } from './byte-buffer';

/** Where the items of a view lie. */
interface Bytes {
  readonly view: DataView;
  readonly start: number;
  readonly isLittleEndian: boolean;
}

class NumberBuffer extends NioBuffer {
  constructor(
    type: JavaClass,
    array: JavaArray,
    readonly bytes: Bytes | null = null,
    offset?: number,
    capacity?: number,
  ) {
    super(array, offset, capacity);
    [this.javaClass, this.traits] = [type, type.instanceTraits];
  }

  /** As in `Int`. */
  private get kind(): string {
    return this.javaClass.simpleName.replace('Buffer', '');
  }

  override get hasArray(): boolean {
    return this.bytes === null && !this.isReadOnly;
  }

  windowAt(offset: number, capacity: number): NumberBuffer {
    return new NumberBuffer(this.javaClass, this.array, this.bytes, offset, capacity);
  }

  take(count: number, index?: number): Value[] {
    const [first, { bytes, kind }] = [this.claimToRead(count, index), this];
    if (!bytes) return this.array.toValues(first, first + count);
    const { size, read } = LAYOUTS[kind];
    return Array.from({ length: count }, (_, at) =>
      boxedAs(read(bytes.view, bytes.start + (first + at) * size, bytes.isLittleEndian), kind.toLowerCase()),
    );
  }

  put(items: readonly Value[], index?: number): this {
    const [first, { bytes, kind }] = [this.claimToWrite(items.length, index), this];
    const { size, write } = LAYOUTS[kind];
    const bare = kind === 'Long' ? toLong : toDouble;
    items.forEach((item, at) => {
      if (!bytes) this.array.set(first + at, item);
      else write(bytes.view, bytes.start + (first + at) * size, bare(item) as never, bytes.isLittleEndian);
    });
    return this;
  }

  get contents(): Value[] {
    return this.take(this.remaining, this.position);
  }

  compareTo(other: Value): number {
    const [mine, theirs] = [this.contents, cast(other, NumberBuffer).contents];
    const at = mine.findIndex((item, index) => index < theirs.length && !equals(item, theirs[index]));
    return at < 0 ? mine.length - theirs.length : compare(mine[at], theirs[at]);
  }

  override equals(other: Value): boolean {
    return other instanceof NumberBuffer && other.javaClass === this.javaClass && this.compareTo(other) === 0;
  }

  override hashCode(): number {
    return this.contents.reduceRight<number>((hash, item) => (Math.imul(31, hash) + uncheckedInt(item)) | 0, 1);
  }

  override toString(): string {
    return `java.nio.Heap${this.kind}Buffer[pos=${this.position} lim=${this.limit} cap=${this.capacity}]`;
  }
}

for (const kind of ['Short', 'Int', 'Long', 'Float', 'Double']) {
  const name = kind.toLowerCase();
  const type = declareClass(`java.nio.${kind}Buffer`, 'java.nio.Buffer Comparable');
  const blank = (length: number): JavaArray => JavaArray.ofLength(classNamed(name), length);
  const wrap = (array: JavaArray, from = 0, count = array.length): NumberBuffer => {
    checkRange(array.length, from, count);
    return new NumberBuffer(type, array).frame(from, from + count);
  };
  const withArray = (method: string): string[] => [`${method}(${name}[])`, `${method}(${name}[], int, int)`];

  provide(type, () => ({
    staticMethods: {
      'allocate(int)': (capacity: number) => wrap(blank(within('capacity', capacity, '', Infinity))),
      ...overloaded(withArray('wrap'), wrap),
    },
    methods: {
      ...overloaded(['get()', 'get(int)'], (buffer: NumberBuffer, index?: number) => buffer.take(1, index)[0]),
      ...overloaded(withArray('get'), (buffer: NumberBuffer, array: JavaArray, from?: number, count?: number) => {
        const target = wrap(array, from, count);
        target.put(buffer.take(target.remaining));
        return buffer;
      }),
      [`put(${name})`]: (buffer: NumberBuffer, item: Value) => buffer.put([boxedAs(item, name)]),
      [`put(int, ${name})`]: (buffer: NumberBuffer, index: number, item: Value) =>
        buffer.put([boxedAs(item, name)], index),
      ...overloaded(withArray('put'), (buffer: NumberBuffer, array: JavaArray, from?: number, count?: number) =>
        buffer.put(wrap(array, from, count).contents),
      ),
      [`put(${type.name})`]: (buffer: NumberBuffer, source: NumberBuffer) => {
        buffer.put(source.contents);
        source.position = source.limit;
        return buffer;
      },
      'compact()': (buffer: NumberBuffer) => {
        const { contents } = buffer;
        return buffer.frame(0, buffer.capacity).put(contents);
      },
      'order()': ({ bytes }: NumberBuffer) => byteOrder(bytes?.isLittleEndian ?? endianness() === 'LE'),
    },
  }));

  provide('ByteBuffer', () => ({
    methods: {
      [`as${kind}Buffer()`]: ({
        view,
        offset,
        position,
        remaining,
        isLittleEndian,
        isDirect,
        isReadOnly,
      }: ByteBuffer) => {
        const bytes = { view, start: offset + position, isLittleEndian };
        const capacity = Math.floor(remaining / LAYOUTS[kind].size);
        return Object.assign(new NumberBuffer(type, blank(0), bytes, 0, capacity), { isDirect, isReadOnly });
      },
    },
  }));
}
