import type { JSX } from 'preact';
import { Capability } from '../../main/protocol';
import type { RuntimeClient } from '../connection/runtime-client';
import { Icon } from '../workbench/icon';
import type { Workbench } from '../workbench/workbench';
import './features.css';

const FEATURES: Record<Capability, string> = {
  interrupt: 'Stop',
  input: 'Input in the REPL',
  namespaces: 'Namespace browser',
  lookup: 'Docs and definitions of what is loaded',
  completion: 'Completion of what is loaded',
  'namespace-details': 'Details of namespaces and vars',
  trace: 'Tracing',
  inspect: 'Inspector',
  test: 'Tests',
  macroexpand: 'Macro expansion',
  debug: 'Debugger',
  live: 'Live mode',
};

function Features({ runtime, close }: { runtime: RuntimeClient; close: () => void }): JSX.Element {
  const { name, detail } = runtime.status.value;
  return (
    <div class="dialog-body">
      <h2>{name}</h2>
      {detail && <p class="muted">{detail}</p>}
      <ul class="features">
        {Capability.options.map((capability) => (
          <li>
            <Icon name={runtime.can(capability) ? 'check' : 'circle-slash'} />
            {FEATURES[capability]}
            {!runtime.can(capability) && <span class="muted">{runtime.whyNot(capability)}</span>}
          </li>
        ))}
      </ul>
      <div class="dialog-buttons">
        <button type="button" class="button primary" onClick={close}>
          Close
        </button>
      </div>
    </div>
  );
}

/** What the runtime can do, and why it cannot do the rest. */
export function showFeatures({ dialogs, runtime }: Workbench): Promise<unknown> {
  return dialogs.show('Runtime Features', 'box', (close) => <Features runtime={runtime} close={() => close()} />);
}
