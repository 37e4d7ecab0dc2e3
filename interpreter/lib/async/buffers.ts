/** The buffers of core.async's channels. */
import { Fifo } from '../../java/lang/threads/fifo';
import { bindClass, declareClass, exception, JavaObject, type Throwable, type Value } from '../../values';

/** The message ends with the test that failed, as that of `assert` does. */
export const assertionFailure = (message: string, test: string): Throwable =>
  exception('AssertionError', `Assert failed: ${message && `${message}\n`}${test}`);

export interface ChannelBuffer {
  /** The value by which the program knows it. */
  readonly face: Value;
  isFull(): boolean;
  count(): number;
  add(item: Value): void;
  remove(): Value;
  close(): void;
}

export class FixedBuffer extends JavaObject implements ChannelBuffer {
  readonly face: Value = this;
  protected readonly items = new Fifo<Value>();

  constructor(readonly size: number) {
    super();
  }

  isFull(): boolean {
    return this.items.size >= this.size;
  }

  count(): number {
    return this.items.size;
  }

  /** It takes all that a transducer makes of one value, even past its size. */
  add(item: Value): void {
    this.items.push(item);
  }

  remove(): Value {
    return this.items.shift() ?? null;
  }

  close(): void {}
}

export class DroppingBuffer extends FixedBuffer {
  override isFull(): boolean {
    return false;
  }

  override add(item: Value): void {
    if (this.items.size < this.size) this.items.push(item);
  }
}

export class SlidingBuffer extends DroppingBuffer {
  override add(item: Value): void {
    this.items.push(item);
    if (this.items.size > this.size) this.items.shift();
  }
}

export class PromiseBuffer extends DroppingBuffer {
  constructor() {
    super(1);
  }

  override remove(): Value {
    return this.items.head?.item ?? null;
  }
}

export const BUFFER_KINDS = { FixedBuffer, DroppingBuffer, SlidingBuffer, PromiseBuffer };

for (const [name, Kind] of Object.entries(BUFFER_KINDS))
  bindClass(Kind, declareClass(`clojure.core.async.impl.buffers.${name}`, 'Counted'));
