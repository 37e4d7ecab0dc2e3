/** New text, described as pieces of old text and what goes between them, so that the old can be followed into the new. */
import type { Span } from '../../../syntax/tree';
import type { Code } from '../code/code';
import { holds } from '../code/nodes';

/** Replaces a span. Comments in it are put in front of the layout, unless they are in a copy there or in `moved`. */
export interface Swap extends Span {
  readonly layout: Layout;
  /** What is copied to another place. */
  readonly moved?: readonly Span[];
}

/** Old text, whose lines keep their alignment wherever it is put. */
export interface Copy extends Span {
  readonly kind: 'copy';
  readonly code: Code;
  /** The swaps are in the order of the text. */
  readonly swaps: readonly Swap[];
}

export type Layout =
  | string
  | Copy
  /** A `BREAK` among the parts goes to the column where the block begins, plus `indent`. */
  | { readonly kind: 'block'; readonly indent: number; readonly parts: Layout }
  /** In a swap, `under` is an offset of the text around it, to whose column the line is indented. */
  | { readonly kind: 'break'; readonly under?: number }
  | { readonly kind: 'cursor' }
  | readonly Layout[];

export const BREAK: Layout = { kind: 'break' };
export const BLANK_LINE: Layout = ['\n', BREAK];
export const CURSOR: Layout = { kind: 'cursor' };

/** Takes those of the swaps that lie in the span. */
export function copy(code: Code, span: Span, swaps: readonly Swap[] = []): Copy {
  const own = swaps.filter((each) => holds(span, each)).sort((a, b) => a.start - b.start || a.end - b.end);
  return { kind: 'copy', code, start: span.start, end: span.end, swaps: own };
}

export function block(indent: number, ...parts: Layout[]): Layout {
  return { kind: 'block', indent, parts };
}

export function breakUnder({ start }: Span): Layout {
  return { kind: 'break', under: start };
}

export function joined(items: readonly Layout[], separator: Layout): Layout {
  return items.flatMap((item, at) => (at === 0 ? [item] : [separator, item]));
}

export function swap({ start, end }: Span, ...layout: Layout[]): Swap {
  return { start, end, layout };
}

export function insert(offset: number, ...layout: Layout[]): Swap {
  return { start: offset, end: offset, layout };
}

/** A swap for text that is copied to another place, comments and all. */
export function cut(span: Span, ...layout: Layout[]): Swap {
  return { ...swap(span, layout), moved: [span] };
}
