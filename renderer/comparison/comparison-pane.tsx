import type { Signal } from '@preact/signals';
import { diffLines } from 'diff';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { counted } from '../../interpreter/base/wording';
import { diffValues, type DiffLine } from '../../interpreter/display/value-diff';
import type { Comparison, Difference } from '../../main/protocol/comparison';
import { Diff } from '../tests/diff';
import { LocationLink } from '../workbench/widgets/location-link';
import type { Workbench } from '../workbench/workbench';

export interface ShownComparison extends Comparison {
  readonly title: string;
}

/** Each difference is drawn whole, so a project in which nothing agrees shows only its first. */
const MAX_SHOWN = 200;
const MAX_CHANGED_LINES = 200;

/** Runs of lines that agree are left out, but for the one on each side of a change. */
function textDiff(jvm: string, builtIn: string): DiffLine[] {
  const changes = diffLines(jvm, builtIn, { maxEditLength: MAX_CHANGED_LINES }) ?? [
    { value: jvm, removed: true, added: false },
    { value: builtIn, removed: false, added: true },
  ];
  return changes.flatMap(({ value, added, removed }): DiffLine[] => {
    const sign = added ? '+' : removed ? '-' : ' ';
    const lines = value
      .replace(/\n$/, '')
      .split('\n')
      .map((text): DiffLine => ({ sign, depth: 0, text }));
    const kept = sign === ' ' ? 1 : MAX_CHANGED_LINES;
    if (lines.length <= 2 * kept + 1) return lines;
    const gap: DiffLine = { sign: '…', depth: 0, text: `… ${counted(lines.length - 2 * kept, 'line')}` };
    return [...lines.slice(0, kept), gap, ...lines.slice(-kept)];
  });
}

function DifferenceView({ workbench, difference }: { workbench: Workbench; difference: Difference }): JSX.Element {
  const { subject, location, areValues, builtIn, jvm } = difference;
  const lines = useMemo(() => {
    const byParts = areValues ? diffValues(jvm, builtIn) : [];
    return byParts.length > 0 ? byParts : textDiff(jvm, builtIn);
  }, [areValues, builtIn, jvm]);
  return (
    <>
      <h3>{location ? <LocationLink workbench={workbench} location={location} text={subject} /> : subject}</h3>
      <Diff lines={lines} sides={['JVM', 'Lambent']} />
    </>
  );
}

export function ComparisonPane(props: {
  workbench: Workbench;
  shown: Signal<ShownComparison | undefined>;
}): JSX.Element {
  const shown = props.shown.value;
  if (!shown) return <p class="empty-state">Compare with JVM shows here where the two runtimes differ.</p>;
  const { title, jvm, differences, agreement } = shown;
  return (
    <section class="failure-details runtime-comparison" aria-label="Differences" tabIndex={0}>
      <code class="muted truncated">{title}</code>
      <p>
        <strong>
          {differences.length === 0 ? 'No difference' : counted(differences.length, 'difference')} from {jvm}.
        </strong>{' '}
        {agreement}
      </p>
      {differences.slice(0, MAX_SHOWN).map((difference) => (
        <DifferenceView key={difference} workbench={props.workbench} difference={difference} />
      ))}
      {differences.length > MAX_SHOWN && <p class="muted">Only the first {MAX_SHOWN} are shown.</p>}
    </section>
  );
}
