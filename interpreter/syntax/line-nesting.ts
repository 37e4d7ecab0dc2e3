/** How the rows of a text nest. Finding the forms around an edit this way reads none of the text. */
import type { Row } from './rows';
import { indexAfter, type Span } from './tree';

/** Lines count from 1, and both ends are included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** A list's indentation depends on its head, up to two leading arguments, and the first form of its body. */
const LEADING_ROWS = 4;

function startsLine(rows: readonly Row[], index: number): boolean {
  return index === 0 || rows[index - 1].endsLine;
}

function indexAt(rows: readonly Row[], offset: number): number {
  return Math.min(indexAfter(rows, offset), rows.length - 1);
}

/** The rows from `first` up to `last`, without the line break at their end. */
function spanOfRows(rows: readonly Row[], first: number, last: number): Span {
  return { start: rows[first].start, end: rows[last].start + rows[last].text.length };
}

/** The rows that start a line with top-level code, up to the first `extra` that come after the row `past`. */
function formStarts(rows: readonly Row[], past: number, extra: number): number[] {
  const starts: number[] = [];
  let marginStarts: number[] = [];
  let [depth, wanted] = [0, extra];
  for (let index = 0; index < rows.length; index++) {
    const { before, hasCode, text, closes, opens } = rows[index];
    const mayStart = before === '' && hasCode && startsLine(rows, index);
    if (mayStart && depth === 0) {
      starts.push(index);
      if (index > past && --wanted === 0) return starts;
      if (marginStarts.length > 0) marginStarts = [];
    } else if (mayStart && text[0] === '(') marginStarts.push(index);
    depth = Math.max(0, depth - closes) + opens;
  }
  // A form that is never closed ends at the next `(` in the margin, so that it does not take the rest with it.
  return depth > 0 ? starts.concat(marginStarts) : starts;
}

/** The lines of the top-level forms that a span reaches into, and of so many `neighbours` on each side. */
export function formsAround(rows: readonly Row[], span: Span, neighbours: number): Span {
  const [first, last] = [indexAt(rows, span.start), indexAt(rows, span.end)];
  const starts = formStarts(rows, last, neighbours + 1);
  const before = starts.findLastIndex((start) => start <= first) - neighbours;
  const after = starts.findLastIndex((start) => start <= last) + neighbours + 1;
  return spanOfRows(rows, starts[before] ?? 0, (starts[after] ?? rows.length) - 1);
}

/**
 * The row by which all that opens from `first` on has closed, unless one closes more or `limit` comes first. Leaving
 * these rows out brings no text to the start of a line, and takes none from there.
 */
function endOfForms(rows: readonly Row[], first: number, limit: number): number | undefined {
  let depth = 0;
  for (let index = first; index <= limit; index++) {
    const { closes, opens, after, endsLine } = rows[index];
    if (closes > depth) break;
    depth += opens - closes;
    if (depth === 0 && after === '' && endsLine === startsLine(rows, first)) return index;
  }
  return undefined;
}

/**
 * The spans of `forms` that indenting `core` depends on: its own rows, and the first and last rows of each list around
 * it. Only whole forms are left out, so the spans nest as before when they are joined.
 */
export function outline(rows: readonly Row[], forms: Span, core: Span): Span[] {
  const [first, last, coreFirst, coreLast] = [forms.start, forms.end, core.start, core.end].map((offset) =>
    indexAt(rows, offset),
  );
  const kept: { start: number; end: number }[] = [];
  /** For each open list, how many rows of code have begun in it. */
  let begun = [0];
  for (let index = first; index <= last; index++) {
    if (index === coreLast + 1) begun = begun.map(() => 0);
    const { start, end, before, hasCode, closes, opens } = rows[index];
    const mayBeLeftOut = before === '' && begun[begun.length - 1] >= LEADING_ROWS;
    const leftOut = mayBeLeftOut ? endOfForms(rows, index, index > coreLast ? last : coreFirst - 1) : undefined;
    if (leftOut !== undefined) {
      index = leftOut;
      continue;
    }
    if (hasCode) begun[begun.length - 1]++;
    begun.length = Math.max(1, begun.length - closes);
    for (let count = 0; count < opens; count++) begun.push(0);
    const previous = kept.at(-1);
    if (previous?.end === start) previous.end = Math.min(end, forms.end);
    else kept.push({ start, end: Math.min(end, forms.end) });
  }
  return kept;
}

/** Each line that opens a bracket, a string or a block comment, with the furthest line that closes one of them. */
export function folds(rows: readonly Row[]): LineRange[] {
  const ends = new Map<number, number>();
  const open: number[] = [];
  let stringStart: number | undefined;
  let line = 1;
  for (const { end, closes, opens, after, endsLine } of rows) {
    for (const start of open.splice(Math.max(0, open.length - closes))) ends.set(start, line);
    for (let count = 0; count < opens; count++) open.push(line);
    if (!endsLine && end < rows[rows.length - 1].end) continue;
    if (after !== '') stringStart ??= line;
    else if (stringStart !== undefined) {
      ends.set(stringStart, line);
      stringStart = undefined;
    }
    line++;
  }
  return [...ends].flatMap(([first, last]) => (first < last ? { first, last } : [])).sort((a, b) => a.first - b.first);
}
