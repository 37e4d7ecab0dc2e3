import { effect, untracked } from '@preact/signals';
import type { Command } from '../workbench/commands';
import { baseName } from '../workbench/paths';
import { pick } from '../workbench/quick-pick';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import type { Folders } from './folders';

export function folderCommands({ main, project, dialogs, notices }: Workbench, folders: Folders): Command[] {
  const others = (): string[] => folders.recent.value.filter((folder) => folder !== project.value?.folder);

  async function openRecent(): Promise<void> {
    const items = others().map((folder) => ({ label: baseName(folder), detail: folder, icon: 'folder' }));
    const chosen = await pick(dialogs, { title: 'Recent folders', placeholder: 'Type a folder’s name', items });
    if (chosen) await folders.open(chosen.detail);
  }

  async function download(): Promise<void> {
    notices.show('info', 'Downloading the dependencies…');
    const { missingDependencies: missing } = await main.downloadDependencies();
    if (missing.length === 0) notices.show('info', 'All dependencies are downloaded.');
    else notices.show('warning', `These could not be downloaded: ${missing.join(', ')}.`);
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
      run: () => folders.openSample(),
    },
    {
      id: 'folder.download',
      title: 'Download Dependencies',
      category: 'File',
      enabled: () => (project.value?.missingDependencies.length ?? 0) > 0,
      run: download,
    },
  ];
}

export function reportProjectProblems({ project, notices, commands }: Workbench): void {
  effect(() => {
    const { problems = [], missingDependencies: missing = [] } = project.value ?? {};
    untracked(() => {
      for (const problem of problems) notices.show('warning', problem);
      if (missing.length === 0) return;
      const count = counted(missing.length, 'dependency is', 'dependencies are');
      const action = { title: 'Download', run: () => commands.run('folder.download') };
      notices.show('info', `${count} not on this computer: ${missing.join(', ')}.`, [action]);
    });
  });
}
