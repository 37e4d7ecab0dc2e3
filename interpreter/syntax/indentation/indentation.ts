/** How far each line should be indented. */
import { bodyIndentation } from './body-indentation';
import type { TextEdit } from '../editing/edits';
import { containerAt, nodeAround, type Container } from '../editing/form-selection';
import { clojureIndentation, ruleFor } from './clojure-indentation';
import type { RankedRule } from './format-style';
import { DEFAULT_RULES } from './indent-rules';
import { isLineBreak, lineStart } from '../lines';
import { blockCommentAt, formsOf, indexAfter, isList, type Collection, type Node, type Span, type Tree } from '../tree';

function isReaderConditional({ parent }: Collection): boolean {
  return parent.kind === 'prefix' && parent.marker.startsWith('#?');
}

/** The end of the spaces and tabs that begin at `offset`. */
export function blanksAfter(text: string, offset: number): number {
  let at = offset;
  while (text[at] === ' ' || text[at] === '\t') at++;
  return at;
}

/** The start of the spaces and tabs that end at `offset`. One that a backslash makes a character is left out. */
export function blanksBefore(text: string, offset: number): number {
  let at = offset;
  while ((text[at - 1] === ' ' || text[at - 1] === '\t') && text[at - 2] !== '\\') at--;
  return at;
}

function columnAfter(text: string, from: number, tabWidth: number): number {
  const [first, ...afterTabs] = text.split('\t');
  return afterTabs.reduce((column, part) => column + tabWidth - (column % tabWidth) + part.length, from + first.length);
}

/** Goes down the text a line at a time, since a line's indentation depends on where the lines above have moved. */
class Indenter {
  /** The indentation that each line has been given, by the offset of its start. */
  private readonly widths = new Map<number, number>();
  /** These caches spare a long list a search at each of its lines. */
  private readonly forms = new Map<Collection, Node[]>();
  private readonly rules = new Map<Collection, RankedRule | undefined>();
  private readonly columns = new Map<Node, number>();

  constructor(private readonly tree: Tree) {}

  indentLine(start: number): TextEdit | undefined {
    const end = blanksAfter(this.tree.text, start);
    const around = nodeAround(this.tree, start);
    const isAfterTag = around.kind === 'prefix' && this.tree.dialect.id === 'clojure';
    const text = ' '.repeat(isAfterTag ? this.columnOf(around) + 1 : this.widthIn(containerAt(this.tree, start), end));
    const old = this.tree.text.slice(start, end);
    // Emacs indents with tabs, and a line that they put in the right place is left so.
    const { tabWidth } = this.tree.dialect;
    if (text === old || (tabWidth > 1 && columnAfter(old, 0, tabWidth) === text.length)) return undefined;
    this.widths.set(start, text.length);
    return { start, end, text };
  }

  private readonly columnOf = (node: Node): number => {
    let column = this.columns.get(node);
    if (column === undefined) {
      const { text, dialect } = this.tree;
      const start = lineStart(text, node.start);
      const width = this.widths.get(start);
      const before = text.slice(width === undefined ? start : blanksAfter(text, start), node.start);
      column = columnAfter(before, width ?? 0, dialect.tabWidth);
      this.columns.set(node, column);
    }
    return column;
  };

  private readonly beginsLine = (node: Node): boolean =>
    isLineBreak(this.tree.text.charAt(blanksBefore(this.tree.text, node.start) - 1));

  private widthIn(container: Container, offset: number): number {
    if (container.kind === 'root') return 0;
    const inside = this.columnOf(container) + container.opener.length;
    const { dialect } = this.tree;
    if (!dialect.bodyRules && (!isList(container) || isReaderConditional(container))) return inside;

    const forms = this.forms.get(container) ?? formsOf(container);
    this.forms.set(container, forms);
    const index = indexAfter(forms, offset);
    if (index === 0) return inside;
    const layout = { list: container, forms, index, columnOf: this.columnOf, beginsLine: this.beginsLine };
    if (dialect.bodyRules) return bodyIndentation(dialect, dialect.bodyRules, layout);
    const rules = dialect.indentRules ?? DEFAULT_RULES;
    if (!this.rules.has(container)) this.rules.set(container, ruleFor(rules, container));
    return clojureIndentation(rules.style, this.rules.get(container), layout, offset);
  }
}

export interface IndentOptions {
  /** Whether lines that begin with `;;` move too. Those with a single `;` never do, nor `;;;` with `within-forms`. */
  readonly comments: boolean | 'within-forms';
  /** A blank line is indented only if it holds one of these. */
  readonly cursors: readonly number[];
}

/** The starts of the lines that begin in a span or at its end. */
export function* lineStartsIn(text: string, { start, end }: Span): Generator<number> {
  for (let at = start; at <= end; at++) {
    if (at === 0 || text[at - 1] === '\n' || (text[at - 1] === '\r' && text[at] !== '\n')) yield at;
  }
}

/** Indents the lines that begin in the spans. Lines inside a string or a block comment stay as they are. */
export function indentEdits(tree: Tree, spans: readonly Span[], options: IndentOptions): TextEdit[] {
  const { text } = tree;
  const starts = new Set(spans.flatMap((span) => [...lineStartsIn(text, span)]));
  const cursorLines = new Set(options.cursors.map((cursor) => lineStart(text, cursor)));
  const indenter = new Indenter(tree);
  const edits: TextEdit[] = [];
  for (const start of [...starts].sort((a, b) => a - b)) {
    const first = blanksAfter(text, start);
    const isBlank = first === text.length || isLineBreak(text[first]);
    if ((isBlank && !cursorLines.has(start)) || blockCommentAt(tree, start)) continue;
    if (text[first] === ';' && !(options.comments && text[first + 1] === ';')) continue;
    const isPicky = options.comments === 'within-forms' && text[first] === ';';
    if ((tree.dialect.bodyRules || isPicky) && text.startsWith(';;;', first)) continue;
    if (isPicky && nodeAround(tree, start).kind === 'root') continue;
    // A backslash makes a character of the line break that follows it.
    if (!('children' in nodeAround(tree, start)) || nodeAround(tree, start - 1).kind === 'character') continue;
    const edit = indenter.indentLine(start);
    if (edit) edits.push(edit);
  }
  return edits;
}
