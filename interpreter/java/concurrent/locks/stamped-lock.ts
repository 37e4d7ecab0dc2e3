import { exception, implement, type Implementation, JavaObject, type Long, provide } from '../../../values';
import type { EnumConstant } from '../../lang/enum';
import { AcquireQueue, nameOf, type Timeout, UNINTERRUPTIBLY } from '../../lang/threads/wait-queues';
import { inMilliseconds } from '../time-unit';

/** A stamp is the lock's version times `MODES`, plus its mode. Zero is the stamp of failure. */
const [OPTIMISTIC, READ, WRITE] = [0, 1, 2];
const MODES = 4;

class StampedLock extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.locks.StampedLock', 'Serializable');
  }

  readers = 0;
  isWriting = false;
  /** It changes as each write begins and ends. */
  private version = 1;
  private readonly waiters = new AcquireQueue(() => nameOf(this, 'a StampedLock'));

  isValid(stamp: number): boolean {
    return Math.floor(stamp / MODES) === this.version;
  }

  private admits(mode: number): boolean {
    return !this.isWriting && (mode !== WRITE || this.readers === 0);
  }

  tryTake(mode: number): number {
    if (!this.admits(mode)) return 0;
    if (mode === READ) this.readers++;
    else if (mode === WRITE) this.setWriting(true);
    return this.version * MODES + mode;
  }

  take(mode: number, timeout: Timeout): number {
    let stamp = 0;
    this.waiters.acquire(
      () => this.admits(mode),
      () => (stamp = this.tryTake(mode)),
      timeout,
    );
    return stamp;
  }

  release(stamp: number, mode = stamp % MODES): void {
    const isHeld = mode === WRITE ? this.isWriting : mode === READ && this.readers > 0;
    if (!isHeld || !this.isValid(stamp) || stamp % MODES !== mode)
      throw exception('IllegalMonitorStateException', null);
    if (mode === READ) this.readers--;
    else this.setWriting(false);
    this.waiters.signal();
  }

  convert(stamp: number, mode: number): number {
    const from = stamp % MODES;
    if (!this.isValid(stamp) || (from === READ && mode === WRITE && this.readers !== 1)) return 0;
    if (from === mode) return stamp;
    if (from !== OPTIMISTIC) this.release(stamp);
    return this.tryTake(mode);
  }

  private setWriting(isWriting: boolean): void {
    this.isWriting = isWriting;
    this.version++;
  }
}

function modeMethods(name: string, mode: number): Record<string, Implementation> {
  return {
    [`${name.toLowerCase()}Lock()`]: (lock: StampedLock) => lock.take(mode, UNINTERRUPTIBLY),
    [`${name.toLowerCase()}LockInterruptibly()`]: (lock: StampedLock) => lock.take(mode, Infinity),
    [`try${name}Lock()`]: (lock: StampedLock) => lock.tryTake(mode),
    [`try${name}Lock(long, TimeUnit)`]: (lock: StampedLock, amount: Long, unit: EnumConstant) =>
      lock.take(mode, inMilliseconds(amount, unit)),
    [`unlock${name}(long)`]: (lock: StampedLock, stamp: Long) => lock.release(Number(stamp), mode),
    [`tryConvertTo${name}Lock(long)`]: (lock: StampedLock, stamp: Long) => lock.convert(Number(stamp), mode),
  };
}

provide('StampedLock', () => ({
  constructors: { '()': () => new StampedLock() },
  methods: {
    ...modeMethods('Read', READ),
    ...modeMethods('Write', WRITE),
    'tryOptimisticRead()': (lock: StampedLock) => lock.tryTake(OPTIMISTIC),
    'tryConvertToOptimisticRead(long)': (lock: StampedLock, stamp: Long) => lock.convert(Number(stamp), OPTIMISTIC),
    'validate(long)': (lock: StampedLock, stamp: Long) => lock.isValid(Number(stamp)),
    'unlock(long)': (lock: StampedLock, stamp: Long) => lock.release(Number(stamp)),
    'isWriteLocked()': (lock: StampedLock) => lock.isWriting,
    'isReadLocked()': (lock: StampedLock) => lock.readers > 0,
    'getReadLockCount()': (lock: StampedLock) => lock.readers,
  },
}));
