import { effect, signal, untracked, type Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { baseName, isWithin } from '../base/paths';
import type { Page } from '../editor/tabs/editor-group';
import { ConflictPage } from './conflicts/conflict-page';
import type { ConflictView } from './conflicts/conflict-actions';
import type { DiffSubject } from './diffs/comparison';
import { DiffPage } from './diffs/diff-page';
import type { HunkView } from './diffs/hunk-actions';
import { STOPPED_AT_CONFLICTS, type GitRunner } from './git-runner';
import { shortId } from './wording';

interface FilePage {
  readonly page: Page;
  readonly path: string;
  readonly hunks?: Signal<HunkView | undefined>;
  readonly conflicts?: Signal<ConflictView | undefined>;
}

/** The one tab that shows a diff or a conflict. Each takes the place of the last, so a review leaves no row of tabs. */
export class GitPages {
  private readonly shown = signal<FilePage | undefined>(undefined);
  private readonly isByForms = signal(false);

  constructor(private readonly runner: GitRunner) {
    const { documents, editors } = runner.workbench;
    documents.moved.on(({ from }) => {
      const shown = this.shown.value;
      if (shown && isWithin(from, shown.path)) editors.close(shown.page);
    });
    effect(() => {
      const shown = this.shown.value;
      const isResolved = shown?.conflicts && runner.state.ready.value && !runner.state.find('conflicts', shown.path);
      if (isResolved) untracked(() => editors.close(shown.page));
    });
  }

  /** The page, while it is the tab in front. */
  get active(): FilePage | undefined {
    const shown = this.shown.value;
    return shown?.page === this.runner.workbench.editors.activeGroup.value.activeTab.value ? shown : undefined;
  }

  showDiff(subject: DiffSubject, { focus = true, line }: { focus?: boolean; line?: number } = {}): void {
    const { path } = subject.file;
    const hunks = signal<HunkView | undefined>(undefined);
    const note = subject.kind === 'commit' ? shortId(subject.commit) : subject.kind === 'staged' ? 'staged' : 'changes';
    const content = (
      <DiffPage runner={this.runner} subject={subject} view={hunks} isByForms={this.isByForms} line={line} />
    );
    this.show({ page: this.pageFor(path, note, content, subject.kind === 'unstaged'), path, hunks }, focus);
  }

  showConflict(path: string, { focus = true } = {}): void {
    this.runner.workbench.notices.withdraw(STOPPED_AT_CONFLICTS);
    const conflicts = signal<ConflictView | undefined>(undefined);
    const content = <ConflictPage runner={this.runner} path={path} view={conflicts} />;
    this.show({ page: this.pageFor(path, 'conflicts', content, true), path, conflicts }, focus);
  }

  private pageFor(path: string, note: string, content: JSX.Element, isEditable: boolean): Page {
    const { documents } = this.runner.workbench;
    return {
      id: `git:${note}:${path}`,
      name: `${baseName(path)} (${note})`,
      icon: note === 'conflicts' ? 'git-merge' : 'diff',
      content,
      get subject() {
        return isEditable ? documents.find(path) : undefined;
      },
    };
  }

  private show(next: FilePage, focus: boolean): void {
    const { editors } = this.runner.workbench;
    const last = this.shown.value?.page;
    const group = editors.groups.value.find(({ tabs }) => last && tabs.value.includes(last));
    if (last && group && last.id === next.page.id) return editors.show(last, { group, focus });
    if (last) group?.replace(last, next.page);
    this.shown.value = next;
    editors.show(next.page, { group, focus });
    if (last) editors.close(last);
  }
}
