/** Works out all that a WorkspaceEdit will write. Whatever can refuse it does so here, before the first byte changes. */
import { lstat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { AppliedEdit, FileEdit, FileOperation, WorkspaceEdit } from '../protocol/edits';
import { ignoreMissing, reasonOf } from '../errors';
import type { Backup } from '../protocol/services';
import type { Confinement } from '../workspace/confinement';
import { checkSize, encodeLike, findUnencodable, isReadOnly, toTextFile, versionOf } from '../workspace/text-files';
import { applyFileEdit } from './file-edits';
import { fromContents, inBatches, readState, toContents, type FileState, type StoredBytes } from './stored-bytes';

/** An edit is limited in size because its files are held in memory and copied into the journal. */
const MAX_EDITED_MEGABYTES = 256;

export interface Write {
  readonly path: string;
  readonly before: FileState;
  after: FileState;
}

export interface Plan {
  readonly title: string;
  readonly writes: readonly Write[];
  readonly unsaved: { readonly before: readonly Backup[]; readonly after: readonly Backup[] };
  readonly result: AppliedEdit;
}

export function refusal(file: string, error: unknown): Error {
  return new Error(`Nothing was changed, because of ${basename(file)}: ${reasonOf(error)}.`, { cause: error });
}

/** The files and unsaved texts, as the operations so far have left them. */
class Draft {
  readonly writes = new Map<string, Write>();
  readonly unsaved: Map<string, Backup>;
  readonly saved = new Map<string, { before: string; after: string }>();
  private loadedBytes = 0;

  constructor(unsaved: readonly Backup[]) {
    this.unsaved = new Map(unsaved.map((backup) => [backup.id, backup]));
  }

  /** A file that is to be made, moved or deleted is an entry of its folder, and must be no link. */
  async load(path: string, isEntry: boolean, confinement: Confinement): Promise<void> {
    await confinement.checkWritable(path);
    if (isEntry && (await lstat(path).catch(ignoreMissing))?.isSymbolicLink()) throw new Error('it is a link');
    const before = await readState(path);
    if (before && (await isReadOnly(path))) throw new Error('it is read-only');
    this.loadedBytes += before?.bytes.length ?? 0;
    if (this.loadedBytes > MAX_EDITED_MEGABYTES * 2 ** 20)
      throw new Error(`with it the files come to more than ${MAX_EDITED_MEGABYTES} MB`);
    this.writes.set(path, { path, before, after: before });
  }

  /** Gives the operation that undoes this one. */
  perform(operation: FileOperation): FileOperation {
    const { file } = operation;
    switch (operation.kind) {
      case 'edit':
        return this.edit(operation);
      case 'create': {
        const created = fromContents(operation.contents);
        if (this.isTaken(file)) throw new Error('it already exists');
        this.set(file, created);
        return { kind: 'delete', file, version: versionOf(created.bytes) };
      }
      case 'move':
        this.move(file, operation.to);
        return { kind: 'move', file: operation.to, to: file };
      case 'delete': {
        const deleted = this.existing(file);
        if (this.unsaved.has(file)) throw new Error('it has unsaved changes');
        if (operation.version !== undefined && operation.version !== versionOf(deleted.bytes))
          throw new Error('it has been edited meanwhile');
        this.set(file, null);
        return { kind: 'create', file, contents: toContents(deleted) };
      }
    }
  }

  private edit(operation: FileEdit): FileEdit {
    const { file } = operation;
    const backup = this.unsaved.get(file);
    if (backup) {
      const { text, inverse } = applyFileEdit(backup.text, operation);
      this.unsaved.set(file, { ...backup, text });
      return inverse;
    }
    const old = this.existing(file);
    const { text: oldText, encoding, version } = toTextFile(old.bytes, false);
    const { text, inverse } = applyFileEdit(oldText, operation);
    const unencodable = findUnencodable(text, encoding);
    if (unencodable) throw new Error(`its encoding cannot hold “${unencodable.character}”`);
    const bytes = encodeLike(old.bytes, text, encoding);
    checkSize(bytes.length);
    this.set(file, { ...old, bytes });
    this.saved.set(file, { before: this.saved.get(file)?.before ?? version, after: versionOf(bytes) });
    return inverse;
  }

  private move(from: string, to: string): void {
    if (this.isTaken(to)) throw new Error(`${basename(to)} already exists`);
    this.set(to, this.existing(from));
    this.set(from, null);
    const [backup, versions] = [this.unsaved.get(from), this.saved.get(from)];
    if (backup) this.unsaved.set(to, { ...backup, id: to });
    if (versions) this.saved.set(to, versions);
    this.unsaved.delete(from);
    this.saved.delete(from);
  }

  private isTaken(path: string): boolean {
    return this.unsaved.has(path) || Boolean(this.writes.get(path)?.after);
  }

  private existing(path: string): StoredBytes {
    const state = this.writes.get(path)?.after;
    if (!state) throw new Error('it does not exist');
    return state;
  }

  private set(path: string, state: FileState): void {
    const write = this.writes.get(path);
    if (write) write.after = state;
  }
}

/** `unsaved` has the texts that are edited in place of their files. */
export async function planEdit(
  { title, operations }: WorkspaceEdit,
  unsaved: readonly Backup[],
  confinement: Confinement,
): Promise<Plan> {
  const draft = new Draft(unsaved);
  const entries = new Set(
    operations.flatMap((each) => (each.kind === 'move' ? [each.file, each.to] : each.kind === 'edit' ? [] : each.file)),
  );
  const onDisk = new Set([
    ...operations.map(({ file }) => file).filter((file) => !draft.unsaved.has(file)),
    ...entries,
  ]);
  await inBatches([...onDisk], (path) =>
    draft.load(path, entries.has(path), confinement).catch((error: unknown) => Promise.reject(refusal(path, error))),
  );
  const undoing = operations.map((operation) => {
    try {
      return draft.perform(operation);
    } catch (error) {
      throw refusal(operation.file, error);
    }
  });
  return {
    title,
    writes: [...draft.writes.values()],
    unsaved: { before: unsaved, after: [...draft.unsaved.values()] },
    result: {
      inverse: { title, operations: undoing.reverse() },
      saved: [...draft.saved].map(([file, versions]) => ({ file, ...versions })),
    },
  };
}
