import type { JSX } from 'preact';
import { isInFile } from '../../interpreter/protocol/location';
import type { Location } from '../../interpreter/protocol/channel';
import type { ThreadSummary, UnreadFailure } from '../../interpreter/protocol/threads';
import { counted } from '../../interpreter/base/wording';
import { Icon } from '../workbench/widgets/icon';
import { TextField } from '../workbench/widgets/text-field';
import { type TreeRow, VirtualTree } from '../workbench/widgets/virtual-tree';
import { activityText, SelectionDetails, type ThreadsProps } from './thread-details';
import { type Details, failureKey, PAGE_SIZE, threadKey, type ThreadMonitor } from './thread-monitor';

type Row = TreeRow &
  ({ kind: 'thread'; thread: ThreadSummary } | { kind: 'failure'; unread: UnreadFailure } | { kind: 'more' });

const ICONS: Record<ThreadSummary['state'], string> = {
  running: 'play',
  waiting: 'circle-large',
  sleeping: 'clock',
  paused: 'debug-pause',
};

function rowsOf({ failures, list, filter }: ThreadMonitor): Row[] {
  const { threads = [], matching = 0 } = list.value ?? {};
  const failureRows = failures.value
    .map((unread): Row => {
      const name = `Failed ${unread.kind}: ${unread.message}`;
      return { kind: 'failure', key: failureKey(unread.id), name, depth: 0, unread };
    })
    .filter(({ name }) => name.toLowerCase().includes(filter.value.toLowerCase()));
  const threadRows = threads.map((thread): Row => {
    return {
      kind: 'thread',
      key: threadKey(thread.id),
      name: `${thread.name}, ${activityText(thread)}`,
      depth: 0,
      thread,
    };
  });
  const left = matching - threads.length;
  const more: Row = { kind: 'more', key: 'more', name: `Show ${Math.min(left, PAGE_SIZE)} more`, depth: 0 };
  return [...failureRows, ...threadRows, ...(left > 0 ? [more] : [])];
}

/** The names of Clojure's own pools differ only at their ends, for which a row would have no room. */
const shortName = (name: string): string => name.replace(/^clojure-agent-(send(?:-off)?)-pool/, '$1');

function RowView({ row }: { row: Row }): JSX.Element {
  if (row.kind === 'more')
    return (
      <>
        <Icon name="ellipsis" />
        <span class="muted">{row.name}</span>
      </>
    );
  if (row.kind === 'failure')
    return (
      <>
        <span class="thread-state failed">
          <Icon name="error" />
        </span>
        <span class="truncated">{row.unread.message}</span>
        <span class="row-count">failed {row.unread.kind}</span>
      </>
    );
  const { name, state, waitsFor, inFunction } = row.thread;
  return (
    <>
      <span class={`thread-state ${state}`}>
        <Icon name={ICONS[state]} />
      </span>
      <span class="thread-name truncated" title={name}>
        {shortName(name)}
      </span>
      <code class="thread-function truncated">{inFunction}</code>
      <span class="row-count thread-activity truncated" title={activityText(row.thread)}>
        {waitsFor ?? state}
      </span>
    </>
  );
}

/** The user wants to see their own code, even if the thread is now inside a library that it called. */
function formOf(details: Details | undefined): Location | undefined {
  if (!details || details.kind === 'ended') return undefined;
  const locations =
    details.kind === 'thread' ? details.thread.frames.map(({ location }) => location) : [details.failure.location];
  const inFiles = locations.filter((location) => location !== undefined).filter(isInFile);
  return inFiles.find(({ file }) => !file.includes('.jar!/')) ?? inFiles.at(0);
}

function summaryOf({ list, filter }: ThreadMonitor): string {
  const { matching = 0, total = 0 } = list.value ?? {};
  return `${filter.value === '' ? '' : `${matching.toLocaleString('en')} of `}${counted(total, 'thread')}`;
}

export function ThreadsPane(props: ThreadsProps): JSX.Element | null {
  const { workbench, monitor } = props;
  const { editors, notices, runtime } = workbench;
  const problem = runtime.whyNot('threads') ?? monitor.problem.value;
  if (problem !== undefined) return <p class="empty-state">{problem}</p>;
  const list = monitor.list.value;
  if (!list) return null;
  const failures = monitor.failures.value;
  if (list.total === 0 && failures.length === 0)
    return <p class="empty-state">No thread is running. Futures, agents and servers show here while they run.</p>;

  async function open({ kind }: Row, { focus }: { focus: boolean }): Promise<void> {
    if (kind === 'more') return void (monitor.limit.value += PAGE_SIZE);
    await monitor.refresh();
    const location = formOf(monitor.details.value);
    if (location) await editors.openLocation(location, { focus });
  }

  return (
    <>
      <div class="pane-fields">
        <TextField label="Filter by name or state" icon="filter" value={monitor.filter} />
      </div>
      <div class="tool-bar">
        <span class="muted">{summaryOf(monitor)}</span>
        {failures.length > 1 && (
          <button type="button" class="thread-link" onClick={() => notices.attempt(() => monitor.dismiss(failures))}>
            Dismiss {counted(failures.length, 'failure')}
          </button>
        )}
      </div>
      <VirtualTree
        label="Threads"
        rows={rowsOf(monitor)}
        selected={monitor.selected}
        keepsFocus
        draw={(row) => <RowView row={row} />}
        onOpen={(row, options) => notices.attempt(() => open(row, options))}
      />
      <SelectionDetails {...props} />
    </>
  );
}
