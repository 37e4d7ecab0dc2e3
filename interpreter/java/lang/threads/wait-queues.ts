/** The two ways in which tasks queue: to acquire something, and to be signalled. */
import {
  allNamespaces,
  currentTask,
  exception,
  guard,
  interruptTask,
  isObject,
  Keyword,
  preview,
  type Task,
  Throwable,
  type Value,
  WaitList,
} from '../../../values';
import { Fifo } from './fifo';

/** A wait with no time limit, which an interrupt does not end. */
export const UNINTERRUPTIBLY = 'uninterruptibly';

/** In milliseconds. */
export type Timeout = number | typeof UNINTERRUPTIBLY;

/** A noun phrase that follows "waits for" in a deadlock report. */
export type Description = () => string;

const MAX_NAME_LENGTH = 60;

const withArticle = (noun: string): string => `${/^[AEIOU]/.test(noun) ? 'an' : 'a'} ${noun}`;

/** What a report calls a lock, queue or promise: the var that holds it, or else `otherwise`, or its class. */
export function nameOf(value: Value, otherwise?: string): string {
  // Printing any other value could run the program's code.
  if (!isObject(value) || value instanceof Keyword) return preview(value, MAX_NAME_LENGTH);
  for (const namespace of allNamespaces()) {
    const holder = namespace.name.startsWith('clojure.')
      ? null
      : namespace.ownVars().find(({ root }) => root === value);
    if (holder) return holder.fullName;
  }
  return otherwise ?? withArticle(value.javaClass.simpleName);
}

export const isInterruptedException = guard<Throwable>('InterruptedException');

/** Clears the running task's interrupt, and tells whether it had one. */
export function takeInterrupt(): boolean {
  const task = currentTask();
  const { isInterrupted } = task;
  task.isInterrupted = false;
  return isInterrupted;
}

/** Most of the JDK's blocking methods begin so, even when they would not have to wait. */
export function throwIfInterrupted(): void {
  if (takeInterrupt()) throw exception('InterruptedException', null);
}

export function waitOn(list: WaitList, condition: () => boolean, timeout: Timeout): boolean {
  if (timeout !== UNINTERRUPTIBLY) return timeout > 0 ? list.waitUntil(condition, timeout) : condition();
  list.waitUninterruptibly(condition);
  return true;
}

interface Acquirer {
  readonly task: Task;
  readonly list: WaitList;
  readonly isAvailable: () => boolean;
  wasSignalled: boolean;
  /** It woke to find that a newcomer had taken what it was woken for. */
  wasOvertaken: boolean;
}

/**
 * Tasks that wait for a lock, a permit or a place in a queue. Unless the queue is fair, a newcomer may overtake them,
 * which saves a switch of tasks at each release. A waiter is overtaken only until it has woken in vain, so none starves.
 */
export class AcquireQueue {
  private readonly waiters = new Fifo<Acquirer>();

  constructor(
    private readonly description: Description,
    readonly isFair = false,
    private readonly holder?: () => Task | null,
  ) {}

  get length(): number {
    return this.waiters.size;
  }

  tasks(): Task[] {
    return this.waiters.toArray().map(({ task }) => task);
  }

  /** Calls `take` at a moment when `isAvailable` holds. The result is false if the time ran out first. */
  acquire(isAvailable: () => boolean, take: () => void, timeout: Timeout, isFair = this.isFair): boolean {
    if (timeout !== UNINTERRUPTIBLY) throwIfInterrupted();
    const first = this.waiters.head?.item;
    const mustQueue = first !== undefined && (isFair || (first.wasOvertaken && first.isAvailable()));
    if (!mustQueue && isAvailable()) {
      take();
      return true;
    }
    const list = new WaitList(this.description, this.holder);
    const waiter = { task: currentTask(), list, isAvailable, wasSignalled: false, wasOvertaken: false };
    const link = this.waiters.push(waiter);
    const mayTake = (): boolean => {
      if (link === this.waiters.head && isAvailable()) return true;
      waiter.wasOvertaken = waiter.wasSignalled;
      return false;
    };
    try {
      const isGranted = waitOn(list, mayTake, timeout) || (!isFair && isAvailable());
      if (isGranted) take();
      return isGranted;
    } finally {
      this.waiters.remove(link);
      this.signal();
    }
  }

  /** Call this whenever something has become available. */
  signal(): void {
    const first = this.waiters.head?.item;
    if (!first?.isAvailable()) return;
    first.wasSignalled = true;
    first.list.wakeOne();
  }
}

/** Tasks that wait until another picks them. Each may bring a `Slot`, through which the two pass a value. */
export class ConditionQueue<Slot = void> {
  private readonly waiters = new Fifo<{ readonly list: WaitList; readonly slot: Slot; readonly task: Task }>();

  constructor(private readonly description: Description) {}

  get length(): number {
    return this.waiters.size;
  }

  tasks(): Task[] {
    return this.waiters.toArray().map(({ task }) => task);
  }

  /** The result is whether a signal came. */
  wait(timeout: Timeout, slot: Slot): boolean {
    const list = new WaitList(this.description);
    const link = this.waiters.push({ list, slot, task: currentTask() });
    try {
      return waitOn(list, () => !link.isLinked, timeout);
    } catch (caught) {
      if (link.isLinked || !(caught instanceof Throwable)) throw caught;
      // Throwing would lose the signal, so the interrupt is kept for the next wait.
      interruptTask(currentTask());
      return true;
    } finally {
      this.waiters.remove(link);
    }
  }

  /** Gives the slot of the task that it woke. */
  signal(end: 'oldest' | 'newest' = 'oldest'): Slot | undefined {
    const waiter = end === 'oldest' ? this.waiters.shift() : this.waiters.pop();
    waiter?.list.wakeOne();
    return waiter?.slot;
  }

  signalAll(): void {
    while (this.waiters.size > 0) this.signal();
  }
}
