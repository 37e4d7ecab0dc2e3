/** The channels and buffers of core.async. */
import {
  asFn,
  declareClass,
  type JavaClass,
  type Fn,
  illegalArgument,
  implement,
  JavaObject,
  lambda,
  Reduced,
  type Throwable,
  toThrowable,
  type Value,
  exception,
} from '../../values';

export type Overflow = 'Fixed' | 'Dropping' | 'Sliding' | 'Promise';

export class ChannelBuffer extends JavaObject {
  private readonly items: Value[] = [];

  constructor(
    readonly overflow: Overflow,
    private readonly size: number,
  ) {
    super();
    this.javaClass = BUFFER_CLASSES[overflow];
    this.traits = this.javaClass.instanceTraits;
  }

  get isFull(): boolean {
    return this.overflow === 'Fixed' && this.items.length >= this.size;
  }

  count(): number {
    return this.items.length;
  }

  /** A fixed buffer takes all that a transducer makes of one value, even past its size. */
  add(item: Value): void {
    if (item === null) throw exception('AssertionError', 'Assert failed: (not (nil? itm))');
    if (this.overflow === 'Fixed' || this.items.length < this.size) this.items.push(item);
    else if (this.overflow === 'Sliding' && this.items.shift() !== undefined) this.items.push(item);
  }

  remove(): Value {
    return (this.overflow === 'Promise' ? this.items[0] : this.items.shift()) ?? null;
  }
}

const bufferClass = (overflow: Overflow): JavaClass =>
  declareClass(`clojure.core.async.impl.buffers.${overflow}Buffer`, 'Counted');
const BUFFER_CLASSES = {
  Fixed: bufferClass('Fixed'),
  Dropping: bufferClass('Dropping'),
  Sliding: bufferClass('Sliding'),
  Promise: bufferClass('Promise'),
};

/** One party that waits. It may wait at several channels, and the first that serves it ends them all. */
export class Party {
  outcome: [result: Value, channel: Channel] | null = null;

  constructor(private readonly onServed?: (result: Value) => void) {}

  get isWaiting(): boolean {
    return this.outcome === null;
  }

  serve(result: Value, channel: Channel): void {
    this.outcome = [result, channel];
    this.onServed?.(result);
  }
}

interface Place {
  readonly party: Party;
  /** What it puts, or nil if it takes. */
  readonly value: Value;
}

const MAX_PENDING = 1024;

class Line {
  private places: Place[] = [];

  constructor(private readonly verb: 'puts' | 'takes') {}

  /** The first that still waits, apart from `other`, which cannot serve itself. */
  front(other?: Party): Place | undefined {
    while (this.places[0]?.party.isWaiting === false) this.places.shift();
    return this.places.find(({ party }) => party.isWaiting && party !== other);
  }

  join(place: Place): void {
    if (this.places.length >= MAX_PENDING) this.places = this.places.filter(({ party }) => party.isWaiting);
    if (this.places.length >= MAX_PENDING) {
      const problem = `No more than ${MAX_PENDING} pending ${this.verb} are allowed on a single channel.`;
      throw exception('AssertionError', `Assert failed: ${problem}`);
    }
    this.places.push(place);
  }
}

export class Channel extends JavaObject {
  static {
    implement(this, 'clojure.core.async.impl.channels.ManyToManyChannel');
  }

  private isClosed = false;
  private isCompleted = false;
  private readonly putters = new Line('puts');
  private readonly takers = new Line('takes');
  private readonly step: Fn;

  /** `recover` gives what to put in place of a value that the transducer failed on, or nil. */
  constructor(
    private readonly buffer: ChannelBuffer | null = null,
    transducer: Value = null,
    private readonly recover: (error: Throwable) => Value = () => null,
  ) {
    super();
    const add = lambda(
      'clojure.core.async/add',
      (result) => result,
      (result, item) => (buffer?.add(item), result),
    );
    this.step = transducer === null ? add : asFn(asFn(transducer)(add));
  }

  put(party: Party, value: Value): void {
    if (value === null) throw illegalArgument("Can't put nil on channel");
    if (this.isClosed) return party.serve(false, this);
    if (this.buffer?.isFull === false) {
      party.serve(true, this);
      this.feed(value);
      return this.settle();
    }
    const taker = this.takers.front(party);
    if (!taker) return this.putters.join({ party, value });
    party.serve(true, this);
    taker.party.serve(value, this);
  }

  take(party: Party): void {
    if (this.buffer && this.buffer.count() > 0) {
      party.serve(this.buffer.remove(), this);
      return this.settle();
    }
    const putter = this.putters.front(party);
    if (putter) {
      party.serve(putter.value, this);
      putter.party.serve(true, this);
    } else if (this.isClosed) party.serve(null, this);
    else this.takers.join({ party, value: null });
  }

  close(): void {
    this.isClosed = true;
    this.settle();
  }

  /** With no value, it completes the transducer. */
  private feed(...value: Value[]): void {
    try {
      if (!(this.step(this.buffer, ...value) instanceof Reduced)) return;
      this.isClosed = true;
      for (let putter; (putter = this.putters.front());) putter.party.serve(true, this);
    } catch (caught) {
      const substitute = this.recover(toThrowable(caught));
      if (substitute !== null) this.buffer?.add(substitute);
    }
  }

  /** Moves values from putters through the buffer to takers, for as long as any can move. */
  private settle(): void {
    for (const { buffer } = this; ;) {
      const [taker, putter] = [this.takers.front(), this.putters.front()];
      if (taker && buffer && buffer.count() > 0) taker.party.serve(buffer.remove(), this);
      else if (putter && buffer?.isFull === false) {
        putter.party.serve(true, this);
        this.feed(putter.value);
      } else if (this.isClosed && !putter && !this.isCompleted) {
        this.isCompleted = true;
        this.feed();
      } else if (this.isClosed && taker) taker.party.serve(null, this);
      else return;
    }
  }
}
