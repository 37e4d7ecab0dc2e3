/** Has main apply a WorkspaceEdit, and brings the open documents along. A file that is not open costs nothing here. */
import { ConnectionLost } from '../../main/protocol/channel';
import type { AppliedEdit, FileEdit, FileOperation, WorkspaceEdit } from '../../main/protocol/edits';
import type { Backup } from '../../main/protocol/services';
import type { Disk } from '../editor/documents/disk';
import type { TextDocument } from '../editor/documents/document';
import type { Workbench } from '../workbench/workbench';
import { pushEdits, reversed, takeStep, type HistoryStep } from './document-edits';

/** An edit, and the steps in the documents' own histories that do the same. */
export interface Reversal {
  readonly edit: WorkspaceEdit;
  readonly steps: ReadonlyMap<TextDocument, HistoryStep>;
}

export interface Outcome extends Reversal {
  readonly unsavedCount: number;
}

function hasOwnText(document: TextDocument): boolean {
  return document.isScratch || document.isDirty.value || document.onDisk.value !== 'same' || !!document.chosenEncoding;
}

export class EditApplier {
  /** This is true while the applier itself is changing documents. */
  isWriting = false;
  /** The edit whose answer was lost with the connection. Its documents stay locked until it is known. */
  private unanswered: { readonly id: string; readonly settle: (applied: AppliedEdit | null) => void } | undefined;

  constructor(
    private readonly workbench: Workbench,
    private readonly disk: Disk,
  ) {}

  /** Applies an edit and gives its inverse. With `keepsUnsaved`, every document is treated as having unsaved text. */
  apply({ edit, steps }: Reversal, { keepsUnsaved = false } = {}): Promise<Outcome> {
    const { documents } = this.workbench;
    return this.disk.exclusively(async () => {
      const files = new Set(edit.operations.map(({ file }) => file));
      const involved = documents.all.value.filter(({ id }) => files.has(id));
      const readOnly = involved.find(({ isReadOnly }) => isReadOnly.value);
      if (readOnly) throw new Error(`Nothing was changed, because of ${readOnly.name}: it is read-only.`);
      const unsaved = involved.filter((document) => keepsUnsaved || hasOwnText(document));
      // Typing meanwhile would move the text under the edits.
      for (const { isReadOnly } of involved) isReadOnly.value = true;
      try {
        const backups = unsaved.map((document) => document.backup());
        const applied = await this.send(edit, backups);
        const editsOf = this.followFiles(edit.operations, involved);
        const undoing = this.followEdits(editsOf, applied, unsaved, steps);
        await Promise.all([...undoing.keys()].map((document) => this.followLineEnds(document)));
        return { edit: applied.inverse, steps: undoing, unsavedCount: unsaved.length };
      } finally {
        for (const { isReadOnly } of involved) isReadOnly.value = false;
      }
    });
  }

  /** Call it when the connection is back, before main's backups are compared with the documents. */
  async rejoin(): Promise<void> {
    const { unanswered } = this;
    if (!unanswered) return;
    unanswered.settle(await this.workbench.main.appliedEdit(unanswered.id));
    this.unanswered = undefined;
    // The edit holds the disk's queue until the documents have followed it.
    await this.disk.exclusively(async () => undefined);
  }

  private async send(edit: WorkspaceEdit, backups: Backup[]): Promise<AppliedEdit> {
    const id = crypto.randomUUID();
    try {
      return await this.workbench.main.applyEdit(edit, backups, id);
    } catch (error) {
      if (!(error instanceof ConnectionLost)) throw error;
      const applied = await new Promise<AppliedEdit | null>((settle) => (this.unanswered = { id, settle }));
      if (applied) return applied;
      throw new Error(`The connection was lost during “${edit.title}”. It was made in all files or in none.`, {
        cause: error,
      });
    }
  }

  /** A model has one kind of line end, so only the file can tell which of its mixed ones each new line got. */
  private async followLineEnds(document: TextDocument): Promise<void> {
    if (document.lineEnds.value !== 'Mixed' || document.isDirty.value) return;
    const file = await this.workbench.documents.readFileOf(document).catch(() => undefined);
    if (file?.version === document.version) document.adoptLineEnds(file.text);
  }

  /** Moves and closes documents as their files were, and gives the edits for each document. */
  private followFiles(
    operations: readonly FileOperation[],
    involved: readonly TextDocument[],
  ): Map<TextDocument, FileEdit[]> {
    const { documents, editors } = this.workbench;
    const editsOf = new Map<TextDocument, FileEdit[]>();
    for (const operation of operations) {
      const document = involved.find(({ id }) => id === operation.file);
      if (operation.kind === 'move') documents.follow({ from: operation.file, to: operation.to });
      else if (document && operation.kind === 'delete') editors.close(document);
      else if (document && operation.kind === 'edit')
        editsOf.set(document, [...(editsOf.get(document) ?? []), operation]);
    }
    return editsOf;
  }

  private followEdits(
    editsOf: ReadonlyMap<TextDocument, readonly FileEdit[]>,
    { saved }: AppliedEdit,
    unsaved: readonly TextDocument[],
    steps: Reversal['steps'],
  ): Reversal['steps'] {
    const undoing = new Map<TextDocument, HistoryStep>();
    this.isWriting = true;
    try {
      for (const [document, edits] of editsOf) {
        const versions = saved.find(({ file }) => file === document.id);
        // A document that lagged behind its file is reloaded when the watcher reports the change.
        const lagged = !unsaved.includes(document) && versions?.before !== document.version;
        if (document.model.isDisposed() || lagged) continue;
        const step = steps.get(document);
        undoing.set(document, step && takeStep(document, step) ? reversed(step) : pushEdits(document, edits));
        if (versions) document.markSaved(document.snapshot(), versions.after);
      }
    } finally {
      this.isWriting = false;
    }
    return undoing;
  }
}
