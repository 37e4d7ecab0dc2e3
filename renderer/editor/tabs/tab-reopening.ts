import * as v from 'valibot';
import type { Command } from '../../workbench/commands/commands';
import type { Workbench } from '../../workbench/workbench';
import { pathAfter } from '../documents/documents';
import { StoredTab } from './tab-format';

const MAX_CLOSED_TABS = 30;

const ClosedTab = v.object({ ...StoredTab.entries, groupIndex: v.number(), index: v.number() });

/** Brings back the tab that was closed last, in its place and as it was shown. */
export function reopenCommand({ state, documents, editors, notices }: Workbench): Command {
  const closed = state.part('closed-tabs', v.array(ClosedTab), []);
  editors.willClose.on(({ tab, group }) => {
    if (editors.isRestoring.value || !editors.canLoad(tab)) return;
    const place = { groupIndex: editors.groups.value.indexOf(group), index: group.tabs.value.indexOf(tab) };
    const others = closed.value.filter(({ id }) => id !== tab.id);
    closed.value = [...others, { id: tab.id, view: group.viewOf(tab), ...place }].slice(-MAX_CLOSED_TABS);
  });
  documents.moved.on((move) => (closed.value = closed.value.map((tab) => ({ ...tab, id: pathAfter(move, tab.id) }))));

  /** A tab whose file is gone, or that is open again, is passed over. */
  async function reopen(): Promise<void> {
    const last = closed.value.at(-1);
    if (!last) return notices.mention('There is no other tab to reopen.');
    closed.value = closed.value.slice(0, -1);
    const tab = await editors.loadTab(last.id);
    const group = editors.groups.value.at(last.groupIndex) ?? editors.activeGroup.value;
    if (!tab || group.tabs.value.includes(tab)) return reopen();
    group.place(tab, last.index, last.view);
    editors.show(tab, { group });
  }

  return {
    id: 'tab.reopen',
    title: 'Reopen Closed Tab',
    category: 'File',
    menu: 'close',
    keys: ['Mod+Shift+T'],
    browserKeys: ['Alt+Shift+R'],
    enabled: () => closed.value.length > 0,
    run: reopen,
  };
}
