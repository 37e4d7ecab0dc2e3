import { basename, dirname, join, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { AppliedEdit, WorkspaceEdit } from '../protocol/edits';
import { Journal } from '../edits/journal';
import { isProjectFile } from '../projects/project-files';
import type { Fetch } from '../projects/maven/transfer';
import { downloadDependencies, loadProject, type LoadedProject } from '../projects/project';
import type { Backup, FileChange, Project, Workspace } from '../protocol/services';
import type { Environment } from '../runtimes/runtime';
import { isWithin, realLocation } from '../storage/paths';
import type { Warn } from '../storage/stored-file';
import { Backups } from './backups';
import { Files, type MoveToTrash } from './files';
import { FolderState } from './folder-state';
import { storageFor } from './storage-folder';

export interface WorkspaceContext {
  readonly home: string;
  readonly settingsPath: string;
  readonly moveToTrash: MoveToTrash;
  readonly warn: Warn;
  /** What the runtime has loaded beyond the project's classpath. */
  runtimeJars(): readonly string[];
  filesChanged(changes: FileChange[]): void;
  projectChanged(loaded: LoadedProject): void;
}

/** All that belongs to the opened folder, and ends when another is opened. A window with no folder has one too. */
export class OpenWorkspace {
  readonly files: Files;
  readonly backups: Backups;
  private readonly journal: Journal;
  /** The outcome of the last edit is kept for a page that loses its connection before the answer comes. */
  private lastEdit: { readonly id: string; readonly outcome: Promise<AppliedEdit> } | undefined;
  private filesToOpen: string[] = [];
  private isDisposed = false;

  private constructor(
    readonly folder: string | null,
    private loaded: LoadedProject | undefined,
    readonly state: FolderState,
    private readonly context: WorkspaceContext,
  ) {
    const { home, settingsPath, moveToTrash, warn } = context;
    const opened = {
      folder,
      files: () => [settingsPath, ...state.namedFiles],
      classpath: () => [...this.environment.classpath, ...context.runtimeJars()],
    };
    this.backups = new Backups(join(storageFor(folder, home), 'backups'), warn);
    this.journal = new Journal(join(storageFor(folder, home), 'journals'), this.backups, warn);
    this.files = new Files(opened, moveToTrash, { warn, changed: (changes) => this.onChanges(changes) });
  }

  static async open(folder: string | null, context: WorkspaceContext): Promise<OpenWorkspace> {
    const state = await FolderState.load(join(storageFor(folder, context.home), 'state.json'), context.warn);
    return new OpenWorkspace(folder, folder === null ? undefined : loadProject(folder), state, context);
  }

  get environment(): Environment {
    return { folder: this.folder, classpath: this.loaded?.classpath ?? [] };
  }

  /** A file that is reached through a link to the folder gets the path that it has in the window. */
  async usualPathOf(file: string): Promise<string> {
    const { folder } = this;
    if (folder === null || isWithin(folder, file)) return file;
    const [realFolder, realParent] = await Promise.all(
      [folder, dirname(file)].map((path) => realLocation(path).catch(() => path)),
    );
    return isWithin(realFolder, realParent) ? join(folder, relative(realFolder, realParent), basename(file)) : file;
  }

  /** Lets the window read and save a file that the user named. */
  async admit(file: string): Promise<void> {
    await this.state.addNamedFile(file).catch((error: Error) => this.context.warn(error.message));
  }

  async openAtStart(file: string): Promise<void> {
    await this.admit(file);
    this.filesToOpen.push(file);
  }

  async describe(): Promise<Workspace> {
    await this.files.recover(this.journal);
    const backups = await this.backups.list();
    const { filesToOpen } = this;
    this.filesToOpen = [];
    return { project: this.loaded?.project ?? null, state: this.state.parts, backups, filesToOpen };
  }

  applyEdit(edit: WorkspaceEdit, unsaved: readonly Backup[], id: string): Promise<AppliedEdit> {
    this.lastEdit = { id, outcome: this.files.applyEdit(edit, unsaved, this.journal) };
    return this.lastEdit.outcome;
  }

  async appliedEdit(id: string): Promise<AppliedEdit | null> {
    return this.lastEdit?.id === id ? this.lastEdit.outcome.catch(() => null) : null;
  }

  async downloadDependencies(fetch?: Fetch): Promise<Project> {
    const { folder } = this;
    if (folder === null) throw new Error('No folder is open.');
    await downloadDependencies(folder, undefined, fetch).catch((error: unknown) => {
      this.reloadProject(folder);
      throw error;
    });
    return this.reloadProject(folder);
  }

  /** Reads the project anew, since no watcher sees the local repository or the project files of local libraries. */
  checkProject(): void {
    if (this.folder !== null) this.reloadProject(this.folder);
  }

  checkMissingLibraries(): void {
    const { missingDependencies = [], problems = [] } = this.loaded?.project ?? {};
    if (missingDependencies.length + problems.length > 0) this.checkProject();
  }

  async dispose(): Promise<void> {
    this.isDisposed = true;
    await Promise.all([this.files.dispose(), this.backups.dispose(), this.state.dispose()]);
  }

  private onChanges(changes: FileChange[]): void {
    const { folder } = this;
    this.context.filesChanged(changes);
    if (folder !== null && changes.some(({ path }) => isProjectFile(path) && isWithin(folder, path))) {
      this.reloadProject(folder);
    }
  }

  private reloadProject(folder: string): Project {
    const loaded = loadProject(folder);
    if (!this.isDisposed && !isDeepStrictEqual(loaded, this.loaded)) {
      this.loaded = loaded;
      this.context.projectChanged(loaded);
    }
    return loaded.project;
  }
}
