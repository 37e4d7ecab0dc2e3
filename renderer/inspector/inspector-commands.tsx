import type { JSX } from 'preact';
import { counted } from '../../interpreter/base/wording';
import { keptWithRuntime } from '../connection/kept-with-runtime';
import type { Evaluator } from '../evaluation/evaluator';
import { selectedOrCurrent, sourceAtCursor } from '../evaluation/form-at-cursor';
import { Icon } from '../workbench/widgets/icon';
import { StatusButton } from '../workbench/widgets/status-button';
import type { Workbench } from '../workbench/workbench';
import { Inspector, INSPECTOR } from './inspector';
import { InspectorPane } from './inspector-pane';
import { KeptInspection } from './kept-inspection';

export function installInspector(workbench: Workbench, evaluator: Evaluator): Inspector {
  const { layout, commands, editors, notices } = workbench;
  const kept = keptWithRuntime('inspection', workbench.runtime, KeptInspection, () =>
    inspector.current.value?.toKept(),
  );
  const inspector: Inspector = new Inspector(workbench, kept);

  async function inspectForm(): Promise<void> {
    const source = sourceAtCursor(editors, selectedOrCurrent);
    if (!source) return notices.mention('There is no form here to inspect.');
    if ((await evaluator.evaluate(source))?.status === 'done') await inspector.openLastResult();
  }

  function TapStatus(): JSX.Element | null {
    const { value: count } = inspector.unseenTaps;
    if (count === 0) return null;
    return (
      <StatusButton commands={commands} id="inspect.recent">
        <Icon name="inspect" />
        {counted(count, 'tap')}
      </StatusButton>
    );
  }

  const content = <InspectorPane workbench={workbench} inspector={inspector} />;
  const focus = (): void => {
    const pane = document.querySelector('.inspector');
    (pane?.querySelector<HTMLElement>('[tabindex="0"]') ?? pane?.querySelector('button'))?.focus();
  };
  layout.add({ id: INSPECTOR, title: 'Inspector', dock: 'tools', content, focus, onClose: () => inspector.leave() });
  layout.addStatusItem(<TapStatus />);
  const common = { category: 'Tools', menu: 'inspect', needs: 'inspect' } as const;
  commands.register([
    {
      ...common,
      id: 'inspect.form',
      title: 'Inspect Form or Selection',
      textMenu: 'evaluate',
      keys: ['Alt+X I'],
      macKeys: ['Ctrl+Alt+X I'],
      enabled: editors.isClojureActive,
      run: inspectForm,
    },
    {
      ...common,
      id: 'inspect.last',
      title: 'Inspect Last Result',
      keys: ['Alt+X L'],
      macKeys: ['Ctrl+Alt+X L'],
      run: () => inspector.openLastResult(),
    },
    {
      ...common,
      id: 'inspect.recent',
      title: 'Show Recent Results and Taps',
      keys: ['Alt+X R'],
      macKeys: ['Ctrl+Alt+X R'],
      run: () => {
        inspector.leave();
        layout.focus(INSPECTOR);
      },
    },
  ]);
  return inspector;
}
