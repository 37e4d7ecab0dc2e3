import type * as Plot from '@observablehq/plot';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { counted } from '../../interpreter/base/wording';
import type { Chart } from '../../interpreter/protocol/insight';
import { useAnswer } from '../base/use-answer';
import { useWidth } from '../base/use-width';
import { toggled } from '../workbench/widgets/virtual-tree';

const COLOURS = ['function', 'definition', 'result', 'special', 'regexp', 'string'].map((name) => `var(--${name})`);
const HEIGHT_PIXELS = 300;
const BAR_PIXELS = 24;
const LABEL_LENGTH = 16;
/** With more points than this, dots would hide the line. */
const MAX_DOTS = 80;

function draw(plot: typeof Plot, { series, labels }: Chart, hidden: ReadonlySet<string>, width: number): Element {
  const shown = series.flatMap((each, at) => (hidden.has(each.name) ? [] : { ...each, colour: COLOURS[at] }));
  const common = { width, ariaLabel: 'Chart', style: { font: 'inherit' } };
  const numbers = { label: null, grid: true, tickFormat: ',~r' };
  if (labels) {
    const short = labels.map((label) => (label.length > LABEL_LENGTH ? `${label.slice(0, LABEL_LENGTH)}…` : label));
    const bars = shown.flatMap(({ name, points, colour }) =>
      points.map(([row, value]) => ({ name, row, value, colour })),
    );
    const title = ({ row, value }: (typeof bars)[number]): string => `${labels[row]}: ${value}`;
    return plot.plot({
      ...common,
      height: 50 + labels.length * Math.max(BAR_PIXELS, (shown.length * BAR_PIXELS) / 2),
      marginLeft: 16 + 7 * Math.max(...short.map(({ length }) => length)),
      x: { ...numbers, ticks: 5 },
      y: { axis: null, domain: shown.map(({ name }) => name) },
      fy: { label: null, axis: 'left', domain: [...labels.keys()], tickFormat: (row: number) => short[row] },
      marks: [plot.barX(bars, { x: 'value', y: 'name', fy: 'row', fill: 'colour', title })],
      color: { type: 'identity' },
    });
  }
  const marks = shown.flatMap(({ points, colour }) => {
    // Joining points that go back and forth would draw a scribble.
    const isRising = points.every(([x], at) => at === 0 || x >= points[at - 1][0]);
    const hasDots = !isRising || points.length <= MAX_DOTS;
    return [
      isRising ? plot.line(points, { stroke: colour }) : null,
      hasDots ? plot.dot(points, { fill: colour, r: 2.5 }) : null,
    ];
  });
  const tip = plot.tip(
    shown.flatMap(({ points }) => points),
    plot.pointer({ x: '0', y: '1', title: (point: number[]) => point.join(', ') }),
  );
  return plot.plot({
    ...common,
    height: HEIGHT_PIXELS,
    marginLeft: 64,
    x: { label: null, ticks: 5 },
    y: numbers,
    marks: [...marks, tip],
  });
}

export function ChartView({ chart }: { chart: Chart }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const width = useWidth(element);
  const [hidden, setHidden] = useState<ReadonlySet<string>>(new Set());
  // The library is large, and is set up only when a chart is wanted.
  const { answer: plot } = useAnswer(() => import('@observablehq/plot'), []);
  useEffect(() => {
    if (plot && width > 0) element.current?.replaceChildren(draw(plot, chart, hidden, width));
  }, [plot, JSON.stringify(chart), hidden, width]);
  return (
    <>
      <div class="chart-legend">
        {chart.series.map(
          ({ name }, at) =>
            name !== '' && (
              <button type="button" aria-pressed={!hidden.has(name)} onClick={() => setHidden(toggled(hidden, name))}>
                <span style={{ background: COLOURS[at] }} />
                <code>{name}</code>
              </button>
            ),
        )}
      </div>
      <div ref={element} class="value-chart" role="img" aria-label={`Chart of ${counted(chart.total, 'item')}`} />
      <footer class="tool-footer">
        {`${chart.isComplete ? '' : 'The first '}${counted(chart.total, 'item')}`}
        {chart.leftOut.length > 0 &&
          `. Only ${chart.series.length} series are drawn. Left out: ${chart.leftOut.join(' ')}`}
      </footer>
    </>
  );
}
