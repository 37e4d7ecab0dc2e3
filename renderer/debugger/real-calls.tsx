/** What can be done with a function's real calls: recording the next, replaying the latest, and saving one as a test. */
import { computed, type ReadonlySignal } from '@preact/signals';
import { lineEndText } from '../editor/documents/line-end-text';
import type { SourceNamespaces } from '../namespaces/source-namespaces';
import { decorate } from '../places/decorations';
import { altKey } from '../structural/structure-table';
import type { Command } from '../workbench/commands/commands';
import type { Workbench } from '../workbench/workbench';
import type { DebugSession } from './debug-session';
import type { FunctionMarks } from './function-marks';
import { replayOnEdit, replaySummary } from './replay';
import { ReplayPane } from './replay-pane';
import { saveAsTest } from './save-as-test';

const PANE = 'replay';

function commandsFor(
  workbench: Workbench,
  session: DebugSession,
  marks: FunctionMarks,
  sources: SourceNamespaces,
): Command[] {
  const { editors, layout, places, runtime } = workbench;
  const common = { category: 'Debug', menu: 'calls', needs: 'debug' } as const;
  return [
    {
      ...common,
      id: 'debug.recordNext',
      title: 'Record Next Call',
      ...altKey('X C'),
      enabled: editors.isClojureActive,
      run: () => marks.toggle('record'),
    },
    {
      ...common,
      id: 'debug.keepCalls',
      title: 'Keep Calls for Replay',
      ...altKey('X K'),
      enabled: editors.isClojureActive,
      run: () => marks.toggle('keep') && layout.show(PANE),
    },
    {
      ...common,
      id: 'debug.saveTest',
      title: 'Save This Call as a Test',
      enabled: () => session.view.value !== undefined,
      run: async () => {
        const written = await runtime.debug({ kind: 'write-call', step: session.view.value?.step ?? 0 });
        if (!written) throw new Error('Step into a call of a function that has a name first.');
        await saveAsTest(workbench, sources, written.call, places.anchor(written.location));
      },
    },
  ];
}

export function installRealCalls(
  workbench: Workbench,
  {
    session,
    marks,
    sources,
    inactive,
  }: {
    session: DebugSession;
    marks: FunctionMarks;
    sources: SourceNamespaces;
    inactive: ReadonlySignal<readonly number[]>;
  },
): void {
  const { commands, documents, layout } = workbench;
  const kept = computed(() => marks.all.value.filter(({ action }) => action === 'keep'));
  commands.register(commandsFor(workbench, session, marks, sources));
  replayOnEdit(workbench, kept);
  decorate(
    documents,
    () => marks.all.value,
    (mark, { document: { model }, range }) => {
      const note =
        mark.action === 'keep' ? replaySummary(mark) : { text: 'Waiting for its next call', hasChanges: false };
      const text =
        inactive.value.includes(mark.id) && mark.calls.value.length === 0
          ? `${note.text}, once it is loaded`
          : note.text;
      return lineEndText(model, range.startLineNumber, {
        text,
        look: `function-mark ${note.hasChanges ? 'changed' : ''}`,
      });
    },
  );
  layout.add({
    id: PANE,
    title: 'Replay',
    dock: 'tools',
    content: (
      <ReplayPane
        workbench={workbench}
        kept={kept}
        remove={(mark) => marks.remove(mark)}
        saveAsTest={({ anchor }, call) => saveAsTest(workbench, sources, call, anchor)}
      />
    ),
    onClose: () => marks.remove(...kept.value),
  });
}
