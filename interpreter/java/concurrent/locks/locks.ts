/** `ReentrantLock`, `ReentrantReadWriteLock` and their conditions. */
import {
  currentTask,
  declareInterface,
  exception,
  forwarded,
  implement,
  type Implementation,
  invokeMethod,
  JavaObject,
  type Long,
  overloaded,
  provide,
  provideToSubclasses,
  type Task,
  unsupported,
  type Value,
} from '../../../values';
import type { EnumConstant } from '../../lang/enum';
import { Mutex } from '../../lang/threads/mutex';
import { liveThreads, type Thread } from '../../lang/threads/thread';
import {
  ConditionQueue,
  type Description,
  nameOf,
  throwIfInterrupted,
  type Timeout,
  UNINTERRUPTIBLY,
} from '../../lang/threads/wait-queues';
import { ArrayList } from '../../util/collections/array-lists';
import { inMilliseconds, inUnit, NANOSECONDS } from '../time-unit';

provide(declareInterface('java.util.concurrent.locks.Lock'), () => ({
  methods: forwarded(
    'lock()',
    'lockInterruptibly()',
    'tryLock()',
    'tryLock(long, TimeUnit)',
    'unlock()',
    'newCondition()',
  ),
}));
provide(declareInterface('java.util.concurrent.locks.ReadWriteLock'), () => ({
  methods: forwarded('readLock()', 'writeLock()'),
}));
declareInterface('java.util.concurrent.locks.Condition');

/** An exclusive lock, which readers may share while no other task has it. A `ReentrantLock` never has readers. */
class SharableMutex extends Mutex {
  /** How many times each task holds the read lock. */
  readonly readers = new Map<Task, number>();

  constructor(
    protected readonly describe: Description,
    isFair: boolean,
  ) {
    super(isFair);
  }

  protected override holder(): Task | null {
    return this.owner ?? this.readers.keys().next().value ?? null;
  }

  protected override isFree(): boolean {
    return this.owner === null && this.readers.size === 0;
  }

  readHoldCount(): number {
    return this.readers.get(currentTask()) ?? 0;
  }

  readLockCount(): number {
    return [...this.readers.values()].reduce((sum, count) => sum + count, 0);
  }

  tryLockShared(): boolean {
    if (this.owner !== null && !this.isHeld()) return false;
    this.readers.set(currentTask(), this.readHoldCount() + 1);
    return true;
  }

  /** A new reader queues behind any waiter, so that readers cannot keep a writer out for ever. */
  lockShared(timeout: Timeout): boolean {
    if (timeout !== UNINTERRUPTIBLY) throwIfInterrupted();
    if (this.isHeld() || this.readHoldCount() > 0) return this.tryLockShared();
    return this.queue().acquire(
      () => this.owner === null,
      () => this.tryLockShared(),
      timeout,
      true,
    );
  }

  unlockShared(): void {
    const count = this.readHoldCount();
    if (count === 0)
      throw exception('IllegalMonitorStateException', 'attempt to unlock read lock, not locked by current thread');
    if (count > 1) this.readers.set(currentTask(), count - 1);
    else this.readers.delete(currentTask());
    this.queue().signal();
  }
}

class Condition extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.locks.AbstractQueuedSynchronizer$ConditionObject', 'Condition Serializable');
  }

  readonly waiters = new ConditionQueue(() => `a signal on ${nameOf(this, 'a Condition')}`);

  constructor(readonly mutex: Mutex) {
    super();
  }

  heldWaiters(): ConditionQueue {
    this.mutex.checkHeld();
    return this.waiters;
  }

  awaitSignal(timeout: Timeout): boolean {
    return this.mutex.await(this.waiters, timeout);
  }
}

abstract class MutexView extends JavaObject {
  abstract readonly mutex: SharableMutex;

  protected ownerText(): string {
    const { owner } = this.mutex;
    return owner ? `[Locked by thread ${owner.name}]` : '[Unlocked]';
  }

  override toString(): string {
    return super.toString() + this.ownerText();
  }
}

class ReentrantLock extends MutexView {
  static {
    implement(this, 'java.util.concurrent.locks.ReentrantLock', 'Lock Serializable');
  }

  readonly mutex: SharableMutex;

  constructor(isFair = false) {
    super();
    this.mutex = new SharableMutex(() => nameOf(this, 'a ReentrantLock'), isFair);
  }
}

class WriteLock extends MutexView {
  static {
    implement(this, 'java.util.concurrent.locks.ReentrantReadWriteLock$WriteLock', 'Lock Serializable');
  }

  constructor(readonly mutex: SharableMutex) {
    super();
  }
}

class ReadLock extends WriteLock {
  static {
    implement(this, 'java.util.concurrent.locks.ReentrantReadWriteLock$ReadLock', 'Lock Serializable');
  }

  protected override ownerText(): string {
    return `[Read locks = ${this.mutex.readLockCount()}]`;
  }
}

class ReadWriteLock extends MutexView {
  static {
    implement(this, 'java.util.concurrent.locks.ReentrantReadWriteLock', 'ReadWriteLock Serializable');
  }

  readonly mutex: SharableMutex;
  readonly reading: ReadLock;
  readonly writing: WriteLock;

  constructor(isFair = false) {
    super();
    this.mutex = new SharableMutex(() => nameOf(this, 'a ReentrantReadWriteLock'), isFair);
    this.reading = new ReadLock(this.mutex);
    this.writing = new WriteLock(this.mutex);
  }

  protected override ownerText(): string {
    return `[Write locks = ${this.mutex.holdCount}, Read locks = ${this.mutex.readLockCount()}]`;
  }
}

function lockingMethods(lock: (mutex: SharableMutex, timeout: Timeout) => boolean): Record<string, Implementation> {
  return {
    'lock()': ({ mutex }: MutexView) => void lock(mutex, UNINTERRUPTIBLY),
    'lockInterruptibly()': ({ mutex }: MutexView) => void lock(mutex, Infinity),
    'tryLock(long, TimeUnit)': ({ mutex }: MutexView, amount: Long, unit: EnumConstant) =>
      lock(mutex, inMilliseconds(amount, unit)),
  };
}

const isHeld = ({ mutex }: MutexView): boolean => mutex.isHeld();
const isLocked = ({ mutex }: MutexView): boolean => mutex.owner !== null;
const holdCount = ({ mutex }: MutexView): number => (mutex.isHeld() ? mutex.holdCount : 0);

const EXCLUSIVE_METHODS = {
  ...lockingMethods((mutex, timeout) => mutex.lock(timeout)),
  'tryLock()': ({ mutex }: MutexView) => mutex.tryLock(),
  'unlock()': ({ mutex }: MutexView) => mutex.unlock(),
  'newCondition()': ({ mutex }: MutexView) => new Condition(mutex),
  'isHeldByCurrentThread()': isHeld,
  'getHoldCount()': holdCount,
};

const QUEUE_METHODS = {
  'isFair()': ({ mutex }: MutexView) => mutex.isFair,
  'getQueueLength()': ({ mutex }: MutexView) => mutex.queue().length,
  'hasQueuedThreads()': ({ mutex }: MutexView) => mutex.queue().length > 0,
  'hasQueuedThread(Thread)': ({ mutex }: MutexView, { task }: Thread) =>
    task !== null && mutex.queue().tasks().includes(task),
  'hasWaiters(Condition)': (_: MutexView, condition: Condition) => condition.heldWaiters().length > 0,
  'getWaitQueueLength(Condition)': (_: MutexView, condition: Condition) => condition.heldWaiters().length,
};

provide('ReentrantLock', () => ({
  constructors: overloaded(['()', '(boolean)'], (isFair?: boolean) => new ReentrantLock(isFair)),
  methods: { ...EXCLUSIVE_METHODS, ...QUEUE_METHODS, 'isLocked()': isLocked },
}));

const threadsOf = (tasks: readonly (Task | null)[]): Thread[] =>
  liveThreads().filter(({ task }) => tasks.includes(task));

for (const name of ['ReentrantLock', 'ReentrantReadWriteLock']) {
  provideToSubclasses(name, {
    methods: {
      'getOwner()': ({ mutex }: MutexView) => threadsOf([mutex.owner])[0],
      'getQueuedThreads()': ({ mutex }: MutexView) => new ArrayList(threadsOf(mutex.queue().tasks())),
      'getWaitingThreads(Condition)': (_: MutexView, condition: Condition) =>
        new ArrayList(threadsOf(condition.heldWaiters().tasks())),
    },
  });
}

provide('ReentrantReadWriteLock$WriteLock', () => ({ methods: EXCLUSIVE_METHODS }));

provide('ReentrantReadWriteLock$ReadLock', () => ({
  methods: {
    ...lockingMethods((mutex, timeout) => mutex.lockShared(timeout)),
    'tryLock()': ({ mutex }: MutexView) => mutex.tryLockShared(),
    'unlock()': ({ mutex }: MutexView) => mutex.unlockShared(),
    'newCondition()': () => {
      throw unsupported(null);
    },
  },
}));

provide('ReentrantReadWriteLock', () => ({
  constructors: overloaded(['()', '(boolean)'], (isFair?: boolean) => new ReadWriteLock(isFair)),
  methods: {
    ...QUEUE_METHODS,
    'readLock()': (lock: ReadWriteLock) => lock.reading,
    'writeLock()': (lock: ReadWriteLock) => lock.writing,
    'isWriteLocked()': isLocked,
    'isWriteLockedByCurrentThread()': isHeld,
    'getWriteHoldCount()': holdCount,
    'getReadHoldCount()': ({ mutex }: MutexView) => mutex.readHoldCount(),
    'getReadLockCount()': ({ mutex }: MutexView) => mutex.readLockCount(),
  },
}));

provide('Condition', () => ({
  methods: {
    'await()': (condition: Condition) => void condition.awaitSignal(Infinity),
    'awaitUninterruptibly()': (condition: Condition) => void condition.awaitSignal(UNINTERRUPTIBLY),
    'await(long, TimeUnit)': (condition: Condition, amount: Long, unit: EnumConstant) =>
      condition.awaitSignal(inMilliseconds(amount, unit)),
    'awaitUntil(java.util.Date)': (condition: Condition, date: Value) =>
      condition.awaitSignal(Number(invokeMethod(date, 'getTime')) - Date.now()),
    'awaitNanos(long)': (condition: Condition, nanoseconds: Long) => {
      const timeout = inMilliseconds(nanoseconds, NANOSECONDS);
      const start = performance.now();
      condition.awaitSignal(timeout);
      return inUnit(timeout - (performance.now() - start), NANOSECONDS);
    },
    'signal()': (condition: Condition) => condition.heldWaiters().signal(),
    'signalAll()': (condition: Condition) => condition.heldWaiters().signalAll(),
  },
}));
