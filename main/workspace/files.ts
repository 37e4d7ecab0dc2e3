import { lstat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { AppliedEdit, ProposedEdit, WorkspaceEdit } from '../protocol/edits';
import type { Journal } from '../edits/journal';
import { planEdit, type Write } from '../edits/plan';
import { attempt } from '../errors';
import type { Backup, Encoding, Entry, FileChange, SaveRequest, SaveResult, TextFile } from '../protocol/services';
import type { FileText, SearchRequest, SearchResult } from '../protocol/search';
import { proposeReplacement, search } from '../search/search';
import { Confinement, type Opened } from './confinement';
import { copyEntry, createEntry, listEntries, renameEntry } from './entries';
import { IgnoreRules } from './ignore-rules';
import { parseJarPath, readJarEntry } from './jars';
import { listFiles } from './listing';
import { readPicture } from './pictures';
import { readTextFile, saveTextFile } from './text-files';
import { Watcher, type WatcherListener } from './watcher';

export type MoveToTrash = (path: string) => Promise<void>;

function changeOf({ path, before, after }: Write): FileChange {
  return { path, kind: !after ? 'deleted' : before ? 'changed' : 'created' };
}

/** The window's view of the disk: confined to what the user opened, and watched wherever it has looked. */
export class Files {
  private readonly folder: string | null;
  private readonly confinement: Confinement;
  private readonly rules: IgnoreRules | undefined;
  private readonly watcher: Watcher;
  /** A save compares and then writes, so no other change may come between. */
  private readonly changes = new TaskQueue();
  private searching = new AbortController();
  /** The watcher's reports wait here while an edit is written, so that nobody is told of half an edit. */
  private heldBack: FileChange[][] | undefined;

  constructor(
    opened: Opened,
    private readonly moveToTrash: MoveToTrash,
    private readonly listener: WatcherListener,
  ) {
    this.folder = opened.folder;
    this.confinement = new Confinement(opened);
    this.watcher = new Watcher({
      warn: listener.warn,
      changed: (changes) => (this.heldBack ? void this.heldBack.push(changes) : listener.changed(changes)),
    });
    if (this.folder !== null) {
      this.rules = new IgnoreRules(this.folder);
      void this.watcher.watchTree(this.folder, this.rules);
    }
  }

  listFolder(path: string): Promise<Entry[]> {
    return attempt(`list ${basename(path)}`, async () => {
      await this.confinement.checkFolder(path);
      this.watcher.watchFolder(resolve(path));
      return listEntries(path, this.rules);
    });
  }

  listFiles(): Promise<string[]> {
    return attempt("list the folder's files", async () => (this.folder === null ? [] : listFiles(this.folder)));
  }

  search(request: SearchRequest, unsaved: readonly FileText[]): Promise<SearchResult> {
    this.searching.abort();
    const { signal } = (this.searching = new AbortController());
    return attempt('search', () => search(this.folder, request, unsaved, signal));
  }

  proposeReplacement(request: SearchRequest, unsaved: readonly FileText[], replacement: string): Promise<ProposedEdit> {
    return attempt('replace', () => proposeReplacement(this.folder, request, unsaved, replacement));
  }

  read(path: string, chosen?: Encoding): Promise<TextFile> {
    return attempt(`open ${basename(path)}`, async () => {
      const inJar = parseJarPath(path);
      const access = await this.confinement.accessTo(inJar?.jar ?? path);
      if (inJar) return readJarEntry(inJar, chosen);
      this.watcher.watchFolder(dirname(resolve(path)));
      const file = await readTextFile(path, chosen);
      return { ...file, readOnly: file.readOnly || access === 'read' };
    });
  }

  readPicture(path: string): Promise<string> {
    return attempt(`show ${basename(path)}`, async () => {
      await this.confinement.accessTo(path);
      return readPicture(path);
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

  applyEdit(edit: WorkspaceEdit, unsaved: readonly Backup[], journal: Journal): Promise<AppliedEdit> {
    return this.changes.run(async () => {
      const plan = await planEdit(edit, unsaved, this.confinement);
      const seen: FileChange[][] = (this.heldBack = []);
      try {
        await journal.commit(plan);
        // The watcher does not see every folder, and the next edit must be made for the new text.
        seen.push(plan.writes.map(changeOf));
        return plan.result;
      } finally {
        this.heldBack = undefined;
        const latest = new Map(seen.flat().map((change) => [change.path, change]));
        if (latest.size > 0) this.listener.changed([...latest.values()]);
      }
    });
  }

  /** Resolves once no edit is half done, whether it is under way or a crash cut it short. */
  recover(journal: Journal): Promise<void> {
    return this.changes.run(() => journal.recover());
  }

  async dispose(): Promise<void> {
    this.searching.abort();
    await Promise.all([this.watcher.dispose(), this.changes.drained()]);
  }

  private change<Result>(what: string, action: () => Promise<Result>): Promise<Result> {
    return this.changes.run(() => attempt(what, action));
  }
}
