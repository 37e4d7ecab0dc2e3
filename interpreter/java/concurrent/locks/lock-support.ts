import {
  currentTask,
  declareClass,
  type Implementation,
  interruptTask,
  type Long,
  provide,
  toThrowable,
  type Value,
  WaitList,
} from '../../../values';
import { currentThread, type Thread } from '../../lang/threads/thread';
import { isInterruptedException, waitOn } from '../../lang/threads/wait-queues';

/** An interrupt ends it too, but throws nothing and stays set. */
function park(milliseconds: number): void {
  const thread = currentThread();
  thread.parkedIn ??= new WaitList('LockSupport/unpark');
  try {
    if (waitOn(thread.parkedIn, () => thread.hasPermit, milliseconds)) thread.hasPermit = false;
  } catch (caught) {
    if (!isInterruptedException(toThrowable(caught))) throw caught;
    interruptTask(currentTask());
  }
}

/** A method with and without the object that it parks for. */
function timedParking(name: string, timeoutOf: (time: number) => number): Record<string, Implementation> {
  return {
    [`${name}(long)`]: (time: Long) => park(timeoutOf(Number(time))),
    [`${name}(Object, long)`]: (_: Value, time: Long) => park(timeoutOf(Number(time))),
  };
}

provide(declareClass('java.util.concurrent.locks.LockSupport'), () => ({
  staticMethods: {
    'park()': () => park(Infinity),
    'park(Object)': () => park(Infinity),
    ...timedParking('parkNanos', (nanoseconds) => nanoseconds / 1e6),
    ...timedParking('parkUntil', (deadline) => deadline - Date.now()),
    'unpark(Thread?)': (thread: Thread | null) => {
      if (!thread?.isLive()) return;
      thread.hasPermit = true;
      thread.parkedIn?.wakeOne();
    },
  },
}));
