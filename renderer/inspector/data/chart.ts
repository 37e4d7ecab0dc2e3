/** From a collection's columns, and what the user has chosen of them, to the series that a chart draws. */
import * as v from 'valibot';
import { cellsIn, KEY_COLUMN, WHOLE_ROW } from '../../../interpreter/protocol/rows';
import { columnOf, fetchCells, numbersOf, type Column, type Rows } from './columns';
import { countsOf, dateText } from './summary';

const INDEX_COLUMN = '(index)';
export const MAX_SERIES = 6;
/** A chart with more categories than this has no room for their names. */
export const MAX_CATEGORIES = 60;
/** A series is thinned to about one bucket for each pixel of a chart's width. */
const BUCKETS = 1000;
/** Dots are thinned to one for each cell of a grid with this many on a side. */
const GRID = 150;
const SAMPLE_ROWS = 200;

/** What is left out is chosen to suit the data. */
export const ChartChoice = v.object({
  kind: v.optional(v.picklist(['line', 'bars', 'dots'])),
  x: v.optional(v.string()),
  ys: v.optional(v.array(v.string())),
  combine: v.optional(v.picklist(['sum', 'mean', 'count'])),
});
export type ChartChoice = v.InferOutput<typeof ChartChoice>;

export type Point = [x: number, y: number];

export interface Drawn {
  readonly kind: NonNullable<ChartChoice['kind']>;
  readonly series: readonly { readonly name: string; readonly points: readonly Point[] }[];
  /** With these, x is an index into them. */
  readonly labels?: readonly string[];
  readonly isOverTime: boolean;
  /** How rows of one category were made one value, if there were such. */
  readonly combine?: ChartChoice['combine'];
  readonly categoriesLeftOut: number;
}

export interface Chart extends Drawn {
  readonly x: string;
  readonly xs: readonly string[];
  readonly numeric: readonly string[];
  readonly total: number;
  readonly isComplete: boolean;
}

/** Keeps the rows of the lowest and the highest point of each stretch, so that no spike is lost. */
function thinnedLine(rows: readonly number[], ys: readonly number[]): number[] {
  const size = Math.ceil(rows.length / BUCKETS);
  const kept: number[] = [];
  for (let from = 0; from < rows.length; from += size) {
    const stretch = rows.slice(from, from + size);
    const low = stretch.reduce((best, row) => (ys[row] < ys[best] ? row : best));
    const high = stretch.reduce((best, row) => (ys[row] > ys[best] ? row : best));
    kept.push(...stretch.filter((row) => row === low || row === high));
  }
  return kept;
}

function thinnedDots(rows: readonly number[], xs: readonly number[], ys: readonly number[]): number[] {
  const [across, up] = [xs, ys].map((numbers) => {
    const least = rows.reduce((best, row) => Math.min(best, numbers[row]), Infinity);
    const most = rows.reduce((best, row) => Math.max(best, numbers[row]), -Infinity);
    return (row: number): number => Math.round((GRID * (numbers[row] - least)) / (most - least || 1));
  });
  const byCell = new Map<number, number>();
  for (const row of rows) byCell.set(across(row) * (GRID + 1) + up(row), row);
  return [...byCell.values()];
}

type Series = readonly (readonly [name: string, numbers: readonly number[]])[];

function byCategory(
  texts: readonly (string | null)[],
  ys: Series,
  { kind = 'bars', combine = 'sum' }: ChartChoice,
): Drawn {
  const counts = countsOf(texts);
  const kept = new Set(counts.slice(0, MAX_CATEGORIES).map(([text]) => text));
  const labels = [...new Set(texts)].filter((text): text is string => text !== null && kept.has(text));
  const indexes = new Map<string | null, number>(labels.map((label, at) => [label, at]));
  const isCombined = (counts.at(0)?.[1] ?? 0) > 1 || ys.length === 0;
  const counted = isCombined && (combine === 'count' || ys.length === 0);
  const series = (counted ? [['rows', texts.map(() => 1)] as const] : ys).map(([name, numbers]) => {
    const groups = labels.map(() => ({ sum: 0, count: 0 }));
    numbers.forEach((number, row) => {
      const group = groups[indexes.get(texts[row]) ?? -1];
      if (group && !Number.isNaN(number)) [group.sum, group.count] = [group.sum + number, group.count + 1];
    });
    const points = groups.flatMap(({ sum, count }, at): Point[] =>
      count === 0 ? [] : [[at, combine === 'mean' && !counted ? sum / count : sum]],
    );
    return { name, points };
  });
  const how = counted ? 'count' : isCombined ? combine : undefined;
  return { kind, series, labels, isOverTime: false, combine: how, categoriesLeftOut: counts.length - labels.length };
}

export function drawnOf(x: Column, ys: Series, choice: ChartChoice): Drawn {
  if (x.kind === 'category') return byCategory(x.texts, ys, choice);
  const { numbers: xs } = x;
  const isOverTime = x.kind === 'date';
  if (choice.kind === 'bars') {
    const order = [...xs.keys()].filter((row) => !Number.isNaN(xs[row])).sort((a, b) => xs[a] - xs[b]);
    const texts = order.map((row) => (isOverTime ? dateText(xs[row]) : String(xs[row])));
    return byCategory(
      texts,
      ys.map(([name, numbers]) => [name, order.map((row) => numbers[row])]),
      choice,
    );
  }
  // Joining points that go back and forth would draw a scribble.
  const isAscending = xs.every((each, at) => at === 0 || !(each < xs[at - 1]));
  const kind = choice.kind ?? (isOverTime || isAscending ? 'line' : 'dots');
  const series = ys.map(([name, numbers]) => {
    const rows: number[] = [];
    for (let row = 0; row < xs.length; row++) if (!Number.isNaN(xs[row] + numbers[row])) rows.push(row);
    if (kind === 'line') rows.sort((a, b) => xs[a] - xs[b]);
    const thinned = (): number[] => (kind === 'line' ? thinnedLine(rows, numbers) : thinnedDots(rows, xs, numbers));
    return {
      name,
      points: (rows.length <= 2 * BUCKETS ? rows : thinned()).map((row): Point => [xs[row], numbers[row]]),
    };
  });
  return { kind, series, isOverTime, categoriesLeftOut: 0 };
}

/** A map goes by its keys, `[x y]` pairs by their first, and rows by a date, or by a name if they are few. */
export function usualX(kinds: ReadonlyMap<string, Column['kind']>, total: number): string {
  const first = (wanted: Column['kind']): string | undefined => [...kinds].find(([, kind]) => kind === wanted)?.[0];
  if (kinds.has(KEY_COLUMN) && (kinds.get(KEY_COLUMN) !== 'category' || total <= MAX_CATEGORIES)) return KEY_COLUMN;
  if (kinds.size === 2 && kinds.get('0') === 'number' && kinds.get('1') === 'number') return '0';
  const isNamed = total <= MAX_CATEGORIES || first('number') === undefined;
  return first('date') ?? (isNamed ? first('category') : undefined) ?? INDEX_COLUMN;
}

export async function loadChart(rows: Rows, columns: string[], isMap: boolean, choice: ChartChoice): Promise<Chart> {
  const { runtime, ...chosen } = rows;
  const names = [...(isMap ? [KEY_COLUMN] : []), ...(columns.length > 0 ? columns : [WHOLE_ROW])];
  // The sample is not filtered, so that the axes stay as they are when no row passes.
  const sample = await runtime.insight({
    kind: 'cells',
    place: chosen.place,
    columns: names,
    start: 0,
    count: SAMPLE_ROWS,
  });
  const kinds = new Map(names.map((name, at) => [name, columnOf(cellsIn(sample.columns[at])).kind]));
  const xs = [INDEX_COLUMN, ...names];
  const x = xs.find((name) => name === choice.x) ?? usualX(kinds, sample.total);
  const numeric = names.filter((name) => kinds.get(name) === 'number' && name !== x && name !== KEY_COLUMN);
  const ys = numeric.filter((name) => choice.ys?.includes(name) ?? true).slice(0, MAX_SERIES);
  const wanted = x === INDEX_COLUMN ? ys : [...ys, x];
  const cells = await fetchCells(rows, { columns: wanted.length > 0 ? wanted : [KEY_COLUMN] });
  const along: Column =
    x === INDEX_COLUMN
      ? { kind: 'number', numbers: cells.columns[0].map((_, row) => row) }
      : columnOf(cells.columns[ys.length]);
  const series = ys.map((name, at) => [name, numbersOf(cells.columns[at])] as const);
  const isByKey = x === KEY_COLUMN && along.kind === 'number';
  const drawn = drawnOf(along, series, { ...choice, kind: choice.kind ?? (isByKey ? 'line' : undefined) });
  return { ...drawn, x, xs, numeric, total: cells.total, isComplete: cells.isComplete };
}
