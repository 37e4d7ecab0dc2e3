/** The queues and lists of `java.util.concurrent`. */
import {
  declareInterface,
  illegalArgument,
  illegalState,
  implement,
  invokeMethod,
  type JavaCollection,
  type JavaIterator,
  type Long,
  nullPointer,
  overloaded,
  pausing,
  provide,
  type Steps,
  toArray,
  type Value,
  waiting,
} from '../../values';
import type { EnumConstant } from '../lang/enum';
import { ArrayList, LinkedList } from '../util/collections/array-lists';
import { addAll } from '../util/collections/collection';
import { RemovingIterator } from '../util/collections/iterators';
import { PriorityQueue } from '../util/collections/priority-queue';
import { inMilliseconds } from './time-unit';

declareInterface('java.util.concurrent.BlockingQueue', 'Queue');

const UNBOUNDED = 0x7fffffff;

/** Changes to the list do not disturb it. */
function snapshotOf(list: ArrayList): JavaIterator {
  const items = Array.from({ length: list.size() }, (_, at) => list.itemAt(at));
  return new RemovingIterator(
    { version: 0 },
    items,
    (item) => item,
    (item) => {
      const at = Array.from({ length: list.size() }, (_, index) => list.itemAt(index)).indexOf(item);
      if (at >= 0) list.splice(at, 1, []);
    },
  );
}

class ConcurrentLinkedQueue extends LinkedList {
  static {
    implement(this, 'java.util.concurrent.ConcurrentLinkedQueue', 'AbstractQueue Serializable');
  }

  constructor(readonly capacity = UNBOUNDED) {
    super();
    if (capacity <= 0) throw illegalArgument(null);
  }

  override offer(item: Value): boolean {
    if (item === null) throw nullPointer();
    return this.size() < this.capacity && super.add(item);
  }

  override add(item: Value): boolean {
    if (this.offer(item)) return true;
    throw illegalState('Queue full');
  }

  override addFirst(item: Value): void {
    if (item === null) throw nullPointer();
    if (this.size() >= this.capacity) throw illegalState('Deque full');
    super.addFirst(item);
  }

  override iterator(): JavaIterator {
    return snapshotOf(this);
  }
}

class ConcurrentLinkedDeque extends ConcurrentLinkedQueue {
  static {
    implement(this, 'java.util.concurrent.ConcurrentLinkedDeque', 'AbstractCollection Deque Serializable');
  }
}

class LinkedBlockingQueue extends ConcurrentLinkedQueue {
  static {
    implement(this, 'java.util.concurrent.LinkedBlockingQueue', 'AbstractQueue BlockingQueue Serializable');
  }
}

class LinkedBlockingDeque extends ConcurrentLinkedQueue {
  static {
    implement(this, 'java.util.concurrent.LinkedBlockingDeque', 'AbstractQueue BlockingQueue Deque Serializable');
  }
}

class ArrayBlockingQueue extends ConcurrentLinkedQueue {
  static {
    implement(this, 'java.util.concurrent.ArrayBlockingQueue', 'AbstractQueue BlockingQueue Serializable');
  }
}

class PriorityBlockingQueue extends PriorityQueue {
  static {
    implement(this, 'java.util.concurrent.PriorityBlockingQueue', 'AbstractQueue BlockingQueue Serializable');
  }

  readonly capacity = UNBOUNDED;
}

class CopyOnWriteArrayList extends ArrayList {
  static {
    implement(this, 'java.util.concurrent.CopyOnWriteArrayList', 'List RandomAccess Cloneable Serializable');
  }

  override iterator(): JavaIterator {
    return snapshotOf(this);
  }
}

type Queue = ConcurrentLinkedQueue | PriorityBlockingQueue;

function* take(queue: Queue, amount?: Long, unit?: EnumConstant): Steps {
  yield* waiting(() => queue.size() > 0, inMilliseconds(amount, unit));
  return queue.poll();
}

function* offer(queue: Queue, item: Value, amount?: Long, unit?: EnumConstant): Steps<boolean> {
  yield* waiting(() => queue.size() < queue.capacity, inMilliseconds(amount, unit));
  return queue.offer(item);
}

function drainTo(queue: Queue, target: JavaCollection, most = Infinity): number {
  if (target === queue) throw illegalArgument(null);
  let moved = 0;
  for (; moved < most && queue.size() > 0; moved++) {
    invokeMethod(target, 'add', queue.peek());
    queue.poll();
  }
  return moved;
}

provide('BlockingQueue', () => ({
  methods: {
    ...overloaded(['take()', 'poll(long, TimeUnit)'], pausing(take)),
    'offer(Object, long, TimeUnit)': pausing(offer),
    'put(Object)': pausing(function* (queue: Queue, item: Value) {
      yield* offer(queue, item);
    }),
    'remainingCapacity()': (queue: Queue) => queue.capacity - queue.size(),
    ...overloaded(['drainTo(Collection)', 'drainTo(Collection, int)'], drainTo),
  },
}));

function filled(queue: Value, items: Value): Value {
  addAll(queue, items);
  return queue;
}

for (const Kind of [ConcurrentLinkedQueue, ConcurrentLinkedDeque, LinkedBlockingQueue, LinkedBlockingDeque]) {
  provide(Kind.prototype.javaClass, () => ({
    constructors: { '()': () => new Kind(), '(Collection)': (items: Value) => filled(new Kind(), items) },
  }));
}

for (const Kind of [LinkedBlockingQueue, LinkedBlockingDeque, ArrayBlockingQueue]) {
  provide(Kind.prototype.javaClass, () => ({
    constructors: overloaded(['(int)', '(int, boolean)'], (capacity: number) => new Kind(capacity)),
  }));
}

provide('PriorityBlockingQueue', () => ({
  constructors: {
    ...overloaded(
      ['()', '(int)', '(int, Comparator?)'],
      (_?: number, order?: Value) => new PriorityBlockingQueue(order),
    ),
    '(Collection)': (items: Value) => new PriorityBlockingQueue(null, toArray(items)),
  },
}));

provide('CopyOnWriteArrayList', () => ({
  constructors: overloaded(['()', '(Collection)'], (items: Value = null) => new CopyOnWriteArrayList(toArray(items))),
}));
