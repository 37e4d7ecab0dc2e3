/** `ProcessHandle`: any process of the system, by its id. */
import process from 'node:process';
import { request } from '../../../io/requests';
import {
  cast,
  classNamed,
  construct,
  declareInterface,
  illegalState,
  implement,
  invokeMethod,
  JavaObject,
  type Long,
  provide,
  sleep,
  spawnTask,
  type Value,
} from '../../../values';
import { Optional } from '../../util/optional';
import { streamOf } from '../../util/stream/stream';

/** Only a parent is told of a process's end, so any other process is asked after this often. */
const POLL_MILLISECONDS = 50;

const TABLE = 'the table of processes';

interface Mortal {
  readonly pid: number;
  isAlive(): boolean;
  awaitExit(): unknown;
}

export class ProcessHandle extends JavaObject {
  static {
    declareInterface('java.lang.ProcessHandle', 'Comparable');
    implement(this, 'java.lang.ProcessHandleImpl', 'java.lang.ProcessHandle');
  }

  /** `child` is given for a process that the program has started, whose id may be reused once it has ended. */
  constructor(
    readonly pid: number,
    private readonly child?: Mortal,
  ) {
    super();
  }

  signal(name: NodeJS.Signals): boolean {
    if (this.pid === process.pid) throw illegalState('destroy of current process not allowed');
    return this.child?.isAlive() !== false && request('processes', 'signal', this.pid, name).get(TABLE);
  }

  isAlive(): boolean {
    return this.child?.isAlive() ?? (this.pid === process.pid || parents().has(this.pid));
  }

  awaitExit(): void {
    if (this.child) this.child.awaitExit();
    while (this.isAlive()) sleep(POLL_MILLISECONDS);
  }

  compareTo(other: Value): number {
    return Math.sign(this.pid - cast(other, ProcessHandle).pid);
  }

  override equals(other: Value): boolean {
    return other instanceof ProcessHandle && other.pid === this.pid;
  }

  override hashCode(): number {
    return this.pid;
  }

  override toString(): string {
    return String(this.pid);
  }
}

/** A CompletableFuture that is given `subject` when that has ended. */
export function completedAfter(subject: Mortal & JavaObject): Value {
  if (subject.pid === process.pid) throw illegalState('onExit for current process not allowed');
  const future = construct(classNamed('java.util.concurrent.CompletableFuture'));
  spawnTask({ name: 'process reaper', isDaemon: true }, () => {
    subject.awaitExit();
    invokeMethod(future, 'complete', subject);
  });
  return future;
}

const parents = (): Map<number, number> => request('processes', 'parents').get(TABLE);
const handlesOf = (pids: number[]): Value => streamOf(pids.map((pid) => new ProcessHandle(pid)));
const optionalHandle = (pid: number | undefined): Value => new Optional(pid ? new ProcessHandle(pid) : null);

/** What a `Process` has too. */
export const TREE_METHODS = {
  'pid()': ({ pid }: Mortal) => pid,
  'supportsNormalTermination()': () => process.platform !== 'win32',
  'children()': ({ pid }: Mortal) =>
    handlesOf([...parents()].flatMap(([child, parent]) => (parent === pid ? child : []))),
  'descendants()': ({ pid }: Mortal) => handlesOf(request('processes', 'descendants', pid).get(TABLE)),
};

provide('java.lang.ProcessHandle', () => ({
  staticMethods: {
    'current()': () => new ProcessHandle(process.pid),
    'of(long)': (pid: Long) => optionalHandle(parents().has(Number(pid)) ? Number(pid) : undefined),
    'allProcesses()': () => handlesOf([...parents().keys()]),
  },
  methods: {
    ...TREE_METHODS,
    'parent()': ({ pid }: ProcessHandle) => optionalHandle(parents().get(pid)),
    'isAlive()': (handle: ProcessHandle) => handle.isAlive(),
    'destroy()': (handle: ProcessHandle) => handle.signal('SIGTERM'),
    'destroyForcibly()': (handle: ProcessHandle) => handle.signal('SIGKILL'),
    'onExit()': completedAfter,
  },
}));
