import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import type { Evaluator } from '../evaluation/evaluator';
import type { Inspector } from '../inspector/inspector';
import type { SourceNamespaces } from '../namespaces/source-namespaces';
import { StatusButton } from '../workbench/widgets/status-button';
import { counted } from '../../interpreter/base/wording';
import type { Workbench } from '../workbench/workbench';
import { installBreakpointGutter } from './breakpoint-gutter';
import { Breakpoints } from './breakpoints';
import { debugCommands } from './debug-commands';
import { DebugSession, PANE } from './debug-session';
import { DebuggerPane, expressionOf } from './debugger-pane';
import { FunctionMarks } from './function-marks';
import { sendMarks } from './marks';
import { installRealCalls } from './real-calls';
import { StepMark } from './step-mark';
import './debugger.css';

/** A breakpoint in a closed file must not go unnoticed. */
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

/** Pausing on exceptions slows all of the project's code, so it shows for as long as it is on. */
function ExceptionStatus({
  workbench,
  breakpoints,
}: {
  workbench: Workbench;
  breakpoints: Breakpoints;
}): JSX.Element | null {
  const mode = breakpoints.exceptions.value;
  if (mode === 'off' || !workbench.runtime.can('debug')) return null;
  return (
    <StatusButton commands={workbench.commands} id="debug.exceptions">
      <span class="breakpoint-light" />
      {mode === 'all' ? 'All exceptions' : 'Uncaught exceptions'}
    </StatusButton>
  );
}

export function installDebugger(
  workbench: Workbench,
  { evaluator, inspector, sources }: { evaluator: Evaluator; inspector: Inspector; sources: SourceNamespaces },
): DebugSession {
  const { commands, layout, notices, runtime } = workbench;
  const session = new DebugSession(workbench, evaluator);
  const breakpoints = new Breakpoints(workbench);
  const marks = new FunctionMarks(workbench, session);
  const all = computed(() => [...(breakpoints.areOn.value ? breakpoints.all.value : []), ...marks.placed.value]);
  const inactive = sendMarks(workbench, all, breakpoints.exceptions);
  installBreakpointGutter(workbench, breakpoints, inactive);
  const mark = new StepMark(workbench, session);
  const inspect = (local?: string): void =>
    notices.attempt(async () => {
      const { step = 0, excerpt } = session.view.value ?? {};
      const handle = await runtime.debug({ kind: 'hold', value: { step, local } });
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
  layout.addStatusItem(<ExceptionStatus workbench={workbench} breakpoints={breakpoints} />);
  installRealCalls(workbench, { session, marks, sources, inactive });
  return session;
}
