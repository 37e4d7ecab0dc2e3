import { batch, signal, type Signal } from '@preact/signals';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { Project, Startup, Workspace } from '../../main/protocol/services';
import { Backups } from '../editor/documents/backups';
import type { TextDocument } from '../editor/documents/document';
import type { Saving } from '../editor/documents/saving';
import { StoredTabs } from '../editor/tabs/stored-tabs';
import { joinPath, parentOf } from '../base/paths';
import { keepStateInTab } from '../base/session-state';
import type { Workbench } from '../workbench/workbench';
import { browseForFolder } from './folder-dialog';

/** The file that each sample project opens with. */
const SAMPLE_STARTS = { sample: 'src/tour/start.clj', 'web-sample': 'src/guestbook/app.clj' };

/** Takes the window from one folder to another. Each keeps its own tabs, layout and scratch buffers. */
export class Folders {
  readonly recent: Signal<readonly string[]>;
  readonly homeFolder: string;
  readonly backups: Backups;
  private readonly tabs: StoredTabs;
  private readonly queue = new TaskQueue();

  constructor(
    private readonly workbench: Workbench,
    private readonly project: Signal<Project | null>,
    private readonly saving: Saving,
    startup: Startup,
  ) {
    this.recent = signal(startup.recentFolders);
    this.homeFolder = startup.homeFolder;
    this.backups = new Backups(workbench);
    this.tabs = new StoredTabs(workbench);
  }

  /** Brings back what the folder had open. */
  async enter({ backups, filesToOpen }: Workspace): Promise<void> {
    const { editors, notices } = this.workbench;
    await this.backups.restore(backups);
    await this.tabs.restore();
    for (const path of filesToOpen) await editors.openFile(path).catch(notices.report);
    if (editors.active.value) editors.focus();
  }

  /** Call it after a lost connection. Main may have served another tab in this one's place meanwhile. */
  async rejoin(found: Workspace): Promise<void> {
    const folder = this.project.value?.folder ?? null;
    const isSame = folder === (found.project?.folder ?? null);
    const { project, backups } = isSame ? found : await this.workbench.main.openFolder(folder);
    this.project.value = project;
    await this.backups.rejoin(backups);
    await this.workbench.state.flush();
  }

  /** A search for another folder starts here. */
  get nearby(): string {
    return this.project.value ? parentOf(this.project.value.folder) : this.homeFolder;
  }

  async browse(from: string): Promise<string | undefined> {
    const { main, commands, dialogs } = this.workbench;
    return (await (commands.host.native ? main.chooseFolder() : browseForFolder(main, dialogs, from))) ?? undefined;
  }

  async choose(): Promise<void> {
    const folder = await this.browse(this.nearby);
    if (folder) await this.open(folder);
  }

  /** Null closes the folder. */
  async open(folder: string | null): Promise<void> {
    if (folder !== this.project.value?.folder) await this.change(() => this.workbench.main.openFolder(folder));
  }

  async openSample(name: keyof typeof SAMPLE_STARTS): Promise<void> {
    const { main, editors } = this.workbench;
    const folder = (await this.change(() => main.openSample(name)))?.project?.folder;
    if (folder && !editors.active.value) await editors.openFile(joinPath(folder, SAMPLE_STARTS[name]));
  }

  /** Asks about unsaved files, and stores everything else. Gives false if the user cancels. */
  async prepareToLeave(): Promise<boolean> {
    if (!(await this.saving.settle(this.unsavedFiles()))) return false;
    this.backups.abandon(this.unsavedFiles());
    await this.workbench.state.flush();
    try {
      await this.backups.flush();
    } catch {
      // The scratch buffers could not be backed up, so the user is asked about them too.
      return this.saving.settle(this.workbench.documents.dirty.value.filter((document) => document.isScratch));
    }
    return true;
  }

  /** A browser's tab closes without asking main, so only the browser's own question can protect unsaved text. */
  guardUnload(): void {
    addEventListener('beforeunload', (event) => {
      const isAtRisk = this.unsavedFiles().length > 0 || !this.backups.isUpToDate;
      if (isAtRisk && !this.workbench.commands.host.native) event.preventDefault();
      this.backups.keepUnstoredInTab();
      this.backups.flushAndReport();
      void this.workbench.state.flush();
    });
    addEventListener('pagehide', () => keepStateInTab(this.project.value?.folder, this.workbench.state.unsavedParts));
  }

  private unsavedFiles(): TextDocument[] {
    return this.workbench.documents.dirty.value.filter((document) => !document.isScratch);
  }

  private change(open: () => Promise<Workspace>): Promise<Workspace | undefined> {
    return this.queue.run(async () => {
      if (!(await this.prepareToLeave())) return undefined;
      this.backups.pause();
      this.tabs.pause();
      const workspace = await open().catch((error: unknown) => {
        this.backups.resume();
        this.tabs.resume();
        throw error;
      });
      const { project, state } = workspace;
      batch(() => {
        this.workbench.editors.closeAll();
        this.workbench.state.load(state);
        this.project.value = project;
        if (project) this.recent.value = [...new Set([project.folder, ...this.recent.value])];
      });
      await this.enter(workspace);
      return workspace;
    });
  }
}
