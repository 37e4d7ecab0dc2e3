import { effect, signal, type Signal } from '@preact/signals';
import * as v from 'valibot';
import { afterRender } from '../workbench/layout';
import type { Workbench } from '../workbench/workbench';
import { TextDocument } from './document';
import type { EditorGroup } from './editor-group';
import { monaco } from './monaco';

const StoredGroup = v.object({
  tabs: v.array(v.object({ id: v.string(), lineNumber: v.number(), column: v.number() })),
  activeTab: v.optional(v.string()),
  isActive: v.boolean(),
});
type StoredGroup = v.InferOutput<typeof StoredGroup>;

/** Remembers each folder's tabs and their cursors. */
export class StoredTabs {
  private readonly stored: Signal<StoredGroup[]>;
  private readonly isActive = signal(false);

  constructor(private readonly workbench: Workbench) {
    const { state, editors } = workbench;
    this.stored = state.part('tabs', v.array(StoredGroup), []);
    effect(() => {
      if (!this.isActive.value || !editors.cursor.value) return;
      this.stored.value = editors.groups.value.map((group) => ({
        tabs: group.tabs.value
          .filter((tab) => tab instanceof TextDocument)
          .map((tab) => ({ id: tab.id, lineNumber: 1, column: 1, ...plain(group.cursorOf(tab)) })),
        activeTab: group.activeTab.value?.id,
        isActive: group === editors.activeGroup.value,
      }));
    });
  }

  /** While another folder opens, tabs that close must not be forgotten. */
  pause(): void {
    this.isActive.value = false;
  }

  resume(): void {
    this.isActive.value = true;
  }

  /** A file that is gone is left out. */
  async restore(): Promise<void> {
    const { editors } = this.workbench;
    const stored = this.stored.value.slice(0, 2);
    const groups = stored.map((_, index) => (index === 0 ? editors.activeGroup.value : editors.otherGroup()));
    for (const [index, group] of groups.entries()) await this.fill(group, stored[index]);
    // Unsaved documents were given a tab in the first group before the stored ones were known.
    const holds = (index: number, id: string): boolean => stored.at(index)?.tabs.some((tab) => tab.id === id) ?? false;
    for (const tab of groups.at(0)?.tabs.value ?? []) {
      if (holds(1, tab.id) && !holds(0, tab.id)) groups[0].remove(tab);
    }
    editors.activeGroup.value = groups.find((_, index) => stored[index].isActive) ?? editors.activeGroup.value;
    editors.dropEmptyGroup();
    this.resume();
  }

  private async fill(group: EditorGroup, { tabs, activeTab }: StoredGroup): Promise<void> {
    const opened = await Promise.all(tabs.map(({ id }) => this.workbench.documents.open(id).catch(() => undefined)));
    await new Promise<void>((resolve) => afterRender(resolve));
    group.editor.layout();
    for (const [index, document] of opened.entries()) {
      if (!document) continue;
      group.move(document, index);
      group.show(document);
      group.editor.setPosition(tabs[index]);
      group.editor.revealLineInCenterIfOutsideViewport(tabs[index].lineNumber, monaco.editor.ScrollType.Immediate);
    }
    group.show(opened.find((document) => document?.id === activeTab) ?? group.activeTab.value);
  }
}

function plain(position: monaco.IPosition | undefined): monaco.IPosition | undefined {
  return position && { lineNumber: position.lineNumber, column: position.column };
}
