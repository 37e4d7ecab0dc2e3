/**
 * Finds the tests that reach a change. The text says which may, and what each test called when it last ran rules some
 * out. Where these leave a doubt, a test counts as affected.
 */
import { groupBy } from '../../interpreter/base/group-by';
import { reachable, reversed } from '../../interpreter/base/graph';
import type { AffectedSuite } from '../protocol/testing';
import { type Form, type FormGraph, qualifiedName, type Sources } from './form-graph';
import { isRandom, OUTSIDE_STORES } from './hidden-inputs';
import type { SourceFile, SourceForm } from './source-forms';

/** The functions that were watched while a test ran, and those of them that it called, by their qualified names. */
export interface CallRecord {
  readonly watched: ReadonlySet<string>;
  readonly called: ReadonlySet<string>;
}

/** The key is a test's qualified name. */
export type CallRecords = ReadonlyMap<string, CallRecord>;

/** The forms of the graph that `others` lacks. If the `ns` form or the order is not the same, that is all of the file's. */
function changedIn(graph: FormGraph, others: Sources): Form[] {
  const changes = new Map<SourceFile, (form: SourceForm) => boolean>();
  function changeTest(source: SourceFile, other: SourceFile | undefined): (form: SourceForm) => boolean {
    if (other === source) return () => false;
    const [own, theirs] = [source, other].map((each) => new Set(each?.forms.map(({ text }) => text)));
    const kept = (each: SourceFile | undefined, texts: Set<string>): string =>
      JSON.stringify(each?.forms.flatMap(({ role, text }) => (role === 'namespace' || texts.has(text) ? text : [])));
    return kept(source, theirs) === kept(other, own) ? ({ text }) => !theirs.has(text) : () => true;
  }
  return graph.forms.filter((form) => {
    if (!changes.has(form.source)) changes.set(form.source, changeTest(form.source, others.get(form.file)));
    return changes.get(form.source)?.(form);
  });
}

/**
 * Adds the forms that may behave otherwise although no test is seen to call the edited code: those that ran it as they
 * were loaded, and the values in which its results may be stored.
 */
function withKeepers(graph: FormGraph, edited: readonly Form[]): Set<Form> {
  // A function that adds to a table is taken not to run the functions that are in it.
  const runners = (form: Form): Form[] =>
    [...graph.users(form)].filter((user) => user.role !== 'test' && !graph.storesOf(user).includes(form));
  const changed = new Set(edited);
  const found = new Set(edited);
  for (const form of found) {
    const helpers = [...graph.uses(form)].filter(({ role }) => role === 'function');
    const keepers = [...graph.earlyUsers(form), ...[form, ...helpers].flatMap(graph.storesOf)];
    for (const keeper of keepers) changed.add(keeper);
    for (const next of [...keepers, ...runners(form)]) found.add(next);
  }
  return changed;
}

/** Adds the tests that may read what an affected one leaves behind: in an atom or the like, a file or a database. */
function withLaterReaders(graph: FormGraph, affected: readonly Form[]): Form[] {
  const isTest = ({ role }: Form): boolean => role === 'test';
  const run = reachable(affected.filter(isTest), graph.uses);
  // What the program's own code stores is followed from the change itself.
  const stores = [...run].flatMap((form) => (form.source.mayHaveTests ? graph.writtenBy(form) : []));
  const outside = OUTSIDE_STORES.flatMap(({ writes, reads }) =>
    [...run].some(({ mentions }) => writes(mentions))
      ? [...graph.reaching((mentions) => writes(mentions) || reads(mentions))]
      : [],
  );
  const all = new Set([...affected, ...[...reachable(stores, graph.users), ...outside].filter(isTest)]);
  return all.size > affected.length ? withLaterReaders(graph, [...all]) : [...all];
}

/** Gives the forms whose suites or tests must run, or undefined if any test may be affected. */
function affectedForms(graph: FormGraph, edited: readonly Form[], records: CallRecords): Form[] | undefined {
  if (edited.length === 0) return [];
  if (edited.some((form) => graph.isEffect(form))) return undefined;
  const changed = withKeepers(graph, edited);
  const reached = reachable(changed, graph.users);
  // A library may load the namespace of a method by itself, as Integrant does.
  if ([...reached].some((form) => form.role === 'method' && !form.source.mayHaveTests && graph.isEffect(form)))
    return undefined;
  const reflective = graph.forms.filter((form) => graph.isReflective(form));
  for (const form of reachable(reflective, graph.users)) if (form.source.mayHaveTests) reached.add(form);
  const watchable = graph.watchable();

  /** A call that was seen counts even if no text explains it, as when a library finds the function by its name. */
  function mayRun(test: Form, { watched, called }: CallRecord): boolean {
    const found = new Set([...changed, ...reflective]);
    for (const form of found) {
      const name = watchable.has(form) ? qualifiedName(form) : '';
      if (form === test || called.has(name)) return true;
      if (watched.has(name)) continue;
      if (graph.isNamedInData(form)) return true;
      for (const user of graph.users(form)) found.add(user);
    }
    return false;
  }
  const isReachedByData = [...reached].some((form) => graph.isNamedInData(form));
  const random = graph.reaching(isRandom);
  const affected = graph.forms.filter((form) => {
    if (form.role !== 'test') return (form.role === 'effect' ? changed : reached).has(form);
    const record = records.get(qualifiedName(form));
    // What a test of random inputs called last time rules nothing out.
    if ((!record || random.has(form)) && (isReachedByData || reached.has(form))) return true;
    return record !== undefined && mayRun(form, record);
  });
  return withLaterReaders(graph, affected);
}

export function allSuites(sources: Sources): AffectedSuite[] {
  return [...sources].flatMap(([file, { namespace, mayHaveTests }]) =>
    namespace && mayHaveTests ? { namespace, file } : [],
  );
}

/** What has gone is followed through the earlier sources, and what has come through the later. */
export function affectedSuites(before: FormGraph, after: FormGraph, records: CallRecords): AffectedSuite[] {
  const gone = affectedForms(before, changedIn(before, after.sources), records);
  const come = affectedForms(after, changedIn(after, before.sources), records);
  if (!gone || !come) return allSuites(after.sources);
  const forms = [...gone, ...come];
  const requirers = reversed(after.sources.values(), ({ requires }) => requires);
  const withRequirers = (some: readonly Form[]): Set<string> =>
    reachable(
      some.flatMap(({ source }) => source.namespace ?? []),
      (name) => requirers(name).flatMap(({ namespace }) => namespace ?? []),
    );
  // A file that no longer loads fails each suite that requires it, whatever its tests call.
  const mayNotLoad = withRequirers(forms);
  // An effect that has run the changed code may matter to any test of the suites that load it.
  const prepared = withRequirers(come.filter((form) => after.isEffect(form)));
  const byFile = groupBy(forms, ({ file }) => file);
  return allSuites(after.sources).flatMap((suite): AffectedSuite[] => {
    const own = byFile.get(suite.file) ?? [];
    if (own.some(({ role }) => role === 'fixture' || role === 'namespace') || prepared.has(suite.namespace))
      return [suite];
    const names = [...new Set(own.flatMap(({ role, defines }) => (role === 'test' ? defines : [])))];
    return names.length > 0 || mayNotLoad.has(suite.namespace) ? [{ ...suite, names }] : [];
  });
}
