import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { RuntimeStatus as Status } from '../../main/protocol/services';
import type { Transport } from '../connection/transport';
import { Icon } from '../workbench/widgets/icon';
import { StatusButton } from '../workbench/widgets/status-button';
import type { Workbench } from '../workbench/workbench';
import { cursorNamespace } from './cursor-namespace';
import { startWord } from './runtime-choice';
import './runtime-status.css';

const STATES: Record<Status['state'], string> = {
  'not-started': 'Not started',
  starting: 'Starting',
  idle: 'Ready',
  busy: 'Running',
  'waiting-for-input': 'Waiting for input',
  paused: 'Paused',
  stopping: 'Stopping',
  unavailable: 'Not running',
};

const CONNECTION_STATES: Partial<typeof STATES> = {
  'not-started': 'Not connected',
  starting: 'Connecting',
  unavailable: 'Disconnected',
};

/** Which runtime evaluates, what it is doing, and the namespace that the code at the cursor would run in. */
export function RuntimeStatus({ workbench, transport }: { workbench: Workbench; transport: Transport }): JSX.Element {
  const { runtime, commands } = workbench;
  const declared = useMemo(() => cursorNamespace(workbench), [workbench]);
  if (transport.state.value !== 'open') return <span class="status-item">No connection to Lambent</span>;
  const status = runtime.status.value;
  const { state, name, namespace, connects, detail } = status;
  return (
    <>
      <StatusButton commands={commands} id="runtime.choose">
        <Icon name={connects ? 'plug' : 'server-process'} />
        {name}
      </StatusButton>
      <span class="status-item" title={detail}>
        <span class={`runtime-light ${state}`} />
        {(connects ? CONNECTION_STATES[state] : undefined) ?? STATES[state]}
      </span>
      {state === 'starting' && detail !== undefined && (
        <>
          <span class="runtime-progress truncated">{detail}…</span>
          <StatusButton commands={commands} id="runtime.shutDown">
            <Icon name="close" />
            Cancel
          </StatusButton>
        </>
      )}
      {(runtime.isRunning.value || state === 'paused') && (
        <StatusButton commands={commands} id="evaluate.stop">
          <Icon name="debug-stop" />
          {state === 'stopping' ? 'Force Stop' : 'Stop'}
        </StatusButton>
      )}
      {(state === 'unavailable' || state === 'not-started') && (
        <StatusButton commands={commands} id="evaluate.restart">
          <Icon name="play" />
          {startWord(status)}
        </StatusButton>
      )}
      <StatusButton commands={commands} id="namespaces.show">
        <Icon name="symbol-namespace" />
        {declared.value ?? namespace}
      </StatusButton>
    </>
  );
}
