import type { Command } from '../workbench/commands/commands';
import { isWithin, relativePath } from '../base/paths';
import type { Workbench } from '../workbench/workbench';
import type { FileActions } from './file-actions';
import type { FileClipboard } from './file-clipboard';
import type { FileTree } from './file-tree';
import type { Item } from './transfers';

export interface FileServices {
  readonly tree: FileTree;
  readonly actions: FileActions;
  readonly clipboard: FileClipboard;
}

type Behaviour = Pick<Command, 'category' | 'when' | 'enabled' | 'run'>;

export function fileCommands(workbench: Workbench, { tree, actions, clipboard }: FileServices): Command[] {
  const { layout, editors } = workbench;
  const hasFocus = (): boolean => layout.hasFocus('files');

  /** The tree's selection while the user is in the tree, and otherwise the file that they are editing. */
  function subjects(): Item[] {
    if (hasFocus()) return tree.selectedEntries;
    const document = editors.activeGroup.value.subject.value;
    return document && !document.isScratch ? [{ path: document.id, name: document.name, kind: 'file' }] : [];
  }

  const inFolder = (run: (root: string) => unknown, applies = (_root: string): boolean => true): Behaviour => ({
    category: 'File',
    enabled: () => tree.root.value !== undefined && applies(tree.root.value),
    run: () => tree.root.value !== undefined && run(tree.root.value),
  });
  const inTree = (behaviour: Behaviour): Behaviour => ({ ...behaviour, when: hasFocus });
  const onItems = (run: (items: Item[], root: string) => unknown, max = Infinity): Behaviour =>
    inTree(
      inFolder(
        (root) => run(subjects(), root),
        (root) => {
          const items = subjects();
          return items.length > 0 && items.length <= max && items.every(({ path }) => isWithin(root, path));
        },
      ),
    );
  const copyingPaths = (spell: (path: string) => string): Behaviour => ({
    category: 'File',
    enabled: () => subjects().length > 0,
    run: () =>
      navigator.clipboard.writeText(
        subjects()
          .map(({ path }) => spell(path))
          .join('\n'),
      ),
  });

  async function reveal(): Promise<void> {
    await tree.reveal([editors.activeDocument.value?.id ?? []].flat());
    layout.focus('files');
  }

  return [
    { id: 'files.newFile', title: 'New File…', menu: 'new', ...inFolder((root) => actions.create(root, 'file')) },
    { id: 'files.newFolder', title: 'New Folder…', menu: 'new', ...inFolder((root) => actions.create(root, 'folder')) },
    {
      id: 'files.rename',
      title: 'Rename File…',
      keys: ['F2'],
      ...onItems(([item], root) => actions.rename(root, item), 1),
    },
    {
      id: 'files.trash',
      title: 'Move to Trash…',
      keys: ['Delete'],
      macKeys: ['Cmd+Backspace'],
      ...onItems((items) => actions.trash(items.map(({ path }) => path))),
    },
    {
      id: 'files.cut',
      title: 'Cut File',
      keys: ['Mod+X'],
      ...onItems((items) => (clipboard.held.value = { items, isCut: true })),
    },
    {
      id: 'files.copy',
      title: 'Copy File',
      keys: ['Mod+C'],
      ...onItems((items) => (clipboard.held.value = { items, isCut: false })),
    },
    {
      id: 'files.paste',
      title: 'Paste File',
      keys: ['Mod+V'],
      ...inTree(
        inFolder(
          (root) => clipboard.pasteInto(tree.selectedFolder(root)),
          () => clipboard.held.value !== undefined,
        ),
      ),
    },
    { id: 'files.duplicate', title: 'Duplicate File', keys: ['Mod+D'], ...onItems((items) => actions.copy(items)) },
    {
      id: 'files.undo',
      title: 'Undo File Operation',
      keys: ['Mod+Z'],
      ...inTree(
        inFolder(
          () => actions.undo(),
          () => actions.changes.value.length > 0,
        ),
      ),
    },
    {
      id: 'files.selectAll',
      title: 'Select All Files',
      keys: ['Mod+A'],
      ...inTree(inFolder(() => tree.selectAll(), hasFocus)),
    },
    { id: 'files.copyPath', title: 'Copy Path', ...copyingPaths((path) => path) },
    {
      id: 'files.copyRelativePath',
      title: 'Copy Relative Path',
      ...copyingPaths((path) => relativePath(tree.root.value, path)),
    },
    { id: 'files.collapse', title: 'Collapse Folders', ...inFolder(() => tree.collapseAll()) },
    { id: 'files.reveal', title: 'Reveal in Files', ...inFolder(reveal) },
    {
      id: 'files.show',
      title: 'Show Files',
      category: 'View',
      menu: 'panes',
      keys: ['Mod+Shift+E'],
      run: () => layout.focus('files'),
    },
  ];
}
