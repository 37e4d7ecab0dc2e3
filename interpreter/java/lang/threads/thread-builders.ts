/** `Thread.Builder`, `ThreadFactory` and virtual threads, which are tasks like any other. */
import {
  declareInterface,
  forwarded,
  illegalArgument,
  implement,
  type Implementation,
  JavaObject,
  type Long,
  overloaded,
  provide,
  type Value,
} from '../../../values';
import { currentThread, Thread, ThreadGroup } from './thread';
import './thread-local';
import { checkedPriority, newThread } from './thread-members';

provide(declareInterface('java.util.concurrent.ThreadFactory'), () => ({ methods: forwarded('newThread(Runnable)') }));
declareInterface('java.lang.Thread$Builder');
declareInterface('java.lang.Thread$Builder$OfPlatform', 'Thread$Builder');
declareInterface('java.lang.Thread$Builder$OfVirtual', 'Thread$Builder');

export class ThreadFactory extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.Executors$DefaultThreadFactory', 'ThreadFactory');
  }

  constructor(readonly newThread: (body: Value) => Thread) {
    super();
  }
}

const VIRTUAL_GROUP = new ThreadGroup('VirtualThreads', null);

class VirtualThread extends Thread {
  static {
    implement(this, 'java.lang.VirtualThread', 'Thread');
  }

  override toString(): string {
    const state = this.task?.state.replace('done', 'terminated').replace('-', '_') ?? 'new';
    const carrier = this === currentThread() ? '@ForkJoinPool-1-worker-1' : '';
    return `VirtualThread[#${this.id}${this.name && `,${this.name}`}]/${state}${carrier}`;
  }
}

interface Settings {
  name?: string;
  /** The number that follows the name of the next thread. */
  counter?: number;
  skipsLocals?: boolean;
  /** What to set on each thread. */
  own: Partial<Pick<Thread, 'isDaemon' | 'priority' | 'group' | 'handler'>>;
}

abstract class Builder extends JavaObject {
  readonly settings: Settings = { own: {} };

  protected abstract create(body: Value, name: string | undefined, copiesLocals: boolean): Thread;

  build(body: Value, settings = this.settings): Thread {
    const name = settings.counter === undefined ? settings.name : `${settings.name}${settings.counter++}`;
    return Object.assign(this.create(body, name, !settings.skipsLocals), settings.own);
  }

  toFactory(): ThreadFactory {
    const settings = { ...this.settings, own: { ...this.settings.own } };
    return new ThreadFactory((body) => this.build(body, settings));
  }
}

class PlatformBuilder extends Builder {
  static {
    implement(this, 'java.lang.ThreadBuilders$PlatformThreadBuilder', 'Thread$Builder$OfPlatform');
  }

  protected create(body: Value, name: string | undefined, copiesLocals: boolean): Thread {
    return newThread(null, body, name, 0, copiesLocals);
  }
}

export class VirtualBuilder extends Builder {
  static {
    implement(this, 'java.lang.ThreadBuilders$VirtualThreadBuilder', 'Thread$Builder$OfVirtual');
  }

  protected create(body: Value, name = '', copiesLocals: boolean): Thread {
    return Object.assign(new VirtualThread(name, body).inherit(copiesLocals), { isDaemon: true, group: VIRTUAL_GROUP });
  }
}

/** A method that changes the builder's settings, and gives the builder. */
function setter(change: (settings: Settings, ...args: never[]) => unknown): Implementation {
  return (builder: Builder, ...args: never[]) => (change(builder.settings, ...args), builder);
}

provide('Thread$Builder', () => ({
  methods: {
    ...overloaded(
      ['name(String)', 'name(String, long)'],
      setter((settings, name: string, start?: Long) => {
        if (start !== undefined && start < 0) throw illegalArgument("'start' is negative");
        Object.assign(settings, { name, counter: start === undefined ? undefined : Number(start) });
      }),
    ),
    'inheritInheritableThreadLocals(boolean)': setter((settings, copies: boolean) => (settings.skipsLocals = !copies)),
    'uncaughtExceptionHandler(Object)': setter(({ own }, handler: Value) => (own.handler = handler)),
    'unstarted(Runnable)': (builder: Builder, body: Value) => builder.build(body),
    'start(Runnable)': (builder: Builder, body: Value) => builder.build(body).begin(),
    'factory()': (builder: Builder) => builder.toFactory(),
  },
}));

provide('Thread$Builder$OfPlatform', () => ({
  methods: {
    ...overloaded(
      ['daemon()', 'daemon(boolean)'],
      setter(({ own }, isDaemon: boolean = true) => (own.isDaemon = isDaemon)),
    ),
    'priority(int)': setter(({ own }, priority: number) => (own.priority = checkedPriority(priority))),
    'group(ThreadGroup)': setter(({ own }, group: ThreadGroup) => (own.group = group)),
    // The size is only a hint on the JVM too.
    'stackSize(long)': (builder: Builder) => builder,
  },
}));

provide('VirtualThread', () => ({
  methods: {
    'isVirtual()': () => true,
    'setDaemon(boolean)': (_: Thread, isDaemon: boolean) => {
      if (!isDaemon) throw illegalArgument("'false' not legal for virtual threads");
    },
  },
}));

provide('Thread', () => ({
  staticMethods: {
    'ofPlatform()': () => new PlatformBuilder(),
    'ofVirtual()': () => new VirtualBuilder(),
    'startVirtualThread(Runnable)': (body: Value) => new VirtualBuilder().build(body).begin(),
  },
}));
