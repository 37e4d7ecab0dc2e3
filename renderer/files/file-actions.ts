import type { Entry } from '../../main/protocol';
import type { Disk } from '../editor/disk';
import type { TextDocument } from '../editor/document';
import { baseName, isWithin, joinPath, parentOf, relativePath } from '../workbench/paths';
import { pick } from '../workbench/quick-pick';
import type { Workbench } from '../workbench/workbench';
import { iconOfFile } from './file-icon';
import type { FileTree } from './file-tree';
import { namespaceOfPath } from './namespace-of-path';

/** What can be done to the files of the tree. */
export class FileActions {
  constructor(
    private readonly workbench: Workbench,
    private readonly tree: FileTree,
    private readonly disk: Disk,
  ) {}

  async create(root: string, kind: Entry['kind']): Promise<void> {
    const { main, dialogs, editors, project } = this.workbench;
    const selected = this.tree.selectedEntry;
    const folder = !selected ? root : selected.kind === 'folder' ? selected.path : parentOf(selected.path);
    const path = await dialogs.prompt({
      title: kind === 'file' ? 'New File' : 'New Folder',
      detail: `A path inside ${baseName(root)}. Missing folders are made.`,
      action: 'Create',
      value: folder === root ? '' : `${relativePath(root, folder)}/`,
      submit: async (name) => {
        const created = pathIn(root, name);
        await main.create(created, kind);
        return created;
      },
    });
    if (path === undefined) return;
    void this.tree.reveal(path);
    if (kind === 'folder') return;
    const namespace = namespaceOfPath(path, project.value?.sourcePaths ?? []);
    if (namespace)
      await main.saveFile({ path, text: `(ns ${namespace})\n\n`, encoding: 'utf-8', expectedVersion: null });
    await editors.openLocation({ file: path, line: 3, column: 1, endLine: 3, endColumn: 1 });
  }

  async rename(root: string, { path, name }: Entry): Promise<void> {
    const renamed = await this.workbench.dialogs.prompt({
      title: `Rename ${name}`,
      detail: 'Change the folder too, to move it.',
      action: 'Rename',
      value: relativePath(root, path),
      submit: (typed) => this.disk.undisturbed(() => this.move(path, pathIn(root, typed))),
    });
    if (renamed !== undefined) await this.tree.reveal(renamed);
  }

  async trash({ path, name }: Entry): Promise<void> {
    const { main, dialogs, editors } = this.workbench;
    const hasUnsaved = this.documentsIn(path).some((document) => document.isDirty.value);
    const detail = `You can restore it from there.${hasUnsaved ? ' Unsaved changes stay open in the editor.' : ''}`;
    if (!(await dialogs.ask({ title: `Move ${name} to the trash?`, detail, choices: ['Move to Trash'] }))) return;
    await main.trash(path);
    for (const document of this.documentsIn(path)) if (!document.isDirty.value) editors.close(document);
    await this.tree.refresh();
  }

  async quickOpen(root: string): Promise<void> {
    const { main, dialogs, documents, editors } = this.workbench;
    const open = documents.all.value
      .filter((document) => editors.isShown(document))
      .map(({ id }) => relativePath(root, id));
    const items = main.listFiles().then((files) =>
      files
        .map((file) => relativePath(root, joinPath(root, file)))
        .sort((first, second) => Number(open.includes(second)) - Number(open.includes(first)))
        .map((file) => ({
          label: baseName(file),
          detail: parentOf(`/${file}`).slice(1),
          searchText: file,
          icon: iconOfFile(file),
        })),
    );
    const chosen = await pick(dialogs, { title: 'Go to file', placeholder: 'Type a file’s name', items });
    if (chosen) await editors.openFile(joinPath(root, chosen.searchText));
  }

  private documentsIn(path: string): TextDocument[] {
    return this.workbench.documents.all.value.filter((document) => isWithin(path, document.id));
  }

  /** Open documents go along, with their unsaved text. */
  private async move(from: string, to: string): Promise<string> {
    if (from === to) return to;
    const { main, documents } = this.workbench;
    const inTheWay = this.documentsIn(to).at(0);
    if (inTheWay) throw new Error(`${inTheWay.name} is open at that path.`);
    await main.rename(from, to);
    documents.follow({ from, to });
    return to;
  }
}

function pathIn(root: string, typed: string): string {
  return joinPath(
    root,
    typed
      .split('/')
      .filter((part) => part !== '' && part !== '.')
      .join('/'),
  );
}
