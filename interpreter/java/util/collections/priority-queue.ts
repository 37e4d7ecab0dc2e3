import {
  type Comparison,
  declareClass,
  illegalArgument,
  implement,
  invokeMethod,
  guard,
  type JavaIterator,
  nullPointer,
  provide,
  toArray,
  type Value,
} from '../../../values';
import { AbstractCollection } from './collection';
import { RemovingIterator } from './iterators';
import { comparisonOrNatural } from './ordering';

/** A binary heap. It iterates in the order of its array, which programs see when they print it. */
export class PriorityQueue extends AbstractCollection {
  static {
    declareClass('java.util.AbstractQueue', 'AbstractCollection Queue');
    implement(this, 'java.util.PriorityQueue', 'AbstractQueue Serializable');
  }

  version = 0;
  private readonly compare: Comparison;

  constructor(
    readonly order: Value = null,
    private readonly heap: Value[] = [],
  ) {
    super();
    this.compare = comparisonOrNatural(order);
    for (let at = (heap.length >> 1) - 1; at >= 0; at--) this.sink(at, heap[at]);
  }

  size(): number {
    return this.heap.length;
  }

  add(item: Value): boolean {
    if (item === null) throw nullPointer();
    if (this.order === null) this.compare(item, item);
    this.version++;
    this.rise(this.heap.length, item);
    return true;
  }

  offer(item: Value): boolean {
    return this.add(item);
  }

  peek(): Value {
    return this.heap[0] ?? null;
  }

  poll(): Value {
    const least = this.peek();
    this.removeAt(0);
    return least;
  }

  clear(): void {
    this.version++;
    this.heap.length = 0;
  }

  iterator(): JavaIterator {
    const discard = (item: Value): void => this.removeAt(this.heap.indexOf(item));
    return new RemovingIterator(this, [...this.heap], (item) => item, discard);
  }

  private removeAt(index: number): void {
    this.version++;
    const moved = this.heap.pop() ?? null;
    if (index < this.heap.length && this.sink(index, moved) === index) this.rise(index, moved);
  }

  private rise(from: number, item: Value): void {
    const { heap } = this;
    let at = from;
    for (let up = (at - 1) >> 1; at > 0 && this.compare(item, heap[up]) < 0; at = up, up = (at - 1) >> 1)
      heap[at] = heap[up];
    heap[at] = item;
  }

  private sink(from: number, item: Value): number {
    const { heap } = this;
    let at = from;
    for (let child = 2 * at + 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && this.compare(heap[child], heap[child + 1]) > 0) child++;
      if (this.compare(item, heap[child]) <= 0) break;
      heap[at] = heap[child];
    }
    heap[at] = item;
    return at;
  }
}

const isSortedSet = guard('java.util.SortedSet');

function withCapacity(capacity: number, order: Value = null): Value {
  if (capacity < 1) throw illegalArgument(null);
  return new PriorityQueue(order);
}

provide('java.util.PriorityQueue', () => ({
  constructors: {
    '()': () => new PriorityQueue(),
    '(int)': withCapacity,
    '(int, Comparator?)': withCapacity,
    '(Comparator?)': (order: Value) => new PriorityQueue(order),
    '(Collection)': (items: Value) => {
      const isOrdered = items instanceof PriorityQueue || isSortedSet(items);
      return new PriorityQueue(isOrdered ? invokeMethod(items, 'comparator') : null, toArray(items));
    },
  },
  methods: { 'comparator()': (queue: PriorityQueue) => queue.order },
}));
