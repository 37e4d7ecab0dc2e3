import { exception, type Throwable } from '../../values';

/** Reads big-endian numbers from a part of a class file. Reading past the end is an error that names the file. */
export class ByteReader {
  constructor(
    readonly bytes: Buffer,
    /** A file's path, or `JAR!/ENTRY`. */
    readonly location: string,
    public position = 0,
    readonly end = bytes.length,
  ) {}

  malformed(problem: string): Throwable {
    return exception('ClassFormatError', `The class file ${this.location} is damaged: ${problem}.`);
  }

  /** The result is where the skipped bytes start. */
  skip(length: number): number {
    const start = this.position;
    if (length < 0 || length > this.end - start) throw this.malformed('it is cut short');
    this.position += length;
    return start;
  }

  u1(): number {
    return this.bytes[this.skip(1)];
  }

  u2(): number {
    const at = this.skip(2);
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  s1(): number {
    return (this.u1() << 24) >> 24;
  }

  s2(): number {
    return (this.u2() << 16) >> 16;
  }

  s4(): number {
    return (this.u2() << 16) | this.u2();
  }

  /** A reader of the next bytes, which this one skips. */
  part(length: number): ByteReader {
    return new ByteReader(this.bytes, this.location, this.skip(length), this.position);
  }

  /** A reader of the same remaining bytes, with a position of its own. */
  copy(): ByteReader {
    return new ByteReader(this.bytes, this.location, this.position, this.end);
  }

  /** Reads a count of two bytes, and then so many items. */
  list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.u2(); left > 0; left--) items.push(readItem());
    return items;
  }
}
