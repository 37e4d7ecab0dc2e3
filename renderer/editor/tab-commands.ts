import type { Command } from '../workbench/commands';
import type { Workbench } from '../workbench/workbench';
import type { EditorGroup, Tab } from './editor-group';
import type { Saving } from './saving';

export function tabCommands({ editors, layout }: Workbench, saving: Saving): Command[] {
  const group = (): EditorGroup => editors.activeGroup.value;
  const enabled = (): boolean => group().activeTab.value !== undefined;
  const closing = (goes: (tab: Tab) => boolean): Pick<Command, 'category' | 'enabled' | 'run'> => ({
    category: 'File',
    enabled,
    run: () => saving.close(group().tabs.value.filter(goes), group()),
  });
  const isActive = (tab: Tab): boolean => tab === group().activeTab.value;

  function step(by: number): void {
    const tabs = group().tabs.value;
    editors.show(tabs[(tabs.findIndex(isActive) + by + tabs.length) % tabs.length]);
  }

  function split(): void {
    const { activeTab, editor } = group();
    if (!activeTab.value) return;
    const viewState = editor.saveViewState();
    editors.show(activeTab.value, { group: editors.otherGroup() });
    group().editor.restoreViewState(viewState);
  }

  function focusGroup(index: number): void {
    const chosen = editors.groups.value.at(index);
    if (!chosen) return split();
    editors.activeGroup.value = chosen;
    chosen.focus();
  }

  const go = { category: 'Go', menu: 'tabs' } as const;
  return [
    {
      id: 'tab.close',
      title: 'Close Tab',
      menu: 'close',
      keys: ['Mod+W'],
      browserKeys: ['Alt+Shift+W'],
      // At a prompt, Ctrl+W deletes a word.
      when: () => !layout.hasFocus('repl'),
      ...closing(isActive),
    },
    { id: 'tab.closeOthers', title: 'Close Other Tabs', ...closing((tab) => !isActive(tab)) },
    { id: 'tab.closeAll', title: 'Close All Tabs', menu: 'close', ...closing(() => true) },
    {
      id: 'tab.next',
      title: 'Next Tab',
      ...go,
      keys: ['Ctrl+Tab', 'Ctrl+PageDown'],
      browserKeys: ['Alt+PageDown'],
      enabled,
      run: () => step(1),
    },
    {
      id: 'tab.previous',
      title: 'Previous Tab',
      ...go,
      keys: ['Ctrl+Shift+Tab', 'Ctrl+PageUp'],
      browserKeys: ['Alt+PageUp'],
      enabled,
      run: () => step(-1),
    },
    { id: 'go.editor', title: 'Go to Editor', ...go, keys: ['Mod+1'], run: () => focusGroup(0) },
    { id: 'go.secondEditor', title: 'Go to Second Editor', ...go, keys: ['Mod+2'], enabled, run: () => focusGroup(1) },
    {
      id: 'view.split',
      title: 'Split Editor',
      category: 'View',
      menu: 'layout',
      keys: ['Mod+\\'],
      enabled,
      run: split,
    },
  ];
}
