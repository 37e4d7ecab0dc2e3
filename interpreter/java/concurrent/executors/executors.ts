/** The factory methods of `Executors`. */
import { declareClass, implement, type Implementation, lambda, overloaded, provide, type Value } from '../../../values';
import { VirtualBuilder } from '../../lang/threads/thread-builders';
import { callerOf } from '../../util/function';
import { UNBOUNDED } from '../collections/blocking-queues';
import { LinkedQueue } from '../collections/linked-queues';
import { SynchronousQueue } from '../collections/transfer-queues';
import { ForkJoinPool } from './fork-join';
import { ScheduledPool } from './scheduled-pool';
import { defaultThreadFactory, ThreadPool } from './thread-pool';

/** How long a thread of a cached pool waits for another job, in milliseconds. */
const CACHED_KEEP_ALIVE = 60_000;

/** A pool whose workers never wait for a second job. */
class ThreadPerTaskExecutor extends ThreadPool {
  static {
    implement(this, 'java.util.concurrent.ThreadPerTaskExecutor', 'ThreadPoolExecutor');
  }

  constructor(factory: Value) {
    super(0, UNBOUNDED, 0, new SynchronousQueue(), factory);
  }
}

const fixedPool = (size: number, factory?: Value): Value => new ThreadPool(size, size, 0, new LinkedQueue(), factory);

const withOptionalFactory = (name: string, size: '' | 'int', make: Implementation): Record<string, Implementation> =>
  overloaded([`${name}(${size})`, `${name}(${size && 'int, '}ThreadFactory)`], make);

provide(declareClass('java.util.concurrent.Executors'), () => ({
  staticMethods: {
    ...withOptionalFactory('newFixedThreadPool', 'int', fixedPool),
    ...withOptionalFactory('newSingleThreadExecutor', '', (factory?: Value) => fixedPool(1, factory)),
    ...withOptionalFactory(
      'newCachedThreadPool',
      '',
      (factory?: Value) => new ThreadPool(0, UNBOUNDED, CACHED_KEEP_ALIVE, new SynchronousQueue(), factory),
    ),
    ...withOptionalFactory(
      'newScheduledThreadPool',
      'int',
      (size: number, factory?: Value) => new ScheduledPool(size, factory),
    ),
    ...withOptionalFactory('newSingleThreadScheduledExecutor', '', (factory?: Value) => new ScheduledPool(1, factory)),
    ...overloaded(['newWorkStealingPool()', 'newWorkStealingPool(int)'], (size?: number) => new ForkJoinPool(size)),
    'newThreadPerTaskExecutor(ThreadFactory)': (factory: Value) => new ThreadPerTaskExecutor(factory),
    'newVirtualThreadPerTaskExecutor()': () => new ThreadPerTaskExecutor(new VirtualBuilder().toFactory()),
    'unconfigurableExecutorService(ExecutorService)': (service: Value) => service,
    'unconfigurableScheduledExecutorService(ScheduledExecutorService)': (service: Value) => service,
    'defaultThreadFactory()': defaultThreadFactory,
    ...overloaded(['callable(Runnable)', 'callable(Runnable, Object)'], (body: Value, result: Value = null) =>
      lambda('java.util.concurrent/callable', () => (callerOf(body, 'run')(), result)),
    ),
  },
}));
