import { exception, implement, type ISeq, isIterable, type JavaIterator, JavaObject, seq, type Value } from '..';

/** This Java iterator gives what `pull` returns, up to the first `undefined`. */
export class PullIterator extends JavaObject {
  static {
    implement(this, 'clojure.lang.SeqIterator', 'Iterator');
  }

  private upcoming: Value | undefined = undefined;
  private isDone = false;

  constructor(private readonly pull: () => Value | undefined) {
    super();
  }

  hasNext(): boolean {
    if (this.upcoming === undefined && !this.isDone) {
      this.upcoming = this.pull();
      this.isDone = this.upcoming === undefined;
    }
    return !this.isDone;
  }

  next(): Value {
    this.hasNext();
    const item = this.upcoming;
    if (item === undefined) throw exception('NoSuchElementException', null);
    this.upcoming = undefined;
    return item;
  }
}

/** The iterator realises an item only when that item is asked for. */
export function seqIterator(items: Value): PullIterator {
  let unstarted: Value | undefined = items;
  let current: ISeq | null = null;
  return new PullIterator(() => {
    current = unstarted === undefined ? (current?.next() ?? null) : seq(unstarted);
    unstarted = undefined;
    return current?.first();
  });
}

export function iteratorOf(coll: Value): JavaIterator {
  return isIterable(coll) ? coll.iterator() : seqIterator(seq(coll));
}
