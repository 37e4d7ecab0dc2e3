import { computed, signal } from '@preact/signals';
import type { ChangedFile, ChangeGroup, GitStatus, RepositoryStatus } from '../../main/protocol/git';
import { Emitter } from '../base/emitter';
import { throttled } from '../base/pacing';
import { isWithin, parentOf } from '../base/paths';
import type { Workbench } from '../workbench/workbench';

/** A burst of changes on disk gets one status. A slow status waits for twice its own time, to leave the processor free. */
const MIN_DELAY_MILLISECONDS = 150;

/** What Git says of the opened folder, kept up to date. */
export class RepositoryState {
  /** The status is undefined until Git has answered for this folder. */
  readonly status = signal<GitStatus | undefined>(undefined);
  readonly ready = computed(() => (this.status.value?.state === 'ready' ? this.status.value : undefined));
  /** Changes whenever what Git stores of a file may have. */
  readonly stamp = computed(() => this.ready.value?.stamp);
  readonly head = computed(() => this.ready.value?.commit);
  readonly progressed = new Emitter<{ readonly id: string; readonly text: string; readonly fraction: number | null }>();
  readonly refreshSoon = throttled(
    () => Math.max(MIN_DELAY_MILLISECONDS, 2 * this.lastDuration),
    () => void this.refresh(),
  );

  /** The kind of change of each changed file, and `within` for each folder that holds one. */
  readonly marks = computed(() => {
    const marks = new Map<string, ChangedFile['kind'] | 'within'>();
    const [status, top] = [this.ready.value, this.folder.value];
    if (!status || top === undefined) return marks;
    for (const { path, kind } of [...status.unstaged.files, ...status.staged.files, ...status.conflicts.files]) {
      marks.set(path, kind);
      for (let folder = parentOf(path); isWithin(top, folder) && !marks.has(folder); folder = parentOf(folder))
        marks.set(folder, 'within');
    }
    return marks;
  });

  readonly folder = computed(() => this.workbench.project.value?.folder);
  private lastDuration = 0;
  private reading: Promise<void> = Promise.resolve();
  private waiting: Promise<void> | undefined;

  constructor(private readonly workbench: Pick<Workbench, 'main' | 'project' | 'filesChanged'>) {
    this.folder.subscribe(() => {
      this.status.value = undefined;
      this.refreshSoon();
    });
    workbench.filesChanged.on(this.refreshSoon);
    addEventListener('focus', this.refreshSoon);
  }

  find(group: ChangeGroup, path: string): ChangedFile | undefined {
    return this.ready.value?.[group].files.find((file) => file.path === path);
  }

  /** Whether the working tree lacks a file that the index or the head has. */
  isDeleted(path: string): boolean {
    return (this.find('unstaged', path) ?? this.find('staged', path))?.kind === 'deleted';
  }

  /** Resolves once the status is at least as new as this call. */
  refresh(): Promise<void> {
    return (this.waiting ??= this.reading.then(() => {
      this.waiting = undefined;
      return (this.reading = this.read());
    }));
  }

  /** Gives the status as it is now, or throws the reason why there is none. */
  async current(): Promise<RepositoryStatus> {
    await this.refresh();
    const status = this.status.peek();
    if (status?.state === 'ready') return status;
    throw new Error(status?.state === 'unavailable' ? status.reason : 'This folder is not in a Git repository.');
  }

  private async read(): Promise<void> {
    const [folder, started] = [this.folder.peek(), performance.now()];
    // The call fails only with the connection, and the page asks again when that is back.
    const status = await this.workbench.main.gitStatus().catch(() => undefined);
    this.lastDuration = performance.now() - started;
    if (status && folder === this.folder.peek()) this.status.value = status;
  }
}
