import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { FileIcon } from '../files/file-icon';
import { Icon } from '../workbench/icon';
import { afterRender } from '../workbench/layout';
import { baseName, parentOf } from '../workbench/paths';
import { commandItems } from '../workbench/popup-menu';
import type { Workbench } from '../workbench/workbench';
import { TextDocument } from './document';
import type { EditorGroup, Tab } from './editor-group';
import type { Saving } from './saving';

const TAB_MENU = ['tab.close', 'tab.closeOthers', 'tab.closeAll', null, 'view.split', 'files.reveal'];

/** A drag can carry only text, so the tab itself waits here. */
let dragged: { tab: Tab; group: EditorGroup } | undefined;

interface TabBarProps {
  workbench: Workbench;
  saving: Saving;
  group: EditorGroup;
}

function TabView({ workbench, saving, group, tab }: TabBarProps & { tab: Tab }): JSX.Element {
  const { editors, commands, menus, notices } = workbench;
  const element = useRef<HTMLDivElement>(null);
  const tabs = group.tabs.value;
  const isActive = tab === group.activeTab.value;
  const isText = tab instanceof TextDocument;
  const isDirty = isText && tab.isDirty.value;
  const hasNamesake = isText && tabs.some((other) => other !== tab && other.name === tab.name);
  const close = (): void => notices.attempt(() => saving.close([tab], group));
  useLayoutEffect(() => {
    if (isActive) element.current?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
  }, [isActive]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' || event.key === ' ') group.focus();
    else if (event.key === 'Delete') close();
    else if (event.key === 'ArrowLeft' || event.key === 'ArrowRight') {
      const bar = element.current?.parentElement;
      const step = event.key === 'ArrowLeft' ? -1 : 1;
      editors.show(tabs[(tabs.indexOf(tab) + step + tabs.length) % tabs.length], { group, focus: false });
      afterRender(() => bar?.querySelector<HTMLElement>('[aria-selected="true"]')?.focus());
    } else return;
    event.preventDefault();
  }

  return (
    <div
      ref={element}
      class={`tab ${isDirty ? 'dirty' : ''} ${isText && tab.onDisk.value === 'deleted' ? 'deleted' : ''}`}
      role="tab"
      tabIndex={isActive ? 0 : -1}
      aria-selected={isActive}
      aria-label={isDirty ? `${tab.name}, unsaved` : tab.name}
      title={isText ? tab.id : tab.name}
      draggable
      onDragStart={() => (dragged = { tab, group })}
      onDragEnd={() => (dragged = undefined)}
      onKeyDown={onKeyDown}
      onClick={() => editors.show(tab, { group })}
      onAuxClick={(event) => event.button === 1 && close()}
      onContextMenu={(event) => {
        event.preventDefault();
        editors.show(tab, { group, focus: false });
        const items = commandItems(commands, TAB_MENU);
        menus.open({ label: tab.name, items, x: event.clientX, y: event.clientY });
      }}
    >
      {isText ? <FileIcon name={tab.name} /> : <Icon name={tab.icon} />}
      <span class="tab-name truncated">{tab.name}</span>
      {hasNamesake && <span class="tab-folder">{baseName(parentOf(tab.id))}</span>}
      {isText && tab.isReadOnly.value && <Icon name="lock-small" />}
      <span
        class="tab-close"
        title="Close"
        onClick={(event) => {
          event.stopPropagation();
          close();
        }}
      >
        <Icon name="close" />
        <Icon name="circle-filled" />
      </span>
    </div>
  );
}

export function TabBar(props: TabBarProps): JSX.Element {
  const { workbench, group } = props;
  return (
    <div
      class="tabs"
      role="tablist"
      aria-label="Tabs"
      onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
      onDragOver={(event) => dragged && event.preventDefault()}
      onDrop={(event) => {
        if (!dragged) return;
        event.preventDefault();
        const index = [...event.currentTarget.children].findIndex((tab) => event.composedPath().includes(tab));
        workbench.editors.move(dragged.tab, dragged.group, group, index < 0 ? undefined : index);
      }}
    >
      {group.tabs.value.map((tab) => (
        <TabView key={tab} {...props} tab={tab} />
      ))}
    </div>
  );
}
