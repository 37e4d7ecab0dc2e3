/** `CountDownLatch`, `Semaphore` and `Exchanger`. */
import {
  exception,
  illegalArgument,
  implement,
  JavaObject,
  type Long,
  overloaded,
  provide,
  type Value,
  WaitList,
} from '../../../values';
import type { EnumConstant } from '../../lang/enum';
import {
  AcquireQueue,
  ConditionQueue,
  nameOf,
  throwIfInterrupted,
  type Timeout,
  UNINTERRUPTIBLY,
  waitOn,
} from '../../lang/threads/wait-queues';
import { inMilliseconds } from '../time-unit';

class CountDownLatch extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.CountDownLatch');
  }

  private readonly waiters = new WaitList(() => `${nameOf(this, 'a CountDownLatch')} to count down from ${this.left}`);

  constructor(public left: number) {
    super();
    if (left < 0) throw illegalArgument('count < 0');
  }

  decrement(): void {
    if (this.left > 0 && --this.left === 0) this.waiters.wakeAll();
  }

  awaitZero(milliseconds: number): boolean {
    throwIfInterrupted();
    return waitOn(this.waiters, () => this.left === 0, milliseconds);
  }

  override toString(): string {
    return `${super.toString()}[Count = ${this.left}]`;
  }
}

provide('CountDownLatch', () => ({
  constructors: { '(int)': (count: number) => new CountDownLatch(count) },
  methods: {
    'getCount()': (latch: CountDownLatch) => latch.left,
    'countDown()': (latch: CountDownLatch) => latch.decrement(),
    'await()': (latch: CountDownLatch) => void latch.awaitZero(Infinity),
    'await(long, TimeUnit)': (latch: CountDownLatch, amount: Long, unit: EnumConstant) =>
      latch.awaitZero(inMilliseconds(amount, unit)),
  },
}));

function checkedPermits(count: number): number {
  if (count < 0) throw illegalArgument(null);
  return count;
}

class Semaphore extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.Semaphore', 'Serializable');
  }

  readonly waiters: AcquireQueue;

  constructor(
    public permits: number,
    isFair = false,
  ) {
    super();
    this.waiters = new AcquireQueue(() => `a permit of ${nameOf(this, 'a Semaphore')}`, isFair);
  }

  take(count: number, timeout: Timeout): boolean {
    checkedPermits(count);
    return this.waiters.acquire(
      () => this.permits >= count,
      () => this.change(-count),
      timeout,
    );
  }

  change(count: number): void {
    this.permits += count;
    this.waiters.signal();
  }

  override toString(): string {
    return `${super.toString()}[Permits = ${this.permits}]`;
  }
}

provide('Semaphore', () => ({
  constructors: overloaded(
    ['(int)', '(int, boolean)'],
    (permits: number, isFair?: boolean) => new Semaphore(permits, isFair),
  ),
  methods: {
    ...overloaded(
      ['acquire()', 'acquire(int)'],
      (semaphore: Semaphore, count = 1) => void semaphore.take(count, Infinity),
    ),
    ...overloaded(
      ['acquireUninterruptibly()', 'acquireUninterruptibly(int)'],
      (semaphore: Semaphore, count = 1) => void semaphore.take(count, UNINTERRUPTIBLY),
    ),
    ...overloaded(
      ['tryAcquire()', 'tryAcquire(int)'],
      (semaphore: Semaphore, count = 1) =>
        semaphore.permits >= checkedPermits(count) && (semaphore.change(-count), true),
    ),
    'tryAcquire(long, TimeUnit)': (semaphore: Semaphore, amount: Long, unit: EnumConstant) =>
      semaphore.take(1, inMilliseconds(amount, unit)),
    'tryAcquire(int, long, TimeUnit)': (semaphore: Semaphore, count: number, amount: Long, unit: EnumConstant) =>
      semaphore.take(count, inMilliseconds(amount, unit)),
    ...overloaded(['release()', 'release(int)'], (semaphore: Semaphore, count = 1) =>
      semaphore.change(checkedPermits(count)),
    ),
    'reducePermits(int)': (semaphore: Semaphore, count: number) => semaphore.change(-checkedPermits(count)),
    'drainPermits()': (semaphore: Semaphore) => {
      const { permits } = semaphore;
      semaphore.change(-permits);
      return permits;
    },
    'availablePermits()': (semaphore: Semaphore) => semaphore.permits,
    'isFair()': ({ waiters }: Semaphore) => waiters.isFair,
    'getQueueLength()': ({ waiters }: Semaphore) => waiters.length,
    'hasQueuedThreads()': ({ waiters }: Semaphore) => waiters.length > 0,
  },
}));

class Exchanger extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.Exchanger');
  }

  readonly waiters = new ConditionQueue<{ item: Value }>(() => `a partner at ${nameOf(this, 'an Exchanger')}`);
}

function exchange({ waiters }: Exchanger, item: Value, amount?: Long, unit?: EnumConstant): Value {
  throwIfInterrupted();
  const own = { item };
  const partner = waiters.signal();
  if (partner) [own.item, partner.item] = [partner.item, item];
  else if (!waiters.wait(inMilliseconds(amount, unit), own)) throw exception('TimeoutException', null);
  return own.item;
}

provide('Exchanger', () => ({
  constructors: { '()': () => new Exchanger() },
  methods: overloaded(['exchange(Object)', 'exchange(Object, long, TimeUnit)'], exchange),
}));
