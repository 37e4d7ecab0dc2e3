/** Lists the kept calls of each function, and what the edited code answers to them. */
import { type ReadonlySignal, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { callText } from '../../interpreter/display/call-code';
import type { WrittenCall } from '../../interpreter/protocol/recorder';
import type { Replayed } from '../../main/protocol/replay';
import { type Action, openActionMenu } from '../workbench/widgets/actions';
import { Coloured } from '../workbench/widgets/coloured';
import { Icon } from '../workbench/widgets/icon';
import { ROW_PIXELS, type TreeRow, VirtualTree } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import type { FunctionMark } from './function-marks';
import { replaySummary } from './replay';
import { RowButton } from './row-button';

interface Props {
  workbench: Workbench;
  kept: ReadonlySignal<readonly FunctionMark[]>;
  remove: (mark: FunctionMark) => void;
  saveAsTest: (mark: FunctionMark, call: WrittenCall) => Promise<void>;
}

interface Row extends TreeRow {
  readonly mark: FunctionMark;
  readonly call?: WrittenCall;
  readonly result?: Replayed;
  /** The first line is the function or the call, and the others say how it ends. */
  readonly lines: readonly string[];
}

const LINE_PIXELS = 18;
const ICONS = { same: 'check', changed: 'diff', unknown: 'question' } as const;

function rowsOf(mark: FunctionMark): Row[] {
  const name = mark.name.value ?? 'A function that is gone';
  const row = (key: string, depth: number, lines: string[]): Row => ({
    key: `${mark.id} ${key}`,
    name: lines.join(' '),
    depth,
    height: ROW_PIXELS + LINE_PIXELS * (lines.length - 1),
    mark,
    lines,
  });
  const calls = mark.calls.value.map(({ call, key }) => {
    const { args, isVariadic, ending } = call;
    const result = mark.results.value.get(key);
    const code = callText(
      name.replace(/^[^/]+\//, ''),
      args.map(({ text }) => text),
      isVariadic,
    );
    const was = `${result?.status === 'changed' ? 'was' : ending?.kind === 'threw' ? 'threw' : '=>'} ${ending?.text ?? ''}`;
    const now = result?.text ? [result.status === 'changed' ? `now ${result.text}` : result.text] : [];
    return { ...row(key, 1, [code, was, ...now]), call, result };
  });
  return [row('', 0, [name, replaySummary(mark).text]), ...calls];
}

function RowText({ row: { call, result, lines } }: { row: Row }): JSX.Element {
  const [first, second, third] = lines;
  return (
    <>
      <span class={`replay-status ${result?.status ?? ''}`}>
        <Icon name={call ? (result ? ICONS[result.status] : 'circle-small') : 'symbol-function'} />
      </span>
      <span class="replay-call" title={lines.join('\n')}>
        {call ? (
          <code class="truncated">
            <Coloured text={first} />
          </code>
        ) : (
          <b class="truncated">{first}</b>
        )}
        {call ? <code class="muted truncated">{second}</code> : <span class="muted truncated">{second}</span>}
        {third &&
          (result?.status === 'changed' ? (
            <code class="changed truncated">{third}</code>
          ) : (
            <span class="muted truncated">{third}</span>
          ))}
      </span>
    </>
  );
}

export function ReplayPane({ workbench, kept, remove, saveAsTest }: Props): JSX.Element {
  const { editors, notices } = workbench;
  const selected = useSignal<string | undefined>(undefined);
  const actionOn = ({ mark, call }: Row): Action =>
    call
      ? { title: 'Save as Test', icon: 'beaker', run: () => saveAsTest(mark, call) }
      : { title: 'Stop Keeping Its Calls', icon: 'close', run: () => remove(mark) };
  if (kept.value.length === 0)
    return (
      <div class="empty-state">
        <p>
          Put the cursor in a function and choose Keep Calls for Replay. Its calls are listed here, with what your edits
          do to them.
        </p>
      </div>
    );
  return (
    <VirtualTree
      label="Kept calls"
      rows={kept.value.flatMap(rowsOf)}
      selected={selected}
      onOpen={({ mark: { anchor }, call }) =>
        !call && notices.attempt(() => anchor.location && editors.openLocation(anchor.location))
      }
      onMenu={(row, place) => row && openActionMenu(workbench, [actionOn(row)], place)}
      draw={(row) => {
        const { icon, title, run } = actionOn(row);
        return (
          <>
            <RowText row={row} />
            <RowButton icon={icon} title={title} onClick={() => notices.attempt(run)} />
          </>
        );
      }}
    />
  );
}
