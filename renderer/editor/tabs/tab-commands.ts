import { iconOfFile } from '../../files/file-icon';
import type { Command } from '../../workbench/commands/commands';
import { parentOf, relativePath } from '../../base/paths';
import { pick } from '../../workbench/widgets/quick-pick';
import type { Workbench } from '../../workbench/workbench';
import { TextDocument } from '../documents/document';
import type { EditorGroup, Tab } from './editor-group';
import type { Saving } from '../documents/saving';
import { reopenCommand } from './tab-reopening';

export function tabCommands(workbench: Workbench, saving: Saving): Command[] {
  const { editors, layout, dialogs, project } = workbench;
  const group = (): EditorGroup => editors.activeGroup.value;
  const enabled = (): boolean => group().activeTab.value !== undefined;
  const closing = (goes: (tab: Tab, index: number) => boolean): Pick<Command, 'category' | 'enabled' | 'run'> => ({
    category: 'File',
    enabled,
    run: () => saving.close(group().tabs.value.filter(goes), group()),
  });
  const isActive = (tab: Tab): boolean => tab === group().activeTab.value;

  function step(by: number): void {
    const tabs = group().tabs.value;
    editors.show(tabs[(tabs.findIndex(isActive) + by + tabs.length) % tabs.length]);
  }

  function sendBeside({ keep }: { keep: boolean }): void {
    const tab = group().activeTab.value;
    if (!tab) return;
    const other = editors.otherGroup();
    const index = other.tabs.value.indexOf(tab);
    editors.move(tab, group(), other, { keep, index: index < 0 ? undefined : index });
  }
  const split = (): void => sendBeside({ keep: true });

  async function chooseTab(): Promise<void> {
    // The dialog gives the focus back to the editor that had it, which may be another group's.
    const listed = group();
    const items = listed.tabs.value.map((tab) => {
      if (!(tab instanceof TextDocument)) return { tab, label: tab.name, icon: tab.icon };
      const detail = parentOf(relativePath(project.value?.folder, tab.id));
      return { tab, label: tab.name, detail, icon: tab.isDirty.value ? 'circle-filled' : iconOfFile(tab.name) };
    });
    const chosen = await pick(dialogs, { title: 'Go to tab', placeholder: 'Type a tab’s name', items });
    if (chosen && listed.tabs.value.includes(chosen.tab)) editors.show(chosen.tab, { group: listed });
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
    {
      id: 'tab.closeToRight',
      title: 'Close Tabs to the Right',
      ...closing((_, index) => index > group().tabs.value.findIndex(isActive)),
    },
    { id: 'tab.closeAll', title: 'Close All Tabs', menu: 'close', ...closing(() => true) },
    reopenCommand(workbench),
    { id: 'tab.list', title: 'Go to Tab…', ...go, enabled, run: chooseTab },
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
    {
      id: 'tab.moveBeside',
      title: 'Move Tab to the Other Editor',
      category: 'View',
      menu: 'layout',
      enabled: () => editors.groups.value.length > 1 || group().tabs.value.length > 1,
      run: () => sendBeside({ keep: false }),
    },
  ];
}
