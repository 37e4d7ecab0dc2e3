import { signal } from '@preact/signals';
import type { HTMLAttributes } from 'preact';
import type { Entry } from '../../main/protocol/services';
import { allowDrop, dragEnded, Dragging, hasLeft, isCopying } from '../base/dragging';
import type { Notices } from '../workbench/widgets/notices';
import { isWithin, parentOf } from '../base/paths';
import type { FileActions } from './file-actions';
import { folderAt, type FileRow, type FileTree } from './file-tree';

/** The delay keeps a folder folded when the pointer only passes over it. */
const UNFOLD_MILLISECONDS = 600;

/** The editor accepts these drags too, and opens the files. */
export const draggedFiles = new Dragging<readonly Entry[]>();

type Attributes = HTMLAttributes<HTMLDivElement>;

/** Moves and copies files when rows of the tree are dragged. */
export class FileDragging {
  /** The folder that would take the drop. */
  readonly target = signal<string | undefined>(undefined);
  private unfolding: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly tree: FileTree,
    private readonly actions: FileActions,
    private readonly notices: Notices,
  ) {
    dragEnded.on(() => this.aimAt(undefined));
  }

  ofRow({ entry }: FileRow): Attributes {
    return {
      ...this.ofFolder(folderAt(entry)),
      draggable: true,
      onDragStart: (event) => {
        const selected = this.tree.selectedEntries;
        draggedFiles.start(event, selected.some(({ path }) => path === entry.path) ? selected : [entry]);
      },
    };
  }

  /** Gives the attributes for the element around the tree, where a drop beside the rows means the opened folder. */
  ofRoot(root: string): Attributes {
    return { ...this.ofFolder(root), onDragLeave: (event) => hasLeft(event) && this.aimAt(undefined) };
  }

  private ofFolder(folder: string): Attributes {
    const accepted = (event: DragEvent): readonly Entry[] | undefined => {
      event.stopPropagation();
      const entries = draggedFiles.payloadOf(event);
      if (!entries || entries.some(({ path }) => isWithin(path, folder))) return undefined;
      return isCopying(event) || entries.some(({ path }) => parentOf(path) !== folder) ? entries : undefined;
    };
    const onDragOver = (event: DragEvent): void => {
      const entries = accepted(event);
      if (entries) allowDrop(event);
      this.aimAt(entries && folder);
    };
    return {
      onDragEnter: onDragOver,
      onDragOver,
      onDrop: (event) => {
        const entries = accepted(event);
        this.aimAt(undefined);
        if (!entries) return;
        event.preventDefault();
        const { actions, notices } = this;
        notices.attempt(() => (isCopying(event) ? actions.copy(entries, folder) : actions.moveInto(folder, entries)));
      },
    };
  }

  private aimAt(folder: string | undefined): void {
    if (folder === this.target.value) return;
    this.target.value = folder;
    clearTimeout(this.unfolding);
    if (folder !== undefined && this.tree.rows.value?.some((row) => row.key === folder && row.isExpanded === false))
      this.unfolding = setTimeout(() => this.notices.attempt(() => this.tree.toggle(folder)), UNFOLD_MILLISECONDS);
  }
}
