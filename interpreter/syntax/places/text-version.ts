import { groupBy } from '../../base/group-by';
import type { Location } from '../../protocol/channel';
import type { Dialect } from '../dialect';
import { nodeAround } from '../editing/form-selection';
import { lineEnd, LineIndex } from '../lines';
import { descendants, indexAfter, parse, type Node, type Span, type Tree } from '../tree';
import { Hash, textId } from './hash';

export type Range = Pick<Location, 'line' | 'column' | 'endLine' | 'endColumn'>;

export const shifted = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });

/** A file's text at one time. What is derived from it is made when it is first needed. */
export class TextVersion {
  private made: {
    id?: string;
    lines?: LineIndex;
    tree?: Tree;
    ink?: string;
    fingerprints?: Float64Array;
    forms?: Map<number, Node[]>;
  } = {};

  /** A text that is no Lisp is read as Clojure, which takes its words for symbols. */
  constructor(
    readonly text: string,
    readonly dialect?: Dialect,
  ) {}

  get id(): string {
    return (this.made.id ??= textId(this.text));
  }

  get lines(): LineIndex {
    return (this.made.lines ??= new LineIndex(this.text));
  }

  get tree(): Tree {
    return (this.made.tree ??= parse(this.text, this.dialect));
  }

  /** The text without its white space. */
  get ink(): string {
    return (this.made.ink ??= this.text.replace(/\s+/g, ''));
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  spanOf({ line, column, endLine, endColumn }: Range): Span {
    const { lines } = this;
    return { start: lines.offsetAt({ line, column }), end: lines.offsetAt({ line: endLine, column: endColumn }) };
  }

  rangeOf({ start, end }: Span): Range {
    const { line: endLine, column: endColumn } = this.lines.positionAt(end);
    return { ...this.lines.positionAt(start), endLine, endColumn };
  }

  lineAt(offset: number): number {
    return this.lines.positionAt(offset).line;
  }

  /** The first form that starts on a line, at any depth. */
  formOn(line: number): Node | undefined {
    if (line > this.lines.lineCount) return undefined;
    const from = this.lines.offsetAt({ line, column: 1 });
    const form = this.formFrom(from);
    return form && form.start < lineEnd(this.text, from) ? form : undefined;
  }

  /** What stands for a line: its first form, or else its text. */
  spanOfLine(line: number): Span {
    const start = this.lines.offsetAt({ line, column: 1 });
    const { text } = this;
    const { start: from, end } = this.formOn(line) ?? { start, end: lineEnd(text, start) };
    return { start: from, end };
  }

  /** The first form that starts at the offset or after it, at any depth. */
  formFrom(offset: number): Node | undefined {
    for (let around = nodeAround(this.tree, offset); ; around = around.parent) {
      const children = 'children' in around ? around.children : [];
      const index = indexAfter(children, offset);
      const form = children.slice(index, index + 2).find(({ start }) => start >= offset);
      if (form || around.kind === 'root') return form;
    }
  }

  /** Equal for forms that differ only in white space and comments. */
  fingerprintOf(node: Node): number {
    // No two forms start at the same offset.
    return this.fingerprints[node.start];
  }

  formsWith(fingerprint: number): readonly Node[] {
    this.made.forms ??= groupBy(descendants(this.tree), (node) => this.fingerprintOf(node));
    return this.made.forms.get(fingerprint) ?? [];
  }

  private get fingerprints(): Float64Array {
    if (this.made.fingerprints) return this.made.fingerprints;
    const all = new Float64Array(this.text.length);
    const nodes = [...this.tree.children];
    for (const node of nodes) if ('children' in node) for (const child of node.children) nodes.push(child);
    // In reverse order a form comes after its parts, so no recursion is needed.
    for (const node of nodes.reverse()) {
      const hash = new Hash().addText('text' in node ? node.text : 'opener' in node ? node.opener : node.marker);
      if ('children' in node) for (const child of node.children) hash.addHash(all[child.start]);
      all[node.start] = hash.value;
    }
    return (this.made.fingerprints = all);
  }
}
