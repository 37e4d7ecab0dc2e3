/** Makes a refactoring's edits, and analyses the result to see that it still means the same. */
import { applyEdits, difference, type TextEdit } from '../../../syntax/editing/edits';
import { lineBreakOf } from '../../../syntax/lines';
import { keyOf, type Target } from '../../model';
import { Code, type VarName } from '../code/code';
import type { FileChange, Outcome } from '../refactoring';
import { copy, swap, type Swap } from './layout';
import { Printer, type Segment } from './printer';
import { checkDefinedFirst, checkNoCycle, checkNoNewErrors, checkSameNames } from './result-checks';

export interface FileSwaps {
  readonly code: Code;
  readonly swaps: readonly Swap[];
  readonly isNew?: boolean;
}

export interface Rewritten extends FileChange {
  readonly before: Code;
  readonly after: Code;
  readonly segments: readonly Segment[];
  readonly cursor: number | undefined;
}

/** Spares the whole words that the old and the new text begin and end with, so that a preview shows what changes. */
function trimmed(old: string, text: string, offset: number): TextEdit {
  const inner = difference(old, text);
  const head = old.slice(0, inner.start).search(/\r?\n?[^\s([{]*$/);
  const tail = old.length - inner.end - (/^[^\s)\]}]*\n?/.exec(old.slice(inner.end))?.[0].length ?? 0);
  return { start: offset + head, end: offset + old.length - tail, text: text.slice(head, text.length - tail) };
}

function editsOf(old: string, { text, segments }: Printer): TextEdit[] {
  const edits: TextEdit[] = [];
  let [from, to] = [0, 0];
  for (const next of [
    ...segments.filter(({ staysInPlace }) => staysInPlace),
    { start: old.length, end: old.length, to: text.length },
  ]) {
    const [removed, inserted] = [old.slice(from, next.start), text.slice(to, next.to)];
    if (removed !== inserted) edits.push(trimmed(removed, inserted, from));
    [from, to] = [next.end, next.to + next.end - next.start];
  }
  return edits;
}

function printed({ code, swaps }: FileSwaps): Printer {
  const printer = new Printer(lineBreakOf(code.text));
  printer.print(copy(code, code.tree, swaps));
  return printer;
}

/** The edits alone, for a change that is right by its construction. */
export function changeOf(file: FileSwaps): FileChange {
  return { file: file.code.file, text: file.code.text, edits: editsOf(file.code.text, printed(file)) };
}

/** Adds to edits within lines the moves of the lines below them that were aligned with what follows an edit. */
export function keepingAlignment(code: Code, edits: readonly TextEdit[]): readonly TextEdit[] {
  if (code.tree.problems.length > 0 || edits.some((edit) => code.isMultiline(edit))) return edits;
  const printer = printed({ code, swaps: edits.map((edit) => swap(edit, edit.text)) });
  return printer.text === applyEdits(code.text, edits) ? edits : editsOf(code.text, printer);
}

export function rewrite(files: readonly FileSwaps[]): Rewritten[] {
  const printers = files.map(printed);
  const codebase = files[0].code.codebase.withTexts(
    new Map(files.map(({ code }, at) => [code.file, printers[at].text])),
  );
  return files.map(({ code, isNew }, at) => {
    const { file, text } = code;
    const { segments, cursor } = printers[at];
    const after = new Code(codebase, codebase.analysisOf(file));
    return { file, text, isNew, edits: editsOf(text, printers[at]), before: code, after, segments, cursor };
  });
}

/**
 * Gives the outcome of the swaps, or throws if a name would mean something else, or if there would be a new error.
 * The first file is the one in hand. `homeOf` gives the namespace that a var is in afterwards.
 */
export function outcomeOf(
  title: string,
  files: readonly FileSwaps[],
  homeOf = ({ namespace }: VarName): string => namespace,
): Outcome {
  const results = rewrite(files);
  const keyAfter = (target: Target): string =>
    keyOf(target.kind === 'var' ? { ...target, namespace: homeOf(target) } : target);
  for (const { after } of results)
    if (after.tree.problems.length > 0) throw new Error('The result would not be well formed.');
  for (const result of results) checkNoCycle(result.before, result.after);
  for (const result of results) checkSameNames(result.after, result.segments, keyAfter);
  for (const result of results) checkDefinedFirst(result.before, result.after);
  checkNoNewErrors(
    results.map(({ before }) => before),
    results.map(({ after }) => after),
  );
  const changes = results.flatMap(({ file, text, edits, isNew }) =>
    edits.length > 0 ? { file, text, edits, isNew } : [],
  );
  return { title, changes, cursor: results[0].cursor };
}

export function outcomeInFile(title: string, code: Code, swaps: readonly Swap[]): Outcome {
  return outcomeOf(title, [{ code, swaps }]);
}
