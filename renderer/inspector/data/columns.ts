/** Whole columns of a collection, fetched from the runtime a part at a time. */
import type { Place } from '../../../interpreter/protocol/insight';
import { type Cell, type Cells, cellsIn, type RowChoice } from '../../../interpreter/protocol/rows';
import type { RuntimeClient } from '../../connection/runtime-client';
import type { Progress } from '../../workbench/widgets/notices';
import { readEdn, timeOf } from './edn-data';

/** The runtime answers other requests between the parts. */
const ROWS_AT_ONCE = 100_000;

export interface Rows extends RowChoice {
  readonly runtime: RuntimeClient;
  readonly place: Place;
}

type FetchedCells = Omit<Cells, 'columns'> & { readonly columns: Cell[][] };

/** At least one column must be wanted. */
export async function fetchCells(
  { runtime, ...rows }: Rows,
  wanted: { columns: string[]; isExact?: boolean },
  progress?: Progress,
): Promise<FetchedCells> {
  const parts: FetchedCells[] = [];
  for (let start = 0; ;) {
    progress?.signal.throwIfAborted();
    const answer = await runtime.insight({ kind: 'cells', ...rows, ...wanted, start, count: ROWS_AT_ONCE });
    const part = { ...answer, columns: answer.columns.map(cellsIn) };
    parts.push(part);
    const fetched = part.columns[0].length;
    start += fetched;
    progress?.report('', start / Math.max(1, part.total));
    if (start < part.total && fetched > 0) continue;
    const columns = part.columns.map((_, at) => new Array<Cell>().concat(...parts.map((each) => each.columns[at])));
    return { ...part, columns, hasGaps: parts.some(({ hasGaps }) => hasGaps) };
  }
}

/** `numbers` has each row's number or time, and NaN for one that has none. `texts` has null for an empty cell. */
export type Column =
  | { readonly kind: 'number' | 'date'; readonly numbers: readonly number[] }
  | { readonly kind: 'category'; readonly texts: readonly (string | null)[] };

/** A date is often a string, as it comes from JSON or a database. */
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d|$)/;
const isGap = (cell: Cell): boolean =>
  cell === null || cell === 'nil' || (typeof cell === 'string' && cell.startsWith('##'));

export const numbersOf = (cells: readonly Cell[]): number[] =>
  cells.map((cell) => (typeof cell === 'number' ? cell : NaN));

export function columnOf(cells: readonly Cell[]): Column {
  if (cells.some((cell) => !isGap(cell)) && cells.every((cell) => typeof cell === 'number' || isGap(cell)))
    return { kind: 'number', numbers: numbersOf(cells) };
  const known = new Map([...new Set(cells)].map((cell) => [cell, isGap(cell) ? undefined : readEdn(String(cell))]));
  const present = [...known.values()].filter((datum) => datum !== undefined);
  if (
    present.length === 0 ||
    !present.every(({ kind, text }) => kind === 'date' || (kind === 'string' && ISO_DATE.test(text)))
  )
    return { kind: 'category', texts: cells.map((cell) => known.get(cell)?.text ?? null) };
  const times = new Map(
    [...known].map(([cell, datum]) => [cell, datum ? timeOf({ ...datum, text: datum.text.replace(' ', 'T') }) : NaN]),
  );
  return { kind: 'date', numbers: cells.map((cell) => times.get(cell) ?? NaN) };
}
