import { batch, signal } from '@preact/signals';
import { HISTORY_PAGE_SIZE, type CommittedFile } from '../../../main/protocol/git';
import type { GitRunner } from '../git-runner';

export const HISTORY_PANE = 'git-history';

/** What the History pane is asked to show. */
export class History {
  /** The file whose history is shown, or null for the whole folder's. */
  readonly path = signal<string | null>(null);
  readonly count = signal(HISTORY_PAGE_SIZE);
  readonly selected = signal<string | undefined>(undefined);
  /** The files of the commits that are unfolded. */
  readonly unfolded = signal<ReadonlyMap<string, readonly CommittedFile[]>>(new Map());

  constructor(private readonly runner: GitRunner) {
    runner.state.folder.subscribe(() => this.reset(null));
  }

  show(path: string | null): void {
    if (path !== this.path.value) this.reset(path);
    this.runner.workbench.layout.focus(HISTORY_PANE);
  }

  /** Shows a file's history back to a commit, however old, and selects that. */
  async reveal(path: string, commit: string): Promise<void> {
    this.show(path);
    this.selected.value = commit;
    for (let count = this.count.value; this.path.value === path; count *= 2) {
      const commits = await this.runner.workbench.main.gitHistory(path, count);
      if (commits.length === count && !commits.some(({ id }) => id === commit)) continue;
      this.count.value = count;
      return;
    }
  }

  async toggle(commit: string): Promise<void> {
    const files = this.unfolded.value.has(commit)
      ? undefined
      : (await this.runner.workbench.main.gitCommit(commit)).files;
    const unfolded = new Map(this.unfolded.value);
    if (files) unfolded.set(commit, files);
    else unfolded.delete(commit);
    this.unfolded.value = unfolded;
  }

  private reset(path: string | null): void {
    batch(() => {
      this.path.value = path;
      this.count.value = HISTORY_PAGE_SIZE;
      this.selected.value = undefined;
      this.unfolded.value = new Map();
    });
  }
}
