/** What every blocking queue has. A subclass says where the items are kept. */
import {
  classNamed,
  declareInterface,
  illegalArgument,
  illegalState,
  invokeMethod,
  isTruthy,
  type Long,
  nullPointer,
  overloaded,
  provide,
  type Value,
} from '../../../values';
import type { EnumConstant } from '../../lang/enum';
import { AcquireQueue, nameOf } from '../../lang/threads/wait-queues';
import { AbstractCollection } from '../../util/collections/collection';
import '../../util/collections/priority-queue';
import { inMilliseconds } from '../time-unit';

declareInterface('java.util.concurrent.BlockingQueue', 'Queue');

export const UNBOUNDED = 0x7fffffff;

/** Only a deque is used at the end that is not the usual one. */
export type End = 'first' | 'last';

export function checkedItem(item: Value): Value {
  if (item === null) throw nullPointer();
  return item;
}

/** The methods that do the work have names that are not Java's, so that a proxy's `offer` does not change `put`. */
export abstract class BlockingQueue extends AbstractCollection {
  protected readonly takers: AcquireQueue;
  protected readonly putters: AcquireQueue;

  constructor(
    readonly capacity = UNBOUNDED,
    readonly isFair = false,
  ) {
    super();
    this.takers = new AcquireQueue(() => `an item from ${this.describe()}`, isFair);
    this.putters = new AcquireQueue(() => `room in ${this.describe()}`, isFair);
  }

  /** There is room, and the item is not nil. */
  protected abstract store(item: Value, end: End): void;
  /** Gives nil if there is no item. */
  protected abstract extract(end: End): Value;
  abstract peek(): Value;

  protected describe(): string {
    return nameOf(this);
  }

  tryPut(item: Value, end: End = 'last'): boolean {
    checkedItem(item);
    if (this.size() >= this.capacity) return false;
    this.store(item, end);
    this.takers.signal();
    return true;
  }

  tryTake(end: End = 'first'): Value {
    const item = this.extract(end);
    this.putters.signal();
    return item;
  }

  /** Empties the queue, even of items that are not due. */
  takeAll(): Value[] {
    const items: Value[] = [];
    for (let item; (item = this.tryTake()) !== null;) items.push(item);
    return items;
  }

  putWithin(item: Value, milliseconds: number, end?: End): boolean {
    checkedItem(item);
    return this.putters.acquire(
      () => this.size() < this.capacity,
      () => this.tryPut(item, end),
      milliseconds,
    );
  }

  takeWithin(milliseconds: number, end?: End): Value {
    let item: Value = null;
    this.takers.acquire(
      () => this.size() > 0,
      () => (item = this.tryTake(end)),
      milliseconds,
    );
    return item;
  }

  offer(item: Value): boolean {
    return this.tryPut(item);
  }

  poll(): Value {
    return this.tryTake();
  }

  add(item: Value): boolean {
    if (isTruthy(this.offer(item))) return true;
    throw illegalState(classNamed('Deque').isAssignableFrom(this.javaClass) ? 'Deque full' : 'Queue full');
  }
}

function drainTo(queue: BlockingQueue, target: Value, most = Infinity): number {
  if (target === queue) throw illegalArgument(null);
  // The items are all taken first, since a producer may refill the queue while they are added.
  const items: Value[] = [];
  for (let item; items.length < most && (item = queue.tryTake()) !== null;) items.push(item);
  for (const item of items) invokeMethod(target, 'add', item);
  return items.length;
}

provide('BlockingQueue', () => ({
  methods: {
    ...overloaded(['take()', 'poll(long, TimeUnit)'], (queue: BlockingQueue, amount?: Long, unit?: EnumConstant) =>
      queue.takeWithin(inMilliseconds(amount, unit)),
    ),
    'put(Object)': (queue: BlockingQueue, item: Value) => void queue.putWithin(item, Infinity),
    'offer(Object, long, TimeUnit)': (queue: BlockingQueue, item: Value, amount: Long, unit: EnumConstant) =>
      queue.putWithin(item, inMilliseconds(amount, unit)),
    'remainingCapacity()': (queue: BlockingQueue) => queue.capacity - queue.size(),
    ...overloaded(['drainTo(Collection)', 'drainTo(Collection, int)'], drainTo),
  },
}));
