import { TaskQueue } from '../../../interpreter/base/task-queue';
import { ENCODING_NAMES, type Encoding } from '../../../interpreter/protocol/encodings';
import type { FileChange, MainApi, SaveResult } from '../../../main/protocol/services';
import { isWithin } from '../../base/paths';
import type { TextDocument } from './document';
import type { Documents } from './documents';

/** Keeps documents and their files in step. It asks no questions. */
export class Disk {
  /** Were a read to overlap a save, the save would look like somebody else's change. */
  private readonly queue = new TaskQueue();

  constructor(
    private readonly main: MainApi,
    private readonly documents: Documents,
  ) {}

  write(document: TextDocument, { overwrite = false } = {}): Promise<SaveResult> {
    return this.queue.run(async () => {
      const snapshot = document.snapshot();
      // What is typed from now on is another undo step, so that undo can come back to the saved text.
      document.model.pushStackElement();
      const result = await this.main.saveFile({
        path: document.id,
        text: snapshot.text,
        encoding: document.encoding.value,
        // No file has the empty version, so one that has appeared since is not overwritten.
        expectedVersion: overwrite ? (document.changedFile.value?.version ?? null) : (document.version ?? ''),
      });
      if (result.status === 'saved') document.markSaved(snapshot, result.version);
      if (result.status === 'changed-on-disk')
        document.markChangedOnDisk(await this.documents.readFileOf(document).catch(() => undefined));
      return result;
    });
  }

  revert(document: TextDocument): Promise<void> {
    return this.queue.run(async () => document.reload(await this.documents.readFileOf(document)));
  }

  /** Rejects, and changes nothing, if the file is not in that encoding. */
  reopen(document: TextDocument, encoding: Encoding): Promise<void> {
    return this.queue.run(async () => {
      const file = await this.main.readFileAs(document.id, encoding);
      if (file.encoding !== encoding) {
        const [wanted, found] = [ENCODING_NAMES[encoding], ENCODING_NAMES[file.encoding]];
        const reason = file.isGuess ? 'some of its bytes would be lost' : `it is ${found}`;
        throw new Error(`Cannot read ${document.name} as ${wanted}: ${reason}.`);
      }
      document.chooseEncoding(encoding);
      document.reload(file);
    });
  }

  /** Runs a change to the files while no document is read or saved, so that none sees it half done. */
  exclusively<Result>(change: () => Promise<Result>): Promise<Result> {
    return this.queue.run(change);
  }

  follow(changes: readonly FileChange[]): void {
    for (const document of this.documents.all.value) {
      const change = changes.findLast(({ path }) => isWithin(path, document.id));
      if (change) void this.check(document, change.kind === 'deleted');
    }
  }

  /** Finds the changes that no watcher saw: behind a link, on a network drive, or while the connection was lost. */
  checkAll(): void {
    for (const document of this.documents.all.value) if (!document.isScratch) void this.check(document, false);
  }

  private check(document: TextDocument, wasDeleted: boolean): Promise<void> {
    return this.queue.run(async () => {
      const { id } = document;
      const file = await this.documents.readFileOf(document).catch(() => undefined);
      if (document.model.isDisposed() || document.id !== id) return;
      if (!file) {
        if (wasDeleted) document.onDisk.value = 'deleted';
      } else if (file.version === document.version) {
        document.onDisk.value = 'same';
        // Unsaved text stays editable, so that it can be finished and saved elsewhere.
        document.isReadOnly.value = file.readOnly && !document.isDirty.value;
      } else if (document.isDirty.value) document.markChangedOnDisk(file);
      else document.reload(file);
    });
  }
}
