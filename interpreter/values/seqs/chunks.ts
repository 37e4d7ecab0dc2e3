/** Seqs that are realised 32 items at a time. */
import {
  ASeq,
  EMPTY_LIST,
  type Fn,
  type IChunk,
  type IChunkedSeq,
  illegalState,
  implement,
  type ISeq,
  type JavaIterator,
  JavaObject,
  lazySeq,
  isReduced,
  type Value,
} from '..';

export const CHUNK_SIZE = 32;

/** Makes an array to fill by index, which is several times faster than growing one with `push`. */
export function blankChunk(size: number): Value[] {
  // oxlint-disable-next-line unicorn/no-new-array
  return new Array<Value>(size);
}

export class ArrayChunk extends JavaObject implements IChunk {
  static {
    implement(this, 'clojure.lang.ArrayChunk', 'IChunk Serializable');
  }

  constructor(
    readonly items: readonly Value[],
    readonly start = 0,
  ) {
    super();
  }

  count(): number {
    return this.items.length - this.start;
  }

  nth(index: number, notFound: Value = null): Value {
    return index >= 0 && index < this.count() ? this.items[this.start + index] : notFound;
  }

  dropFirst(): IChunk {
    if (this.count() === 0) throw illegalState('dropFirst of empty chunk');
    return new ArrayChunk(this.items, this.start + 1);
  }

  reduce(f: Fn, start: Value): Value {
    const { items } = this;
    let result = start;
    for (let at = this.start; at < items.length; at++) {
      result = f(result, items[at]);
      if (isReduced(result)) break;
    }
    return result;
  }
}

export class ChunkedCons extends ASeq implements IChunkedSeq {
  static {
    implement(this, 'clojure.lang.ChunkedCons', 'ASeq IChunkedSeq');
  }

  constructor(
    private readonly chunk: IChunk,
    private readonly tail: ISeq | null,
  ) {
    super();
  }

  first(): Value {
    return this.chunk.nth(0);
  }

  next(): ISeq | null {
    return this.chunk.count() > 1 ? new ChunkedCons(this.chunk.dropFirst(), this.tail) : this.chunkedNext();
  }

  override more(): ISeq {
    return this.chunk.count() > 1 ? new ChunkedCons(this.chunk.dropFirst(), this.tail) : this.chunkedMore();
  }

  chunkedFirst(): IChunk {
    return this.chunk;
  }

  chunkedNext(): ISeq | null {
    return this.tail === null ? null : this.tail.seq();
  }

  chunkedMore(): ISeq {
    return this.tail ?? EMPTY_LIST;
  }
}

/** Puts the items, which may be none, in front of `tail`. The array is shared, not copied. */
export function chunkCons(items: readonly Value[], tail: ISeq | null): ISeq | null {
  return items.length === 0 ? tail : new ChunkedCons(new ArrayChunk(items), tail);
}

export function iteratorSeq(iterator: JavaIterator): ISeq | null {
  if (!iterator.hasNext()) return null;
  return lazySeq(() => {
    const items: Value[] = [];
    while (items.length < CHUNK_SIZE && iterator.hasNext()) items.push(iterator.next());
    return chunkCons(items, iteratorSeq(iterator));
  });
}
