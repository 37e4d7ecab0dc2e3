/** Decides which files Reload must load again, and which it must drop. */
import { requiredNamespaces } from '../../syntax/outline/namespace-outline';
import { parse } from '../../syntax/tree';
import { reachable, reversed } from '../../base/graph';
import type { LoadedFile } from './loaded-file';
import type { LoadRecord } from './record';
import { isSameSource, type SourceTexts } from './source-texts';

export interface ReloadPlan {
  /** A file is due if it differs from what a fresh process would have, or depends on one that does. */
  readonly due: ReadonlySet<LoadedFile>;
  /** These due files are dealt with now. Before tests, the others are left as they stand. */
  readonly retracted: LoadedFile[];
  /** Only these files are loaded directly. Their `require`s load the rest, in the order that a fresh process would. */
  readonly wanted: LoadedFile[];
}

export const dependenciesOf = (file: LoadedFile): LoadedFile[] => [...file.requires, ...file.uses];

export const programOf = ({ files }: LoadRecord): LoadedFile[] =>
  [...files.values()].filter((file) => file.isInProgram);

/** Finds the files that were loaded for the sake of others, none of which requires them now. */
export function unrequired(
  program: readonly LoadedFile[],
  requiresOf = (file: LoadedFile): Iterable<LoadedFile> => file.requires,
): LoadedFile[] {
  const roots = program.filter(({ isRoot }) => isRoot);
  const held = reachable(roots, requiresOf);
  return program.filter((file) => !held.has(file));
}

/** Finds the files that have added to another, as with a method of its multimethod. */
function contributorsIn(record: LoadRecord, program: readonly LoadedFile[]): (file: LoadedFile) => LoadedFile[] {
  return reversed(
    program.filter(({ wasLoaded }) => wasLoaded),
    (file) => new Set([...file.mutates, ...[...file.changes].flatMap(({ slot }) => record.ownerOf(slot.home) ?? [])]),
  );
}

/** With `suites`, only they and what they need are loaded. */
export function planReload(record: LoadRecord, texts: SourceTexts, suites?: readonly LoadedFile[]): ReloadPlan {
  const program = programOf(record);
  const contributorsTo = contributorsIn(record, suites ? program : []);
  const requiredInText = ({ file }: LoadedFile): LoadedFile[] =>
    requiredNamespaces(parse(texts.of(file) ?? '')).flatMap((name) => record.ownerOf(name) ?? []);
  // A suite that has not been loaded yet has only its text to say what it needs.
  const starts = suites?.flatMap((suite) => [suite, ...(suite.isLoaded ? [] : requiredInText(suite))]) ?? program;
  const needed = reachable(starts, (file) => [...dependenciesOf(file), ...contributorsTo(file)]);
  const edited = new Set(
    program.filter((file) => [...file.texts].some(([path, text]) => !isSameSource(text, texts.of(path)))),
  );
  const deleted = new Set(program.filter(({ file }) => texts.of(file) === undefined));

  // What a new text no longer requires must be out of sight while that text is compiled.
  const stillRequiredBy = (file: LoadedFile): Iterable<LoadedFile> => {
    if (!needed.has(file) || (file.isPristine && !edited.has(file))) return file.requires;
    return requiredInText(file);
  };
  const dropped = new Set(unrequired(program, stillRequiredBy));

  const dependentsOf = reversed(program, dependenciesOf);
  const due = reachable(
    [...edited, ...deleted, ...dropped, ...[...program, ...(suites ?? [])].filter((file) => !file.isPristine)],
    (file) => [...dependentsOf(file), ...file.mutates],
  );
  const retracted = [...due].filter((file) => needed.has(file) || deleted.has(file) || dropped.has(file));
  const contributors = suites ? [...new Set([...needed].flatMap(contributorsTo))] : [];
  const wanted = [
    ...program.filter((file) => file.isRoot && needed.has(file)),
    ...(suites ?? []),
    ...contributors.filter((file) => !dropped.has(file)),
  ];
  return { due, retracted, wanted: [...new Set(wanted)].filter((file) => due.has(file)) };
}
