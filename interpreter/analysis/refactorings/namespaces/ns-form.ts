/** Rewrites the `ns` form of a file, from a list of what it is to gain and lose. */
import { descendants, formsOf, withoutMeta, type Collection, type Node } from '../../../syntax/tree';
import { simpleNameOf } from '../../facts';
import type { Code } from '../code/code';
import { isCollection, isConditional, isDiscarded, platformOf, wordOf } from '../code/nodes';
import { block, BREAK, insert, joined, type Layout, type Swap } from '../rewriting/layout';
import { Clause, compareNames, forItsPlatform, newEntry, type Entry } from './clause';
import { bracketedItems, changedLibspec, changedPackage, isLibspec, libspecText, optionOf } from './libspecs';
import { firstToLoadEffects } from './load-graph';
import type { Unused } from './unused-entries';

export interface AddedRequirement {
  alias?: string;
  readonly referred: Set<string>;
  /** The feature of the reader conditional that it goes in, if it is for one platform alone. */
  platform: string | undefined;
}

export interface NsChanges {
  readonly required: ReadonlyMap<string, AddedRequirement>;
  readonly imported: ReadonlySet<string>;
  /** The names of `clojure.core` that are no longer referred. */
  readonly excluded: ReadonlySet<string>;
  readonly removed: Unused;
  readonly sorts?: boolean;
}

const packageOf = (className: string): string => className.slice(0, className.lastIndexOf('.'));

function namesUnder(full: Iterable<string>, prefix: string): string[] {
  return [...full]
    .filter((name) => name.startsWith(prefix) && !(prefix.endsWith('.') && name.slice(prefix.length).includes('.')))
    .map((name) => name.slice(prefix.length));
}

/** An entry that brings in no name is there for what loading it does, so the order around it may matter. */
function staysPut({ node, layout }: Entry): boolean {
  return (
    !node ||
    typeof layout === 'string' ||
    !isLibspec(node) ||
    !optionOf(node, ':as', ':as-alias', ':refer', ':only') ||
    wordOf(optionOf(node, ':refer')?.value) === ':all'
  );
}

class NsForm {
  /** What has found no entry to join yet. */
  private readonly required: Map<string, AddedRequirement>;
  private readonly imported: Set<string>;

  constructor(
    private readonly code: Code,
    private readonly form: Collection,
    private readonly changes: NsChanges,
  ) {
    [this.required, this.imported] = [new Map(changes.required), new Set(changes.imported)];
  }

  swaps(): Swap[] {
    const [requires, uses, imports] = [':require', ':use', ':import'].map((name) =>
      this.listsNamed(name).map((list) => new Clause(this.code, list)),
    );
    for (const clause of [...requires, ...uses]) this.changeRequires(clause, requires.includes(clause));
    for (const clause of imports) this.changeImports(clause);
    const added = [
      ...this.exclusion(),
      ...this.addAll(
        ':require',
        requires,
        [...this.required].map(([namespace, each]) => this.requireEntry(namespace, each)),
      ),
      ...this.addAll(':import', imports, this.importEntries()),
    ];
    return [...[...requires, ...uses, ...imports].flatMap((clause) => clause.swaps()), ...added];
  }

  private listsNamed(name: string): Collection[] {
    const isClause = (node: Node): node is Collection =>
      isCollection(node, '(') &&
      wordOf(formsOf(node)[0]) === name &&
      !isDiscarded(node) &&
      (node.parent === this.form || (node.parent.kind === 'collection' && isConditional(node.parent.parent)));
    return [...descendants(this.form)].filter(isClause);
  }

  private changeRequires(clause: Clause, canAdd: boolean): void {
    const { removed, sorts } = this.changes;
    const seen = new Set<string>();
    for (const entry of clause.entries) {
      const { node, key } = entry;
      if (!node || !isLibspec(node)) continue;
      const text = this.code.textOf(node).replace(/\s+/g, ' ');
      const mustLoad = platformOf(node) === ':cljs' ? undefined : removed.namespaces.get(key);
      const addition = canAdd ? this.additionTo(node, key) : undefined;
      if (sorts && seen.size === seen.add(text).size) entry.layout = undefined;
      else if (mustLoad !== undefined && !this.changes.required.has(key))
        entry.layout = mustLoad && canAdd ? `[${key}]` : mustLoad ? entry.layout : undefined;
      else {
        const dropped = new Set(namesUnder(removed.referrals, `${key}/`));
        entry.layout =
          changedLibspec(this.code, node, {
            dropped,
            sorts,
            alias: addition?.alias,
            added: [...(addition?.referred ?? [])],
          }) ?? entry.layout;
      }
    }
    if (!sorts || !canAdd) return;
    const effectful = firstToLoadEffects(
      this.code,
      clause.entries.map(({ key }) => key),
    );
    clause.sort((entry) => staysPut(entry) || effectful.has(entry.key));
  }

  /** Gives what is to be added for the namespace, if this entry has room for it. */
  private additionTo(libspec: Node, namespace: string): AddedRequirement | undefined {
    const addition = this.required.get(namespace);
    const isFull =
      optionOf(libspec, ':as-alias') ||
      (addition?.alias && optionOf(libspec, ':as')) ||
      (addition?.referred.size && wordOf(optionOf(libspec, ':refer')?.value));
    if (!addition || isFull || (platformOf(libspec) ?? addition.platform) !== addition.platform) return undefined;
    this.required.delete(namespace);
    return addition;
  }

  private changeImports(clause: Clause): void {
    const { removed, sorts } = this.changes;
    for (const entry of clause.entries) {
      const { node, key } = entry;
      if (!node || platformOf(node) === ':cljs') continue;
      if (removed.classes.has(key)) entry.layout = undefined;
      if (bracketedItems(node).length < 2) continue;
      const added = platformOf(node) ? [] : namesUnder(this.imported, `${key}.`);
      for (const name of added) this.imported.delete(`${key}.${name}`);
      const changed = changedPackage(this.code, node, {
        dropped: new Set(namesUnder(removed.classes, `${key}.`)),
        added,
        sorts,
      });
      if (changed !== undefined) entry.layout = changed ?? undefined;
    }
    if (sorts) clause.sort(({ node }) => !node || isConditional(node));
  }

  private requireEntry(namespace: string, { alias, referred, platform }: AddedRequirement): Entry {
    return newEntry(namespace, libspecText(namespace, alias, [...referred]), platform);
  }

  private importEntries(): Entry[] {
    const classes = [...this.imported].sort(compareNames);
    return [...new Set(classes.map(packageOf))].map((name) => {
      const text = `(${name} ${classes
        .filter((each) => packageOf(each) === name)
        .map(simpleNameOf)
        .join(' ')})`;
      return newEntry(name, text, this.code.dialect === 'cljc' ? ':clj' : undefined);
    });
  }

  /** Adds the entries to the first clause that every platform reads, or else makes such a clause. */
  private addAll(name: string, clauses: readonly Clause[], entries: Entry[]): Swap[] {
    const clause = clauses.find(({ list }) => list.parent === this.form);
    if (clause) entries.forEach((entry) => clause.add(entry));
    if (clause || entries.length === 0) return [];
    const rows = entries.sort((a, b) => compareNames(a.key, b.key)).map(({ layout }) => layout ?? '');
    return [
      this.newClause(
        forItsPlatform(entries, [`(${name} `, block(0, joined(rows, BREAK)), ')']),
        name === ':require' ? [':import', ':gen-class'] : [],
      ),
    ];
  }

  /** The clause goes after the last form that is not one of `followers`, or after the name. */
  private newClause(layout: Layout, followers: readonly string[]): Swap {
    const { code, form } = this;
    const forms = formsOf(form);
    const next = forms.findIndex((each) => followers.includes(wordOf(bracketedItems(each)[0]) ?? ''));
    const previous = forms[(next < 0 ? forms.length : next) - 1];
    return insert(previous.end, `\n${' '.repeat(code.columnOf(form.start) + 2)}`, layout);
  }

  private exclusion(): Swap[] {
    const names = [...this.changes.excluded].join(' ');
    if (names === '') return [];
    const list = this.listsNamed(':refer-clojure').find(({ parent }) => parent === this.form);
    if (!list)
      return [this.newClause(`(:refer-clojure :exclude [${names}])`, [':require', ':use', ':import', ':gen-class'])];
    const excluded = optionOf(list, ':exclude')?.value;
    const last = bracketedItems(excluded).at(-1);
    if (excluded) return [last ? insert(last.end, ` ${names}`) : insert(withoutMeta(excluded).start + 1, names)];
    return [insert(formsOf(list)[0].end, ` :exclude [${names}]`)];
  }
}

export function nsSwaps(code: Code, form: Collection, changes: NsChanges): Swap[] {
  return new NsForm(code, form, changes).swaps();
}
