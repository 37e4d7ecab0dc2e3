/**
 * Reports changes on disk. Trees are watched by @parcel/watcher, which takes one handle for a tree on macOS and Windows,
 * and one watch for each folder on Linux. Chokidar takes one for each file, and so runs out of them in a large project.
 */
import { watch, type FSWatcher } from 'node:fs';
import { lstat, readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, relative } from 'node:path';
import type { AsyncSubscription } from '@parcel/watcher';
import { TaskQueue } from '../../interpreter/base/task-queue';
import { isMissing, reasonOf } from '../errors';
import type { FileChange } from '../protocol/services';
import { isWithin, realPath } from '../storage/paths';
import type { Warn } from '../storage/stored-file';
import { isShown } from './entries';
import type { IgnoreRules } from './ignore-rules';
import { listTree } from './listing';

/** Events are gathered for long enough to see a save as one change, but not so long that the delay is felt. */
const SETTLE_MS = 50;

/** No platform reports reliably that the watched folder itself, or one above it, was moved. */
const ROOT_POLL_MS = 1000;

/** Linux rations its watches. Past this many, a folder is watched once it is shown or a file in it is opened. */
const MAX_WATCHED_FOLDERS = 5000;

/** Unless a backend is named, the library first runs a program to look for Watchman. */
const BACKEND = process.platform === 'darwin' ? 'fs-events' : process.platform === 'win32' ? 'windows' : 'inotify';

export interface WatcherListener {
  changed(changes: FileChange[]): void;
  warn: Warn;
}

/** A folder that is deleted and made again often gets its old inode back, but not its old birth time. */
function identityOf(folder: string): Promise<string | undefined> {
  return stat(folder).then(
    ({ ino, birthtimeMs }) => `${ino}:${birthtimeMs}`,
    () => undefined,
  );
}

/** Lists the folders that are ignored, unreadable or past the limit. It goes breadth first, so the deepest are cut off. */
async function foldersToSkip(top: string, rules: IgnoreRules): Promise<string[]> {
  const [waiting, skipped]: string[][] = [[top], []];
  for (const folder of waiting) {
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => void skipped.push(folder));
    for (const { name } of entries?.filter((entry) => entry.isDirectory()) ?? []) {
      const path = join(folder, name);
      (waiting.length >= MAX_WATCHED_FOLDERS || (await rules.ignores(path, 'folder')) ? skipped : waiting).push(path);
    }
  }
  return skipped.map((folder) => relative(top, folder));
}

/** A file that is replaced may be reported as created, and a folder that goes may be reported without its files. */
export class Watcher {
  private readonly subscriptions = new Map<string, AsyncSubscription>();
  /** The folders given to `watchFolder`. One has no handle while it is missing, or if the tree's watch covers it. */
  private readonly singleFolders = new Map<string, FSWatcher | undefined>();
  /** The paths with events since the last report, and whether one of those made or removed the entry. */
  private readonly touched = new Map<string, boolean>();
  private readonly queue = new TaskQueue();
  private settleTimer: NodeJS.Timeout | undefined;
  private rootTimer: NodeJS.Timeout | undefined;
  private tree: { readonly root: string; readonly rules: IgnoreRules; identity?: string } | undefined;
  private hasWarned = false;
  private isDisposed = false;

  constructor(private readonly listener: WatcherListener) {}

  /** Resolves once every folder that is not ignored is watched. */
  watchTree(root: string, rules: IgnoreRules): Promise<void> {
    this.tree = { root, rules };
    this.rootTimer = setInterval(() => void this.queue.run(() => this.checkRoot()), ROOT_POLL_MS).unref();
    return this.queue.run(() => this.subscribe(root));
  }

  /** Watches the entries of one folder, which may be ignored or lie outside the tree. The library has no such mode. */
  watchFolder(folder: string): void {
    if (this.isDisposed || this.singleFolders.get(folder)) return;
    this.singleFolders.set(folder, undefined);
    // On Windows, a handle on a sub-folder would keep the folders above it from being renamed.
    if (BACKEND !== 'inotify' && this.tree && isWithin(this.tree.root, folder)) return;
    try {
      const handle = watch(folder, { persistent: false }, (event, name) => {
        if (name) this.touch(join(folder, name), event === 'rename');
        // Windows gives no name when it has dropped events, so the whole folder counts as new.
        else this.report([{ path: folder, kind: 'created' }]);
      });
      this.singleFolders.set(folder, handle);
      handle.on('error', () => this.touch(folder, true));
    } catch (error) {
      this.warnOfFailure(error);
    }
  }

  dispose(): Promise<void> {
    this.isDisposed = true;
    clearTimeout(this.settleTimer);
    clearInterval(this.rootTimer);
    return this.queue.run(() => this.unwatch(() => true));
  }

  private async subscribe(top: string): Promise<void> {
    const { tree } = this;
    if (!tree || this.isDisposed) return;
    if (top === tree.root) tree.identity = await identityOf(top);
    try {
      const { subscribe } = await import('@parcel/watcher');
      // The library follows no link, and reports real paths.
      const real = await realPath(top);
      const ignore = BACKEND === 'inotify' ? await foldersToSkip(top, tree.rules) : [];
      const subscription = await subscribe(
        real,
        (error, events) => {
          // The system has dropped events, so the next poll starts afresh.
          if (error) tree.identity = undefined;
          else for (const { path, type } of events) this.touch(join(top, relative(real, path)), type !== 'update');
        },
        { backend: BACKEND, ignore },
      );
      this.subscriptions.set(top, subscription);
    } catch (error) {
      // A folder went while the library walked the tree. Its errors have no code.
      if (/No such file/.test(reasonOf(error))) tree.identity = undefined;
      else this.warnOfFailure(error);
    }
  }

  private async unwatch(isAffected: (folder: string) => boolean): Promise<void> {
    for (const [folder, handle] of this.singleFolders) {
      if (!isAffected(folder)) continue;
      handle?.close();
      this.singleFolders.set(folder, undefined);
    }
    for (const [top, subscription] of this.subscriptions) {
      if (!isAffected(top)) continue;
      this.subscriptions.delete(top);
      // The system has already dropped the watch of a folder that was deleted, which the library takes for a failure.
      await subscription.unsubscribe().catch(() => undefined);
    }
  }

  private warnOfFailure(error: unknown): void {
    if (this.hasWarned || isMissing(error)) return;
    this.hasWarned = true;
    const isAtLimit = /ENOSPC|EMFILE|No space left|Too many open/.test(String(error));
    const reason = isAtLimit ? "the system's limit on watched folders is reached" : reasonOf(error);
    this.listener.warn(`Some changes on disk will go unnoticed: ${reason}.`);
  }

  private touch(path: string, isEntryChanged: boolean): void {
    if (this.isDisposed || path === this.tree?.root || !isShown(basename(path))) return;
    this.touched.set(path, isEntryChanged || (this.touched.get(path) ?? false));
    this.settleTimer ??= setTimeout(() => void this.queue.run(() => this.flush()), SETTLE_MS);
  }

  private async isInTree(folder: string): Promise<boolean> {
    return !!this.tree && isWithin(this.tree.root, folder) && !(await this.tree.rules.ignores(folder, 'folder'));
  }

  /** Platforms disagree on what their events mean, so the disk says whether each path is there. */
  private async flush(): Promise<void> {
    const touched = [...this.touched];
    this.touched.clear();
    this.settleTimer = undefined;
    if (touched.some(([path]) => basename(path) === '.gitignore')) this.tree?.rules.forget();
    const kinds = new Map<string, FileChange['kind']>();
    for (const [path, isEntryChanged] of touched) {
      if (!this.singleFolders.has(dirname(path)) && !(await this.isInTree(dirname(path)))) continue;
      const stats = await lstat(path).catch(() => undefined);
      if (stats?.isDirectory() && !isEntryChanged) continue;
      if (!kinds.has(path)) kinds.set(path, !stats ? 'deleted' : isEntryChanged ? 'created' : 'changed');
      if (stats && !stats.isDirectory()) continue;
      await this.unwatch((folder) => isWithin(path, folder));
      if (stats) for (const file of await this.watchNewFolder(path)) kinds.set(file, 'created');
    }
    this.report([...kinds].map(([path, kind]) => ({ path, kind })));
  }

  /** Starts to watch a new folder, and gives the files in it, which may have come before the watch began. */
  private async watchNewFolder(top: string): Promise<string[]> {
    for (const folder of this.singleFolders.keys()) if (isWithin(top, folder)) this.watchFolder(folder);
    if (!(await this.isInTree(top))) return [];
    // On Linux the library watches a new folder, but not the folders that it already holds.
    if (BACKEND === 'inotify' || top === this.tree?.root) await this.subscribe(top);
    return listTree(top).then(
      ({ files }) => files,
      () => [],
    );
  }

  private async checkRoot(): Promise<void> {
    const { tree } = this;
    const identity = tree && (await identityOf(tree.root));
    if (!tree || this.isDisposed || identity === tree.identity) return;
    const { root } = tree;
    tree.identity = identity;
    await this.unwatch((folder) => isWithin(root, folder));
    if (identity) await this.watchNewFolder(root);
    else this.listener.warn(`The folder ${root} was deleted or moved. Your text is kept, and saving makes it again.`);
    this.report([{ path: root, kind: identity ? 'created' : 'deleted' }]);
  }

  private report(changes: FileChange[]): void {
    if (changes.length > 0 && !this.isDisposed) this.listener.changed(changes);
  }
}
