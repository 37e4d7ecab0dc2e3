/** `PriorityBlockingQueue` and `DelayQueue`. Their heaps call the program's comparisons, so they change without preemption. */
import {
  declareInterface,
  forwarded,
  implement,
  invokeMethod,
  type JavaIterator,
  overloaded,
  provide,
  toArray,
  type Value,
  WaitList,
  withoutPreemption,
} from '../../../values';
import { throwIfInterrupted } from '../../lang/threads/wait-queues';
import { RemovingIterator } from '../../util/collections/iterators';
import { removeWhere } from '../../util/collections/collection';
import { PriorityQueue } from '../../util/collections/priority-queue';
import { NANOSECONDS } from '../time-unit';
import { BlockingQueue, checkedItem } from './blocking-queues';
import { filled } from './linked-queues';

provide(declareInterface('java.util.concurrent.Delayed', 'Comparable'), () => ({
  methods: forwarded('getDelay(TimeUnit)'),
}));

class PriorityBlockingQueue extends BlockingQueue {
  static {
    implement(this, 'java.util.concurrent.PriorityBlockingQueue', 'AbstractQueue BlockingQueue Serializable');
  }

  constructor(readonly heap = new PriorityQueue()) {
    super();
  }

  size(): number {
    return this.heap.size();
  }

  peek(): Value {
    return this.heap.peek();
  }

  protected store(item: Value): void {
    withoutPreemption(() => this.heap.add(item));
  }

  protected extract(): Value {
    return withoutPreemption(() => this.heap.poll());
  }

  snapshot(): Value[] {
    return withoutPreemption(() => toArray(this.heap));
  }

  override takeAll(): Value[] {
    const items = this.snapshot();
    this.clear();
    return items;
  }

  discard(item: Value): void {
    withoutPreemption(() => removeWhere(this.heap, (other) => other === item, 1));
  }

  clear(): void {
    this.heap.clear();
  }

  iterator(): JavaIterator {
    return new RemovingIterator(
      { version: 0 },
      this.snapshot(),
      (item) => item,
      (item) => this.discard(item),
    );
  }
}

const delayOf = (item: Value): number => Number(invokeMethod(item, 'getDelay', NANOSECONDS)) / 1e6;

export class DelayQueue extends PriorityBlockingQueue {
  static {
    implement(this, 'java.util.concurrent.DelayQueue', 'AbstractQueue BlockingQueue');
  }

  private changes = 0;
  private readonly watchers = new WaitList(() => `an item of ${this.describe()} to be due`);

  /** Ends each `awaitChange`. */
  noteChange(): void {
    this.changes++;
    this.watchers.wakeAll();
  }

  /** Waits at most until the first item is due. */
  awaitChange(milliseconds: number): void {
    const { changes } = this;
    const first = this.peek();
    const timeout = Math.min(milliseconds, first === null ? Infinity : delayOf(first));
    if (timeout > 0) this.watchers.waitUntil(() => this.changes !== changes, timeout);
  }

  protected override store(item: Value): void {
    super.store(item);
    if (this.peek() === item) this.noteChange();
  }

  protected override extract(): Value {
    return withoutPreemption(() => (this.size() > 0 && delayOf(this.peek()) <= 0 ? this.heap.poll() : null));
  }

  override takeWithin(milliseconds: number): Value {
    throwIfInterrupted();
    const deadline = performance.now() + milliseconds;
    for (;;) {
      const item = this.tryTake();
      if (item !== null || performance.now() >= deadline) return item;
      this.awaitChange(deadline - performance.now());
    }
  }
}

provide('PriorityBlockingQueue', () => ({
  constructors: {
    ...overloaded(
      ['()', '(int)', '(int, Comparator?)'],
      (_?: number, order?: Value) => new PriorityBlockingQueue(new PriorityQueue(order)),
    ),
    '(Collection)': (items: Value) => {
      const order = items instanceof PriorityBlockingQueue ? items.heap.order : null;
      return new PriorityBlockingQueue(new PriorityQueue(order, toArray(items).map(checkedItem)));
    },
  },
  methods: { 'comparator()': ({ heap }: PriorityBlockingQueue) => heap.order },
}));

provide('DelayQueue', () => ({
  constructors: overloaded(['()', '(Collection)'], (items: Value = null) => filled(new DelayQueue(), items)),
}));
