/** The finite seqs that `range` makes. */
import {
  add,
  ArrayChunk,
  ASeq,
  blankChunk,
  CHUNK_SIZE,
  EMPTY_LIST,
  type Fn,
  type IChunk,
  type IChunkedSeq,
  implement,
  type ISeq,
  numericallyEqual,
  order,
  isReduced,
  Repeat,
  signOf,
  tick,
  type Value,
} from '..';

/** Every item of this range, and its span, is a safe integer. */
class LongRange extends ASeq implements IChunkedSeq {
  static {
    implement(this, 'clojure.lang.LongRange', 'ASeq Counted IChunkedSeq IReduce IDrop');
  }

  constructor(
    private readonly start: number,
    private readonly step: number,
    private readonly length: number,
  ) {
    super();
  }

  first(): Value {
    return this.start;
  }

  next(): ISeq | null {
    return this.drop(1);
  }

  drop(count: number): ISeq | null {
    return count < this.length ? new LongRange(this.start + count * this.step, this.step, this.length - count) : null;
  }

  override count(): number {
    return this.length;
  }

  chunkedFirst(): IChunk {
    const size = Math.min(this.length, CHUNK_SIZE);
    const items = blankChunk(size);
    for (let at = 0, item = this.start; at < size; at++, item += this.step) items[at] = item;
    return new ArrayChunk(items);
  }

  chunkedNext(): ISeq | null {
    return this.drop(CHUNK_SIZE);
  }

  chunkedMore(): ISeq {
    return this.chunkedNext() ?? EMPTY_LIST;
  }

  reduce(f: Fn, start?: Value): Value {
    const { step, length } = this;
    let result = start === undefined ? this.start : start;
    let at = start === undefined ? 1 : 0;
    for (let item = this.start + at * step; at < length; at++, item += step) {
      result = f(result, item);
      if (isReduced(result)) return result.value;
      tick();
    }
    return result;
  }
}

/** This range has numbers of any kind. Each item is the sum of the one before and the step, with its rounding. */
class Range extends ASeq implements IChunkedSeq {
  static {
    implement(this, 'clojure.lang.Range', 'ASeq IChunkedSeq IReduce');
  }

  constructor(
    private readonly start: Value,
    private readonly end: Value,
    private readonly step: Value,
    private chunk: IChunk | null = null,
    private following: Range | null = null,
  ) {
    super();
  }

  private isPast(item: Value): boolean {
    return order(item, this.end) * signOf(this.step) >= 0;
  }

  first(): Value {
    return this.start;
  }

  next(): ISeq | null {
    const chunk = this.chunkedFirst();
    return chunk.count() > 1
      ? new Range(chunk.nth(1), this.end, this.step, chunk.dropFirst(), this.following)
      : this.following;
  }

  chunkedFirst(): IChunk {
    if (this.chunk !== null) return this.chunk;
    const items: Value[] = [];
    let item = this.start;
    for (; items.length < CHUNK_SIZE && !this.isPast(item); item = add(item, this.step, 'promote')) items.push(item);
    if (!this.isPast(item)) this.following = new Range(item, this.end, this.step);
    return (this.chunk = new ArrayChunk(items));
  }

  chunkedNext(): ISeq | null {
    this.chunkedFirst();
    return this.following;
  }

  chunkedMore(): ISeq {
    return this.chunkedNext() ?? EMPTY_LIST;
  }

  reduce(f: Fn, start?: Value): Value {
    let result = start === undefined ? this.start : start;
    let item = start === undefined ? add(this.start, this.step, 'promote') : this.start;
    for (; !this.isPast(item); item = add(item, this.step, 'promote'), tick()) {
      result = f(result, item);
      if (isReduced(result)) return result.value;
    }
    return result;
  }
}

export function range(start: Value, end: Value, step: Value): ISeq {
  if (
    typeof start === 'number' &&
    typeof end === 'number' &&
    typeof step === 'number' &&
    step !== 0 &&
    Number.isSafeInteger(end - start)
  ) {
    const length = Math.ceil((end - start) / step);
    return length > 0 ? new LongRange(start, step, length) : EMPTY_LIST;
  }
  const direction = signOf(step);
  if (numericallyEqual(start, end) || order(start, end) * direction > 0) return EMPTY_LIST;
  return direction === 0 ? new Repeat(start, Infinity) : new Range(start, end, step);
}
