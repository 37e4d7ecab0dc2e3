import { computed, signal, type Signal } from '@preact/signals';
import * as v from 'valibot';
import { counted } from '../../../interpreter/base/wording';
import type { RepositoryStatus } from '../../../main/protocol/git';
import { CHANGES_PANE, type GitRunner } from '../git-runner';
import { shortId } from '../wording';
import { stageFiles } from './file-actions';

/** The message being written, and the actions that make and take back commits. */
export class Committer {
  /** The message is stored with the folder, so it outlives a failed commit and a crash. */
  readonly message: Signal<string>;
  readonly isBusy = signal(false);
  /** The commit that is being amended, and its message. Another head ends the amending. */
  private readonly amended = signal<{ id: string; message: string } | undefined>(undefined);
  readonly isAmending = computed(() => !!this.amended.value && this.amended.value.id === this.runner.state.head.value);

  constructor(private readonly runner: GitRunner) {
    this.message = runner.workbench.state.part('commit-message', v.string(), '');
    let offered = '';
    computed(() =>
      runner.state.ready.value?.operation === 'merge' ? runner.state.ready.value.preparedMessage : '',
    ).subscribe((prepared) => {
      if (this.message.peek() === offered) this.message.value = prepared;
      offered = prepared;
    });
  }

  /** Turning it on offers the last commit's message, unless another has been typed. */
  async toggleAmending(): Promise<void> {
    if (this.isAmending.value) {
      if (this.message.value === this.amended.value?.message) this.message.value = '';
      this.amended.value = undefined;
      return;
    }
    const { commit } = await this.runner.state.current();
    if (commit === null) throw new Error('There is no commit to amend yet.');
    const { message } = (await this.runner.workbench.main.gitCommit(commit)).commit;
    this.amended.value = { id: commit, message };
    if (this.message.value.trim() === '') this.message.value = message;
    this.runner.workbench.layout.focus(CHANGES_PANE);
  }

  async commit(): Promise<void> {
    if (this.isBusy.value) return;
    this.isBusy.value = true;
    await this.commitNow().finally(() => (this.isBusy.value = false));
  }

  async undoLastCommit(): Promise<void> {
    const { runner } = this;
    const status = await runner.state.current();
    const { commit: id } = status;
    if (id === null) throw new Error('There is no commit to undo yet.');
    if (!(await this.confirmRewriting(status, 'Undo'))) return;
    const { message } = (await runner.workbench.main.gitCommit(id)).commit;
    if (!(await runner.run('Undoing the commit', { kind: 'move-head', from: id, to: null }))) return;
    if (this.message.value.trim() === '') this.message.value = message;
    runner.workbench.layout.show(CHANGES_PANE);
    this.offerToGoBack(`Undid ${shortId(id)}. Its changes are staged.`, id);
  }

  async continueOperation(): Promise<void> {
    const { runner } = this;
    const { operation } = await runner.state.current();
    if (operation === 'merge') return this.commit();
    if (!(await runner.settleUnsaved('Continue'))) return;
    runner.announce(`Continued the ${operation}.`, await runner.run('Continuing', { kind: 'continue' }));
  }

  async abortOperation(): Promise<void> {
    const { runner } = this;
    const { operation } = await runner.state.current();
    const isConfirmed = await runner.workbench.dialogs.ask({
      title: `Abort the ${operation}?`,
      detail: 'The files go back to how they were before it. A copy of what you have resolved is kept.',
      choices: ['Abort'],
    });
    if (!isConfirmed || !(await runner.settleUnsaved('Abort'))) return;
    runner.announce(`Aborted the ${operation}.`, await runner.run('Aborting', { kind: 'abort' }));
  }

  private async commitNow(): Promise<void> {
    const { runner } = this;
    const { notices, layout, state } = runner.workbench;
    const status = await runner.state.current();
    const [message, amend] = [this.message.value, this.isAmending.value];
    if (status.conflicts.count > 0) throw new Error('Resolve the conflicts first.');
    if (message.trim() === '') {
      layout.focus(CHANGES_PANE);
      return notices.mention('Write a message for the commit.');
    }
    if (amend && !(await this.confirmRewriting(status, 'Amend'))) return;
    if (!(await this.confirmContents(status, amend))) return;
    await state.flush();
    if (!(await runner.run('Committing', { kind: 'commit', message, amend }))) return;
    if (this.message.value === message) this.message.value = '';
    this.amended.value = undefined;
    if (amend && status.commit) this.offerToGoBack(`Amended ${shortId(status.commit)}.`, status.commit);
    else notices.mention(`Committed ${shortId(runner.state.head.value ?? '')}.`);
  }

  /** Asks wherever the commit would hold something else than the user may think. False means to stop. */
  private async confirmContents(status: RepositoryStatus, amend: boolean): Promise<boolean> {
    const { runner } = this;
    const { dialogs } = runner.workbench;
    const { staged, unstaged, stagedElsewhere, operation } = status;
    const elsewhere = {
      title: `Commit ${counted(stagedElsewhere, 'file')} outside this folder too?`,
      detail: 'Git commits all that is staged in the repository.',
      choices: ['Commit'],
    };
    if (stagedElsewhere > 0 && !(await dialogs.ask(elsewhere))) return false;
    if (staged.count + stagedElsewhere === 0 && !amend && operation !== 'merge') {
      if (unstaged.count + runner.unsavedAt(null).length === 0) throw new Error('There are no changes to commit.');
      const isConfirmed = await dialogs.ask({
        title: 'Nothing is staged',
        detail: 'Every change can be saved and staged, with the files that Git does not track yet.',
        choices: ['Stage All and Commit'],
      });
      return isConfirmed !== undefined && stageFiles(runner, null);
    }
    const unsaved = runner.unsavedAt(staged.files.map(({ path }) => path));
    if (unsaved.length === 0) return true;
    const choice = await dialogs.ask({
      title: `${unsaved.length === 1 ? `${unsaved[0].name} has` : `${counted(unsaved.length, 'staged file')} have`} unsaved changes`,
      detail: 'Only what is staged is committed.',
      choices: ['Commit What Is Staged', 'Save, Stage and Commit'],
    });
    return choice === 'Save, Stage and Commit'
      ? stageFiles(
          runner,
          unsaved.map(({ id }) => id),
        )
      : choice !== undefined;
  }

  private async confirmRewriting({ upstream }: RepositoryStatus, verb: string): Promise<boolean> {
    if (!upstream || upstream.ahead > 0) return true;
    const choice = await this.runner.workbench.dialogs.ask({
      title: `${verb} a commit that has been pushed?`,
      detail: `It stays on ${upstream.name}, which will then refuse an ordinary push.`,
      choices: [verb],
    });
    return choice !== undefined;
  }

  private offerToGoBack(message: string, to: string): void {
    const { runner } = this;
    const from = runner.state.head.value;
    if (from) runner.offerUndo(message, () => runner.run('Undoing', { kind: 'move-head', from, to }));
    else runner.workbench.notices.mention(message);
  }
}
