/** The concurrent queues and deques that keep their items in the order of arrival. */
import {
  bindClass,
  declareClass,
  declareInterface,
  illegalArgument,
  illegalState,
  implement,
  type Implementation,
  type JavaIterator,
  JavaObject,
  type Long,
  overloaded,
  provide,
  toArray,
  type Value,
} from '../../../values';
import type { EnumConstant } from '../../lang/enum';
import { Fifo, type Link } from '../../lang/threads/fifo';
import { noSuchElement } from '../../util/collections/iterators';
import { inMilliseconds } from '../time-unit';
import { BlockingQueue, type End, UNBOUNDED } from './blocking-queues';

declareInterface('java.util.concurrent.BlockingDeque', 'BlockingQueue Deque');

/** The queue may change during the walk. An item that `hasNext` has promised is given even if it has left since. */
class LinkIterator extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.LinkedBlockingQueue$Itr', 'Iterator');
  }

  private latest: Link<Value> | null = null;

  constructor(
    private readonly queue: LinkedQueue,
    private upcoming: Link<Value> | null,
    private readonly direction: 'next' | 'previous',
  ) {
    super();
  }

  hasNext(): boolean {
    return this.upcoming !== null;
  }

  next(): Value {
    const link = this.upcoming;
    if (link === null) throw noSuchElement();
    this.latest = link;
    this.upcoming = link[this.direction];
    while (this.upcoming?.isLinked === false) this.upcoming = this.upcoming[this.direction];
    return link.item;
  }

  remove(): void {
    if (this.latest === null) throw illegalState(null);
    this.queue.unlink(this.latest);
    this.latest = null;
  }
}

export class LinkedQueue extends BlockingQueue {
  static {
    implement(this, 'java.util.concurrent.LinkedBlockingQueue', 'AbstractQueue BlockingQueue Serializable');
  }

  protected readonly items = new Fifo<Value>();

  size(): number {
    return this.items.size;
  }

  protected store(item: Value, end: End): void {
    if (end === 'last') this.items.push(item);
    else this.items.unshift(item);
  }

  protected extract(end: End): Value {
    return this.unlink(end === 'first' ? this.items.head : this.items.tail);
  }

  unlink(link: Link<Value> | null): Value {
    const item = this.items.remove(link) ?? null;
    this.putters.signal();
    return item;
  }

  peek(): Value {
    return this.items.head?.item ?? null;
  }

  iterator(): JavaIterator {
    return new LinkIterator(this, this.items.head, 'next');
  }
}

abstract class LinkedDeque extends LinkedQueue {
  peekLast(): Value {
    return this.items.tail?.item ?? null;
  }

  descendingIterator(): JavaIterator {
    return new LinkIterator(this, this.items.tail, 'previous');
  }
}

class ConcurrentLinkedQueue extends LinkedQueue {}
class ArrayBlockingQueue extends LinkedQueue {}
class ConcurrentLinkedDeque extends LinkedDeque {}
class LinkedBlockingDeque extends LinkedDeque {}

for (const [Kind, name, bases] of [
  [ConcurrentLinkedQueue, 'ConcurrentLinkedQueue', 'AbstractQueue'],
  [ArrayBlockingQueue, 'ArrayBlockingQueue', 'AbstractQueue BlockingQueue'],
  [ConcurrentLinkedDeque, 'ConcurrentLinkedDeque', 'AbstractCollection Deque'],
  [LinkedBlockingDeque, 'LinkedBlockingDeque', 'AbstractQueue BlockingDeque'],
] as const)
  bindClass(Kind, declareClass(`java.util.concurrent.${name}`, `${bases} Serializable`));

export function filled(queue: BlockingQueue, items: Value): BlockingQueue {
  for (const item of toArray(items)) if (!queue.tryPut(item)) throw illegalArgument(null);
  return queue;
}

function checkedCapacity(capacity: number): number {
  if (capacity <= 0) throw illegalArgument(null);
  return capacity;
}

for (const Kind of [ConcurrentLinkedQueue, ConcurrentLinkedDeque, LinkedQueue, LinkedBlockingDeque]) {
  provide(Kind.prototype.javaClass, () => ({
    constructors: overloaded(['()', '(Collection)'], (items: Value = null) => filled(new Kind(UNBOUNDED), items)),
  }));
}

for (const Kind of [LinkedQueue, LinkedBlockingDeque]) {
  provide(Kind.prototype.javaClass, () => ({
    constructors: { '(int)': (capacity: number) => new Kind(checkedCapacity(capacity)) },
  }));
}

provide('ArrayBlockingQueue', () => ({
  constructors: overloaded(
    ['(int)', '(int, boolean)', '(int, boolean, Collection)'],
    (capacity: number, isFair?: boolean, items: Value = null) =>
      filled(new ArrayBlockingQueue(checkedCapacity(capacity), isFair), items),
  ),
}));

function methodsAt(name: string, end: End): Record<string, Implementation> {
  return {
    [`add${name}(Object)`]: (deque: LinkedDeque, item: Value) => {
      if (!deque.tryPut(item, end)) throw illegalState('Deque full');
    },
    [`offer${name}(Object)`]: (deque: LinkedDeque, item: Value) => deque.tryPut(item, end),
    [`poll${name}()`]: (deque: LinkedDeque) => deque.tryTake(end),
    [`peek${name}()`]: (deque: LinkedDeque) => (end === 'first' ? deque.peek() : deque.peekLast()),
  };
}

function blockingMethodsAt(name: string, end: End): Record<string, Implementation> {
  return {
    [`put${name}(Object)`]: (deque: LinkedDeque, item: Value) => void deque.putWithin(item, Infinity, end),
    [`offer${name}(Object, long, TimeUnit)`]: (deque: LinkedDeque, item: Value, amount: Long, unit: EnumConstant) =>
      deque.putWithin(item, inMilliseconds(amount, unit), end),
    ...overloaded(
      [`take${name}()`, `poll${name}(long, TimeUnit)`],
      (deque: LinkedDeque, amount?: Long, unit?: EnumConstant) => deque.takeWithin(inMilliseconds(amount, unit), end),
    ),
  };
}

for (const name of ['ConcurrentLinkedDeque', 'LinkedBlockingDeque'])
  provide(name, () => ({ methods: { ...methodsAt('First', 'first'), ...methodsAt('Last', 'last') } }));

provide('BlockingDeque', () => ({
  methods: { ...blockingMethodsAt('First', 'first'), ...blockingMethodsAt('Last', 'last') },
}));
