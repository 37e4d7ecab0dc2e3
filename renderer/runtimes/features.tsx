import type { JSX } from 'preact';
import { Capability } from '../../main/protocol/services';
import type { RuntimeClient } from '../connection/runtime-client';
import { Icon } from '../workbench/widgets/icon';
import type { Workbench } from '../workbench/workbench';
import './features.css';

const FEATURES: Record<Capability, string> = {
  interrupt: 'Stop',
  input: 'Input',
  namespaces: 'Namespace browser',
  lookup: 'Docs',
  completion: 'Completion',
  'namespace-details': 'Namespace details',
  trace: 'Tracing',
  inspect: 'Inspector',
  test: 'Tests',
  macroexpand: 'Macro expansion',
  threads: 'Threads',
  profile: 'Profiler',
  debug: 'Debugger',
  live: 'Live mode',
};

function Features({ runtime, close }: { runtime: RuntimeClient; close: () => void }): JSX.Element {
  const { name, detail } = runtime.status.value;
  const groups = new Map<string | undefined, string[]>();
  for (const capability of Capability.options) {
    const reason = runtime.whyNot(capability);
    groups.set(reason, [...(groups.get(reason) ?? []), FEATURES[capability]]);
  }
  return (
    <div class="dialog-body">
      <h2>{name}</h2>
      {detail && <p class="muted">{detail}</p>}
      <ul class="features">
        {[...groups].map(([reason, names]) => (
          <li>
            <Icon name={reason === undefined ? 'check' : 'circle-slash'} />
            {names.join(', ')}
            {reason !== undefined && <span class="muted">{reason}</span>}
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

/** Shows what the runtime can do, and why it cannot do the rest. */
export function showFeatures({ dialogs, runtime }: Workbench): Promise<unknown> {
  return dialogs.show('Runtime Features', 'box', (close) => <Features runtime={runtime} close={() => close()} />);
}
