/** Turns the numbers in a collection into series to draw. */
import type { Chart } from '../../protocol/insight';
import { asMapEntry, isNumber, isVector, type JavaObject, toDouble, type Value } from '../../values';
import { allItemsOf, areNumbers, cellOf, columnsOf, numericColumnsOf, rowIn, sampleOf } from './columns';
import { lineOf } from './pages';
import { isKeyed } from './parts';

type Point = [number, number];

/** A series is thinned to about one bucket for each pixel of a chart's width. */
const BUCKETS = 1000;
const MAX_SERIES = 6;
/** A chart with more rows than this has no room for their names. */
const MAX_LABELS = 60;

const numberIn = (value: Value | undefined): number => (value !== undefined && isNumber(value) ? toDouble(value) : NaN);

/** Keeps the lowest and the highest point of each stretch, so that no spike is lost. */
function thinned(points: Point[]): Point[] {
  if (points.length <= 2 * BUCKETS) return points;
  const size = Math.ceil(points.length / BUCKETS);
  const kept: Point[] = [];
  for (let from = 0; from < points.length; from += size) {
    const stretch = points.slice(from, from + size);
    const low = stretch.reduce((best, point) => (point[1] < best[1] ? point : best));
    const high = stretch.reduce((best, point) => (point[1] > best[1] ? point : best));
    kept.push(...stretch.filter((point) => point === low || point === high));
  }
  return kept;
}

/** The labels are a map's keys, or else the first column that does not hold numbers. */
function labelsOf(collection: JavaObject, items: Value[]): string[] | undefined {
  const text = (label: Value): string => (typeof label === 'string' ? label.slice(0, 80) : lineOf(label).slice(0, 80));
  if (items.length > MAX_LABELS) return undefined;
  if (isKeyed(collection)) return items.map((item) => text(asMapEntry(item).getKey()));
  const cells = [...columnsOf(items).values()].map((key) => items.map((row) => cellOf(row, key) ?? null));
  return cells.find((column) => !areNumbers(column))?.map(text);
}

export function chartOf(collection: JavaObject): Chart {
  const { items, isComplete } = allItemsOf(collection);
  const sample = sampleOf(collection);
  const columns = numericColumnsOf(sample);
  const isXy =
    !isKeyed(collection) && columns.length === 2 && sample.every((row) => isVector(row) && row.count() === 2);
  const hasNumericKeys = isKeyed(collection) && items.every((item) => isNumber(asMapEntry(item).getKey()));
  const xOf = (item: Value, index: number): number =>
    numberIn(isXy ? cellOf(item, 0) : hasNumericKeys ? asMapEntry(item).getKey() : index);

  function series(name: string, yOf: (row: Value) => Value | undefined): Chart['series'][number] {
    const points = items
      .map((item, index): Point => [xOf(item, index), numberIn(yOf(rowIn(collection, item)))])
      .filter(([x, y]) => Number.isFinite(x) && Number.isFinite(y));
    return { name, points: thinned(hasNumericKeys ? points.sort((a, b) => a[0] - b[0]) : points) };
  }

  return {
    series: areNumbers(sample)
      ? [series('', (row) => row)]
      : columns
          .slice(isXy ? 1 : 0, MAX_SERIES)
          .map(([name, key]) => series(isXy ? '' : name, (row) => cellOf(row, key))),
    labels: hasNumericKeys ? undefined : labelsOf(collection, items),
    leftOut: columns.slice(MAX_SERIES).map(([name]) => name),
    total: items.length,
    isComplete,
  };
}
