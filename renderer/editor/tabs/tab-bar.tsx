import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { FileIcon } from '../../files/file-icon';
import { allowDrop, hasLeft, useDropMark } from '../../base/dragging';
import { CommandButton, Icon } from '../../workbench/widgets/icon';
import { afterRender } from '../../workbench/shell/layout';
import { relativePath } from '../../base/paths';
import { commandItems } from '../../workbench/widgets/popup-menu';
import { useWidth } from '../../base/use-width';
import type { Workbench } from '../../workbench/workbench';
import { TextDocument } from '../documents/document';
import type { EditorGroup, Tab } from './editor-group';
import type { Saving } from '../documents/saving';
import { draggedTabs, dropAction } from './tab-dropping';
import { namesakeHints } from './tab-hints';

const TAB_MENU = [
  'tab.close',
  'tab.closeOthers',
  'tab.closeToRight',
  'tab.closeAll',
  'tab.reopen',
  null,
  'view.split',
  'tab.moveBeside',
  null,
  'files.copyPath',
  'files.copyRelativePath',
  'files.reveal',
];

interface TabBarProps {
  workbench: Workbench;
  saving: Saving;
  group: EditorGroup;
}

interface TabProps extends TabBarProps {
  tab: Tab;
  /** The folders that tell this tab from another of the same name. */
  hint: string | undefined;
  isDropTarget: boolean;
}

function TabView({ workbench, saving, group, tab, hint, isDropTarget }: TabProps): JSX.Element {
  const { editors, commands, menus, notices } = workbench;
  const element = useRef<HTMLDivElement>(null);
  const tabs = group.tabs.value;
  const isActive = tab === group.activeTab.value;
  const isText = tab instanceof TextDocument;
  const isDirty = isText && tab.isDirty.value;
  const close = (): void => notices.attempt(() => saving.close([tab], group));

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
      data-drop-target={isDropTarget || undefined}
      onDragStart={(event) => draggedTabs.start(event, { tab, group })}
      // The middle button would take the focus from the text, and on Windows start to scroll the row.
      onMouseDown={(event) => event.button === 1 && event.preventDefault()}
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
      {hint && <span class="tab-folder truncated">{hint}</span>}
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
  const { editors, commands, project } = workbench;
  const row = useRef<HTMLDivElement>(null);
  const width = useWidth(row);
  const hidden = useSignal({ before: false, after: false });
  const dropIndex = useDropMark<number>();
  const tabs = group.tabs.value;
  const activeTab = group.activeTab.value;
  const pathOf = (tab: Tab): string => relativePath(project.value?.folder, tab.id).replaceAll('\\', '/');
  const everyTab = editors.groups.value.flatMap((each) => each.tabs.value);
  const hints = namesakeHints(everyTab.filter((tab) => tab instanceof TextDocument).map(pathOf));

  function measure(): void {
    if (!row.current) return;
    const { scrollLeft, scrollWidth, clientWidth } = row.current;
    const [before, after] = [scrollLeft >= 1, scrollWidth - clientWidth - scrollLeft >= 1];
    if (before !== hidden.value.before || after !== hidden.value.after) hidden.value = { before, after };
  }
  useLayoutEffect(() => {
    row.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
    measure();
  }, [activeTab, activeTab?.name, tabs, width, hints.size]);

  function indexAt(event: DragEvent): number {
    const index = [...(row.current?.children ?? [])].findIndex((tab) => event.composedPath().includes(tab));
    return index < 0 ? tabs.length : index;
  }

  function onDragOver(event: DragEvent): void {
    if (!dropAction(workbench, event, group, indexAt(event))) return;
    allowDrop(event);
    dropIndex.value = indexAt(event);
  }

  const { before, after } = hidden.value;
  return (
    <div class="tab-bar">
      <div
        ref={row}
        class={`tabs ${before ? 'more-before' : ''} ${after ? 'more-after' : ''}`}
        role="tablist"
        aria-label="Tabs"
        data-drop-target={dropIndex.value === tabs.length || undefined}
        onScroll={measure}
        onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
        onDragEnter={onDragOver}
        onDragOver={onDragOver}
        onDragLeave={(event) => hasLeft(event) && (dropIndex.value = undefined)}
        onDrop={(event) => {
          event.preventDefault();
          dropIndex.value = undefined;
          dropAction(workbench, event, group, indexAt(event))?.();
        }}
      >
        {tabs.map((tab, index) => (
          <TabView
            key={tab}
            {...props}
            tab={tab}
            hint={hints.get(pathOf(tab))}
            isDropTarget={index === dropIndex.value}
          />
        ))}
      </div>
      <div class="toolbar">
        {(before || after) && <CommandButton commands={commands} id="tab.list" icon="chevron-down" />}
        <div class="toolbar group-actions">
          {group.document.value?.dialect && <CommandButton commands={commands} id="evaluate.load" icon="play" />}
          {group.document.value?.model.getLanguageId() === 'markdown' && (
            <CommandButton commands={commands} id="markdown.preview" icon="open-preview" />
          )}
          <CommandButton commands={commands} id="view.split" icon="split-horizontal" />
        </div>
      </div>
    </div>
  );
}
