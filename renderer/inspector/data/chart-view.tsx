import type * as Plot from '@observablehq/plot';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { counted } from '../../../interpreter/base/wording';
import { WHOLE_ROW } from '../../../interpreter/protocol/rows';
import { useAnswer } from '../../base/use-answer';
import { useWidth } from '../../base/use-width';
import type { Inspection } from '../inspection';
import { MAX_CATEGORIES, MAX_SERIES, type Chart, type Drawn, type Point } from './chart';
import { dateText } from './summary';

const COLOURS = ['function', 'definition', 'result', 'special', 'regexp', 'string'].map((name) => `var(--${name})`);
const HEIGHT_PIXELS = 300;
const BAR_PIXELS = 24;
const LABEL_LENGTH = 16;
/** With more points than this, dots would hide the line. */
const MAX_DOTS = 80;

function draw(plot: typeof Plot, { kind, series, labels, isOverTime }: Drawn, width: number): Element {
  const shown = series.map((each, at) => ({ ...each, colour: COLOURS[at] }));
  const common = { width, ariaLabel: 'Chart', style: { font: 'inherit' } };
  const numbers = { label: null, grid: true, tickFormat: ',~r' };
  const short =
    labels?.map((label) => (label.length > LABEL_LENGTH ? `${label.slice(0, LABEL_LENGTH)}…` : label)) ?? [];
  const labelPixels = 7 * Math.max(0, ...short.map(({ length }) => length));
  const categories = { label: null, domain: [...short.keys()], tickFormat: (row: number) => short[row] };
  const title = ([x, y]: Point): string => `${labels?.[x] ?? (isOverTime ? dateText(x) : x)}: ${y}`;
  if (kind === 'bars') {
    const bars = shown.flatMap(({ name, points, colour }) =>
      points.map(([row, value]) => ({ name, row, value, colour })),
    );
    return plot.plot({
      ...common,
      height: 50 + short.length * Math.max(BAR_PIXELS, (shown.length * BAR_PIXELS) / 2),
      marginLeft: 16 + labelPixels,
      x: { ...numbers, ticks: 5 },
      y: { axis: null, domain: shown.map(({ name }) => name) },
      fy: { ...categories, axis: 'left' },
      marks: [
        plot.barX(bars, {
          x: 'value',
          y: 'name',
          fy: 'row',
          fill: 'colour',
          title: ({ row, value }) => title([row, value]),
        }),
      ],
      color: { type: 'identity' },
    });
  }
  const marks = shown.flatMap(({ points, colour }) => [
    kind === 'line' ? plot.line(points, { stroke: colour }) : null,
    kind === 'dots' || points.length <= MAX_DOTS ? plot.dot(points, { fill: colour, r: 2.5 }) : null,
  ]);
  const tip = plot.tip(
    shown.flatMap(({ points }) => points),
    plot.pointer({ x: '0', y: '1', title }),
  );
  return plot.plot({
    ...common,
    height: HEIGHT_PIXELS,
    marginLeft: 64,
    marginBottom: labels ? 24 + 0.7 * labelPixels : 36,
    x: labels
      ? { ...categories, type: 'point', tickRotate: -45 }
      : { label: null, ticks: 5, type: isOverTime ? 'utc' : 'linear' },
    y: numbers,
    marks: [...marks, tip],
  });
}

function Choice<const Option extends string>(props: {
  label: string;
  options: readonly Option[];
  chosen: Option;
  onChoose: (option: Option) => void;
}): JSX.Element {
  const { label, options, chosen, onChoose } = props;
  return (
    <label class="chart-choice">
      {label}
      <select onChange={({ currentTarget }) => onChoose(options[currentTarget.selectedIndex])}>
        {options.map((option) => (
          <option selected={option === chosen}>{option}</option>
        ))}
      </select>
    </label>
  );
}

export function ChartView({ inspection, chart }: { inspection: Inspection; chart: Chart }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const width = useWidth(element);
  // The library is large, and is set up only when a chart is wanted.
  const { answer: plot } = useAnswer(() => import('@observablehq/plot'), []);
  useEffect(() => {
    if (plot && width > 0) element.current?.replaceChildren(draw(plot, chart, width));
  }, [plot, JSON.stringify(chart), width]);
  const { kind, x, xs, numeric, combine, categoriesLeftOut } = chart;
  const drawn = chart.series.map(({ name }) => name);
  const toggle = (name: string): void =>
    inspection.chooseChart({ ys: drawn.includes(name) ? drawn.filter((other) => other !== name) : [...drawn, name] });
  return (
    <>
      <div class="chart-legend">
        <Choice
          label="Kind"
          options={['line', 'bars', 'dots']}
          chosen={kind}
          onChoose={(chosen) => inspection.chooseChart({ kind: chosen })}
        />
        <Choice label="By" options={xs} chosen={x} onChoose={(chosen) => inspection.chooseChart({ x: chosen })} />
        {combine && (
          <Choice
            label="Show"
            options={['sum', 'mean', 'count']}
            chosen={combine}
            onChoose={(chosen) => inspection.chooseChart({ combine: chosen })}
          />
        )}
      </div>
      <div class="chart-legend">
        {numeric.map(
          (name) =>
            name !== WHOLE_ROW && (
              <button
                type="button"
                aria-pressed={drawn.includes(name)}
                disabled={!drawn.includes(name) && drawn.length === MAX_SERIES}
                onClick={() => toggle(name)}
              >
                <span style={{ background: COLOURS[drawn.indexOf(name)] ?? 'var(--border)' }} />
                <code>{name}</code>
              </button>
            ),
        )}
      </div>
      <div ref={element} class="value-chart" role="img" aria-label={`Chart of ${counted(chart.total, 'item')}`} />
      <footer class="tool-footer">
        {`${counted(chart.total, 'item')}${chart.isComplete ? '' : ' from the start of the collection'}`}
        {categoriesLeftOut > 0 &&
          `. The ${MAX_CATEGORIES} commonest groups are drawn, and ${categoriesLeftOut.toLocaleString('en')} left out`}
        {numeric.length > MAX_SERIES && `. At most ${MAX_SERIES} series are drawn`}
      </footer>
    </>
  );
}
