import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { bufferNamespace } from '../../interpreter/syntax/buffer-namespace';
import { namespaceAt, namespaceOfFile } from '../../interpreter/syntax/namespace-form';
import { parse } from '../../interpreter/syntax/tree';
import type { RuntimeStatus as Status } from '../../main/protocol';
import { Icon } from '../workbench/icon';
import { relativePath } from '../workbench/paths';
import { StatusButton } from '../workbench/status-button';
import type { Workbench } from '../workbench/workbench';
import './runtime-status.css';

/** The label is worked out at each key, so only this much of a file is read for it. */
const HEAD_CHARACTERS = 20_000;

const STATES: Record<Status['state'], string> = {
  'not-started': 'Not started',
  starting: 'Starting',
  idle: 'Ready',
  busy: 'Running',
  'waiting-for-input': 'Waiting for input',
  paused: 'Paused',
  stopping: 'Stopping',
  unavailable: 'No interpreter',
};

/** What the runtime is doing, and the namespace that the code at the cursor would run in. */
export function RuntimeStatus({ workbench }: { workbench: Workbench }): JSX.Element {
  const { runtime, editors, commands } = workbench;
  const head = useComputed(() => {
    const document = editors.activeDocument.value;
    if (!document?.dialect || !document.revision.value) return undefined;
    return parse(
      document.model.getValueInRange(document.rangeOf({ start: 0, end: HEAD_CHARACTERS })),
      document.dialect,
    );
  });
  const { state, name, namespace } = runtime.status.value;
  const offset = editors.activeDocument.value?.model.getOffsetAt(editors.cursor.value) ?? 0;
  const file = relativePath(workbench.project.value?.folder, editors.activeDocument.value?.id ?? '');
  const declared =
    head.value &&
    (namespaceAt(head.value, offset) ?? namespaceOfFile(head.value) ?? bufferNamespace(head.value, offset, file));
  return (
    <>
      <span class="status-item" title={name}>
        <span class={`runtime-light ${state}`} />
        {STATES[state]}
      </span>
      {(runtime.isRunning.value || state === 'paused') && (
        <StatusButton commands={commands} id="evaluate.stop">
          <Icon name="debug-stop" />
          {state === 'stopping' ? 'Force Stop' : 'Stop'}
        </StatusButton>
      )}
      {state === 'unavailable' && (
        <StatusButton commands={commands} id="evaluate.restart">
          Restart
        </StatusButton>
      )}
      <StatusButton commands={commands} id="namespaces.show">
        <Icon name="symbol-namespace" />
        {declared?.name ?? namespace}
      </StatusButton>
    </>
  );
}
