/** `AbstractQueuedSynchronizer`, on which libraries build locks of their own. A subclass says when one can be acquired. */
import {
  declareClass,
  forwarded,
  implement,
  type Implementation,
  invokeMethod,
  isTruthy,
  JavaObject,
  type Long,
  provide,
  toInt,
  type Value,
  WaitList,
} from '../../../values';
import { Fifo } from '../../lang/threads/fifo';
import { currentThread, type Thread } from '../../lang/threads/thread';
import { nameOf, throwIfInterrupted, type Timeout, UNINTERRUPTIBLY, waitOn } from '../../lang/threads/wait-queues';
import { ArrayList } from '../../util/collections/array-lists';
import { inMilliseconds, NANOSECONDS } from '../time-unit';

class QueuedSynchronizer extends JavaObject {
  static {
    declareClass('java.util.concurrent.locks.AbstractOwnableSynchronizer', 'Serializable');
    implement(
      this,
      'java.util.concurrent.locks.AbstractQueuedSynchronizer',
      'AbstractOwnableSynchronizer Serializable',
    );
  }

  state = 0;
  owner: Thread | null = null;
  readonly waiters = new Fifo<{ readonly thread: Thread; readonly list: WaitList }>();
  /** It counts the releases, so that one which comes during a failed attempt is not missed. */
  private releases = 0;

  /** Only the first in the queue tries again after a release, and it passes the turn on when it leaves. */
  acquireBy(attempt: () => boolean, timeout: Timeout): boolean {
    if (timeout !== UNINTERRUPTIBLY) throwIfInterrupted();
    if (attempt()) return true;
    const deadline = timeout === UNINTERRUPTIBLY ? Infinity : performance.now() + timeout;
    const list = new WaitList(
      () => nameOf(this),
      () => this.owner?.task ?? null,
    );
    const link = this.waiters.push({ thread: currentThread(), list });
    try {
      for (;;) {
        const { releases } = this;
        if (link === this.waiters.head && attempt()) return true;
        const mayTry = (): boolean => link === this.waiters.head && this.releases !== releases;
        if (!waitOn(list, mayTry, timeout === UNINTERRUPTIBLY ? timeout : deadline - performance.now())) return false;
      }
    } finally {
      this.waiters.remove(link);
      this.noteRelease();
    }
  }

  noteRelease(): true {
    this.releases++;
    this.waiters.head?.item.list.wakeOne();
    return true;
  }
}

function modeMethods(mode: '' | 'Shared', isGranted: (answer: Value) => boolean): Record<string, Implementation> {
  const acquire = (sync: QueuedSynchronizer, amount: number, timeout: Timeout): boolean =>
    sync.acquireBy(() => isGranted(invokeMethod(sync, `tryAcquire${mode}`, amount)), timeout);
  return {
    ...forwarded(`tryAcquire${mode}(int)`, `tryRelease${mode}(int)`),
    [`acquire${mode}(int)`]: (sync: QueuedSynchronizer, amount: number) => void acquire(sync, amount, UNINTERRUPTIBLY),
    [`acquire${mode}Interruptibly(int)`]: (sync: QueuedSynchronizer, amount: number) =>
      void acquire(sync, amount, Infinity),
    [`tryAcquire${mode}Nanos(int, long)`]: (sync: QueuedSynchronizer, amount: number, nanoseconds: Long) =>
      acquire(sync, amount, inMilliseconds(nanoseconds, NANOSECONDS)),
    [`release${mode}(int)`]: (sync: QueuedSynchronizer, amount: number) =>
      isTruthy(invokeMethod(sync, `tryRelease${mode}`, amount)) && sync.noteRelease(),
  };
}

provide('AbstractQueuedSynchronizer', () => ({
  constructors: { '()': () => new QueuedSynchronizer() },
  methods: {
    ...modeMethods('', isTruthy),
    ...modeMethods('Shared', (answer) => toInt(answer) >= 0),
    ...forwarded('isHeldExclusively()'),
    'getState()': (sync: QueuedSynchronizer) => sync.state,
    'setState(int)': (sync: QueuedSynchronizer, state: number) => void (sync.state = state),
    'compareAndSetState(int, int)': (sync: QueuedSynchronizer, expected: number, state: number) =>
      sync.state === expected && ((sync.state = state), true),
    'getExclusiveOwnerThread()': (sync: QueuedSynchronizer) => sync.owner,
    'setExclusiveOwnerThread(Thread?)': (sync: QueuedSynchronizer, thread: Thread | null) => void (sync.owner = thread),
    'hasQueuedThreads()': ({ waiters }: QueuedSynchronizer) => waiters.size > 0,
    'hasQueuedPredecessors()': ({ waiters }: QueuedSynchronizer) =>
      waiters.head !== null && waiters.head.item.thread !== currentThread(),
    'getQueueLength()': ({ waiters }: QueuedSynchronizer) => waiters.size,
    'getQueuedThreads()': ({ waiters }: QueuedSynchronizer) =>
      new ArrayList(waiters.toArray().map(({ thread }) => thread)),
  },
}));
