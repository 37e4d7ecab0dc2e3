import { draggedFiles } from '../../files/file-dragging';
import { Dragging, isCopying } from '../../base/dragging';
import type { Workbench } from '../../workbench/workbench';
import type { EditorGroup, Tab } from './editor-group';

export const draggedTabs = new Dragging<{ readonly tab: Tab; readonly group: EditorGroup }>();

/** A place in a group's row of tabs, the group as a whole, or a new group at one of its sides. */
export type DropPlace = number | 'whole' | 'left' | 'right';

/** Gives what a drop of the dragged tab or files would do at a place, or undefined if it would do nothing. */
export function dropAction(
  { editors, documents, notices }: Workbench,
  event: DragEvent,
  target: EditorGroup,
  place: DropPlace,
): (() => void) | undefined {
  const isSplit = place === 'left' || place === 'right';
  const index = typeof place === 'number' ? place : undefined;
  const destination = (): EditorGroup =>
    isSplit ? editors.addGroup(editors.groups.value.indexOf(target) + (place === 'left' ? 0 : 1)) : target;

  const dragged = draggedTabs.payloadOf(event);
  if (dragged) {
    const { tab, group } = dragged;
    if (!group.tabs.value.includes(tab) || (group === target && place === 'whole')) return undefined;
    // A group cannot be split by taking its only tab away, so then both sides show it.
    const keep = isCopying(event) || (group === target && group.tabs.value.length === 1);
    return () => editors.move(tab, group, destination(), { index, keep });
  }

  const files = draggedFiles.payloadOf(event)?.filter(({ kind }) => kind === 'file') ?? [];
  if (files.length === 0) return undefined;
  return () =>
    notices.attempt(async () => {
      let group: EditorGroup | undefined;
      for (const [offset, { path }] of files.entries()) {
        const document = await documents.open(path);
        group ??= destination();
        if (index !== undefined) group.place(document, index + offset);
        editors.show(document, { group });
      }
    });
}
