/** The one place that previews a change to several files, applies it, and undoes it. */
import { signal } from '@preact/signals';
import { messageOf } from '../../interpreter/base/errors';
import { counted } from '../../interpreter/base/wording';
import type { FileOperation, Omission, ProposedEdit, WorkspaceEdit } from '../../main/protocol/edits';
import type { Disk } from '../editor/documents/disk';
import type { TextDocument } from '../editor/documents/document';
import { pathAfter, type Move } from '../editor/documents/documents';
import { baseName } from '../base/paths';
import type { Workbench } from '../workbench/workbench';
import { reversed, takeStep } from './document-edits';
import { EditApplier, type Reversal } from './edit-applier';
import { confirmEdit, fileCount, type Verdict, type Wording } from './edit-preview';

/** The undo history is short because each entry keeps the text that it replaced. */
const MAX_REMEMBERED_EDITS = 20;
/** A notice has room for only a few files, and the preview has named them all. */
const MAX_NAMED_IN_NOTICE = 5;
/** The notice stays long enough to reach its Undo button. After that, Undo is in the Edit menu. */
const NOTICE_MILLISECONDS = 12_000;

interface Performed {
  readonly title: string;
  /** The edit that undoes this one or, once it is undone, redoes it. It follows the files when they move. */
  reversal: Reversal;
  isUndone: boolean;
}

export interface Presentation extends Wording {
  /** The words that report success, such as "Renamed a to b". */
  readonly done: string;
  /** Whether there is always a preview. Otherwise there is one only if something is left out or doubtful. */
  readonly previews: boolean;
  /** An edit of this document alone is like typing in it, and stays unsaved. */
  readonly origin?: TextDocument;
  /** Whether text leaves the origin for other files. While one of those is unsaved, the origin's file keeps that text. */
  readonly movesText?: boolean;
}

/** `undo` takes a change to several files back, and does nothing once that has been done. */
export interface Performance {
  readonly verdict: Verdict;
  readonly undo?: () => Promise<void>;
}

function namesOf(leftOut: readonly Omission[]): string {
  const names = leftOut.slice(0, MAX_NAMED_IN_NOTICE).map(({ file }) => baseName(file));
  const more = leftOut.length - names.length;
  return names.join(', ') + (more > 0 ? ` and ${more.toLocaleString('en')} more` : '');
}

function afterMove(edit: WorkspaceEdit, move: Move): WorkspaceEdit {
  const operations = edit.operations.map((each) => ({
    ...each,
    file: pathAfter(move, each.file),
    // The place that a file goes back to moves with its folder, and not with another file that has taken it.
    ...(each.kind === 'move' && each.to !== move.from && { to: pathAfter(move, each.to) }),
  }));
  return { ...edit, operations };
}

export class WorkspaceEdits {
  private readonly history = signal<readonly Performed[]>([]);
  private readonly applier: EditApplier;
  private readonly watched = new WeakSet<TextDocument>();
  private isReversing = false;
  private isSteppingBack = false;
  private takeNoticeAway: (() => void) | undefined;
  private noticeTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly workbench: Workbench,
    disk: Disk,
  ) {
    this.applier = new EditApplier(workbench, disk);
    let folder = workbench.project.peek()?.folder;
    workbench.project.subscribe((project) => {
      if (project?.folder === folder) return;
      folder = project?.folder;
      this.history.value = [];
      this.dismissNotice();
    });
    workbench.documents.moved.on((move) => {
      for (const performed of this.history.peek())
        performed.reversal = { ...performed.reversal, edit: afterMove(performed.reversal.edit, move) };
    });
    const reversing = (id: string, title: string, next: () => Performed | undefined) =>
      ({
        id,
        title,
        category: 'Edit',
        menu: 'undo',
        enabled: () => next() !== undefined,
        run: () => this.reverse(next()),
      }) as const;
    workbench.commands.register([
      reversing('edit.undoInFiles', 'Undo Change to Files', () =>
        this.history.value.findLast((each) => !each.isUndone),
      ),
      reversing('edit.redoInFiles', 'Redo Change to Files', () => this.history.value.find((each) => each.isUndone)),
    ]);
  }

  async perform(proposed: ProposedEdit, presentation: Presentation): Promise<Performance> {
    const { edit, leftOut, cautions } = proposed;
    const { done, previews, origin } = presentation;
    const asks = previews || leftOut.length > 0 || cautions.length > 0;
    const verdict = asks ? await confirmEdit(this.workbench, proposed, presentation) : 'applied';
    if (verdict !== 'applied' || edit.operations.length === 0) return { verdict };
    const { documents, notices } = this.workbench;
    const isLikeTyping = edit.operations.every(({ kind, file }) => kind === 'edit' && file === origin?.id);
    if (!isLikeTyping) notices.mention(`Changing ${counted(fileCount(edit), 'file')}…`);
    const isUnsaved = ({ file }: FileOperation): boolean => documents.find(file)?.isDirty.value === true;
    const keepsUnsaved = isLikeTyping || (presentation.movesText === true && edit.operations.some(isUnsaved));
    const outcome = await this.applier.apply({ edit, steps: new Map() }, { keepsUnsaved });
    notices.mention(`${done}.`);
    if (isLikeTyping) return { verdict };
    const performed = { title: edit.title, reversal: outcome, isUndone: false };
    this.history.value = [...this.history.value.filter((each) => !each.isUndone), performed].slice(
      -MAX_REMEMBERED_EDITS,
    );
    this.watch(outcome);
    const message = [
      `${done} in ${counted(fileCount(edit), 'file')}.`,
      outcome.unsavedCount > 0
        ? `${counted(outcome.unsavedCount, 'file')} had unsaved changes, and stayed unsaved.`
        : '',
      leftOut.length > 0 ? `Left out, in whole or in part: ${namesOf(leftOut)}.` : '',
    ];
    this.dismissNotice();
    this.takeNoticeAway = notices.show(leftOut.length > 0 ? 'warning' : 'info', message.filter(Boolean).join(' '), [
      { title: 'Undo', run: () => this.reverse(performed) },
    ]);
    if (leftOut.length === 0) this.noticeTimer = setTimeout(() => this.dismissNotice(), NOTICE_MILLISECONDS);
    return { verdict, undo: async () => (performed.isUndone ? undefined : this.reverse(performed)) };
  }

  /** Finishes an edit that a lost connection cut short. */
  rejoin(): Promise<void> {
    return this.applier.rejoin();
  }

  private dismissNotice(): void {
    clearTimeout(this.noticeTimer);
    this.takeNoticeAway?.();
  }

  private async reverse(performed: Performed | undefined): Promise<void> {
    if (!performed || this.isReversing) return;
    const { title, reversal, isUndone } = performed;
    this.isReversing = true;
    try {
      const edit = { ...reversal.edit, title: isUndone ? title : `Undo ${title}` };
      const outcome = await this.applier.apply({ ...reversal, edit });
      [performed.reversal, performed.isUndone] = [outcome, !isUndone];
      this.history.value = [...this.history.value];
      this.watch(outcome);
      this.dismissNotice();
      this.workbench.notices.mention(
        `${isUndone ? 'Redid' : 'Undid'} “${title}” in ${counted(fileCount(edit), 'file')}.`,
      );
    } finally {
      this.isReversing = false;
    }
  }

  /** Makes the editor's own Undo and Redo, however they are called, reach all the files. */
  private watch({ steps }: Reversal): void {
    for (const document of steps.keys()) {
      if (this.watched.has(document)) continue;
      this.watched.add(document);
      const { model } = document;
      let revision = model.getAlternativeVersionId();
      // The model drops its listeners when it is disposed.
      model.onDidChangeContent(({ isUndoing, isRedoing }) => {
        const [from, to] = [revision, (revision = model.getAlternativeVersionId())];
        if (!(isUndoing || isRedoing) || this.applier.isWriting || this.isSteppingBack) return;
        const crossed = this.history.peek().find(({ reversal }) => {
          const step = reversal.steps.get(document);
          return step?.from === from && step.to === to;
        });
        // A model cannot be changed from within its own event.
        if (crossed) queueMicrotask(() => this.workbench.notices.attempt(() => this.reverseFrom(document, crossed)));
      });
    }
  }

  /** Monaco has undone this document alone. That is taken back first, so that all the files change or none does. */
  private async reverseFrom(document: TextDocument, performed: Performed): Promise<void> {
    const step = performed.reversal.steps.get(document);
    if (!step) return;
    this.isSteppingBack = true;
    takeStep(document, reversed(step));
    this.isSteppingBack = false;
    try {
      await this.reverse(performed);
    } catch (error) {
      const verb = step.by === 'undo' ? 'Undo' : 'Redo';
      const isWanted = await this.workbench.dialogs.ask({
        title: `Cannot ${step.by} “${performed.title}” in all its files`,
        detail: messageOf(error),
        choices: [`${verb} in ${document.name} Only`],
      });
      if (!isWanted) return;
      this.history.value = this.history.value.filter((each) => each !== performed);
      this.dismissNotice();
      takeStep(document, step);
    }
  }
}
