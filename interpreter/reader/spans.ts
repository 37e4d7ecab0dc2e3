/** Where forms came from. Programs see only `:line` and `:column`; the whole span is kept beside the form. */
import type { Location } from '../protocol/channel';
import { LineIndex } from '../syntax/lines';
import { isObject, metaOf, Sym, type Value } from '../values';
import { type Source, sourceId } from './source-texts';

export type { Source };

export interface Span extends Omit<Location, 'source'> {
  readonly source: Source;
}

/** A weak table grows until a full collection, so symbols, which are most forms, hold their spans themselves. */
const spans = new WeakMap<object, Span>();
/** This table is separate from `spans`, since a map that was read as a form may become the metadata of another. */
const spansByMeta = new WeakMap<object, Span>();

/**
 * A macro that rebuilds a list keeps its metadata, so the span is filed under that too, unless it is the shared empty
 * map.
 */
export function setSpan(form: Value, span: Span): void {
  if (!isObject(form)) return;
  if (form instanceof Sym) form.span = span;
  else spans.set(form, span);
  const meta = metaOf(form);
  if (meta !== null && meta.count() > 0) spansByMeta.set(meta, span);
}

export function spanOf(form: Value): Span | undefined {
  if (!isObject(form)) return undefined;
  const own = form instanceof Sym ? (form.span as Span | undefined) : spans.get(form);
  if (own) return own;
  const meta = metaOf(form);
  return meta === null ? undefined : spansByMeta.get(meta);
}

export function locationOf({ file, line, column, endLine, endColumn, source }: Span): Location {
  return { file, line, column, endLine, endColumn, source: sourceId(source) };
}

/** Where the span starts and ends in its source's text. */
export function offsetsOf({ source, line, column, endLine, endColumn }: Span): [number, number] {
  const lines = new LineIndex(source.text);
  const offsetAt = (row: number, place: number): number =>
    lines.offsetAt({ line: row - source.line + 1, column: row === source.line ? place - source.column + 1 : place });
  return [offsetAt(line, column), offsetAt(endLine, endColumn)];
}

export function spanBetween(source: Source, start: number, end: number): Span {
  const lines = new LineIndex(source.text);
  const [from, to] = [start, end].map((offset) => {
    const { line, column } = lines.positionAt(offset);
    return { line: line + source.line - 1, column: line === 1 ? column + source.column - 1 : column };
  });
  return { file: source.file, ...from, endLine: to.line, endColumn: to.column, source };
}

export function isInside(inner: Span, outer: Span): boolean {
  return (
    inner.source === outer.source &&
    (inner.line - outer.line || inner.column - outer.column) >= 0 &&
    (inner.endLine - outer.endLine || inner.endColumn - outer.endColumn) <= 0
  );
}

export function textOfSpan(span: Span): string {
  return span.source.text.slice(...offsetsOf(span));
}
