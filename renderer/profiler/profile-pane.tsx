import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { isInFile } from '../../interpreter/protocol/location';
import type { ProfiledFunction } from '../../interpreter/protocol/profile';
import { type TreeRow, VirtualTree } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import { barsOf, type CallNode, type FunctionTime } from './call-tree';

export interface ShownProfile {
  readonly root: CallNode;
  readonly times: readonly FunctionTime[];
  /** How the evaluation ended, if not with a value. */
  readonly ending: string | undefined;
  readonly zoomedTo: Signal<CallNode>;
  /** The index in `times` of the chosen function. */
  readonly selected: Signal<string | undefined>;
  readonly sortedBy: Signal<'own' | 'total'>;
}

interface Props {
  readonly workbench: Workbench;
  readonly profile: ShownProfile;
}

const BAR_PIXELS = 20;
/** With less than this, the shares are mostly chance. */
const SHORTEST_TELLING_MILLISECONDS = 50;

const timeText = (milliseconds: number): string =>
  milliseconds < 999.5 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
const shareText = (milliseconds: number, { root }: ShownProfile): string =>
  `${((100 * milliseconds) / root.milliseconds).toFixed(1)}%`;

/** A Java method is shown without its package, which would fill the room. */
const labelOf = ({ name }: ProfiledFunction): string => name.replace(/^(?:[a-z\d_]+\.)+(?=[A-Z][^/ ]*$)/, '');

function goTo({ editors, notices }: Workbench, { name, location }: ProfiledFunction, focus: boolean): void {
  if (location && isInFile(location)) notices.attempt(() => editors.openLocation(location, { focus }));
  else notices.mention(`${name} has no source file to show.`);
}

function kindOf({ location }: ProfiledFunction): string {
  return !location ? 'other' : location.file.includes('.jar!/') ? 'library' : 'own';
}

function FlameGraph({ workbench, profile }: Props): JSX.Element {
  const { times, zoomedTo, selected } = profile;
  const bars = barsOf(zoomedTo.value);
  const chosen = times[Number(selected.value)]?.fn;
  const height = (bars[bars.length - 1].depth + 1) * BAR_PIXELS;
  return (
    <div class="flame-graph" role="group" aria-label="Flame graph" tabIndex={0}>
      <div style={{ height: `${height}px` }}>
        {bars.map(({ node, depth, left, width }) => (
          <button
            type="button"
            class={`flame-bar ${kindOf(node.fn)} ${node.fn === chosen ? 'chosen' : ''}`}
            style={{ top: `${depth * BAR_PIXELS}px`, left: `${100 * left}%`, width: `${100 * width}%` }}
            tabIndex={-1}
            title={`${node.fn.name}\n${timeText(node.milliseconds)}, ${shareText(node.milliseconds, profile)}\nDouble-click to zoom`}
            onClick={() => {
              selected.value = String(times.findIndex(({ fn }) => fn === node.fn));
              goTo(workbench, node.fn, false);
            }}
            onDblClick={() => (zoomedTo.value = node)}
          >
            {width > 0.5 || !node.parent ? labelOf(node.fn) : labelOf(node.fn).replace(/^[^/]+\//, '')}
          </button>
        ))}
      </div>
    </div>
  );
}

function FunctionTable({ workbench, profile }: Props): JSX.Element {
  const { times, sortedBy, selected } = profile;
  const rows = times
    .map((time, index): TreeRow & FunctionTime => {
      const name = `${time.fn.name}, own ${shareText(time.own, profile)}, total ${shareText(time.total, profile)}`;
      return { ...time, key: String(index), name, depth: 0 };
    })
    .sort((a, b) => b[sortedBy.value] - a[sortedBy.value]);
  const heading = (column: 'own' | 'total', label: string, title: string): JSX.Element => (
    <button
      type="button"
      class="profile-time"
      title={title}
      aria-pressed={sortedBy.value === column}
      onClick={() => (sortedBy.value = column)}
    >
      {label}
    </button>
  );
  const cell = (milliseconds: number): JSX.Element => (
    <span class="profile-time">
      {timeText(milliseconds)} <span class="muted">{shareText(milliseconds, profile)}</span>
    </span>
  );
  return (
    <>
      <div class="tool-bar profile-headings">
        <span class="profile-function">Function</span>
        {heading('own', 'Own time', 'In the function, and in the core functions that it calls')}
        {heading('total', 'Total time', 'In the function, and in all that it calls')}
      </div>
      <VirtualTree
        label="Functions"
        rows={rows}
        selected={selected}
        keepsFocus
        draw={({ fn, own, total }) => (
          <>
            <code class="profile-function truncated" title={fn.name}>
              {labelOf(fn)}
            </code>
            {cell(own)}
            {cell(total)}
          </>
        )}
        onOpen={({ fn }, { focus }) => goTo(workbench, fn, focus)}
      />
    </>
  );
}

export function ProfilePane(props: { workbench: Workbench; shown: Signal<ShownProfile | undefined> }): JSX.Element {
  const { workbench } = props;
  const profile = props.shown.value;
  if (!profile) return <p class="empty-state">Profile Form shows here where a form spends its time.</p>;
  const { root, ending, zoomedTo } = profile;
  if (root.milliseconds < SHORTEST_TELLING_MILLISECONDS) {
    const advice = ending ?? 'Run it many times, as in (dotimes [_ 1000] …).';
    return <p class="empty-state">The form ended too soon to be profiled. {advice}</p>;
  }
  return (
    <>
      <div class="tool-bar">
        <span class="muted profile-function">
          {timeText(root.milliseconds)} sampled. {ending}
        </span>
        {zoomedTo.value !== root && (
          <button type="button" class="profile-zoom" onClick={() => (zoomedTo.value = root)}>
            Zoom Out
          </button>
        )}
      </div>
      <FlameGraph workbench={workbench} profile={profile} />
      <FunctionTable workbench={workbench} profile={profile} />
    </>
  );
}
