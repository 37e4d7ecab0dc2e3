import type { ComponentChildren, JSX } from 'preact';
import type { Disk } from '../editor/documents/disk';
import { CommandButton, CommandTextButton, Icon } from '../workbench/widgets/icon';
import { isWithin } from '../base/paths';
import { commandItems } from '../workbench/widgets/popup-menu';
import { VirtualTree } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import { FileActions, type MoveWithNamespaces } from './file-actions';
import { FileClipboard } from './file-clipboard';
import { fileCommands, type FileServices } from './file-commands';
import { FileDragging } from './file-dragging';
import { FileIcon } from './file-icon';
import { FileTree } from './file-tree';
import { goToFileCommand } from './go-to-file';
import { Transfers } from './transfers';
import './files.css';

const NEW_ITEMS = ['files.newFile', 'files.newFolder', null];
const FOLDER_MENU = [...NEW_ITEMS, 'files.paste', 'files.undo'];
const ENTRY_MENU = [
  ...NEW_ITEMS,
  'files.cut',
  'files.copy',
  'files.paste',
  'files.duplicate',
  null,
  'files.copyPath',
  'files.copyRelativePath',
  null,
  'files.rename',
  'files.trash',
];

/** Draws what stands at the end of an entry's row, such as its status in Git. */
type MarkOf = (path: string) => ComponentChildren;

interface FilesProps extends FileServices {
  markOf: MarkOf;
  workbench: Workbench;
  dragging: FileDragging;
}

function FilesPane({ workbench, tree, clipboard, dragging, markOf }: FilesProps): JSX.Element | null {
  const { commands, project, documents, notices, menus } = workbench;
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
  const { folder } = project.value;
  const target = dragging.target.value;
  const cutPaths = clipboard.cutPaths.value;

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    if (cutPaths.size > 0) clipboard.held.value = undefined;
    else tree.several.value = undefined;
  }

  return (
    <div
      class={target === folder ? 'files drop-target' : 'files'}
      {...dragging.ofRoot(folder)}
      onKeyDown={onKeyDown}
      // A click beside the rows means the folder itself, which is then where a paste or a new file goes.
      onClick={(event) => event.target instanceof Element && !event.target.closest('.tree-row') && tree.select([])}
    >
      <div class="project-name truncated" title={folder}>
        {project.value.name}
      </div>
      <VirtualTree
        label={project.value.name}
        rows={rows}
        selected={tree.selected}
        several={tree.several}
        scrollTop={tree.scrollTop}
        keepsFocus
        attributesOf={(row) => ({
          ...dragging.ofRow(row),
          'data-cut': cutPaths.has(row.key) || undefined,
          'data-drop-target': (target !== undefined && target !== folder && isWithin(target, row.key)) || undefined,
        })}
        onToggle={(row) => notices.attempt(() => tree.toggle(row.key))}
        onOpen={(row, options) => notices.attempt(() => tree.open(row.key, options))}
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
            {markOf(entry.path)}
          </>
        )}
      />
    </div>
  );
}

export function installFiles(
  workbench: Workbench,
  disk: Disk,
  markOf: MarkOf,
  moveWithNamespaces: MoveWithNamespaces,
): FileTree {
  const { commands, layout } = workbench;
  const tree = new FileTree(workbench);
  const actions = new FileActions(workbench, tree, new Transfers(workbench, disk), moveWithNamespaces);
  const services = { tree, actions, clipboard: new FileClipboard(workbench, actions) };
  commands.register([...fileCommands(workbench, services), goToFileCommand(workbench)]);
  for (const name of ['cut', 'copy', 'paste', 'selectAll', 'undo']) {
    const command = commands.find(`files.${name}`);
    if (command) commands.handle(`edit.${name}`, command);
  }
  layout.add({
    id: 'files',
    title: 'Files',
    dock: 'left',
    content: (
      <FilesPane
        workbench={workbench}
        {...services}
        markOf={markOf}
        dragging={new FileDragging(tree, actions, workbench.notices)}
      />
    ),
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
