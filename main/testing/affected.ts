/** Finds the tests that reach a change. Where the text leaves a doubt, a test counts as affected. */
import type { AffectedSuite } from '../protocol/testing';
import type { SourceFile, SourceForm } from './source-forms';

export type Sources = ReadonlyMap<string, SourceFile>;

interface Placed {
  readonly form: SourceForm;
  readonly file: string;
  readonly source: SourceFile;
}

/** `b/name`, `a.b.Name` and `Name.` all give the last name. */
const lastName = (symbol: string): string => symbol.replace(/^[^/]+\/(?=.)|^(?:[^./]+\.)+(?=[A-Z])|\.$/g, '');

class Graph {
  readonly all: Placed[];
  private readonly definitions = new Map<string, Placed[]>();

  constructor(sources: Sources) {
    this.all = [...sources].flatMap(([file, source]) => source.forms.map((form) => ({ form, file, source })));
    for (const placed of this.all) {
      for (const name of placed.form.defines.map(lastName)) {
        const others = this.definitions.get(name);
        if (others) others.push(placed);
        else this.definitions.set(name, [placed]);
      }
    }
  }

  /** A qualified name may be any namespace's. A plain one is the file's own, unless its `ns` form may refer it. */
  usedBy({ form, source }: Placed): Placed[] {
    const header = source.forms.find(({ role }) => role === 'namespace');
    const refersAny = !header || /:(all|use|rename)\b/.test(header.text);
    const mentions = header?.text.includes(':rename') ? [...form.mentions, ...header.mentions] : [...form.mentions];
    return mentions.flatMap((symbol) => {
      const name = lastName(symbol);
      const mayBeForeign = refersAny || name !== symbol || header.mentions.has(name);
      const isReached = (other: Placed): boolean =>
        mayBeForeign || other.source.namespace === source.namespace || other.form.role === 'method';
      return this.definitions.get(name)?.filter(isReached) ?? [];
    });
  }

  extendedBy({ form }: Placed): Placed[] {
    return form.role === 'method' ? (this.definitions.get(lastName(form.defines[0])) ?? []) : [];
  }

  /** A method of a library's multimethod or protocol, such as `print-method`, may be called from anywhere. */
  isEffect({ form }: Placed): boolean {
    if (form.role !== 'method') return form.role === 'effect';
    return !this.definitions
      .get(lastName(form.defines[0]))
      ?.some((other) => /^\S*\(def(multi|protocol)\s/.test(other.form.text));
  }
}

function closureOf(start: Iterable<Placed>, next: (placed: Placed) => Iterable<Placed>): Set<Placed> {
  const reached = new Set(start);
  for (const placed of reached) for (const other of next(placed)) reached.add(other);
  return reached;
}

/** The forms of `sources` that `others` lacks. If the `ns` form or the order is not the same, that is all of the file's. */
function changedIn(graph: Graph, others: Sources): Placed[] {
  const changes = new Map<SourceFile, (form: SourceForm) => boolean>();
  function changeTest(source: SourceFile, other: SourceFile | undefined): (form: SourceForm) => boolean {
    if (other === source) return () => false;
    const [own, theirs] = [source, other].map((each) => new Set(each?.forms.map(({ text }) => text)));
    const kept = (each: SourceFile | undefined, texts: Set<string>): string =>
      JSON.stringify(each?.forms.flatMap(({ role, text }) => (role === 'namespace' || texts.has(text) ? text : [])));
    return kept(source, theirs) === kept(other, own) ? ({ text }) => !theirs.has(text) : () => true;
  }
  return graph.all.filter(({ form, file, source }) => {
    if (!changes.has(source)) changes.set(source, changeTest(source, others.get(file)));
    return changes.get(source)?.(form);
  });
}

/** Gives undefined if any test may be affected. */
function affectedForms(sources: Sources, others: Sources): Set<Placed> | undefined {
  const graph = new Graph(sources);
  const changed = changedIn(graph, others);
  if (changed.length === 0) return new Set();
  const uses = new Map(
    graph.all.map((placed) => [placed, placed.form.role === 'namespace' ? [] : graph.usedBy(placed)]),
  );
  const users = new Map(graph.all.map((placed): [Placed, Placed[]] => [placed, []]));
  for (const [user, used] of uses) for (const placed of used) users.get(placed)?.push(user);
  // While it is loaded, a value may store something in any other that it reaches, such as a registry.
  const storesOf = (placed: Placed): Placed[] =>
    placed.form.role === 'value'
      ? [...closureOf([placed], (each) => uses.get(each) ?? [])].filter(({ form }) => form.role === 'value')
      : [];
  const dynamic = graph.all.filter(({ form }) => form.isDynamic);
  const affected = closureOf([...changed, ...dynamic], (placed) => [
    ...(users.get(placed) ?? []),
    ...storesOf(placed),
    ...graph.extendedBy(placed),
  ]);
  return [...affected].some((placed) => graph.isEffect(placed)) ? undefined : affected;
}

export function allSuites(sources: Sources): AffectedSuite[] {
  return [...sources].flatMap(([file, { namespace, mayHaveTests }]) =>
    namespace && mayHaveTests ? { namespace, file } : [],
  );
}

/** What has gone is followed through the earlier sources, and what has come through the later. */
export function affectedSuites(before: Sources, after: Sources): AffectedSuite[] {
  const [gone, come] = [affectedForms(before, after), affectedForms(after, before)];
  if (!gone || !come) return allSuites(after);
  const byFile = new Map<string, SourceForm[]>();
  for (const { file, form } of [...gone, ...come]) byFile.set(file, [...(byFile.get(file) ?? []), form]);
  // A file that no longer loads fails each suite that requires it, whatever its tests call.
  const mayNotLoad = new Set(
    [...byFile.keys()].flatMap((file) => [before, after].flatMap((each) => each.get(file)?.namespace ?? [])),
  );
  for (const name of mayNotLoad)
    for (const { namespace, requires } of after.values())
      if (namespace && requires.includes(name)) mayNotLoad.add(namespace);
  return allSuites(after).flatMap((suite): AffectedSuite[] => {
    const forms = byFile.get(suite.file) ?? [];
    const isWhole = forms.some(
      ({ role, defines }) => role === 'fixture' || role === 'namespace' || defines.includes('test-ns-hook'),
    );
    if (isWhole) return [suite];
    const names = [...new Set(forms.flatMap(({ role, defines }) => (role === 'test' ? defines : [])))];
    return names.length > 0 || mayNotLoad.has(suite.namespace) ? [{ ...suite, names }] : [];
  });
}
