import { messageOf } from '../../interpreter/base/errors';
import { counted } from '../../interpreter/base/wording';
import type { CredentialQuestion, GitAction, GitOutcome } from '../../main/protocol/git';
import { isWithin } from '../base/paths';
import type { Disk } from '../editor/documents/disk';
import type { TextDocument } from '../editor/documents/document';
import type { Saving } from '../editor/documents/saving';
import type { Workbench } from '../workbench/workbench';
import { askForCredential } from './credentials-dialog';
import type { RepositoryState } from './repository-state';

export const CHANGES_PANE = 'changes';
export const STOPPED_AT_CONFLICTS = 'Git has stopped at conflicts. Open each file in Changes to resolve them.';

interface RunningAction {
  /** This is aborted when the action ends, or the user will not answer its question. */
  readonly ending: AbortController;
  readonly answers: Map<string, string>;
  /** A question that comes again is put to the user, since the answer was wrong. */
  readonly asked: Set<string>;
}

/** Has main carry out Git's actions, and brings the window up to date after each. */
export class GitRunner {
  private readonly running = new Map<string, RunningAction>();
  /** The notice of a failure goes when the next action begins, since that may mend its cause. */
  private lastFailure = '';

  constructor(
    readonly workbench: Workbench,
    readonly state: RepositoryState,
    readonly saving: Saving,
    private readonly disk: Disk,
  ) {}

  /** Gives undefined if the user cancels. Actions that share their `answers` ask for credentials only once. */
  async run(title: string, action: GitAction, answers = new Map<string, string>()): Promise<GitOutcome | undefined> {
    const { main, notices, layout } = this.workbench;
    notices.withdraw(this.lastFailure);
    const id = crypto.randomUUID();
    const ending = new AbortController();
    this.running.set(id, { ending, answers, asked: new Set() });
    const outcome = await notices
      .withProgress(title, ({ report, signal }) => {
        const listening = this.state.progressed.on((step) => {
          if (step.id === id) report(step.text, step.fraction ?? undefined);
        });
        signal.addEventListener('abort', () => notices.attempt(() => main.gitCancel(id)));
        return main.gitRun(id, action).finally(() => listening.dispose());
      })
      .catch((error: unknown) => {
        if (ending.signal.aborted) return undefined;
        this.lastFailure = messageOf(error);
        throw error;
      })
      .finally(() => {
        ending.abort();
        this.running.delete(id);
        this.disk.checkAll();
        return this.state.refresh();
      });
    if (outcome?.status === 'conflicts') {
      layout.show(CHANGES_PANE);
      notices.show('warning', STOPPED_AT_CONFLICTS);
    }
    return outcome;
  }

  async answer(id: string, question: CredentialQuestion): Promise<string | null> {
    const running = this.running.get(id);
    if (!running) return null;
    const { ending, answers, asked } = running;
    const known = asked.has(question.text) ? undefined : answers.get(question.text);
    asked.add(question.text);
    const answer = known ?? (await askForCredential(this.workbench.dialogs, question, ending.signal));
    if (answer === undefined) ending.abort();
    else answers.set(question.text, answer);
    return answer ?? null;
  }

  /** Says what was done, with a button that undoes it if it discarded something. */
  announce(message: string, outcome: GitOutcome | undefined): void {
    if (outcome?.status !== 'done') return;
    const { discarded } = outcome;
    if (discarded === undefined) this.workbench.notices.mention(message);
    else this.offerUndo(message, () => this.restore(discarded));
  }

  /** Only the latest offer stands, so that they do not pile up. */
  offerUndo(message: string, undo: () => unknown): void {
    this.withdrawOffer();
    this.withdrawOffer = this.workbench.notices.show('info', message, [{ title: 'Undo', run: undo }]);
  }

  async restore(id: string): Promise<void> {
    if (await this.run('Restoring', { kind: 'restore', id })) this.workbench.notices.mention('Restored.');
  }

  /** The documents with unsaved changes at these paths or, for null, anywhere in the folder. */
  unsavedAt(paths: readonly string[] | null): TextDocument[] {
    const [folder, wanted] = [this.state.folder.value, new Set(paths)];
    const isWanted = (id: string): boolean => (paths ? wanted.has(id) : folder !== undefined && isWithin(folder, id));
    return this.workbench.documents.dirty.value.filter(({ id }) => isWanted(id));
  }

  /** Git sees only what is on disk, so before it changes files the user is asked to save. False means to stop. */
  async settleUnsaved(verb: string): Promise<boolean> {
    const unsaved = this.unsavedAt(null);
    if (unsaved.length === 0) return true;
    const choice = await this.workbench.dialogs.ask({
      title: `Save ${unsaved.length === 1 ? unsaved[0].name : counted(unsaved.length, 'file')} first?`,
      detail: 'Git does not see unsaved text. It stays in the editor either way.',
      choices: [`Save and ${verb}`, `${verb} Without Saving`],
    });
    return choice === `Save and ${verb}` ? this.saving.saveAll(unsaved) : choice !== undefined;
  }

  private withdrawOffer = (): void => {};
}
