import { useSignal, type Signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import * as v from 'valibot';
import { Banner } from '../workbench/banner';
import { CommandButton } from '../workbench/icon';
import { textMenuOf } from '../workbench/menus';
import { commandItems } from '../workbench/popup-menu';
import { Splitter } from '../workbench/splitter';
import type { Workbench } from '../workbench/workbench';
import { TextDocument } from './document';
import type { EditorGroup } from './editor-group';
import type { Saving } from './saving';
import { TabBar } from './tab-bar';
import './editor-area.css';

const SMALLEST_GROUP_PIXELS = 160;

interface AreaProps {
  workbench: Workbench;
  saving: Saving;
  /** Shown while there is no tab. */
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
  props: AreaProps & { group: EditorGroup; share?: number; children?: ComponentChildren },
): JSX.Element {
  const { workbench, saving, empty, group, share, children } = props;
  const { editors, commands, menus } = workbench;
  const tab = group.activeTab.value;
  const isActive = group === editors.activeGroup.value;
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => host.current?.append(group.element), [group]);
  const activate = (): void => void (editors.activeGroup.value = group);
  return (
    <div
      class={isActive ? 'editor-group active' : 'editor-group'}
      style={{ flex: share === undefined ? undefined : `0 0 ${share * 100}%` }}
      onPointerDownCapture={activate}
      onFocusIn={activate}
    >
      {tab && (
        <div class="tab-bar">
          <TabBar workbench={workbench} saving={saving} group={group} />
          <div class="toolbar" hidden={!isActive}>
            {group.document.value?.dialect && <CommandButton commands={commands} id="evaluate.load" icon="play" />}
            <CommandButton commands={commands} id="view.split" icon="split-horizontal" />
          </div>
        </div>
      )}
      <DiskBanner workbench={workbench} group={group} />
      <div class="editor-stack">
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
  const width = useSignal(innerWidth);
  const share: Signal<number> = useMemo(() => state.part('split', v.number(), 0.5), [state]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => (width.value = contentRect.width));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [width]);
  const groups = editors.groups.value;
  return (
    <section ref={element} class="editor-area" aria-label="Editor">
      {groups.map((group, index) => {
        const isSized = index < groups.length - 1;
        return (
          <GroupView key={group} {...props} group={group} share={isSized ? share.value : undefined}>
            {isSized && (
              <Splitter
                label="Resize the split"
                side="left"
                size={Math.round(share.value * width.value)}
                min={SMALLEST_GROUP_PIXELS}
                max={Math.round(width.value - SMALLEST_GROUP_PIXELS)}
                onResize={(size) => (share.value = size / width.value)}
              />
            )}
          </GroupView>
        );
      })}
    </section>
  );
}
