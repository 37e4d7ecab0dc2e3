import type { Command } from '../commands/commands';
import { pick } from './quick-pick';
import type { Workbench } from '../workbench';

export function noticeCommands({ notices, dialogs }: Workbench): Command[] {
  async function showAgain(): Promise<void> {
    const items = notices.history.value.map((notice) => ({ notice, label: notice.message, icon: notice.severity }));
    const chosen = await pick(dialogs, { title: 'Notices', placeholder: 'Choose a notice to show again', items });
    if (chosen) notices.show(chosen.notice.severity, chosen.notice.message);
  }
  return [
    {
      id: 'view.notices',
      title: 'Show Recent Notices…',
      category: 'View',
      menu: 'panes',
      enabled: () => notices.history.value.length > 0,
      run: showAgain,
    },
  ];
}
