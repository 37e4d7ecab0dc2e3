import { currentTask, exception, type Task } from '../../../values';
import { AcquireQueue, type ConditionQueue, throwIfInterrupted, type Timeout, UNINTERRUPTIBLY } from './wait-queues';

/** A re-entrant lock: what a monitor, a `ReentrantLock` and a write lock have in common. */
export abstract class Mutex {
  owner: Task | null = null;
  holdCount = 0;
  /** It is made at the first contention, which most monitors never see. */
  private waiters: AcquireQueue | null = null;

  constructor(readonly isFair = false) {}

  protected abstract describe(): string;

  queue(): AcquireQueue {
    return (this.waiters ??= new AcquireQueue(
      () => this.describe(),
      this.isFair,
      () => this.holder(),
    ));
  }

  protected holder(): Task | null {
    return this.owner;
  }

  protected isFree(): boolean {
    return this.owner === null;
  }

  isHeld(): boolean {
    return this.owner === currentTask();
  }

  checkHeld(message: string | null = null): void {
    if (!this.isHeld()) throw exception('IllegalMonitorStateException', message);
  }

  /** It overtakes any waiters, even if the lock is fair. */
  tryLock(): boolean {
    if (!this.isFree() && !this.isHeld()) return false;
    this.owner = currentTask();
    this.holdCount++;
    return true;
  }

  lock(timeout: Timeout): boolean {
    if (timeout !== UNINTERRUPTIBLY) throwIfInterrupted();
    if ((this.waiters === null || this.isHeld()) && this.tryLock()) return true;
    return this.queue().acquire(
      () => this.isFree(),
      () => this.tryLock(),
      timeout,
    );
  }

  unlock(): void {
    this.checkHeld();
    if (--this.holdCount === 0) this.release();
  }

  /** Gives up every hold until the condition is signalled. The result is whether it was. */
  await(condition: ConditionQueue, timeout: Timeout): boolean {
    if (timeout !== UNINTERRUPTIBLY) throwIfInterrupted();
    this.checkHeld();
    const { holdCount } = this;
    this.release();
    try {
      return condition.wait(timeout);
    } finally {
      this.lock(UNINTERRUPTIBLY);
      this.holdCount = holdCount;
    }
  }

  private release(): void {
    this.owner = null;
    this.holdCount = 0;
    this.waiters?.signal();
  }
}
