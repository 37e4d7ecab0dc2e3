/** Latches, semaphores, barriers and locks. */
import {
  currentTask,
  declareInterface,
  exception,
  illegalArgument,
  implement,
  type Implementation,
  JavaObject,
  type Long,
  pausing,
  provide,
  runToEnd,
  type Steps,
  type Task,
  type Value,
  waiting,
} from '../../values';
import type { EnumConstant } from '../lang/enum';
import { callerOf } from '../util/function';
import { inMilliseconds } from './time-unit';

/** A table entry for a method that waits and returns nothing. */
function pausingVoid(steps: (...args: never[]) => Steps<unknown>): Implementation {
  return pausing(function* (...args) {
    yield* steps(...args);
  });
}

/** With no time to wait, it does not give way. */
function* becomes(condition: () => boolean, milliseconds: number): Steps<boolean> {
  return milliseconds > 0 ? yield* waiting(condition, milliseconds) : condition();
}

class CountDownLatch extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.CountDownLatch');
  }

  constructor(public count: number) {
    super();
    if (count < 0) throw illegalArgument('count < 0');
  }

  override toString(): string {
    return `${super.toString()}[Count = ${this.count}]`;
  }
}

provide('CountDownLatch', () => ({
  constructors: { '(int)': (count: number) => new CountDownLatch(count) },
  methods: {
    'getCount()': (latch: CountDownLatch) => latch.count,
    'countDown()': (latch: CountDownLatch) => void (latch.count = Math.max(0, latch.count - 1)),
    'await()': pausingVoid((latch: CountDownLatch) => waiting(() => latch.count === 0)),
    'await(long, TimeUnit)': pausing((latch: CountDownLatch, amount: Long, unit: EnumConstant) =>
      waiting(() => latch.count === 0, inMilliseconds(amount, unit)),
    ),
  },
}));

class Semaphore extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.Semaphore', 'Serializable');
  }

  constructor(public permits: number) {
    super();
  }

  *acquire(count: number, milliseconds: number): Steps<boolean> {
    const isGranted = yield* becomes(() => this.permits >= count, milliseconds);
    if (isGranted) this.permits -= count;
    return isGranted;
  }
}

provide('Semaphore', () => {
  const create = (permits: number): Semaphore => new Semaphore(permits);
  const acquire = pausingVoid((semaphore: Semaphore, count = 1) => semaphore.acquire(count, Infinity));
  const release = (semaphore: Semaphore, count = 1): void => void (semaphore.permits += count);
  const tryAcquire = (semaphore: Semaphore, count = 1): boolean => runToEnd(semaphore.acquire(count, 0));
  return {
    constructors: { '(int)': create, '(int, boolean)': create },
    methods: {
      'acquire()': acquire,
      'acquire(int)': acquire,
      'acquireUninterruptibly()': acquire,
      'release()': release,
      'release(int)': release,
      'tryAcquire()': tryAcquire,
      'tryAcquire(int)': tryAcquire,
      'tryAcquire(long, TimeUnit)': (semaphore: Semaphore, amount: Long, unit: EnumConstant) =>
        runToEnd(semaphore.acquire(1, inMilliseconds(amount, unit))),
      'availablePermits()': (semaphore: Semaphore) => semaphore.permits,
    },
  };
});

class CyclicBarrier extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.CyclicBarrier');
  }

  arrivals = 0;
  private round = 0;

  constructor(
    readonly parties: number,
    private readonly action: Value = null,
  ) {
    super();
    if (parties <= 0) throw illegalArgument(null);
  }

  /** The result is how many were still to come. */
  *arrive(): Steps<number> {
    const { round } = this;
    const missing = this.parties - ++this.arrivals;
    if (missing > 0) yield* waiting(() => this.round > round);
    else {
      if (this.action !== null) callerOf(this.action, 'run')();
      this.arrivals = 0;
      this.round++;
    }
    return missing;
  }
}

provide('CyclicBarrier', () => {
  const create = (parties: number, action?: Value): CyclicBarrier => new CyclicBarrier(parties, action);
  return {
    constructors: { '(int)': create, '(int, Runnable?)': create },
    methods: {
      'await()': pausing((barrier: CyclicBarrier) => barrier.arrive()),
      'getParties()': (barrier: CyclicBarrier) => barrier.parties,
      'getNumberWaiting()': (barrier: CyclicBarrier) => barrier.arrivals,
    },
  };
});

class Lock extends JavaObject {
  static {
    declareInterface('java.util.concurrent.locks.Lock');
    implement(this, 'java.util.concurrent.locks.ReentrantLock', 'Lock Serializable');
  }

  /** How many times each task holds it. */
  readonly holds = new Map<Task, number>();
  /** The locks that no other task may hold when this one is taken. */
  rivals: readonly Lock[] = [this];

  get holdCount(): number {
    return this.holds.get(currentTask()) ?? 0;
  }

  *acquire(milliseconds: number, times = 1): Steps<boolean> {
    const task = currentTask();
    const isFree = (): boolean => this.rivals.every(({ holds }) => holds.size === Number(holds.has(task)));
    const isGranted = yield* becomes(isFree, milliseconds);
    if (isGranted) this.holds.set(task, this.holdCount + times);
    return isGranted;
  }

  checkHeld(): void {
    if (this.holdCount === 0) throw exception('IllegalMonitorStateException', null);
  }

  release(times = 1): void {
    this.checkHeld();
    if (this.holdCount === times) this.holds.delete(currentTask());
    else this.holds.set(currentTask(), this.holdCount - times);
  }
}

class Condition extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.locks.Condition');
  }

  private readonly waiters = new Set<Task>();

  constructor(private readonly lock: Lock) {
    super();
  }

  *wait(milliseconds: number): Steps<boolean> {
    const task = currentTask();
    const times = this.lock.holdCount;
    this.lock.release(times);
    this.waiters.add(task);
    try {
      return yield* waiting(() => !this.waiters.has(task), milliseconds);
    } finally {
      this.waiters.delete(task);
      yield* this.lock.acquire(Infinity, times);
    }
  }

  signal(count: number): void {
    this.lock.checkHeld();
    for (const task of [...this.waiters].slice(0, count)) this.waiters.delete(task);
  }
}

class ReadWriteLock extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.locks.ReentrantReadWriteLock', 'Serializable');
  }

  readonly reading = new Lock();
  readonly writing = new Lock();

  constructor() {
    super();
    this.reading.rivals = [this.writing];
    this.writing.rivals = [this.writing, this.reading];
  }
}

provide('ReentrantLock', () => ({
  constructors: { '()': () => new Lock(), '(boolean)': () => new Lock() },
  methods: {
    'lock()': pausingVoid((lock: Lock) => lock.acquire(Infinity)),
    'lockInterruptibly()': pausingVoid((lock: Lock) => lock.acquire(Infinity)),
    'tryLock()': (lock: Lock) => runToEnd(lock.acquire(0)),
    'tryLock(long, TimeUnit)': (lock: Lock, amount: Long, unit: EnumConstant) =>
      runToEnd(lock.acquire(inMilliseconds(amount, unit))),
    'unlock()': (lock: Lock) => lock.release(),
    'isLocked()': (lock: Lock) => lock.holds.size > 0,
    'isHeldByCurrentThread()': (lock: Lock) => lock.holdCount > 0,
    'getHoldCount()': (lock: Lock) => lock.holdCount,
    'newCondition()': (lock: Lock) => new Condition(lock),
  },
}));

provide('Condition', () => ({
  methods: {
    'await()': pausingVoid((condition: Condition) => condition.wait(Infinity)),
    'await(long, TimeUnit)': pausing((condition: Condition, amount: Long, unit: EnumConstant) =>
      condition.wait(inMilliseconds(amount, unit)),
    ),
    'signal()': (condition: Condition) => condition.signal(1),
    'signalAll()': (condition: Condition) => condition.signal(Infinity),
  },
}));

provide('ReentrantReadWriteLock', () => ({
  constructors: { '()': () => new ReadWriteLock(), '(boolean)': () => new ReadWriteLock() },
  methods: {
    'readLock()': (lock: ReadWriteLock) => lock.reading,
    'writeLock()': (lock: ReadWriteLock) => lock.writing,
  },
}));
