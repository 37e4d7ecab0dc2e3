/** `java.lang.ref`. A reference holds its object until it is cleared, as on a JVM that has not collected yet. */
import {
  bindClass,
  declareClass,
  implement,
  JavaObject,
  overloaded,
  provide,
  type Long,
  type Value,
  WaitList,
} from '../../../values';
import { checkedTimeout } from './monitor';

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

  constructor(
    public referent: Value,
    private queue: ReferenceQueue | null = null,
  ) {
    super();
  }

  enqueue(): boolean {
    const { queue } = this;
    [this.referent, this.queue] = [null, null];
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
    'clear()': (reference: Reference) => void (reference.referent = null),
    'enqueue()': (reference: Reference) => reference.enqueue(),
  },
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
