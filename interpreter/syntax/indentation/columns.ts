/** Lines up in columns the keys and values of maps, and the names and values of bindings. */
import type { TextEdit } from '../editing/edits';
import { hasLineBreak, lineStart } from '../lines';
import { descendants, type Collection, type Node, type Tree } from '../tree';
import { blanksBefore } from './indentation';
import { DEFAULT_RULES } from './indent-rules';
import { isNamedBy } from './spacing';

/** The forms that begin on each line, in groups that blank lines may separate. */
function rowGroupsOf(text: string, { children }: Collection, isSplitAtBlankLines: boolean): Node[][][] {
  const groups: Node[][][] = [];
  for (const [index, child] of children.entries()) {
    const gap = index === 0 ? '\n' : text.slice(children[index - 1].end, child.start);
    if (index === 0 || (isSplitAtBlankLines && /\n[ \t\r]*\n/.test(gap))) groups.push([]);
    const rows = groups[groups.length - 1];
    if (hasLineBreak(gap, 0, gap.length)) rows.push([]);
    rows[rows.length - 1].push(child);
  }
  return groups;
}

function groupEdits({ text, dialect }: Tree, rows: readonly Node[][]): TextEdit[] {
  const { switches, maxAlignmentGap = Infinity } = (dialect.indentRules ?? DEFAULT_RULES).style;
  const columnAt = (offset: number): number => offset - lineStart(text, offset);
  /** How far each row has been pushed to the right so far. */
  const shifts = new Map<readonly Node[], number>();
  const edits: TextEdit[] = [];
  for (let column = 0, open = rows; open.length > 0; column++) {
    const measured = open.filter((row) => row.length > column + 1 || switches['align-single-column-lines?']);
    open = open.filter((row) => row.length > column + 1);
    // A comma stays with the form before it.
    const endOf = (row: readonly Node[]): number =>
      row.length > column + 1 ? Math.max(row[column].end, blanksBefore(text, row[column + 1].start)) : row[column].end;
    const rightEdge = (row: readonly Node[]): number => {
      const lines = text.slice(lineStart(text, row[column].start), endOf(row)).split(/\r\n?|\n/);
      return lines.reduce((widest, { length }) => Math.max(widest, length), 0) + (shifts.get(row) ?? 0);
    };
    // A row that lines up with no other is not measured, which in a very long line would take long.
    const isAlone = measured.length === 1;
    const target = isAlone ? 0 : measured.reduce((widest, row) => Math.max(widest, rightEdge(row)), 0) + 1;
    for (const row of open) {
      const [start, end, shift] = [endOf(row), row[column + 1].start, shifts.get(row) ?? 0];
      const wanted = isAlone ? 1 : target - columnAt(start) - shift;
      const spaces = ' '.repeat(wanted > maxAlignmentGap ? 1 : Math.max(1, wanted));
      shifts.set(row, shift + spaces.length - (end - start));
      if (spaces !== text.slice(start, end)) edits.push({ start, end, text: spaces });
    }
  }
  return edits;
}

/** A form's width depends on the columns inside it, so the caller indents and repeats this until nothing moves. */
export function columnEdits(tree: Tree): TextEdit[] {
  const rules = tree.dialect.indentRules ?? DEFAULT_RULES;
  const { switches, alignedForms } = rules.style;
  const isAligned = (node: Node): node is Collection =>
    node.kind === 'collection' &&
    ((switches['align-map-columns?'] && node.opener === '{') ||
      (switches['align-form-columns?'] && isNamedBy(rules, alignedForms, node)));
  return [...descendants(tree)]
    .filter(isAligned)
    .flatMap((node) => rowGroupsOf(tree.text, node, switches['blank-lines-separate-alignment?']))
    .flatMap((rows) => groupEdits(tree, rows))
    .sort((a, b) => a.start - b.start);
}
