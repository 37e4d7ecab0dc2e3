/** Every place where one thing is named. */
import type { Codebase } from '../codebase';
import { simpleNameOf } from '../facts';
import { splitName } from '../forms';
import { keyOf, type Analysis, type Occurrence, type Target } from '../model';

export interface FileReferences {
  readonly analysis: Analysis;
  readonly occurrences: readonly Occurrence[];
}

export function occurrencesIn({ occurrences }: Analysis, target: Target): Occurrence[] {
  const key = keyOf(target);
  const isSame = (other: Target): boolean => other.name === target.name && keyOf(other) === key;
  const isAliasOfIt = (other: Target): boolean =>
    target.kind === 'namespace' && other.kind === 'alias' && other.namespace === target.name;
  return occurrences.filter((each) => isSame(each.target) || isAliasOfIt(each.target));
}

/** Text that a file must have if it names the target. */
function traceOf({ kind, name }: Target): string {
  return kind === 'class' || kind === 'namespace' ? simpleNameOf(name) : splitName(name.replace(/^:/, '')).name;
}

/** One step for each file, so that the caller can pause between them. A file with no reference gives nothing. */
export function* referencesTo(
  codebase: Codebase,
  from: Analysis,
  target: Target,
): Generator<FileReferences | undefined> {
  yield { analysis: from, occurrences: occurrencesIn(from, target) };
  if (target.kind === 'local' || target.kind === 'alias') return;
  const trace = traceOf(target);
  for (const file of codebase.editableFiles()) {
    const analysis =
      file !== from.file && codebase.textOf(file)?.includes(trace) ? codebase.analysisOf(file) : undefined;
    const occurrences = analysis ? occurrencesIn(analysis, target) : [];
    yield analysis && occurrences.length > 0 ? { analysis, occurrences } : undefined;
  }
}
