import {
  ASeq,
  EMPTY_VECTOR,
  first,
  implement,
  type IPersistentStack,
  type ISeq,
  JavaObject,
  list,
  PersistentVector,
  SequentialCollection,
  type Value,
} from '..';

/** Items leave from a seq in front and join a vector behind, which becomes the front when that runs out. */
class PersistentQueue extends SequentialCollection implements IPersistentStack {
  static {
    implement(this, 'clojure.lang.PersistentQueue', 'Obj IPersistentList Collection Counted IHashEq');
  }

  constructor(
    private readonly length: number,
    private readonly front: ISeq | null,
    private readonly back: PersistentVector,
  ) {
    super();
  }

  count(): number {
    return this.length;
  }

  cons(item: Value): PersistentQueue {
    if (this.front === null) return new PersistentQueue(1, list(item), EMPTY_VECTOR).carrying(this.metadata);
    return new PersistentQueue(this.length + 1, this.front, this.back.cons(item)).carrying(this.metadata);
  }

  peek(): Value {
    return first(this.front);
  }

  pop(): PersistentQueue {
    if (this.front === null) return this;
    const front = this.front.next();
    const popped = new PersistentQueue(this.length - 1, front ?? this.back.seq(), front ? this.back : EMPTY_VECTOR);
    return popped.carrying(this.metadata);
  }

  empty(): PersistentQueue {
    return EMPTY_QUEUE.withMeta(this.metadata);
  }

  seq(): ISeq | null {
    return this.front && new QueueSeq(this);
  }

  override toString(): string {
    return JavaObject.prototype.toString.call(this);
  }
}

class QueueSeq extends ASeq {
  static {
    implement(this, 'clojure.lang.PersistentQueue$Seq', 'ASeq');
  }

  constructor(private readonly queue: PersistentQueue) {
    super();
  }

  first(): Value {
    return this.queue.peek();
  }

  next(): ISeq | null {
    return this.queue.pop().seq();
  }
}

export const EMPTY_QUEUE = new PersistentQueue(0, null, EMPTY_VECTOR);
