import type { Location } from '../../protocol/channel';
import { isInside, locationOf, type Span, spanBetween, textOfSpan } from '../../reader/spans';
import { containerAt, nodeAround } from '../../syntax/editing/form-selection';
import { pausingLine } from '../../syntax/places/breakpoint-lines';
import { TextVersion } from '../../syntax/places/text-version';
import {
  type Collection,
  type Span as Extent,
  formsOf,
  headOf,
  isList,
  type Node,
  withoutMeta,
} from '../../syntax/tree';
import type { Namespace } from '../../values';

export type { Extent };

let lastPlaceId = 0;

/** Main knows forms and points by these numbers. */
export const nextPlaceId = (): number => ++lastPlaceId;

/** A clause is a list that is no expression, so its items count as those of the form around it. */
function isClause(node: Node): node is Collection {
  return ['catch', 'finally', 'do'].includes(headOf(node)?.text ?? '');
}

/**
 * This is a top-level form as it was evaluated. Places are offsets in its own text, with LF line ends, so they stay
 * right when the form moves in its file. It reads its text only when it is first debugged.
 */
export class SourceForm {
  readonly id = nextPlaceId();
  /** A run can pause at these expressions. Those of a function are added when it is first debugged. */
  readonly points: Extent[] = [];
  private parsed: TextVersion | undefined;

  constructor(
    readonly span: Span,
    readonly namespace: Namespace,
  ) {}

  get text(): string {
    return this.syntax.text;
  }

  get whole(): Extent {
    return { start: 0, end: this.text.length };
  }

  /** Lines are counted from 0 at the form's first line. */
  lineAt(offset: number): number {
    return this.syntax.lines.positionAt(offset).line - 1;
  }

  /** The result is undefined for a span that lies elsewhere, as in the definition of a macro. */
  extentOf(inner: Span | undefined): Extent | undefined {
    const { line, column } = this.span;
    if (!inner || !isInside(inner, this.span)) return undefined;
    const offsetAt = (row: number, place: number): number =>
      this.syntax.lines.offsetAt({ line: row - line + 1, column: row === line ? place - column + 1 : place });
    return { start: offsetAt(inner.line, inner.column), end: offsetAt(inner.endLine, inner.endColumn) };
  }

  locationOf({ start, end }: Extent): Location {
    const { source, file, line, column } = this.span;
    return locationOf({ ...spanBetween({ file, line, column, text: this.text }, start, end), source });
  }

  /** Tells where a breakpoint on a line pauses. */
  pausingLine(line: number): number | undefined {
    const found = pausingLine(this.syntax, this.points, line + 1);
    return found && found - 1;
  }

  /** Finds the vector that holds a parameter, and the list that holds the vector. */
  signatureAround(parameter: Extent): { parameters: Extent; clause: Extent } | undefined {
    const around = containerAt(this.syntax.tree, parameter.start);
    return around.kind === 'collection' && around.opener === '['
      ? { parameters: around, clause: around.parent }
      : undefined;
  }

  /** Parameters that are all patterns have no positions, so their vector is found by its count. */
  signatureWith(count: number, head: Extent): { parameters: Extent; clause: Extent } | undefined {
    const list = containerAt(this.syntax.tree, head.start + 1);
    const name = headOf(list)?.text.replace(/^.+\//, '') ?? '';
    if (!/^(fn|defn-?|defmethod)$/.test(name)) return undefined;
    return formsOf(list)
      .slice(name === 'defmethod' ? 3 : 1)
      .map((item) => withoutMeta(isList(item) ? (formsOf(item).at(0) ?? item) : item))
      .flatMap((item) => (item.kind === 'collection' && item.opener === '[' ? item : []))
      .filter((vector) => formsOf(vector).filter((item) => !('text' in item && item.text === '&')).length === count)
      .map((parameters) => ({ parameters, clause: parameters.parent }))
      .at(0);
  }

  /** Numbers, strings and keywords carry no position, so they are found by their text among a list's items. */
  findLiteral(printed: string, list: Extent, from: number): Extent | undefined {
    const around = nodeAround(this.syntax.tree, list.start + 1);
    if (!('children' in around)) return undefined;
    const items = around.children.flatMap((item) => (isClause(item) ? item.children : [item]));
    return items.find(({ start, end }) => start >= from && this.text.slice(start, end) === printed);
  }

  /** Finds the last item of a list that ends by the offset, if it has this text. */
  itemBefore(offset: number, printed: string): Extent | undefined {
    const item = containerAt(this.syntax.tree, offset).children.findLast(({ end }) => end <= offset);
    return item && this.text.slice(item.start, item.end) === printed ? item : undefined;
  }

  private get syntax(): TextVersion {
    return (this.parsed ??= new TextVersion(textOfSpan(this.span).replace(/\r\n?/g, '\n')));
  }
}
