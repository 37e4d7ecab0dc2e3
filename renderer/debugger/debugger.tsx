import type { JSX } from 'preact';
import type { Evaluator } from '../evaluation/evaluator';
import type { Inspector } from '../inspector/inspector';
import { StatusButton } from '../workbench/widgets/status-button';
import { counted } from '../../interpreter/base/wording';
import type { Workbench } from '../workbench/workbench';
import { installBreakpointGutter } from './breakpoint-gutter';
import { Breakpoints } from './breakpoints';
import { debugCommands } from './debug-commands';
import { DebugSession, PANE } from './debug-session';
import { DebuggerPane, expressionOf } from './debugger-pane';
import { StepMark } from './step-mark';
import './debugger.css';

/** Breakpoints slow every evaluation, so one in a closed file must not go unnoticed. */
function BreakpointStatus({
  workbench,
  breakpoints,
}: {
  workbench: Workbench;
  breakpoints: Breakpoints;
}): JSX.Element | null {
  const { length } = breakpoints.all.value;
  if (length === 0 || !workbench.runtime.can('debug')) return null;
  const isOn = breakpoints.areOn.value;
  return (
    <StatusButton commands={workbench.commands} id="debug.switchBreakpoints">
      <span class={`breakpoint-light ${isOn ? '' : 'off'}`} />
      {counted(length, 'breakpoint')}
      {!isOn && ', off'}
    </StatusButton>
  );
}

export function installDebugger(workbench: Workbench, evaluator: Evaluator, inspector: Inspector): DebugSession {
  const { commands, layout, notices, runtime } = workbench;
  const session = new DebugSession(workbench, evaluator);
  const breakpoints = new Breakpoints(workbench);
  installBreakpointGutter(workbench, breakpoints);
  const mark = new StepMark(workbench, session);
  const inspect = (local?: string): void =>
    notices.attempt(async () => {
      const { step = 0, excerpt } = session.view.value ?? {};
      const handle = await runtime.debug({ kind: 'hold', step, local });
      if (handle === null || !excerpt) return;
      inspector.open({ handle, title: local ?? expressionOf(excerpt), code: local });
    });
  commands.register(debugCommands(workbench, session, breakpoints));
  layout.add({
    id: PANE,
    title: 'Debugger',
    dock: 'tools',
    content: <DebuggerPane workbench={workbench} session={session} mark={mark} inspect={inspect} />,
    onClose: () => notices.attempt(() => session.close()),
  });
  layout.addStatusItem(<BreakpointStatus workbench={workbench} breakpoints={breakpoints} />);
  return session;
}
