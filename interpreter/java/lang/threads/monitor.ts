/** The lock that every object has, and `wait` and `notify`. */
import {
  exception,
  illegalArgument,
  type Long,
  nullPointer,
  overloaded,
  provide,
  type Task,
  type Value,
} from '../../../values';
import { Mutex } from './mutex';
import { ConditionQueue, nameOf, UNINTERRUPTIBLY } from './wait-queues';

class Monitor extends Mutex {
  /** The entries that have begun and not yet been left. At zero the monitor is forgotten. */
  entries = 0;
  waitSet: ConditionQueue | null = null;

  constructor(private readonly target: Value) {
    super();
  }

  protected describe(): string {
    return `the lock of ${nameOf(this.target)}`;
  }
}

const monitors = new Map<Value, Monitor>();

export const holdsLock = (target: Value): boolean => monitors.get(target)?.isHeld() ?? false;

/** Whether the task waits to enter a monitor, which is the state `BLOCKED`. */
export function isBlocked(task: Task): boolean {
  return [...monitors.values()].some((monitor) => monitor.queue().tasks().includes(task));
}

function heldMonitorOf(target: Value): Monitor {
  const monitor = monitors.get(target);
  if (monitor?.isHeld()) return monitor;
  throw exception('IllegalMonitorStateException', 'current thread is not owner');
}

function leave(target: Value, monitor: Monitor): void {
  if (--monitor.entries === 0) monitors.delete(target);
}

export function monitorEnter(target: Value): void {
  if (target === null) throw nullPointer();
  let monitor = monitors.get(target);
  if (!monitor) monitors.set(target, (monitor = new Monitor(target)));
  monitor.entries++;
  try {
    monitor.lock(UNINTERRUPTIBLY);
  } catch (caught) {
    leave(target, monitor);
    throw caught;
  }
}

export function monitorExit(target: Value): void {
  const monitor = heldMonitorOf(target);
  monitor.unlock();
  leave(target, monitor);
}

/** For a `finally`. A task that was stopped in `wait` may not have the lock back, and must go on unwinding. */
export function monitorExitIfHeld(target: Value): void {
  if (holdsLock(target)) monitorExit(target);
}

export function synchronized<Result>(target: Value, body: () => Result): Result {
  monitorEnter(target);
  try {
    return body();
  } finally {
    monitorExitIfHeld(target);
  }
}

export function checkedTimeout(milliseconds: Long, nanoseconds = 0): number {
  if (milliseconds < 0) throw illegalArgument('timeout value is negative');
  if (nanoseconds < 0 || nanoseconds > 999_999) throw illegalArgument('nanosecond timeout value out of range');
  return Number(milliseconds) + nanoseconds / 1e6;
}

function waitForNotify(target: Value, milliseconds: Long = 0, nanoseconds = 0): void {
  const timeout = checkedTimeout(milliseconds, nanoseconds) || Infinity;
  const monitor = heldMonitorOf(target);
  monitor.waitSet ??= new ConditionQueue(() => `a notify on ${nameOf(target)}`);
  monitor.await(monitor.waitSet, timeout);
}

provide('Object', () => ({
  methods: {
    ...overloaded(['wait()', 'wait(long)', 'wait(long, int)'], waitForNotify),
    'notify()': (target: Value) => heldMonitorOf(target).waitSet?.signal(),
    'notifyAll()': (target: Value) => heldMonitorOf(target).waitSet?.signalAll(),
  },
}));
