/** Every place where one thing is named. */
import type { Codebase } from '../codebase';
import { CORE_NAME, simpleNameOf, type Site } from '../facts';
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

/** Where `s/def` gives the keyword a spec. The file itself comes first. */
export function specSiteOf(codebase: Codebase, { file, definitions }: Analysis, keyword: string): Site | undefined {
  // Looking at the keyword's namespace has its file read, though it may be in a library.
  codebase.worldOf(file).namespace(splitName(keyword.slice(1)).qualifier ?? CORE_NAME);
  const own = definitions.find(({ name }) => name === keyword);
  const found = own ? { file, definition: own } : codebase.definitionsNamed(keyword).at(0);
  return found && { file: found.file, start: found.definition.nameSpan.start, end: found.definition.nameSpan.end };
}

/** Text that a file must have if it names the target. */
function traceOf({ kind, name }: Target): string {
  return kind === 'class' || kind === 'namespace' ? simpleNameOf(name) : splitName(name.replace(/^:/, '')).name;
}

/** Yields once for each file, so that the caller can pause between files. */
export function* referencesTo(
  codebase: Codebase,
  from: Analysis,
  target: Target,
): Generator<FileReferences | undefined> {
  yield { analysis: from, occurrences: occurrencesIn(from, target) };
  if (target.kind === 'local' || target.kind === 'alias') return;
  const trace = traceOf(target);
  const home = target.kind === 'var' ? codebase.worldOf(from.file).namespace(target.namespace) : undefined;
  // A library's var is used in the library too.
  for (const file of new Set([...codebase.editableFiles(), ...(home ? codebase.filesBeside(home) : [])])) {
    const analysis =
      file !== from.file && codebase.textOf(file)?.includes(trace) ? codebase.analysisOf(file) : undefined;
    const occurrences = analysis ? occurrencesIn(analysis, target) : [];
    yield analysis && occurrences.length > 0 ? { analysis, occurrences } : undefined;
  }
}
