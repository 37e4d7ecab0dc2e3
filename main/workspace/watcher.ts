import { watch, type FSWatcher, type Stats } from 'node:fs';
import { lstat, readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '../errors';
import type { FileChange } from '../protocol/services';
import { isWithin } from '../storage/paths';
import type { Warn } from '../storage/stored-file';
import { TaskQueue } from '../task-queue';
import { isShown } from './entries';
import type { IgnoreRules } from './ignore-rules';

/** Long enough to see a save or a checkout as one change, short enough to feel immediate. */
const SETTLE_MS = 50;

/** No platform reports reliably that the watched folder itself, or one above it, was moved. */
const ROOT_POLL_MS = 1000;

/** Past this many, a folder is watched once it is shown or a file in it is opened. Linux rations its watches. */
const MAX_SCANNED_FOLDERS = 5000;

/** These watch a whole tree with one handle. On Windows, a handle on each sub-folder would also block renames. */
const WATCHES_TREES = process.platform === 'darwin' || process.platform === 'win32';

export interface WatcherListener {
  changed(changes: FileChange[]): void;
  warn: Warn;
}

interface WatchedFolder {
  readonly identity: string;
  readonly names: Set<string>;
  readonly handle: FSWatcher | undefined;
}

/** A folder that is deleted and made again often gets its old inode back, but not its old birth time. */
function identityOf(stats: Stats): string {
  return `${stats.ino}:${stats.birthtimeMs}`;
}

/** Watches folders, never single files, so its cost follows the number of folders that are not ignored. */
export class Watcher {
  private readonly folders = new Map<string, WatchedFolder>();
  private readonly touched = new Set<string>();
  private readonly queue = new TaskQueue();
  private settleTimer: NodeJS.Timeout | undefined;
  private rootTimer: NodeJS.Timeout | undefined;
  private tree: { root: string; rules: IgnoreRules } | undefined;
  private hasWarned = false;
  private isDisposed = false;

  constructor(
    private readonly listener: WatcherListener,
    private readonly watchesTrees: boolean = WATCHES_TREES,
  ) {}

  /** Resolves once every folder that is not ignored is watched. */
  watchTree(root: string, rules: IgnoreRules): Promise<void> {
    this.tree = { root, rules };
    this.rootTimer = setInterval(() => void this.queue.run(() => this.checkRoot(root)), ROOT_POLL_MS).unref();
    return this.queue.run(() => this.scan(root, []));
  }

  /** Also for an ignored folder, or one outside the tree. Its sub-folders are not included. */
  async watchFolder(folder: string): Promise<void> {
    await this.observe(folder);
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.settleTimer);
    clearInterval(this.rootTimer);
    for (const { handle } of this.folders.values()) handle?.close();
    this.folders.clear();
  }

  private async observe(folder: string): Promise<void> {
    if (this.folders.has(folder)) return;
    const stats = await stat(folder).catch(() => undefined);
    if (!stats?.isDirectory() || this.isDisposed || this.folders.has(folder)) return;
    const names = new Set<string>();
    this.folders.set(folder, { identity: identityOf(stats), names, handle: this.openHandle(folder) });
    for (const name of await readdir(folder).catch(() => [])) names.add(name);
  }

  private openHandle(folder: string): FSWatcher | undefined {
    const root = this.tree?.root;
    const inWatchedTree = this.watchesTrees && root !== undefined && isWithin(root, folder);
    if (inWatchedTree && folder !== root) return undefined;
    try {
      return watch(folder, { persistent: false, recursive: inWatchedTree }, (_, name) => {
        if (name) this.touch(join(folder, name));
      }).on('error', () => this.touch(folder));
    } catch (error) {
      if (!this.hasWarned && (codeOf(error) === 'ENOSPC' || codeOf(error) === 'EMFILE')) {
        this.hasWarned = true;
        this.listener.warn("The system's limit on watched folders is reached. Some changes on disk will go unnoticed.");
      }
      return undefined;
    }
  }

  /** Breadth first, so that the limit cuts off the deepest folders. Adds what it finds to `found`. */
  private async scan(top: string, found: FileChange[]): Promise<void> {
    const waiting = [top];
    for (const folder of waiting) {
      if (this.isDisposed || !this.tree || !isWithin(this.tree.root, folder)) return;
      if (this.folders.size >= MAX_SCANNED_FOLDERS && folder !== this.tree.root) return;
      if (await this.tree.rules.ignores(folder, 'folder')) continue;
      await this.observe(folder);
      for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
        if (!isShown(entry.name)) continue;
        const path = join(folder, entry.name);
        found.push({ path, kind: 'created' });
        if (entry.isDirectory()) waiting.push(path);
      }
    }
  }

  /** Stops watching a folder that is gone, and adds all that it held to `lost`. */
  private forget(folder: string, lost: FileChange[]): void {
    const watched = this.folders.get(folder);
    if (!watched) return;
    watched.handle?.close();
    this.folders.delete(folder);
    for (const name of watched.names) {
      this.forget(join(folder, name), lost);
      if (isShown(name)) lost.push({ path: join(folder, name), kind: 'deleted' });
    }
  }

  private touch(path: string): void {
    if (!this.folders.has(dirname(path)) || !isShown(basename(path))) return;
    this.touched.add(path);
    this.settleTimer ??= setTimeout(() => void this.queue.run(() => this.flush()), SETTLE_MS);
  }

  private async flush(): Promise<void> {
    const paths = [...this.touched];
    this.touched.clear();
    this.settleTimer = undefined;
    if (paths.some((path) => basename(path) === '.gitignore')) this.tree?.rules.forget();
    const changes: FileChange[] = [];
    for (const path of paths) await this.examine(path, changes);
    this.report(changes);
  }

  /** Platforms disagree on what their events mean, so the disk is compared with what was there before. */
  private async examine(path: string, changes: FileChange[]): Promise<void> {
    const stats = await lstat(path).catch(() => undefined);
    const siblings = this.folders.get(dirname(path))?.names;
    if (!siblings) return;
    const existed = siblings.has(basename(path));
    if (stats?.isDirectory() && existed && this.folders.get(path)?.identity === identityOf(stats)) return;
    this.forget(path, changes);
    if (stats) {
      siblings.add(basename(path));
      changes.push({ path, kind: existed ? 'changed' : 'created' });
      if (stats.isDirectory()) await this.scan(path, changes);
    } else if (existed) {
      siblings.delete(basename(path));
      changes.push({ path, kind: 'deleted' });
    }
  }

  private async checkRoot(root: string): Promise<void> {
    const stats = await stat(root).catch(() => undefined);
    if (this.isDisposed || this.folders.get(root)?.identity === (stats && identityOf(stats))) return;
    const changes: FileChange[] = [];
    this.forget(root, changes);
    changes.push({ path: root, kind: stats ? 'created' : 'deleted' });
    if (stats) await this.scan(root, changes);
    else this.listener.warn(`The folder ${root} was deleted or moved. Your text is kept, and saving makes it again.`);
    this.report(changes);
  }

  /** One change for each path. What was deleted and is there again has changed. */
  private report(changes: FileChange[]): void {
    const kinds = new Map<string, FileChange['kind']>();
    for (const { path, kind } of changes) {
      const earlier = kinds.get(path);
      kinds.set(path, kind === 'deleted' || !earlier ? kind : earlier === 'created' ? 'created' : 'changed');
    }
    if (kinds.size > 0 && !this.isDisposed) this.listener.changed([...kinds].map(([path, kind]) => ({ path, kind })));
  }
}
