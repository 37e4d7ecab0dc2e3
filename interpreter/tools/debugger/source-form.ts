import { type Span, textOfSpan } from '../../reader/spans';
import { containerAt, nodeAround } from '../../syntax/form-selection';
import { LineIndex } from '../../syntax/lines';
import { type Span as Extent, parse, type Tree } from '../../syntax/tree';
import type { Namespace } from '../../values';

export type { Extent };

/**
 * A top-level form as it was evaluated. Places are offsets in its own text, with LF line ends, so they stay right when
 * the form moves in its file. It reads its text only when it is first debugged.
 */
export class SourceForm {
  private parsed: { tree: Tree; lines: LineIndex } | undefined;

  constructor(
    readonly span: Span,
    readonly namespace: Namespace,
  ) {}

  get text(): string {
    return this.syntax.tree.text;
  }

  get whole(): Extent {
    return { start: 0, end: this.text.length };
  }

  /** Counted from 0 at the form's first line. */
  lineAt(offset: number): number {
    return this.syntax.lines.positionAt(offset).line - 1;
  }

  /** Undefined for a span that lies elsewhere, as in the definition of a macro. */
  extentOf(inner: Span | undefined): Extent | undefined {
    const { source, line, column, endLine, endColumn } = this.span;
    if (inner?.source !== source) return undefined;
    if ((inner.line - line || inner.column - column) < 0) return undefined;
    if ((inner.endLine - endLine || inner.endColumn - endColumn) > 0) return undefined;
    const offsetAt = (row: number, place: number): number =>
      this.syntax.lines.offsetAt({ line: row - line + 1, column: row === line ? place - column + 1 : place });
    return { start: offsetAt(inner.line, inner.column), end: offsetAt(inner.endLine, inner.endColumn) };
  }

  /** The vector that holds a parameter, and the list that holds the vector. */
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
    return around.children.find(({ start, end }) => start >= from && this.text.slice(start, end) === printed);
  }

  /** The last item of a list that ends by the offset, if it has this text. */
  itemBefore(offset: number, printed: string): Extent | undefined {
    const item = containerAt(this.syntax.tree, offset).children.findLast(({ end }) => end <= offset);
    return item && this.text.slice(item.start, item.end) === printed ? item : undefined;
  }

  private get syntax(): { tree: Tree; lines: LineIndex } {
    if (!this.parsed) {
      const text = textOfSpan(this.span).replace(/\r\n?/g, '\n');
      this.parsed = { tree: parse(text), lines: new LineIndex(text) };
    }
    return this.parsed;
  }
}
