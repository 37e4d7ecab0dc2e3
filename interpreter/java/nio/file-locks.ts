/** `FileLock`. These are the operating system's own locks, so a JVM or any other program sees them. */
import fs from 'node:fs';
import {
  exception,
  forwarded,
  illegalArgument,
  implement,
  invokeMethod,
  JavaObject,
  type Long,
  MAX_LONG,
  overloaded,
  provide,
  provideToSubclasses,
  sleep,
  type Value,
} from '../../values';
import './channels';
import type { FileChannel } from './channels';

interface Locking {
  tryLock(descriptor: number, offset: number, length: number, options: { shared: boolean }): boolean;
  unlock(descriptor: number, offset: number, length: number): void;
}

const locking = (): Locking => require('fs-native-extensions');

/** How often a task that waits for a lock asks again. A blocking call would hold every task. */
const RETRY_MILLISECONDS = 20;

class FileLock extends JavaObject {
  static {
    implement(this, 'java.nio.channels.FileLock', 'AutoCloseable');
  }

  isReleased = false;

  constructor(
    readonly channel: FileChannel,
    readonly position: Long,
    readonly size: Long,
    readonly isShared: boolean,
  ) {
    super();
    if (position < 0) throw illegalArgument('Negative position');
    if (size < 0) throw illegalArgument('Negative size');
  }

  /** To the system, a length of zero reaches past any end of the file. */
  get region(): [offset: number, length: number] {
    return [Number(this.position), this.size > Number.MAX_SAFE_INTEGER ? 0 : Number(this.size)];
  }

  isValid(): boolean {
    return !this.isReleased && this.channel.isOpen();
  }

  overlaps(position: Long, size: Long): boolean {
    return BigInt(position) + BigInt(size) > this.position && BigInt(this.position) + BigInt(this.size) > position;
  }

  close(): void {
    const file = this.channel.file();
    if (!this.isReleased) file.use((descriptor) => locking().unlock(descriptor, ...this.region));
    this.isReleased = true;
  }
}

/** Those that this process holds, each with the identity of its file. Java refuses a second lock on the same bytes. */
const held = new Map<FileLock, string>();

function tryLock(channel: FileChannel, position: Long = 0, size: Long = MAX_LONG, shared = false): FileLock | null {
  const lock = new FileLock(channel, position, size, shared);
  const file = channel.file(shared ? 'Readable' : 'Writable');
  const { dev, ino } = file.use((descriptor) => fs.fstatSync(descriptor, { bigint: true }));
  const identity = `${dev} ${ino}`;
  for (const [other, itsFile] of held) {
    if (!other.isValid()) held.delete(other);
    else if (itsFile === identity && other.overlaps(position, size))
      throw exception('java.nio.channels.OverlappingFileLockException', null);
  }
  if (!file.use((descriptor) => locking().tryLock(descriptor, ...lock.region, { shared }))) return null;
  held.set(lock, identity);
  return lock;
}

function waitForLock(...args: Parameters<typeof tryLock>): FileLock {
  for (; ; sleep(RETRY_MILLISECONDS)) {
    const lock = tryLock(...args);
    if (lock) return lock;
  }
}

provide('FileChannel', () => ({
  methods: {
    // A library's own channel overrides only the longer forms.
    'tryLock()': (channel: Value) => invokeMethod(channel, 'tryLock', 0, MAX_LONG, false),
    'lock()': (channel: Value) => invokeMethod(channel, 'lock', 0, MAX_LONG, false),
    'tryLock(long, long, boolean)': tryLock,
    'lock(long, long, boolean)': waitForLock,
  },
}));

provide('FileLock', () => ({
  methods: {
    ...forwarded('isValid()', 'overlaps(long, long)'),
    'release()': (lock: FileLock) => lock.close(),
    ...overloaded(['channel()', 'acquiredBy()'], ({ channel }: FileLock) => channel),
    'position()': ({ position }: FileLock) => position,
    'size()': ({ size }: FileLock) => size,
    'isShared()': ({ isShared }: FileLock) => isShared,
  },
}));

provideToSubclasses('FileLock', {
  constructors: {
    '(FileChannel, long, long, boolean)': (...args: ConstructorParameters<typeof FileLock>) => new FileLock(...args),
  },
  methods: { 'close()': (lock: Value) => invokeMethod(lock, 'release') },
});
