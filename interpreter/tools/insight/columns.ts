/** Sees a collection as rows and columns, which is what both a table and a chart need. */
import type { Page } from '../../protocol/insight';
import {
  ABSENT,
  asMapEntry,
  equiv,
  get,
  guard,
  isCollection,
  isNumber,
  isVector,
  type JavaObject,
  Keyword,
  preview,
  Sym,
  type Value,
  isOpaque,
} from '../../values';
import { hasItems, sliceOf } from './items';
import { isKeyed } from './parts';

/** This many rows are read to decide the columns, and which views suit the collection. */
const SAMPLE_ROWS = 200;
const MAX_COLUMNS = 50;
/** Tables and charts cover the start of a longer collection. */
const MAX_ROWS = 1_000_000;

const isSorted = guard('Sorted');

/** A map's rows are its values, and any other collection's are its items. */
export function rowIn(collection: Value, item: Value): Value {
  return isKeyed(collection) ? asMapEntry(item).getValue() : item;
}

export function sampleOf(collection: JavaObject): Value[] {
  return sliceOf(collection, 0, SAMPLE_ROWS).items.map((item) => rowIn(collection, item));
}

/** The items of the collection that was last listed whole are kept, since a chart asks for one part after another. */
let listed = new WeakMap<object, Value[]>();

export function allItemsOf(collection: JavaObject): { items: Value[]; isComplete: boolean; canRealise: boolean } {
  const known = listed.get(collection);
  if (known) return { items: known, isComplete: true, canRealise: false };
  const { items, rest } = sliceOf(collection, 0, MAX_ROWS);
  if (rest === 'none' && isCollection(collection)) listed = new WeakMap([[collection, items]]);
  return { items, isComplete: rest === 'none', canRealise: rest === 'unrealised' && items.length < MAX_ROWS };
}

function isRow(value: Value): value is JavaObject {
  return (isKeyed(value) || isVector(value)) && !isOpaque(value);
}

function keysOf(row: JavaObject): Value[] {
  const { items } = sliceOf(row, 0, MAX_COLUMNS);
  return items.map((item, at) => (isKeyed(row) ? asMapEntry(item).getKey() : at));
}

/** Gives the columns by their printed names, in the order of first appearance. Only a plain key makes a column. */
export function columnsOf(rows: readonly Value[]): Map<string, Value> {
  const isPlain = (key: Value): boolean => typeof key !== 'object' || key instanceof Keyword || key instanceof Sym;
  const keys = new Set(rows.filter(isRow).flatMap(keysOf).filter(isPlain));
  return new Map([...keys].slice(0, MAX_COLUMNS).map((key) => [preview(key), key]));
}

export function cellOf(row: Value, key: Value): Value | undefined {
  if (!isRow(row)) return undefined;
  // A sorted map's look-up would call its comparator, which may be the program's.
  if (isSorted(row) || !('valAt' in row)) {
    const entries = sliceOf(row, 0, SAMPLE_ROWS).items.map(asMapEntry);
    return entries.find((entry) => equiv(key, entry.getKey()))?.getValue();
  }
  const cell = get(row, key, ABSENT);
  return cell === ABSENT ? undefined : cell;
}

/** Empty cells are ignored, but there must be at least one number. */
function areNumbers(values: readonly (Value | undefined)[]): boolean {
  const present = values.filter((value) => value !== undefined && value !== null);
  return present.length > 0 && present.every(isNumber);
}

export function viewsOf(value: Value): Page['views'] {
  const rows = hasItems(value) ? sampleOf(value) : [];
  if (rows.length > 1 && areNumbers(rows)) return ['chart'];
  if (!rows.every((row) => row === null || isRow(row)) || columnsOf(rows).size === 0) return [];
  return rows.length > 1 ? ['table', 'chart'] : ['table'];
}
