import type { Motion, StepKind } from '../../interpreter/protocol/debugger';
import { selectedOrTopLevel, sourceAtCursor } from '../evaluation/form-at-cursor';
import type { Command } from '../workbench/commands/commands';
import { relativePath } from '../base/paths';
import { afterRender } from '../workbench/shell/layout';
import { pick } from '../workbench/widgets/quick-pick';
import type { Workbench } from '../workbench/workbench';
import { editBreakpoint } from './breakpoint-dialog';
import type { Breakpoints } from './breakpoints';
import { type DebugSession, PANE } from './debug-session';

type Draft = Omit<Command, 'category'>;

function stepCommands({ editors, layout, notices, places }: Workbench, session: DebugSession): Draft[] {
  const hasStep = (): boolean => session.view.value !== undefined && (session.isPaused.value || !session.isLive.value);
  const moving = (id: string, title: string, keys: string[], motion: Motion): Draft => ({
    id: `debug.${id}`,
    title,
    menu: motion.to === 'next' || motion.to === 'previous' ? motion.to : 'jumps',
    keys,
    when: () => session.view.value !== undefined,
    enabled: hasStep,
    run: () => session.move(motion),
  });
  const next = (stepKind: StepKind): Motion => ({ to: 'next', stepKind });
  const previous = (stepKind: StepKind): Motion => ({ to: 'previous', stepKind });
  return [
    moving('stepInto', 'Step Into', ['F11'], next('into')),
    moving('stepOver', 'Step Over', ['F10'], next('over')),
    moving('stepOut', 'Step Out', ['Shift+F11'], next('out')),
    moving('backInto', 'Step Back', ['Mod+F11'], previous('into')),
    moving('backOver', 'Step Back Over', ['Mod+F10'], previous('over')),
    moving('backOut', 'Step Back Out', ['Mod+Shift+F11'], previous('out')),
    moving('exception', 'Go to Exception', [], { to: 'exception' }),
    moving('end', 'Go to Last Step', [], { to: 'end' }),
    {
      id: 'debug.line',
      title: 'Go to Next Step on This Line',
      menu: 'jumps',
      textMenu: 'evaluate',
      keys: ['F7'],
      enabled: () => hasStep() && editors.isClojureActive(),
      run: () => {
        const document = editors.activeDocument.value;
        const version = document && places.textOf(document);
        const { lineNumber } = editors.cursor.value;
        if (!document || !version?.formOn(lineNumber)) return notices.mention('There is no code on this line.');
        const { id: file } = document;
        const edited = { file, formerFiles: places.formerPathsOf(file), text: version.text };
        return session.move({ to: 'line', file: edited, line: lineNumber });
      },
    },
    {
      id: 'debug.origin',
      title: 'Where Did This Value Come From?',
      menu: 'values',
      keys: ['Shift+F7'],
      enabled: () => hasStep() && session.view.value?.value !== undefined,
      run: () => session.findings.follow({ step: session.view.value?.step ?? 0 }),
    },
    {
      id: 'debug.search',
      title: 'Search the Recording',
      menu: 'values',
      enabled: hasStep,
      run: () => {
        layout.show(PANE);
        session.findings.tab.value = 'search';
        afterRender(() => document.querySelector<HTMLElement>('.debug-search input')?.focus());
      },
    },
  ];
}

const EXCEPTION_MODES = [
  {
    mode: 'uncaught',
    label: 'Pause on exceptions that the project does not catch',
    detail: 'Slows all of the project’s code',
  },
  { mode: 'all', label: 'Pause on every exception', detail: 'Slows all of the project’s code' },
  { mode: 'off', label: 'Do not pause on exceptions' },
] as const;

function breakpointCommands(workbench: Workbench, breakpoints: Breakpoints): Draft[] {
  const { editors, dialogs, project } = workbench;
  const common = { menu: 'breakpoints', enabled: () => breakpoints.all.value.length > 0 };
  return [
    {
      ...common,
      id: 'debug.breakpoint',
      title: 'Toggle Breakpoint',
      keys: ['F9'],
      needs: 'debug',
      enabled: editors.isClojureActive,
      run: () => {
        const document = editors.activeDocument.value;
        if (document) breakpoints.toggle(document, editors.cursor.value.lineNumber);
      },
    },
    {
      ...common,
      id: 'debug.editBreakpoint',
      title: 'Conditional Breakpoint or Log Point…',
      keys: ['Mod+F9'],
      needs: 'debug',
      enabled: editors.isClojureActive,
      run: () => {
        const document = editors.activeDocument.value;
        return document && editBreakpoint(workbench, breakpoints, document, editors.cursor.value.lineNumber);
      },
    },
    {
      id: 'debug.exceptions',
      title: 'Pause on Exceptions…',
      menu: 'breakpoints',
      needs: 'debug',
      run: async () => {
        const chosen = await pick(dialogs, {
          title: 'Pause on Exceptions',
          placeholder: 'When to pause',
          items: [...EXCEPTION_MODES],
        });
        if (chosen) breakpoints.exceptions.value = chosen.mode;
      },
    },
    {
      ...common,
      id: 'debug.breakpoints',
      title: 'Go to Breakpoint…',
      run: async () => {
        const items = breakpoints.all.value.map(({ anchor, file, version, line }) => ({
          label: `${relativePath(project.value?.folder, file)}:${line}`,
          detail: version.lines.lineText(line)?.trim(),
          anchor,
        }));
        const chosen = await pick(dialogs, { title: 'Breakpoints', placeholder: 'Go to a breakpoint', items });
        const location = chosen?.anchor.location;
        if (location) await editors.openLocation(location);
      },
    },
    {
      ...common,
      id: 'debug.switchBreakpoints',
      title: 'Turn Breakpoints Off or On',
      run: () => (breakpoints.areOn.value = !breakpoints.areOn.value),
    },
    { ...common, id: 'debug.removeBreakpoints', title: 'Remove All Breakpoints', run: () => breakpoints.removeAll() },
  ];
}

export function debugCommands(workbench: Workbench, session: DebugSession, breakpoints: Breakpoints): Command[] {
  const { editors, notices } = workbench;
  const drafts: Draft[] = [
    {
      id: 'debug.form',
      title: 'Debug Form',
      menu: 'run',
      textMenu: 'evaluate',
      keys: ['Mod+Shift+D'],
      needs: 'debug',
      enabled: editors.isClojureActive,
      run: () => {
        const source = sourceAtCursor(editors, selectedOrTopLevel);
        return source ? session.debug(source) : notices.mention('There is no form here to debug.');
      },
    },
    {
      id: 'debug.continue',
      title: 'Continue',
      menu: 'run',
      // Other debuggers use F5, but here one press too many would load the file.
      keys: ['Shift+F9'],
      enabled: () => session.isPaused.value,
      run: () => session.resume(),
    },
    ...stepCommands(workbench, session),
    ...breakpointCommands(workbench, breakpoints),
  ];
  return drafts.map((draft) => ({ ...draft, category: 'Debug' }));
}
