import type { Entry } from '../../main/protocol';
import type { Disk } from '../editor/disk';
import type { Command } from '../workbench/commands';
import type { Workbench } from '../workbench/workbench';
import { FileActions } from './file-actions';
import type { FileTree } from './file-tree';

export function fileCommands(workbench: Workbench, tree: FileTree, disk: Disk): Command[] {
  const { layout, editors } = workbench;
  const actions = new FileActions(workbench, tree, disk);
  const inFolder = (run: (root: string) => unknown): Pick<Command, 'category' | 'enabled' | 'run'> => ({
    category: 'File',
    enabled: () => tree.root.value !== undefined,
    run: () => tree.root.value !== undefined && run(tree.root.value),
  });
  const onEntry = (
    run: (root: string, entry: Entry) => unknown,
  ): Pick<Command, 'category' | 'when' | 'enabled' | 'run'> => ({
    ...inFolder((root) => tree.selectedEntry && run(root, tree.selectedEntry)),
    when: () => layout.hasFocus('files'),
    enabled: () => tree.selectedEntry !== undefined,
  });

  async function reveal(): Promise<void> {
    await tree.reveal(editors.activeDocument.value?.id ?? '');
    layout.focus('files');
  }

  return [
    { id: 'files.newFile', title: 'New File…', menu: 'new', ...inFolder((root) => actions.create(root, 'file')) },
    { id: 'files.newFolder', title: 'New Folder…', menu: 'new', ...inFolder((root) => actions.create(root, 'folder')) },
    {
      id: 'files.rename',
      title: 'Rename File…',
      keys: ['F2'],
      ...onEntry((root, entry) => actions.rename(root, entry)),
    },
    {
      id: 'files.trash',
      title: 'Move to Trash…',
      keys: ['Delete'],
      macKeys: ['Cmd+Backspace'],
      ...onEntry((_, entry) => actions.trash(entry)),
    },
    { id: 'files.copyPath', title: 'Copy Path', ...onEntry((_, entry) => navigator.clipboard.writeText(entry.path)) },
    { id: 'files.collapse', title: 'Collapse Folders', ...inFolder(() => tree.collapseAll()) },
    { id: 'files.reveal', title: 'Reveal in Files', ...inFolder(reveal) },
    {
      id: 'go.file',
      title: 'Go to File…',
      menu: 'find',
      keys: ['Mod+P'],
      ...inFolder((root) => actions.quickOpen(root)),
      category: 'Go',
    },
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
