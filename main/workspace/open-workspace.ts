import { basename, dirname, join, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { AppliedEdit, WorkspaceEdit } from '../protocol/edits';
import { Journal } from '../edits/journal';
import { isProjectFile } from '../projects/project-files';
import { Inputs } from '../projects/inputs';
import { loadProject, type LoadedProject } from '../projects/project';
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
  projectChanged(project: Project, environment: Environment): void;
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
  private inputs = new Inputs();
  private loaded: LoadedProject | undefined;

  private constructor(
    readonly folder: string | null,
    readonly state: FolderState,
    private readonly context: WorkspaceContext,
  ) {
    const { home, settingsPath, moveToTrash, warn } = context;
    if (folder !== null) this.loaded = loadProject(folder, state.aliases, this.inputs);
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
    return new OpenWorkspace(folder, state, context);
  }

  get environment(): Environment {
    return { folder: this.folder, classpath: this.loaded?.classpath ?? [], aliases: this.state.aliases };
  }

  get resolved(): LoadedProject['resolved'] {
    return this.loaded?.resolved;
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

  /** Reads the project anew, since no watcher sees the local repository or the project files of local libraries. */
  checkProject(): void {
    if (this.folder === null || this.isDisposed) return;
    const before = [this.loaded?.project, this.environment, this.treeOutline()];
    this.inputs = new Inputs();
    this.loaded = loadProject(this.folder, this.state.aliases, this.inputs);
    if (!isDeepStrictEqual([this.loaded.project, this.environment, this.treeOutline()], before))
      this.context.projectChanged(this.loaded.project, this.environment);
  }

  /** This is quick enough to come before each evaluation. */
  checkIfOutdated(): void {
    if (this.inputs.haveChanged) this.checkProject();
  }

  async chooseAliases(names: string[] | undefined): Promise<void> {
    const stored = this.state.setAliases(names);
    this.checkProject();
    await stored;
  }

  async dispose(): Promise<void> {
    this.isDisposed = true;
    await Promise.all([this.files.dispose(), this.backups.dispose(), this.state.dispose()]);
  }

  private onChanges(changes: FileChange[]): void {
    const { folder } = this;
    this.context.filesChanged(changes);
    if (folder !== null && changes.some(({ path }) => isProjectFile(path) && isWithin(folder, path)))
      this.checkProject();
  }

  /** The window draws the tree again when the project changes, and the tree can change while the classpath does not. */
  private treeOutline(): unknown {
    const { resolved } = this;
    return resolved && [resolved.declaration.dependencies, resolved.declaration.overrides];
  }
}
