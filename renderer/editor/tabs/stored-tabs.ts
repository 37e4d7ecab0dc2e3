import { effect, type Signal } from '@preact/signals';
import * as v from 'valibot';
import { afterRender } from '../../workbench/shell/layout';
import type { Workbench } from '../../workbench/workbench';
import type { EditorGroup } from './editor-group';
import { StoredGroup, withViewStates } from './tab-format';

/** Remembers each folder's tabs, with their selections, scroll positions and folds. */
export class StoredTabs {
  private readonly stored: Signal<StoredGroup[]>;

  constructor(private readonly workbench: Workbench) {
    const { state, editors } = workbench;
    this.stored = state.part('tabs', v.array(StoredGroup), [], [withViewStates]);
    effect(() => {
      if (editors.isRestoring.value) return;
      this.stored.value = editors.groups.value.map((group) => ({
        tabs: group.tabs.value.map((tab) => ({ id: tab.id, view: group.viewOf(tab) })),
        history: group.history.value.map(({ id }) => id),
        isActive: group === editors.activeGroup.value,
      }));
    });
  }

  /** While another folder opens, tabs that close must not be forgotten. */
  pause(): void {
    this.workbench.editors.isRestoring.value = true;
  }

  resume(): void {
    this.workbench.editors.isRestoring.value = false;
  }

  /** Opens the stored tabs, and leaves out those whose files are gone. */
  async restore(): Promise<void> {
    const { editors } = this.workbench;
    const stored = this.stored.value;
    const groups = stored.map((_, index) => editors.groups.value.at(index) ?? editors.addGroup(index));
    await Promise.all(groups.map((group, index) => this.fill(group, stored[index])));
    // Unsaved documents were given a tab in the first group before the stored ones were known.
    for (const tab of groups.at(0)?.tabs.value ?? []) {
      if (stored.findIndex(({ tabs }) => tabs.some(({ id }) => id === tab.id)) > 0) groups[0].remove(tab);
    }
    editors.activeGroup.value = groups.find((_, index) => stored[index].isActive) ?? editors.activeGroup.value;
    editors.dropEmptyGroups();
    this.resume();
  }

  private async fill(group: EditorGroup, { tabs, history }: StoredGroup): Promise<void> {
    const loaded = await Promise.all(tabs.map(({ id }) => this.workbench.editors.loadTab(id)));
    await new Promise<void>((resolve) => afterRender(resolve));
    group.editor.layout();
    const found = loaded.flatMap((tab, index) => (tab ? [{ tab, view: tabs[index].view }] : []));
    for (const [index, { tab, view }] of found.entries()) group.place(tab, index, view);
    group.history.value = history.flatMap((id) => found.find(({ tab }) => tab.id === id)?.tab ?? []);
    group.show(group.history.value.at(-1) ?? group.tabs.value.at(0));
  }
}
