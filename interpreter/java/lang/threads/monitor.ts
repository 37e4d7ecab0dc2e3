/** The lock that every object has, and `wait` and `notify`. */
import {
  currentTask,
  exception,
  type Long,
  overloaded,
  pausing,
  provide,
  runToEnd,
  type Steps,
  type Task,
  type Value,
  waiting,
} from '../../../values';
import { checkedTimeout } from './thread';

export const lockHolders = new Map<Value, Task>();

export function* takeLock(target: Value): Steps<void> {
  yield* waiting(() => !lockHolders.has(target));
  lockHolders.set(target, currentTask());
}

const reentries = new Map<Value, number>();

export function monitorEnter(target: Value): void {
  if (lockHolders.get(target) === currentTask()) reentries.set(target, (reentries.get(target) ?? 0) + 1);
  else runToEnd(takeLock(target));
}

export function monitorExit(target: Value): void {
  checkHeld(target);
  const count = reentries.get(target) ?? 0;
  if (count === 0) lockHolders.delete(target);
  else if (count === 1) reentries.delete(target);
  else reentries.set(target, count - 1);
}

export function synchronized<Result>(target: Value, body: () => Result): Result {
  monitorEnter(target);
  try {
    return body();
  } finally {
    monitorExit(target);
  }
}

/** What each waiting task waits on, the longest waiting first. */
const waiters = new Map<Task, Value>();

function checkHeld(target: Value): void {
  if (lockHolders.get(target) === currentTask()) return;
  throw exception('IllegalMonitorStateException', 'current thread is not owner');
}

function* wait(target: Value, milliseconds: Long = 0): Steps<void> {
  const timeout = checkedTimeout(milliseconds) || Infinity;
  const task = currentTask();
  checkHeld(target);
  lockHolders.delete(target);
  waiters.set(task, target);
  try {
    yield* waiting(() => !waiters.has(task), timeout);
  } finally {
    waiters.delete(task);
    yield* takeLock(target);
  }
}

function notify(target: Value, most: number): void {
  checkHeld(target);
  for (const [task] of [...waiters].filter(([, awaited]) => awaited === target).slice(0, most)) waiters.delete(task);
}

provide('Object', () => ({
  methods: {
    ...overloaded(['wait()', 'wait(long)'], pausing(wait)),
    'notify()': (target: Value) => notify(target, 1),
    'notifyAll()': (target: Value) => notify(target, Infinity),
  },
}));

provide('Thread', () => ({
  staticMethods: { 'holdsLock(Object)': (target: Value) => lockHolders.get(target) === currentTask() },
}));
