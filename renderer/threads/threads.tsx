import type { JSX } from 'preact';
import { counted } from '../../interpreter/base/wording';
import type { DebugSession } from '../debugger/debug-session';
import { Icon } from '../workbench/widgets/icon';
import { StatusButton } from '../workbench/widgets/status-button';
import type { Workbench } from '../workbench/workbench';
import type { ThreadsProps } from './thread-details';
import { PANE, ThreadMonitor } from './thread-monitor';
import { ThreadsPane } from './threads-pane';
import '../workbench/widgets/actions.css';
import './threads.css';

/** Nothing else would show that a future has failed, as long as the program does not ask for its value. */
function FailureCount({ workbench, monitor }: ThreadsProps): JSX.Element | null {
  const failures = monitor.failures.value;
  if (failures.length === 0) return null;
  const { kind } = failures[0];
  return (
    <StatusButton commands={workbench.commands} id="view.threads">
      <span class="thread-state failed">
        <Icon name="error" />
      </span>
      {counted(failures.length, `failed ${failures.every((each) => each.kind === kind) ? kind : 'thread'}`)}
    </StatusButton>
  );
}

export function installThreads(workbench: Workbench, debugSession: DebugSession): void {
  const { commands, layout } = workbench;
  const monitor = new ThreadMonitor(workbench);
  const props = { workbench, monitor, debugSession };
  layout.add({ id: PANE, title: 'Threads', dock: 'tools', content: <ThreadsPane {...props} /> });
  layout.addStatusItem(<FailureCount {...props} />);
  commands.register([
    {
      id: 'view.threads',
      title: 'Show Threads',
      category: 'View',
      menu: 'panes',
      needs: 'threads',
      run: async () => {
        layout.show(PANE);
        // The pane has nothing to take the focus until the first answer has come.
        await monitor.refresh();
        layout.focus(PANE);
      },
    },
  ]);
}
