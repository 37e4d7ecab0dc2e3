/** A collection as rows. A runtime chooses and orders them, and the window charts, summarises and exports their cells. */
import * as v from 'valibot';

/** These stand for a column in a request for cells: a map's key, and the whole row. */
export const KEY_COLUMN = '(key)';
export const WHOLE_ROW = '(value)';

/**
 * A number is compared with a `text` that is one, and anything else by its text, whatever the case. Without a
 * `column`, any cell of the row may pass.
 */
export const Condition = v.object({
  column: v.optional(v.string()),
  test: v.picklist(['contains', '=', '!=', '<', '<=', '>', '>=']),
  text: v.string(),
});
export type Condition = v.InferOutput<typeof Condition>;

export const RowChoice = v.object({
  sort: v.optional(v.object({ column: v.string(), isDescending: v.boolean() })),
  /** A row must pass all of these. */
  filter: v.optional(v.array(Condition)),
});
export type RowChoice = v.InferOutput<typeof RowChoice>;

/** A cell is its EDN, or a finite number unless the request `isExact`. It is null where the row has none. */
export type Cell = string | number | null;

/** A column of nothing but numbers is sent as little-endian doubles in Base64, since JSON is slow at a million of them. */
type SentColumn = Cell[] | string;

export function cellsIn(column: SentColumn): Cell[] {
  if (typeof column !== 'string') return column;
  const text = atob(column);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const cells: number[] = [];
  for (const number of new Float64Array(bytes.buffer)) cells.push(number);
  return cells;
}

export const Cells = v.object({
  /**
   * Each has the cells of one column that was asked for, and there may be fewer rows, to bound the answer. Checking each
   * cell would take longer than sending it.
   */
  columns: v.array(v.union([v.string(), v.custom<Cell[]>(Array.isArray)])),
  total: v.number(),
  /** Whether the rows are all of the collection's. */
  isComplete: v.boolean(),
  /** Whether a cell lacks a part that is not realised, or too large. */
  hasGaps: v.boolean(),
});
export type Cells = v.InferOutput<typeof Cells>;
