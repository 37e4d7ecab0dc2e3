import { signal } from '@preact/signals';
import { counted } from '../../interpreter/base/wording';
import type { Entry } from '../../main/protocol/services';
import type { Move } from '../editor/documents/documents';
import { baseName, isWithin, joinPath, parentOf, relativePath } from '../base/paths';
import type { Performance } from '../edits/workspace-edits';
import type { Workbench } from '../workbench/workbench';
import type { FileTree } from './file-tree';
import { namespaceOfPath } from './namespace-of-path';
import { documentsIn, type Item, type Transfers } from './transfers';
import { typedPath } from './typed-path';

const MAX_LISTED_NAMES = 10;

/** One action of the user's, which is undone as a whole. */
type Change =
  { readonly moved: readonly Move[]; readonly undo?: Performance['undo'] } | { readonly made: readonly string[] };

/** Offers to make the moves together with the renaming of namespaces that they call for. An `alternative` leaves them to the caller. */
export type MoveWithNamespaces = (moves: readonly Move[]) => Promise<Performance>;

/** Makes, moves, copies and trashes the files of the tree, and asks the questions that this raises. */
export class FileActions {
  readonly changes = signal<readonly Change[]>([]);

  constructor(
    private readonly workbench: Workbench,
    private readonly tree: FileTree,
    private readonly transfers: Transfers,
    private readonly moveWithNamespaces: MoveWithNamespaces,
  ) {
    tree.root.subscribe(() => (this.changes.value = []));
  }

  async create(root: string, kind: Entry['kind']): Promise<void> {
    const { main, dialogs, editors, project } = this.workbench;
    const folder = this.tree.selectedFolder(root);
    const created = await dialogs.prompt({
      title: kind === 'file' ? 'New File' : 'New Folder',
      detail: `A path inside ${baseName(root)}. Missing folders are made.`,
      action: 'Create',
      value: folder === root ? '' : `${relativePath(root, folder)}/`,
      submit: async (typed) => {
        const { path, isFolder } = typedPath(root, typed);
        await main.create(path, isFolder ? 'folder' : kind);
        return { path, isFile: kind === 'file' && !isFolder };
      },
    });
    if (!created) return;
    const { path } = created;
    this.record({ made: [path] });
    void this.tree.reveal([path]);
    if (!created.isFile) return;
    const namespace = namespaceOfPath(path, project.value?.sourcePaths ?? []);
    if (namespace)
      await main.saveFile({ path, text: `(ns ${namespace})\n\n`, encoding: 'utf-8', expectedVersion: null });
    await editors.openLocation({ file: path, line: 3, column: 1, endLine: 3, endColumn: 1 });
  }

  async rename(root: string, item: Item): Promise<void> {
    const change = await this.workbench.dialogs.prompt({
      title: `Rename ${item.name}`,
      detail: 'Change the folder too, to move it.',
      action: 'Rename',
      value: relativePath(root, item.path),
      submit: async (typed) => {
        const asked = { from: item.path, to: await this.destination(root, item, typed) };
        if (asked.to === asked.from) return undefined;
        const { verdict, undo } = await this.moveWithNamespaces([asked]);
        if (verdict === 'alternative') await this.transfers.move(asked);
        return verdict === 'cancelled' ? undefined : { moved: [asked], undo };
      },
    });
    if (!change) return;
    this.record(change);
    await this.show([change.moved[0].to]);
  }

  /** Gives false if the user cancels. */
  async moveInto(folder: string, items: readonly Item[]): Promise<boolean> {
    const { dialogs, notices } = this.workbench;
    const holder = items.find(({ path }) => isWithin(path, folder));
    if (holder) throw new Error(`Cannot move ${holder.name} into itself.`);
    const moves = await this.transfers.plan(
      items.filter(({ path }) => parentOf(path) !== folder),
      folder,
    );
    const renamed = moves.filter(({ from, to }) => baseName(from) !== baseName(to));
    if (renamed.length > 0) {
      const title = `${baseName(folder)} already has ${nameOf(renamed.map(({ from }) => from))}`;
      const detail = `Nothing is replaced. What you move can be named:\n\n${listOf(renamed.map(({ to }) => to))}`;
      if (!(await dialogs.ask({ title, detail, choices: ['Keep Both'] }))) return false;
    }
    if (moves.length === 0) return true;
    const { verdict, undo } = await this.moveWithNamespaces(moves);
    if (verdict === 'cancelled') return false;
    if (verdict === 'alternative') await this.carryOut('move', moves);
    else {
      this.record({ moved: moves, undo });
      await this.show(moves.map(({ to }) => to));
    }
    notices.mention(`Moved ${nameOf(moves.map(({ from }) => from))} to ${baseName(folder)}.`);
    return true;
  }

  /** With no folder, each copy goes beside its original, as does a folder that is copied onto itself. */
  async copy(items: readonly Item[], folder?: string): Promise<void> {
    const folderFor = ({ path }: Item): string => (folder === undefined || folder === path ? parentOf(path) : folder);
    const planFor = (into: string): Promise<Move[]> =>
      this.transfers.plan(
        items.filter((item) => folderFor(item) === into),
        into,
      );
    const plans = await Promise.all([...new Set(items.map(folderFor))].map(planFor));
    await this.carryOut('copy', plans.flat());
  }

  /** Gives false if the user cancels. */
  async trash(paths: readonly string[]): Promise<boolean> {
    const { main, dialogs, editors } = this.workbench;
    const hasUnsaved = paths.some((path) => documentsIn(this.workbench, path).some(({ isDirty }) => isDirty.value));
    const detail =
      (paths.length === 1 ? 'You can restore it from there.' : `${listOf(paths)}\n\nYou can restore them from there.`) +
      (hasUnsaved ? ' Unsaved changes stay open in the editor.' : '');
    const title = `Move ${nameOf(paths)} to the trash?`;
    if (!(await dialogs.ask({ title, detail, choices: ['Move to Trash'] }))) return false;
    // Nothing can be taken back out of the trash, so the earlier operations cannot be undone either.
    this.changes.value = [];
    const index = this.tree.rows.value?.findIndex(({ key }) => key === paths[0]) ?? -1;
    for (const path of paths) {
      await main.trash(path);
      for (const document of documentsIn(this.workbench, path)) if (!document.isDirty.value) editors.close(document);
    }
    await this.tree.refresh();
    this.tree.selectNear(index);
    return true;
  }

  /** Offers to move back what was moved, or to trash what was made. It asks, since the key may be meant for the text. */
  async undo(): Promise<void> {
    const earlier = this.changes.value.slice(0, -1);
    const change = this.changes.value.at(-1);
    if (!change) return;
    if ('made' in change) {
      if (await this.trash(change.made)) this.changes.value = earlier;
      return;
    }
    const origins = change.moved.map(({ from }) => from);
    const title = `Move ${nameOf(change.moved.map(({ to }) => to))} back?`;
    const detail = listOf(origins, (path) => `To ${relativePath(this.tree.root.value, path)}`);
    if (!(await this.workbench.dialogs.ask({ title, detail, choices: ['Move Back'] }))) return;
    this.changes.value = earlier;
    if (change.undo) await change.undo();
    else for (const { from, to } of change.moved.toReversed()) await this.transfers.move({ from: to, to: from });
    await this.show(origins);
  }

  /** As with `mv`, a closing slash means "into", except that a folder takes a name that is free. */
  private async destination(root: string, item: Item, typed: string): Promise<string> {
    const { path, isFolder } = typedPath(root, typed);
    if (!isFolder || path === item.path) return path;
    const isInto = item.kind === 'file' || (await this.workbench.main.listFolder(path).catch(() => undefined));
    return isInto ? joinPath(path, item.name) : path;
  }

  /** After a failure, the moves that succeeded are shown, and can be undone. */
  private async carryOut(action: 'move' | 'copy', moves: readonly Move[]): Promise<void> {
    const done: Move[] = [];
    try {
      for (const move of moves) {
        await this.transfers[action](move);
        done.push(move);
      }
    } finally {
      const paths = done.map(({ to }) => to);
      if (done.length > 0) this.record(action === 'move' ? { moved: done } : { made: paths });
      if (done.length > 0) await this.show(paths);
    }
  }

  private record(change: Change): void {
    this.changes.value = [...this.changes.value, change];
  }

  private async show(paths: readonly string[]): Promise<void> {
    await Promise.all([this.tree.reveal(paths), this.tree.refresh()]);
  }
}

function nameOf(paths: readonly string[]): string {
  return paths.length === 1 ? baseName(paths[0]) : counted(paths.length, 'item');
}

function listOf(paths: readonly string[], describe = baseName): string {
  const rest = paths.length > MAX_LISTED_NAMES ? [`and ${paths.length - MAX_LISTED_NAMES} more`] : [];
  return [...paths.slice(0, MAX_LISTED_NAMES).map(describe), ...rest].join('\n');
}
