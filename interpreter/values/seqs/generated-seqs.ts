/** The seqs of `repeat`, `iterate` and `cycle`. Reducing one makes no cells. */
import { ASeq, type Fn, implement, type ISeq, isReduced, tick, type Value } from '..';

export class Repeat extends ASeq {
  static {
    implement(this, 'clojure.lang.Repeat', 'ASeq IReduce IDrop');
  }

  /** `times` is positive, and may be infinite. */
  constructor(
    private readonly item: Value,
    private readonly times: number,
  ) {
    super();
  }

  first(): Value {
    return this.item;
  }

  next(): ISeq | null {
    return this.drop(1);
  }

  drop(count: number): ISeq | null {
    if (this.times === Infinity) return this;
    return count < this.times ? new Repeat(this.item, this.times - count) : null;
  }

  reduce(f: Fn, start?: Value): Value {
    const { item, times } = this;
    let result = start === undefined ? item : start;
    for (let done = start === undefined ? 1 : 0; done < times; done++, tick()) {
      result = f(result, item);
      if (isReduced(result)) return result.value;
    }
    return result;
  }
}

export class Iterate extends ASeq {
  static {
    implement(this, 'clojure.lang.Iterate', 'ASeq IReduce IPending');
  }

  private following: Iterate | null = null;

  /** Until it is known, `item` holds the item before. */
  constructor(
    private readonly advance: Fn,
    private item: Value,
    private isKnown: boolean,
  ) {
    super();
  }

  isRealized(): boolean {
    return this.isKnown;
  }

  first(): Value {
    if (!this.isKnown) {
      const { advance } = this;
      this.item = advance(this.item);
      this.isKnown = true;
    }
    return this.item;
  }

  next(): ISeq {
    return (this.following ??= new Iterate(this.advance, this.first(), false));
  }

  reduce(f: Fn, start?: Value): Value {
    const { advance } = this;
    let item = this.first();
    let result = start === undefined ? item : start;
    if (start === undefined) item = advance(item);
    for (; ; item = advance(item), tick()) {
      result = f(result, item);
      if (isReduced(result)) return result.value;
    }
  }
}

export class Cycle extends ASeq {
  static {
    implement(this, 'clojure.lang.Cycle', 'ASeq IReduce IPending');
  }

  /** Until it is known, `position` is that of the item before. */
  constructor(
    private readonly all: ISeq,
    private position: ISeq,
    private isKnown: boolean,
  ) {
    super();
  }

  private current(): ISeq {
    if (!this.isKnown) {
      this.position = this.position.next() ?? this.all;
      this.isKnown = true;
    }
    return this.position;
  }

  isRealized(): boolean {
    return this.isKnown;
  }

  first(): Value {
    return this.current().first();
  }

  next(): ISeq {
    return new Cycle(this.all, this.current(), false);
  }

  reduce(f: Fn, start?: Value): Value {
    let items = this.current();
    let result = start === undefined ? items.first() : start;
    if (start === undefined) items = items.next() ?? this.all;
    for (; ; items = items.next() ?? this.all, tick()) {
      result = f(result, items.first());
      if (isReduced(result)) return result.value;
    }
  }
}
