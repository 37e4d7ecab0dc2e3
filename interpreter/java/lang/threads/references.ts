/** `java.lang.ref`. A soft reference holds its object until it is cleared, and so does any reference to a string or a long. */
import {
  bindClass,
  declareClass,
  type Fn,
  implement,
  isObject,
  JavaObject,
  type Long,
  overloaded,
  provide,
  type Value,
  WaitList,
} from '../../../values';
import { checkedTimeout } from './monitor';
import { holdWeakly, stopWatching } from './weak-holding';

class ReferenceQueue extends JavaObject {
  static {
    implement(this, 'java.lang.ref.ReferenceQueue');
  }

  readonly waiting: Value[] = [];
  readonly removers = new WaitList('a reference to be enqueued');
}

abstract class Reference extends JavaObject {
  static {
    implement(this, 'java.lang.ref.Reference');
  }

  private held: Value | WeakRef<Fn | JavaObject>;

  constructor(
    referent: Value,
    private queue: ReferenceQueue | null = null,
  ) {
    super();
    const isWeak =
      this.javaClass.simpleName !== 'SoftReference' && (isObject(referent) || typeof referent === 'function');
    this.held = isWeak ? holdWeakly(referent, queue ? this.enqueuer() : undefined) : referent;
  }

  get referent(): Value {
    return this.held instanceof WeakRef ? (this.held.deref() ?? null) : this.held;
  }

  /** It is made apart from the constructor, so that it cannot hold on to the referent. */
  private enqueuer(): () => boolean {
    return () => this.enqueue();
  }

  clear(): void {
    if (this.held instanceof WeakRef) stopWatching(this.held);
    this.held = null;
  }

  enqueue(): boolean {
    const { queue } = this;
    Reference.prototype.clear.call(this);
    this.queue = null;
    queue?.waiting.push(this);
    queue?.removers.wakeOne();
    return queue !== null;
  }
}

provide('java.lang.ref.ReferenceQueue', () => ({
  constructors: { '()': () => new ReferenceQueue() },
  methods: {
    'poll()': ({ waiting }: ReferenceQueue) => waiting.pop(),
    ...overloaded(['remove()', 'remove(long)'], ({ waiting, removers }: ReferenceQueue, milliseconds: Long = 0) => {
      removers.waitUntil(() => waiting.length > 0, checkedTimeout(milliseconds) || Infinity);
      return waiting.pop();
    }),
  },
}));

provide('java.lang.ref.Reference', () => ({
  methods: {
    'get()': ({ referent }: Reference) => referent,
    'refersTo(Object)': ({ referent }: Reference, value: Value) => referent === value,
    'clear()': (reference: Reference) => reference.clear(),
    'enqueue()': (reference: Reference) => reference.enqueue(),
  },
  staticMethods: { 'reachabilityFence(Object)': () => undefined },
}));

for (const strength of ['Weak', 'Soft']) {
  class Kind extends Reference {}
  provide(bindClass(Kind, declareClass(`java.lang.ref.${strength}Reference`, 'java.lang.ref.Reference')), () => ({
    constructors: overloaded(
      ['(Object)', '(Object, ReferenceQueue?)'],
      (referent: Value, queue?: ReferenceQueue | null) => new Kind(referent, queue),
    ),
  }));
}

class PhantomReference extends Reference {
  static {
    implement(this, 'java.lang.ref.PhantomReference', 'java.lang.ref.Reference');
  }
}

provide('java.lang.ref.PhantomReference', () => ({
  constructors: {
    '(Object, ReferenceQueue?)': (referent: Value, queue: ReferenceQueue | null) =>
      new PhantomReference(referent, queue),
  },
  methods: { 'get()': () => null },
}));
