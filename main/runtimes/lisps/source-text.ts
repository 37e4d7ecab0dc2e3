import type { Evaluation, Location } from '../../../interpreter/protocol/channel';
import { sourceId, type Source } from '../../../interpreter/reader/source-texts';
import type { Dialect } from '../../../interpreter/syntax/dialect';
import { LineIndex } from '../../../interpreter/syntax/lines';
import { definitionsIn, type Definition } from '../../../interpreter/syntax/outline/lisp-definitions';
import { descendants, headOf, parse, type Span, type Tree } from '../../../interpreter/syntax/tree';

/** Finds the places that a Lisp names, in code that was evaluated or in a file's text. */
export class SourceText {
  readonly text: string;
  private readonly source: Source;
  private parsed: Tree | undefined;
  private lines: LineIndex | undefined;
  private definitions: Map<string, Definition> | undefined;

  constructor(
    text: string,
    private readonly dialect: Dialect,
    readonly origin: NonNullable<Evaluation['origin']>,
  ) {
    this.text = text.replaceAll('\r\n', '\n');
    this.source = { ...origin, text };
  }

  get tree(): Tree {
    return (this.parsed ??= parse(this.text, this.dialect));
  }

  /** The Lisps count code points. */
  offsetAfter(codePoints: number): number {
    let offset = 0;
    for (let count = 0; count < codePoints && offset < this.text.length; count++) {
      offset += (this.text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    }
    return offset;
  }

  /** A reader starts at the comments before a form, and may end past it. */
  formWithin({ start, end }: Span): Span | undefined {
    let inner: Span | undefined;
    for (const node of descendants(this.tree)) {
      if (node.start >= end) break;
      if (node.start < start || node.end > end || node.kind === 'discard') continue;
      if (!inner || node.start >= inner.end) inner = node;
    }
    return inner;
  }

  /** Finds the one call of a name within a span, or else the one mention of it. */
  useWithin({ start, end }: Span, name: string): Span | undefined {
    const wanted = this.dialect.plainName(name);
    const mentions = [...descendants(this.tree)].filter(
      (node) =>
        node.kind === 'symbol' &&
        node.start >= start &&
        node.end <= end &&
        this.dialect.plainName(node.text) === wanted,
    );
    if (mentions.length !== 1) return undefined;
    return headOf(mentions[0].parent) === mentions[0] ? mentions[0].parent : mentions[0];
  }

  definitionOf(name: string): Definition | undefined {
    this.definitions ??= definitionsIn(this.tree);
    return this.definitions.get(this.dialect.plainName(name));
  }

  /** Gives the comment lines that touch a form from above, without their semicolons. */
  commentAbove({ start }: Span): string | undefined {
    const lines = this.text.slice(0, start).split('\n').slice(0, -1);
    const comments = lines.slice(lines.findLastIndex((line) => !line.startsWith(';')) + 1);
    return comments.map((line) => line.replace(/^;+ ?/, '')).join('\n') || undefined;
  }

  locationOf(span: Span): Location {
    const lines = (this.lines ??= new LineIndex(this.text));
    const [start, end] = [span.start, span.end].map((offset) => {
      const { line, column } = lines.positionAt(offset);
      return { line: this.origin.line + line - 1, column: line === 1 ? this.origin.column + column - 1 : column };
    });
    return {
      file: this.origin.file,
      ...start,
      endLine: end.line,
      endColumn: end.column,
      source: sourceId(this.source),
    };
  }
}
