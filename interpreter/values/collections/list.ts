import {
  ASeq,
  type Fn,
  illegalState,
  implement,
  type IPersistentMap,
  type ISeq,
  isReduced,
  SequentialCollection,
  tick,
  type Value,
} from '..';

export class PersistentList extends ASeq {
  static {
    implement(this, 'clojure.lang.PersistentList', 'ASeq IPersistentList IReduce List Counted');
  }

  constructor(
    private readonly head: Value,
    private readonly tail: PersistentList | null,
    private readonly length: number,
  ) {
    super();
    this.metadata = null;
  }

  first(): Value {
    return this.head;
  }

  next(): PersistentList | null {
    return this.tail;
  }

  peek(): Value {
    return this.head;
  }

  pop(): PersistentList | EmptyList {
    return this.tail ?? this.empty();
  }

  reduce(f: Fn, start?: Value): Value {
    let result = start === undefined ? this.head : start;
    for (let rest = start === undefined ? this.tail : this; rest !== null; rest = rest.tail, tick()) {
      result = f(result, rest.head);
      if (isReduced(result)) return result.value;
    }
    return result;
  }

  toValues(): Value[] {
    const items = [this.head];
    for (let rest = this.tail; rest !== null; rest = rest.tail) items.push(rest.head);
    return items;
  }

  override count(): number {
    return this.length;
  }

  override cons(item: Value): PersistentList {
    return new PersistentList(item, this, this.length + 1).carrying(this.metadata);
  }

  override empty(): EmptyList {
    return EMPTY_LIST.withMeta(this.metadata);
  }

  override withMeta(meta: IPersistentMap | null): this {
    return new PersistentList(this.head, this.tail, this.length).carrying(meta) as this;
  }
}

export class EmptyList extends SequentialCollection implements ISeq {
  static {
    implement(this, 'clojure.lang.PersistentList$EmptyList', 'Obj IPersistentList List ISeq Counted IHashEq');
  }

  first(): null {
    return null;
  }

  next(): null {
    return null;
  }

  more(): this {
    return this;
  }

  seq(): null {
    return null;
  }

  count(): number {
    return 0;
  }

  cons(item: Value): PersistentList {
    return new PersistentList(item, null, 1).carrying(this.metadata);
  }

  empty(): this {
    return this;
  }

  peek(): null {
    return null;
  }

  pop(): never {
    throw illegalState("Can't pop empty list");
  }
}

export const EMPTY_LIST = new EmptyList();

export function listOf(items: readonly Value[]): PersistentList | EmptyList {
  let result: PersistentList | null = null;
  for (let at = items.length - 1; at >= 0; at--) result = new PersistentList(items[at], result, items.length - at);
  return result ?? EMPTY_LIST;
}

export function list(...items: Value[]): PersistentList | EmptyList {
  return listOf(items);
}
