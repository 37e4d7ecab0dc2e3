import type { Location } from '../../protocol/channel';
import { isInside, locationOf, type Span, spanBetween, textOfSpan } from '../../reader/spans';
import { containerAt, nodeAround } from '../../syntax/editing/form-selection';
import { TextVersion } from '../../syntax/places/text-version';
import { type Collection, descendants, type Span as Extent, headOf, isList, type Node } from '../../syntax/tree';
import type { Namespace } from '../../values';

export type { Extent };

/** A clause is a list that is no expression, so its items count as those of the form around it. */
function isClause(node: Node): node is Collection {
  return ['catch', 'finally', 'do'].includes(headOf(node)?.text ?? '');
}

/**
 * This is a top-level form as it was evaluated. Places are offsets in its own text, with LF line ends, so they stay
 * right when the form moves in its file. It reads its text only when it is first debugged.
 */
export class SourceForm {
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

  /**
   * Tells where a breakpoint on a line pauses. A line may have no expression of its own, as `(catch Exception e` or a
   * binding to a constant has none. It then stands for the next expression of its list, or else for that list.
   */
  pausingLine(line: number): number | undefined {
    if (this.points.some(({ start }) => this.lineAt(start) === line)) return line;
    const first = this.syntax.formOn(line + 1);
    const list = first && this.listOf(first);
    if (!list) return line;
    const later = this.points.filter(({ start }) => start >= first.start && start < list.end);
    if (later.length > 0) return this.lineAt(later.reduce((a, b) => (b.start < a.start ? b : a)).start);
    return this.points.some(({ start }) => start === list.start) ? this.lineAt(list.start) : line;
  }

  /** Finds the vector that holds a parameter, and the list that holds the vector. */
  signatureAround(parameter: Extent): { parameters: Extent; clause: Extent } | undefined {
    const around = containerAt(this.syntax.tree, parameter.start);
    return around.kind === 'collection' && around.opener === '['
      ? { parameters: around, clause: around.parent }
      : undefined;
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

  /** Finds the first list that starts on a form's line, or else the one that the form is in. */
  private listOf(first: Node): Extent | undefined {
    const line = this.lineAt(first.start);
    let around = first.parent;
    for (const node of descendants(around))
      if (node.start >= first.start && isList(node) && this.lineAt(node.start) === line) return node;
    while (around.kind !== 'root' && !isList(around)) around = around.parent;
    return around.kind === 'root' ? undefined : around;
  }

  private get syntax(): TextVersion {
    return (this.parsed ??= new TextVersion(textOfSpan(this.span).replace(/\r\n?/g, '\n')));
  }
}
