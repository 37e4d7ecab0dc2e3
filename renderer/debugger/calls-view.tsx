/** The tree of the calls that lead to the step, beneath the callers that were not recorded. */
import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { CallRow, StepView } from '../../interpreter/protocol/debugger';
import type { Frame } from '../../interpreter/protocol/failure';
import { isInFile } from '../../interpreter/protocol/location';
import { Icon } from '../workbench/widgets/icon';
import { lineLabel } from '../workbench/widgets/location-link';
import { type TreeRow, VirtualTree } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import type { DebugSession } from './debug-session';

/** A server's stack has dozens of frames, and the Threads pane shows them all. */
const MAX_CALLERS = 4;

type Row = TreeRow & ({ readonly call: CallRow } | { readonly caller: Frame });

const keyOf = ({ kind, step }: CallRow): string => `${kind} ${step}`;

/** Gives the project's own frames above the outermost recorded call, the outermost first. */
function useCallers({ runtime }: Workbench, { pausedIn, recording }: StepView): readonly Frame[] {
  const callers = useSignal<readonly Frame[]>([]);
  const { thread, outermost = '' } = pausedIn ?? {};
  useEffect(() => {
    let isWanted = true;
    const show = (frames: readonly Frame[]): void => {
      // A JVM names a closure's frame after the function around it. Inner frames of that name are recorded calls.
      const exact = frames.findLastIndex(({ name }) => name === outermost);
      const at = exact >= 0 ? exact : frames.findLastIndex(({ name }) => outermost.startsWith(`${name}/`));
      const above = at < 0 ? [] : frames.slice(at + 1);
      const own = above.filter(({ location }) => isInFile(location) && !location.file.includes('.jar!/'));
      if (isWanted) callers.value = own.slice(0, MAX_CALLERS).reverse();
    };
    show([]);
    if (thread !== undefined)
      runtime.insight({ kind: 'thread', id: thread }).then(
        (details) => show(details?.frames ?? []),
        () => undefined,
      );
    return () => void (isWanted = false);
  }, [runtime, callers, recording, thread, outermost]);
  return callers.value;
}

function CallText({ call: { kind, text, ending, isExpanded } }: { call: CallRow }): JSX.Element {
  if (kind === 'gap')
    return (
      <>
        <Icon name="ellipsis" />
        <span class="muted">{text}</span>
      </>
    );
  return (
    <>
      {isExpanded === undefined && <Icon name="blank" />}
      <code class="truncated" title={text}>
        {text}
      </code>
      {ending && (
        <code class={`debug-ending truncated ${ending.kind}`} title={ending.text}>
          {ending.kind === 'threw' ? 'threw' : ending.text}
        </code>
      )}
    </>
  );
}

export function Calls({
  workbench,
  session,
  view,
}: {
  workbench: Workbench;
  session: DebugSession;
  view: StepView;
}): JSX.Element {
  const { editors, notices, places } = workbench;
  const selected = useSignal<string | undefined>(undefined);
  useSignalEffect(() => {
    const current = session.view.value?.calls.find(({ isCurrent }) => isCurrent);
    selected.value = current && keyOf(current);
  });
  const rows: Row[] = [
    ...useCallers(workbench, view).map((caller, at) => ({
      caller,
      key: `caller ${at}`,
      name: `Called from ${caller.name.endsWith('/eval') ? 'a top-level form' : caller.name}, ${lineLabel(places, caller.location)}`,
      depth: 0,
    })),
    ...view.calls.map((call) => ({
      call,
      key: keyOf(call),
      name: call.text,
      depth: call.depth,
      isExpanded: call.isExpanded,
    })),
  ];
  const goTo = (row: Row): void =>
    notices.attempt(() => ('call' in row ? session.seek(row.call.step) : editors.openLocation(row.caller.location)));
  return (
    <VirtualTree
      label="Calls"
      rows={rows}
      selected={selected}
      onOpen={goTo}
      onToggle={goTo}
      draw={(row) =>
        'call' in row ? (
          <CallText call={row.call} />
        ) : (
          <>
            <Icon name="blank" />
            <span class="muted truncated">{row.name}</span>
          </>
        )
      }
    />
  );
}
