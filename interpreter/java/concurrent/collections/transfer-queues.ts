/** The queues in which a producer can wait for its item to be taken. */
import {
  declareInterface,
  implement,
  type JavaIterator,
  type Long,
  overloaded,
  provide,
  type Value,
  WaitList,
} from '../../../values';
import type { EnumConstant } from '../../lang/enum';
import type { Link } from '../../lang/threads/fifo';
import { ConditionQueue, throwIfInterrupted, waitOn } from '../../lang/threads/wait-queues';
import { iteratorOver } from '../../util/collections/iterators';
import { inMilliseconds } from '../time-unit';
import { checkedItem } from './blocking-queues';
import { filled, LinkedQueue } from './linked-queues';

class TransferQueue extends LinkedQueue {
  static {
    declareInterface('java.util.concurrent.TransferQueue', 'BlockingQueue');
    implement(this, 'java.util.concurrent.LinkedTransferQueue', 'AbstractQueue TransferQueue Serializable');
  }

  readonly consumers = new ConditionQueue<{ item: Value }>(() => `an item from ${this.describe()}`);
  /** The list in which the producer of each item waits, if it does. */
  private readonly producers = new Map<Link<Value> | null, WaitList>();

  /** Gives the item to a consumer that is waiting, if there is one. */
  handOver(item: Value, to: 'oldest' | 'newest' = 'oldest'): boolean {
    checkedItem(item);
    const slot = this.consumers.signal(to);
    if (slot) slot.item = item;
    return slot !== undefined;
  }

  transferWithin(item: Value, milliseconds: number): boolean {
    if (this.handOver(item)) return true;
    throwIfInterrupted();
    const link = this.items.push(item);
    const producer = new WaitList(() => `a consumer of ${this.describe()}`);
    this.producers.set(link, producer);
    try {
      return waitOn(producer, () => !link.isLinked, milliseconds);
    } finally {
      this.producers.delete(link);
      this.items.remove(link);
    }
  }

  override unlink(link: Link<Value> | null): Value {
    const item = super.unlink(link);
    this.producers.get(link)?.wakeOne();
    return item;
  }

  override tryPut(item: Value): boolean {
    return this.handOver(item) || super.tryPut(item);
  }

  override takeWithin(milliseconds: number): Value {
    const slot = { item: this.tryTake() };
    if (slot.item === null) {
      throwIfInterrupted();
      this.consumers.wait(milliseconds, slot);
    }
    return slot.item;
  }
}

/** Its only items are those of the producers that wait, and it shows none of them. */
export class SynchronousQueue extends TransferQueue {
  static {
    implement(this, 'java.util.concurrent.SynchronousQueue', 'AbstractQueue BlockingQueue Serializable');
  }

  constructor(isFair = false) {
    super(0, isFair);
  }

  override handOver(item: Value): boolean {
    return super.handOver(item, this.isFair ? 'oldest' : 'newest');
  }

  override putWithin(item: Value, milliseconds: number): boolean {
    return this.transferWithin(item, milliseconds);
  }

  override size(): number {
    return 0;
  }

  override peek(): Value {
    return null;
  }

  override iterator(): JavaIterator {
    return iteratorOver([]);
  }
}

provide('SynchronousQueue', () => ({
  constructors: overloaded(['()', '(boolean)'], (isFair?: boolean) => new SynchronousQueue(isFair)),
}));

provide('LinkedTransferQueue', () => ({
  constructors: overloaded(['()', '(Collection)'], (items: Value = null) => filled(new TransferQueue(), items)),
}));

provide('TransferQueue', () => ({
  methods: {
    'transfer(Object)': (queue: TransferQueue, item: Value) => void queue.transferWithin(item, Infinity),
    'tryTransfer(Object)': (queue: TransferQueue, item: Value) => queue.handOver(item),
    'tryTransfer(Object, long, TimeUnit)': (queue: TransferQueue, item: Value, amount: Long, unit: EnumConstant) =>
      queue.transferWithin(item, inMilliseconds(amount, unit)),
    'hasWaitingConsumer()': ({ consumers }: TransferQueue) => consumers.length > 0,
    'getWaitingConsumerCount()': ({ consumers }: TransferQueue) => consumers.length,
  },
}));
