import type { JSX } from 'preact';
import type { Disk } from '../editor/disk';
import { CommandButton, CommandTextButton, Icon } from '../workbench/icon';
import { commandItems } from '../workbench/popup-menu';
import { VirtualTree } from '../workbench/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import { fileCommands } from './file-commands';
import { FileIcon } from './file-icon';
import { FileTree } from './file-tree';
import './files.css';

const FOLDER_MENU = ['files.newFile', 'files.newFolder'];
const ENTRY_MENU = [...FOLDER_MENU, null, 'files.copyPath', null, 'files.rename', 'files.trash'];

function FilesPane({ workbench, tree }: { workbench: Workbench; tree: FileTree }): JSX.Element | null {
  const { commands, project, editors, documents, notices, menus } = workbench;
  const rows = tree.rows.value;
  if (!project.value || rows?.length === 0) {
    return (
      <div class="empty-state">
        <p>{project.value ? 'This folder is empty.' : 'No folder is open.'}</p>
        <CommandTextButton commands={commands} id={project.value ? 'files.newFile' : 'folder.open'} />
      </div>
    );
  }
  if (!rows) return null;
  const unsaved = new Set(documents.dirty.value.map(({ id }) => id));
  return (
    <>
      <div class="project-name truncated" title={project.value.folder}>
        {project.value.name}
      </div>
      <VirtualTree
        label={project.value.name}
        rows={rows}
        selected={tree.selected}
        onToggle={(row) => notices.attempt(() => tree.toggle(row.key))}
        onOpen={(row, options) => notices.attempt(() => editors.openFile(row.key, options))}
        onMenu={(row, place) => {
          const items = commandItems(commands, row ? ENTRY_MENU : FOLDER_MENU);
          menus.open({ label: row?.name ?? 'Folder', items, ...place });
        }}
        draw={({ entry }) => (
          <>
            {entry.kind === 'file' && <FileIcon name={entry.name} />}
            <span class={entry.ignored ? 'truncated ignored' : 'truncated'}>{entry.name}</span>
            {unsaved.has(entry.path) && (
              <span class="row-count unsaved-mark">
                <Icon name="circle-small-filled" />
              </span>
            )}
          </>
        )}
      />
    </>
  );
}

export function installFiles(workbench: Workbench, disk: Disk): FileTree {
  const { commands, layout } = workbench;
  const tree = new FileTree(workbench);
  commands.register(fileCommands(workbench, tree, disk));
  layout.add({
    id: 'files',
    title: 'Files',
    dock: 'left',
    content: <FilesPane workbench={workbench} tree={tree} />,
    toolbar: (
      <>
        <CommandButton commands={commands} id="files.newFile" icon="new-file" />
        <CommandButton commands={commands} id="files.newFolder" icon="new-folder" />
        <CommandButton commands={commands} id="files.collapse" icon="collapse-all" />
      </>
    ),
  });
  return tree;
}
