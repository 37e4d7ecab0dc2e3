/** `WatchService`. Each key has a watcher on the I/O thread, and a task that waits for its changes. */
import { realpathSync, statSync } from 'node:fs';
import { Handle } from '../../io/handle';
import { request } from '../../io/requests';
import type { Change } from '../../io/services/folder-watchers';
import {
  cast,
  classNamed,
  declareClass,
  exception,
  forwarded,
  illegalArgument,
  implement,
  type JavaArray,
  JavaObject,
  type Long,
  overloaded,
  provide,
  spawnTask,
  unsupported,
  type Value,
  WaitList,
} from '../../values';
import { inMilliseconds } from '../concurrent/time-unit';
import { orElse } from '../io/file-system';
import type { EnumConstant } from '../lang/enum';
import { ArrayList } from '../util/collections/array-lists';
import './file-systems';
import { Path } from './path';

const PACKAGE = 'java.nio.file';

class Kind extends JavaObject {
  static {
    implement(this, `${PACKAGE}.StandardWatchEventKinds$StdWatchEventKind`, `${PACKAGE}.WatchEvent$Kind`);
  }

  constructor(private readonly label: string) {
    super();
  }

  name(): string {
    return this.label;
  }

  type(): Value {
    return classNamed(this === OVERFLOW ? 'java.lang.Object' : `${PACKAGE}.Path`);
  }

  override toString(): string {
    return this.label;
  }
}

const OVERFLOW = new Kind('OVERFLOW');
const KINDS = { CREATE: new Kind('ENTRY_CREATE'), MODIFY: new Kind('ENTRY_MODIFY'), DELETE: new Kind('ENTRY_DELETE') };

provide(declareClass(`${PACKAGE}.StandardWatchEventKinds`), () => ({
  staticFields: Object.fromEntries([OVERFLOW, ...Object.values(KINDS)].map((kind) => [kind.name(), kind])),
}));

class WatchEvent extends JavaObject {
  static {
    implement(this, 'sun.nio.fs.AbstractWatchKey$Event', `${PACKAGE}.WatchEvent`);
  }

  repeats = 1;

  constructor(
    readonly what: Kind,
    readonly entry: string | null,
  ) {
    super();
  }

  kind(): Kind {
    return this.what;
  }

  count(): number {
    return this.repeats;
  }

  context(): Path | null {
    return this.entry === null ? null : new Path(this.entry);
  }
}

/** Further events of a key that nobody reads are counted in one `OVERFLOW`. */
const MAX_PENDING_EVENTS = 512;

class WatchKey extends JavaObject {
  static {
    implement(this, 'sun.nio.fs.LinuxWatchService$LinuxWatchKey', `${PACKAGE}.WatchKey`);
  }

  kinds: readonly Value[] = [];
  private readonly handle = new Handle();
  private events: WatchEvent[] = [];
  private isSignalled = false;

  constructor(
    private readonly service: WatchService,
    private readonly folder: Path,
  ) {
    super();
  }

  start(): this {
    const description = `a change in ${this.folder.text}`;
    this.folder.use((location) =>
      this.handle.open(description, (id) => request('folderWatchers', 'start', id, location)),
    );
    spawnTask({ name: 'FileSystemWatchService', isDaemon: true }, () => {
      while (this.isValid())
        for (const change of orElse(() => request('folderWatchers', 'changes', this.handle.id).get(description), []))
          this.note(change);
    });
    return this;
  }

  private note(change: Change): void {
    if (!this.isValid()) return;
    if (change.kind === 'gone') this.cancel();
    else if (!this.kinds.includes(KINDS[change.kind])) return;
    else if (this.events.length < MAX_PENDING_EVENTS) this.add(KINDS[change.kind], change.name);
    else this.add(OVERFLOW, null);
    this.signal();
  }

  private add(kind: Kind, entry: string | null): void {
    const last = this.events.at(-1);
    if (last?.what === kind && last.entry === entry) last.repeats++;
    else this.events.push(new WatchEvent(kind, entry));
  }

  private signal(): void {
    if (!this.isSignalled) this.service.enqueue(this);
    this.isSignalled = true;
  }

  pollEvents(): ArrayList {
    return new ArrayList(this.events.splice(0));
  }

  reset(): boolean {
    if (!this.isValid()) return false;
    const wasSignalled = this.isSignalled;
    this.isSignalled = false;
    if (wasSignalled && this.events.length > 0) this.signal();
    return true;
  }

  isValid(): boolean {
    return this.handle.isOpen;
  }

  cancel(): void {
    this.handle.release();
  }

  watchable(): Path {
    return this.folder;
  }
}

class WatchService extends JavaObject {
  static {
    implement(this, 'sun.nio.fs.LinuxWatchService', `${PACKAGE}.WatchService`);
  }

  private readonly keys = new Map<string, WatchKey>();
  private readonly signalled: WatchKey[] = [];
  private readonly waiters = new WaitList('a change in a watched folder');
  private isClosed = false;

  private checkOpen(): void {
    if (this.isClosed) throw exception(`${PACKAGE}.ClosedWatchServiceException`, null);
  }

  /** A folder has one key, whose kinds are those of the last call. */
  register(folder: Path, kinds: readonly Value[]): WatchKey {
    this.checkOpen();
    if (!kinds.every((kind) => kind instanceof Kind)) throw unsupported('Unsupported watch event kind');
    if (kinds.every((kind) => kind === OVERFLOW)) throw illegalArgument('No events to register');
    if (!folder.use((location) => statSync(location).isDirectory()))
      throw exception('NotDirectoryException', folder.text);
    const place = folder.use((location) => realpathSync(location));
    const known = this.keys.get(place);
    const key = known?.isValid() ? known : new WatchKey(this, folder).start();
    this.keys.set(place, key);
    return Object.assign(key, { kinds });
  }

  enqueue(key: WatchKey): void {
    this.signalled.push(key);
    this.waiters.wakeAll();
  }

  next(milliseconds: number): WatchKey | null {
    if (milliseconds > 0) this.waiters.waitUntil(() => this.isClosed || this.signalled.length > 0, milliseconds);
    this.checkOpen();
    return this.signalled.shift() ?? null;
  }

  close(): void {
    this.isClosed = true;
    for (const key of this.keys.values()) key.cancel();
    this.waiters.wakeAll();
  }
}

provide('sun.nio.fs.LinuxWatchService', () => ({
  methods: {
    ...forwarded('close()'),
    'take()': (service: WatchService) => service.next(Infinity),
    'poll()': (service: WatchService) => service.next(0),
    'poll(long, TimeUnit)': (service: WatchService, time: Long, unit: EnumConstant) =>
      service.next(inMilliseconds(time, unit)),
  },
}));

provide(`${PACKAGE}.FileSystem`, () => ({ methods: { 'newWatchService()': () => new WatchService() } }));

const REGISTER = `register(${PACKAGE}.WatchService, ${PACKAGE}.WatchEvent$Kind[]`;

provide(`${PACKAGE}.Path`, () => ({
  methods: overloaded(
    [`${REGISTER})`, `${REGISTER}, ${PACKAGE}.WatchEvent$Modifier[])`],
    (folder: Path, service: Value, kinds: JavaArray, modifiers?: JavaArray) => {
      if (modifiers?.length) throw unsupported('Modifier not supported');
      return cast(service, WatchService).register(folder, kinds.toValues());
    },
  ),
}));
