/** Shows a collection of maps or vectors as a table. It is sorted and filtered here, so that both cover every page. */
import type { InsightRequest, Table } from '../../protocol/insight';
import { type Cell, type Cells, KEY_COLUMN, type RowChoice, WHOLE_ROW } from '../../protocol/rows';
import { asMapEntry, isCollection, isNumber, type JavaObject, toDouble, type Value } from '../../values';
import { sortedIndexes } from './cell-order';
import { allItemsOf, cellOf, columnsOf, rowIn, sampleOf } from './columns';
import { ednOf } from './copying';
import { LARGEST_PAGE, summarise } from './pages';
import { isKeyed, itemPart } from './parts';
import { rowTest } from './row-filter';

type Request<Kind> = Extract<InsightRequest, { kind: Kind }>;

/** An answer with cells ends after the row that takes it past this many characters. */
const MAX_CELLS_LENGTH = 5_000_000;

/** The last choice of rows of each collection is kept, so that turning a page does not make it again. */
const choices = new WeakMap<object, { name: string; indexes: number[] }>();
/** A column may first appear below the rows that were sampled. */
const lateColumns = new WeakMap<object, Map<string, Value>>();

const knownColumns = (collection: JavaObject): Map<string, Value> =>
  new Map([...columnsOf(sampleOf(collection)), ...(lateColumns.get(collection) ?? [])]);

/** Gives undefined for all the rows in their own order. */
function chosenIndexes(collection: JavaObject, items: Value[], { sort, filter = [] }: RowChoice): number[] | undefined {
  if (!sort && filter.length === 0) return undefined;
  const name = JSON.stringify([items.length, sort, filter]);
  const known = choices.get(collection);
  if (known?.name === name && isCollection(collection)) return known.indexes;
  const columns = knownColumns(collection);
  const rows = items.map((item) => rowIn(collection, item));
  const passes = rowTest(filter, columns);
  const passing = [...rows.keys()].filter((index) => passes(rows[index]));
  const key = sort && columns.get(sort.column);
  const order =
    sort &&
    key !== undefined &&
    sortedIndexes(
      passing.map((index) => cellOf(rows[index], key)),
      sort.isDescending,
    );
  const indexes = order ? order.map((at) => passing[at]) : passing;
  choices.set(collection, { name, indexes });
  return indexes;
}

function pageOfRows(
  collection: JavaObject,
  items: Value[],
  request: Request<'table' | 'cells'>,
  count: number,
): { indexes: number[]; total: number } {
  const { start } = request;
  const chosen = chosenIndexes(collection, items, request);
  const indexes = chosen?.slice(start, start + count) ?? items.slice(start, start + count).map((_, at) => start + at);
  return { indexes, total: (chosen ?? items).length };
}

export function tableOf(collection: JavaObject, request: Request<'table'>): Table {
  const { items, isComplete, canRealise } = allItemsOf(collection);
  const { indexes, total } = pageOfRows(collection, items, request, Math.min(request.count, LARGEST_PAGE));
  const parts = indexes.map((index) => itemPart(collection, items[index], index));
  const columns = columnsOf([...sampleOf(collection), ...parts.map(({ value }) => value)]);
  lateColumns.set(collection, new Map([...(lateColumns.get(collection) ?? []), ...columns]));
  const rows = parts.map(({ step, label, value }) => ({
    step,
    label,
    cells: [...columns.values()].map((column) => {
      const cell = cellOf(value, column);
      return cell === undefined ? null : summarise(cell);
    }),
  }));
  return { columns: [...columns.keys()], rows, total, unfiltered: items.length, isComplete, canRealise };
}

const packed = (cells: Cell[]): Cell[] | string =>
  cells.every((cell) => typeof cell === 'number')
    ? Buffer.from(new Float64Array(cells).buffer).toString('base64')
    : cells;

export function cellsOf(collection: JavaObject, request: Request<'cells'>): Cells {
  const { items, isComplete } = allItemsOf(collection);
  const { indexes, total } = pageOfRows(collection, items, request, request.count);
  const known = knownColumns(collection);
  let [length, hasGaps] = [0, false];

  function readerOf(column: string): (item: Value) => Value | undefined {
    const [key, isMap] = [known.get(column), isKeyed(collection)];
    if (column === KEY_COLUMN) return (item) => (isMap ? asMapEntry(item).getKey() : undefined);
    if (column === WHOLE_ROW) return (item) => (isMap ? asMapEntry(item).getValue() : item);
    return (item) => (key === undefined ? undefined : cellOf(isMap ? asMapEntry(item).getValue() : item, key));
  }

  function written(value: Value | undefined): Cell {
    if (value === undefined) return null;
    if (!request.isExact && isNumber(value) && Number.isFinite(toDouble(value))) return toDouble(value);
    const { text, isComplete: isWhole } = ednOf(value);
    length += text.length;
    hasGaps ||= !isWhole;
    return text;
  }

  const columns = request.columns.map((name) => ({ read: readerOf(name), cells: new Array<Cell>() }));
  for (const index of indexes) {
    for (const { read, cells } of columns) cells.push(written(read(items[index])));
    if (length > MAX_CELLS_LENGTH) break;
  }
  return { columns: columns.map(({ cells }) => packed(cells)), total, isComplete, hasGaps };
}
