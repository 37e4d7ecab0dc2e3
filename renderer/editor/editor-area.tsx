import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import * as v from 'valibot';
import { Banner } from '../workbench/widgets/banner';
import { allowDrop, hasLeft, useDropMark } from '../base/dragging';
import { textMenuOf } from '../workbench/commands/menus';
import { commandItems } from '../workbench/widgets/popup-menu';
import { Splitter } from '../workbench/widgets/splitter';
import { useWidth } from '../base/use-width';
import type { Workbench } from '../workbench/workbench';
import { TextDocument } from './documents/document';
import type { EditorGroup } from './tabs/editor-group';
import { sharesOf, withEveryShare, withShare } from './tabs/group-shares';
import type { Saving } from './documents/saving';
import { TabBar } from './tabs/tab-bar';
import { dropAction, type DropPlace } from './tabs/tab-dropping';
import './editor-area.css';

const MIN_GROUP_PIXELS = 160;
/** A drop within this share of an editor's width, at either side, splits the editor. */
const EDGE_SHARE = 0.2;

interface AreaProps {
  workbench: Workbench;
  saving: Saving;
  /** This is shown while no tab is open. */
  empty: ComponentChildren;
}

function DiskBanner({ workbench, group }: { workbench: Workbench; group: EditorGroup }): JSX.Element | null {
  const document = group.subject.value;
  if (!document || document.onDisk.value === 'same') return null;
  const button = (title: string, id: string): JSX.Element => (
    <button type="button" class="button" onClick={() => workbench.commands.run(id)}>
      {title}
    </button>
  );
  if (document.onDisk.value === 'deleted') {
    return <Banner text={`${document.name} is no longer on disk.`}>{button('Save It Again', 'file.save')}</Banner>;
  }
  return (
    <Banner text={`${document.name} has changed on disk.`}>
      {group.document.value && button('Compare', 'file.compare')}
      {button('Keep Mine', 'file.overwrite')}
      {button('Use the Disk’s', 'file.revert')}
    </Banner>
  );
}

function GroupView(
  props: AreaProps & { group: EditorGroup; share: number; children?: ComponentChildren },
): JSX.Element {
  const { workbench, saving, empty, group, share, children } = props;
  const { editors, commands, menus } = workbench;
  const tab = group.activeTab.value;
  const isActive = group === editors.activeGroup.value;
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => host.current?.append(group.element), [group]);
  const activate = (): void => void (editors.activeGroup.value = group);
  const dropPlace = useDropMark<DropPlace>();

  function placeAt(event: DragEvent): DropPlace {
    const { left, width } = group.element.getBoundingClientRect();
    if (!tab || width < 2 * MIN_GROUP_PIXELS) return 'whole';
    const across = (event.clientX - left) / width;
    return across < EDGE_SHARE ? 'left' : across > 1 - EDGE_SHARE ? 'right' : 'whole';
  }

  function onDragOver(event: DragEvent): void {
    dropPlace.value = dropAction(workbench, event, group, placeAt(event)) && placeAt(event);
    if (dropPlace.value) allowDrop(event);
  }

  function onDrop(event: DragEvent): void {
    const action = dropAction(workbench, event, group, placeAt(event));
    dropPlace.value = undefined;
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  return (
    <div
      class={isActive ? 'editor-group active' : 'editor-group'}
      style={{ flexGrow: share }}
      onPointerDownCapture={activate}
      onFocusIn={activate}
    >
      {tab && <TabBar workbench={workbench} saving={saving} group={group} />}
      <DiskBanner workbench={workbench} group={group} />
      <div
        class="editor-stack"
        data-drop-place={dropPlace.value}
        onDragEnterCapture={onDragOver}
        onDragOverCapture={onDragOver}
        onDragLeaveCapture={(event) => hasLeft(event) && (dropPlace.value = undefined)}
        onDropCapture={onDrop}
      >
        <div
          ref={host}
          class="editor-text"
          onContextMenu={(event) => {
            event.preventDefault();
            menus.open({
              label: 'Text',
              items: commandItems(commands, textMenuOf(commands)),
              x: event.clientX,
              y: event.clientY,
            });
          }}
        />
        {!(tab instanceof TextDocument) && (
          <div key={tab} class="editor-page" tabIndex={-1}>
            {tab ? tab.content : empty}
          </div>
        )}
      </div>
      {children}
    </div>
  );
}

export function EditorArea(props: AreaProps): JSX.Element {
  const { editors, state } = props.workbench;
  const element = useRef<HTMLElement>(null);
  const width = useWidth(element);
  const stored = useMemo(() => state.part('split', v.array(v.number()), [], [withEveryShare]), [state]);
  const groups = editors.groups.value;
  const shares = sharesOf(stored.value, groups.length);
  return (
    <section ref={element} class="editor-area" aria-label="Editor">
      {groups.map((group, index) => (
        <GroupView key={group} {...props} group={group} share={shares[index]}>
          {index < groups.length - 1 && (
            <Splitter
              label="Resize the split"
              side="left"
              size={Math.round(shares[index] * width)}
              min={MIN_GROUP_PIXELS}
              max={Math.max(
                MIN_GROUP_PIXELS,
                Math.round((shares[index] + shares[index + 1]) * width) - MIN_GROUP_PIXELS,
              )}
              onResize={(size) => (stored.value = withShare(shares, index, size / width))}
            />
          )}
        </GroupView>
      ))}
    </section>
  );
}
