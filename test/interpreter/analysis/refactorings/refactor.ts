/** Runs a refactoring on a project in memory. `|` marks the cursor, and `«…»` a selection. */
import { REFACTORINGS } from '../../../../interpreter/analysis/refactorings/catalogue';
import { Code } from '../../../../interpreter/analysis/refactorings/code/code';
import { applyEdits } from '../../../../interpreter/syntax/editing/edits';
import { projectOf } from '../project';

export function outcomeOf(id: string, marked: Record<string, string>, answer?: string) {
  const selected = /«(.*)»/s.exec(Object.values(marked).join())?.[1].length ?? 0;
  const texts = Object.entries(marked).map(([file, text]) => [file, text.replace('«', '|').replace('»', '')]);
  const { files, codebase, analysis, offset } = projectOf(Object.fromEntries(texts));
  const { question, plan } = REFACTORINGS[id](new Code(codebase, analysis), { start: offset, end: offset + selected });
  const others = codebase.editableFiles().filter((file) => file !== analysis.file);
  const outcome = plan(
    answer ?? question?.suggestion ?? '',
    others.map((file) => ({ analysis: codebase.analysisOf(file) })),
  );
  const changed = Object.fromEntries(outcome.changes.map(({ file, text, edits }) => [file, applyEdits(text, edits)]));
  for (const { from, to } of outcome.moves ?? []) {
    changed[to] = changed[from] ?? files[from];
    delete changed[from];
  }
  return { ...outcome, question, changed };
}

/** The new texts of the files that change. */
export const refactorAll = (id: string, marked: Record<string, string>, answer?: string) =>
  outcomeOf(id, marked, answer).changed;

export function refactor(id: string, marked: string, answer?: string): string {
  const file = marked.includes('#?') ? 'a.cljc' : 'a.clj';
  return refactorAll(id, { [file]: marked }, answer)[file];
}

/** As `refactor`, for an expression in a function that has the locals `f`, `g`, `m`, `a`, `b` and `xs`. */
export function refactorBody(id: string, marked: string, answer?: string): string {
  const opening = '(defn main [f g m a b xs]\n';
  return refactor(id, `${opening}${marked})`, answer).replace(opening, '').slice(0, -1);
}
