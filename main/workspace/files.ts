import { lstat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { attempt } from '../errors';
import type { Entry, SaveRequest, SaveResult, SearchRequest, SearchResult, TextFile } from '../protocol';
import { TaskQueue } from '../task-queue';
import { Confinement, type Opened } from './confinement';
import { copyEntry, createEntry, listEntries, renameEntry } from './entries';
import { IgnoreRules } from './ignore-rules';
import { parseJarPath, readJarEntry } from './jars';
import { listFiles, search } from './search';
import { readTextFile, saveTextFile } from './text-files';
import { Watcher, type WatcherListener } from './watcher';

export type MoveToTrash = (path: string) => Promise<void>;

/** The window's view of the disk: confined to what the user opened, and watched wherever it has looked. */
export class Files {
  private readonly folder: string | null;
  private readonly confinement: Confinement;
  private readonly rules: IgnoreRules | undefined;
  private readonly watcher: Watcher;
  /** A save compares and then writes, so no other change may come between. */
  private readonly changes = new TaskQueue();

  constructor(
    opened: Opened,
    private readonly moveToTrash: MoveToTrash,
    listener: WatcherListener,
  ) {
    this.folder = opened.folder;
    this.confinement = new Confinement(opened);
    this.watcher = new Watcher(listener);
    if (this.folder !== null) {
      this.rules = new IgnoreRules(this.folder);
      void this.watcher.watchTree(this.folder, this.rules);
    }
  }

  listFolder(path: string): Promise<Entry[]> {
    return attempt(`list ${basename(path)}`, async () => {
      await this.confinement.checkFolder(path);
      await this.watcher.watchFolder(resolve(path));
      return listEntries(path, this.rules);
    });
  }

  listFiles(): Promise<string[]> {
    return attempt("list the folder's files", async () => (this.folder === null ? [] : listFiles(this.folder)));
  }

  search(request: SearchRequest): Promise<SearchResult> {
    return attempt('search', async () =>
      this.folder === null ? { matches: [], truncated: false } : search(this.folder, request),
    );
  }

  read(path: string): Promise<TextFile> {
    return attempt(`open ${basename(path)}`, async () => {
      const inJar = parseJarPath(path);
      const access = await this.confinement.accessTo(inJar?.jar ?? path);
      if (inJar) return readJarEntry(inJar);
      await this.watcher.watchFolder(dirname(resolve(path)));
      const file = await readTextFile(path);
      return { ...file, readOnly: file.readOnly || access === 'read' };
    });
  }

  save(request: SaveRequest): Promise<SaveResult> {
    return this.change(`save ${basename(request.path)}`, async () => {
      if (parseJarPath(request.path)) throw new Error('it is inside a jar');
      await this.confinement.checkWritable(request.path);
      return saveTextFile(request);
    });
  }

  create(path: string, kind: Entry['kind']): Promise<void> {
    return this.change(`create ${basename(path)}`, async () => {
      await this.confinement.checkEntry(path);
      await createEntry(path, kind);
    });
  }

  rename(from: string, to: string): Promise<void> {
    return this.change(`rename ${basename(from)}`, async () => {
      await this.confinement.checkEntry(from);
      await this.confinement.checkEntry(to);
      await renameEntry(resolve(from), resolve(to));
    });
  }

  copy(from: string, to: string): Promise<void> {
    return this.change(`copy ${basename(from)}`, async () => {
      await this.confinement.checkEntry(from);
      await this.confinement.checkEntry(to);
      await copyEntry(resolve(from), resolve(to));
    });
  }

  trash(path: string): Promise<void> {
    return this.change(`move ${basename(path)} to the trash`, async () => {
      await this.confinement.checkEntry(path);
      await lstat(resolve(path));
      await this.moveToTrash(resolve(path));
    });
  }

  async dispose(): Promise<void> {
    this.watcher.dispose();
    await this.changes.drained();
  }

  private change<Result>(what: string, action: () => Promise<Result>): Promise<Result> {
    return this.changes.run(() => attempt(what, action));
  }
}
