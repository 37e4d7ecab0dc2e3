/** Shows a collection of maps or vectors as a table. It is sorted here, so that the order covers every page. */
import type { InsightRequest, Table } from '../../protocol/insight';
import { isCollection, type JavaObject, preview, type Value } from '../../values';
import { sortedIndexes } from './cell-order';
import { allItemsOf, cellOf, columnsOf, rowIn, sampleOf } from './columns';
import { LARGEST_PAGE, summarise } from './pages';
import { itemPart } from './parts';

type Request = Extract<InsightRequest, { kind: 'table' }>;

/** The last order of each collection is kept, so that turning a page does not sort it again. */
const orders = new WeakMap<object, { name: string; indexes: number[] }>();
const lateColumns = new WeakMap<object, Map<string, Value>>();

function orderOf(collection: JavaObject, items: Value[], key: Value, isDescending: boolean): number[] {
  const name = `${items.length} ${isDescending} ${preview(key)}`;
  const known = orders.get(collection);
  if (known?.name === name && isCollection(collection)) return known.indexes;
  const indexes = sortedIndexes(
    items.map((item) => cellOf(rowIn(collection, item), key)),
    isDescending,
  );
  orders.set(collection, { name, indexes });
  return indexes;
}

export function tableOf(collection: JavaObject, { start, count, sort }: Request): Table {
  const { items, isComplete, canRealise } = allItemsOf(collection);
  const sample = sampleOf(collection);
  // The column to sort by may first appear below the rows that were sampled.
  const key = sort && (columnsOf(sample).get(sort.column) ?? lateColumns.get(collection)?.get(sort.column));
  const end = start + Math.min(count, LARGEST_PAGE);
  const indexes =
    sort && key !== undefined
      ? orderOf(collection, items, key, sort.isDescending).slice(start, end)
      : items.slice(start, end).map((_, at) => start + at);
  const parts = indexes.map((index) => itemPart(collection, items[index], index));
  const columns = columnsOf([...sample, ...parts.map(({ value }) => value)]);
  lateColumns.set(collection, new Map([...(lateColumns.get(collection) ?? []), ...columns]));
  const rows = parts.map(({ step, label, value }) => ({
    step,
    label,
    cells: [...columns.values()].map((column) => {
      const cell = cellOf(value, column);
      return cell === undefined ? null : summarise(cell);
    }),
  }));
  return { columns: [...columns.keys()], rows, total: items.length, isComplete, canRealise };
}
