import type { Command } from '../workbench/commands/commands';
import { baseName } from '../base/paths';
import { pick } from '../workbench/widgets/quick-pick';
import type { Workbench } from '../workbench/workbench';
import type { Folders } from './folders';

export function folderCommands({ project, dialogs }: Workbench, folders: Folders): Command[] {
  const others = (): string[] => folders.recent.value.filter((folder) => folder !== project.value?.folder);

  async function openRecent(): Promise<void> {
    const items = others().map((folder) => ({ label: baseName(folder), detail: folder, icon: 'folder' }));
    const chosen = await pick(dialogs, { title: 'Recent folders', placeholder: 'Type a folder’s name', items });
    if (chosen) await folders.open(chosen.detail);
  }

  const open = { category: 'File', menu: 'open' } as const;
  return [
    { id: 'folder.open', title: 'Open Folder…', ...open, keys: ['Mod+O'], run: () => folders.choose() },
    { id: 'folder.openRecent', title: 'Open Recent…', ...open, enabled: () => others().length > 0, run: openRecent },
    {
      id: 'folder.close',
      title: 'Close Folder',
      ...open,
      enabled: () => project.value !== null,
      run: () => folders.open(null),
    },
    {
      id: 'folder.sample',
      title: 'Open the Sample Project',
      category: 'Help',
      menu: 'learn',
      run: () => folders.openSample('sample'),
    },
    {
      id: 'folder.webSample',
      title: 'Open the Web Sample',
      category: 'Help',
      menu: 'learn',
      run: () => folders.openSample('web-sample'),
    },
  ];
}
