/** Renames namespaces wherever they are named, and moves their files. */
import { descendants, type Atom, type Marked, type Node, type Span } from '../../../syntax/tree';
import { isInJar, rootOf, type Codebase } from '../../codebase';
import { simpleNameOf } from '../../facts';
import { splitName } from '../../forms';
import { pathOf } from '../../lint/namespace-names';
import { occurrenceAt } from '../../model';
import { TOOL_FILE, type RenameSource } from '../../queries/rename';
import { baseNameOf, RenameSites } from '../../queries/rename-sites';
import { classNameIn } from '../../state/names';
import { Code } from '../code/code';
import { ancestry, isDiscarded, wordOf } from '../code/nodes';
import { NotApplicable, type Outcome, type Refactoring } from '../refactoring';
import { BREAK, copy, cut, joined, swap, type Layout, type Swap } from '../rewriting/layout';
import { changeOf } from '../rewriting/rewrite';
import { bracketedItems } from './libspecs';
import { checkNamespaceName, fileBeside } from './namespace-files';

/** From each old name to the new one. */
export type Renamings = ReadonlyMap<string, string>;

const packageOf = (namespace: string): string => namespace.replaceAll('-', '_');

/** Words of which a file must hold one, if it names one of the namespaces. In a prefix list only the last part is whole. */
export function tracesOf(namespaces: Iterable<string>): string[] {
  return [...namespaces].map(simpleNameOf).flatMap((last) => [last, packageOf(last)]);
}

class FileRenaming {
  readonly swaps: Swap[] = [];
  readonly doubts: Span[] = [];

  /** `keywords` has the namespaces whose keywords change too, and `classes` the old and new names of their classes. */
  constructor(
    private readonly code: Code,
    private readonly names: Renamings,
    private readonly keywords: ReadonlySet<string>,
    private readonly classes: Renamings,
  ) {
    const prefixLists = new Set<Node>();
    for (const node of descendants(code.tree)) {
      if (node.kind === 'prefix') this.renameMarker(node);
      else if (node.kind === 'keyword') this.renameKeyword(node, /^:([^:/][^/]*)\//.exec(node.text)?.[1], 1);
      else if (node.kind === 'string') this.renameString(node);
      else if (node.kind === 'symbol') {
        const list = this.prefixListOf(node);
        if (list) prefixLists.add(list);
        else this.renameSymbol(node);
      }
    }
    for (const list of prefixLists) this.splitPrefixList(list);
  }

  private replace({ start }: Span, at: number, old: string, text: string): void {
    this.swaps.push(swap({ start: start + at, end: start + at + old.length }, text));
  }

  private renameKeyword(node: Span, namespace: string | undefined, at: number): void {
    if (namespace !== undefined && this.keywords.has(namespace))
      this.replace(node, at, namespace, this.names.get(namespace) ?? namespace);
  }

  private renameMarker(node: Marked): void {
    this.renameKeyword(node, /^#:([^:].*)/.exec(node.marker)?.[1], 2);
    const record = this.classes.get(node.marker.slice(1));
    if (record) this.replace(node, 1, node.marker.slice(1), record);
  }

  /** A tool's file names a namespace in a string, as after `-m`. Elsewhere it is not known what a string is for. */
  private renameString(node: Atom): void {
    const value = node.text.slice(1, -1);
    const renamed = TOOL_FILE.test(this.code.file) && value.includes('.') ? this.names.get(value) : undefined;
    if (renamed) return this.replace(node, 1, value, renamed);
    const isNamed = (old: string): boolean =>
      value === old ||
      (old.includes('.') &&
        [`${old}/`, `${packageOf(old)}.`, `${pathOf(old)}.clj`].some((each) => value.includes(each)));
    if (!/\s/.test(value) && [...this.names.keys()].some(isNamed)) this.doubts.push(node);
  }

  private renameSymbol(node: Atom): void {
    const { code, names } = this;
    const { qualifier, name } = splitName(node.text);
    const written = (qualifier ?? name).replace(/\.$/, '');
    const targets = code.occurrencesIn(node).map(({ target }) => target);
    const siblings = bracketedItems(node.parent.kind === 'root' ? undefined : node.parent);
    const imported =
      siblings[0] === node
        ? siblings
            .slice(1)
            .filter((each) =>
              code
                .occurrencesIn(each)
                .some(({ target }) => target.name === `${node.text}.${wordOf(each)}` && target.kind === 'class'),
            )
        : [];
    if (imported.length > 0) return this.renameImport(node, imported);
    const className = this.classes.get(written);
    if (className) return this.replace(node, 0, written, className);
    const renamed = names.get(written);
    if (renamed === undefined || targets.some(({ kind }) => kind === 'alias')) return;
    // In `{:keys [a.b/c]}` the symbol stands for a keyword.
    if (targets.some(({ kind }) => kind === 'keyword')) return this.renameKeyword(node, qualifier, 0);
    if (targets.some(({ kind }) => kind === 'namespace') || written.includes('.'))
      this.replace(node, 0, written, renamed);
    else if (targets.length === 0 && !isDiscarded(node)) this.doubts.push(node);
  }

  private renameImport(head: Atom, imported: readonly Node[]): void {
    const renamed = imported.map((each) => this.classes.get(`${head.text}.${wordOf(each)}`));
    const [first] = renamed.filter((each) => each !== undefined);
    if (first && renamed.includes(undefined))
      throw new Error(`The import at ${this.code.placeOf(head)} mixes Java classes with types of the namespace.`);
    if (first) this.swaps.push(swap(head, first.slice(0, first.lastIndexOf('.'))));
  }

  private requiredAs(node: Node): string | undefined {
    return this.code.occurrencesIn(node).find(({ target }) => target.kind === 'namespace')?.target.name;
  }

  /** The list such as `[a [b :as c]]` in which the symbol is the end of a name that changes. */
  private prefixListOf(node: Atom): Node | undefined {
    const full = this.requiredAs(node);
    if (full === undefined || !full.endsWith(`.${node.text}`) || !this.names.has(full)) return undefined;
    const list = ancestry(node).find((outer) => `${wordOf(bracketedItems(outer)[0])}.${node.text}` === full);
    if (!list || list.parent.kind !== 'collection')
      throw new Error(`${full} is required at ${this.code.placeOf(node)} in a way that cannot be rewritten.`);
    return list;
  }

  /** The list stays while its names still share a prefix. Otherwise each entry gets its full name, in the same order. */
  private splitPrefixList(list: Node): void {
    const { code } = this;
    const [prefix, ...entries] = bracketedItems(list);
    const ends = entries.map((entry) => bracketedItems(entry).at(0) ?? entry);
    const fulls = ends.map((end) => `${wordOf(prefix)}.${wordOf(end)}`).map((full) => this.names.get(full) ?? full);
    const [shared, ...others] = new Set(fulls.map((full) => full.slice(0, Math.max(0, full.lastIndexOf('.')))));
    const index = this.swaps.findIndex(({ start }) => start === prefix.start);
    if (index >= 0) this.swaps.splice(index, 1);
    if (shared !== '' && others.length === 0)
      return void this.swaps.push(swap(prefix, shared), ...ends.map((end, at) => swap(end, simpleNameOf(fulls[at]))));
    if (entries.some((entry) => wordOf(entry) === undefined && code.text[entry.start] !== '['))
      throw new Error(`The prefix list at ${code.placeOf(list)} cannot be rewritten.`);
    const rows = entries.map((entry, at): Layout => copy(code, entry, [cut(ends[at], fulls[at])]));
    this.swaps.push(swap(list, joined(rows, BREAK)));
  }
}

/** The namespaces that have a keyword written with `::`, which takes the new name by itself. The others must follow it. */
function withAutoKeywords(codes: readonly Code[], names: Renamings): Set<string> {
  const namespaces = codes.flatMap((code) =>
    [...descendants(code.tree)].flatMap((node) => {
      const auto =
        node.kind === 'keyword'
          ? /^::(?:([^/]+)\/)?/.exec(node.text)
          : node.kind === 'prefix'
            ? /^#::(.+)?/.exec(node.marker)
            : null;
      return auto ? (auto[1] ? code.scopeAt(node).namespaceFor(auto[1]) : code.scopeAt(node).name) : [];
    }),
  );
  return new Set(namespaces.filter((namespace) => names.has(namespace)));
}

/** The records, types and protocols of the namespaces, and the class of a `:gen-class`. */
function renamedClasses(codes: readonly Code[], names: Renamings): Renamings {
  const scopes = codes.flatMap(({ analysis }) => analysis.scopes.map(({ scope }) => scope));
  return new Map(
    scopes.flatMap(({ name: old, vars, possibleNames }) => {
      const renamed = names.get(old);
      const types =
        renamed === undefined ? [] : [...vars.keys(), ...possibleNames].filter((name) => /^[A-Z]/.test(name));
      return types.map((name): [string, string] => [classNameIn(old, name), classNameIn(renamed ?? old, name)]);
    }),
  );
}

function checkRenamings(codebase: Codebase, codes: readonly Code[], names: Renamings): void {
  for (const [old, name] of names) {
    checkNamespaceName(name);
    const home = codes.find(({ analysis }) => analysis.scopes.some(({ scope }) => scope.name === old && scope.form));
    if (!home) throw new Error(`${old} is not defined in this folder, so it cannot be renamed.`);
    if (codebase.worldOf(home.file).namespace(name)) throw new Error(`There already is a namespace named ${name}.`);
    const part = home.analysis.scopes.flatMap(({ scope }) => scope.loadedPaths).at(0);
    const parentOf = (namespace: string): string => namespace.slice(0, namespace.lastIndexOf('.') + 1);
    if (part && parentOf(old) !== parentOf(name))
      throw new Error(`${old} loads "${part}", which it would look for in another folder.`);
    const rival = codes.find(
      ({ analysis }) =>
        analysis.scopes.some(({ scope }) => scope.aliases.has(name) && scope.aliases.get(name)?.namespace !== old) &&
        analysis.text.includes(`${old}/`),
    );
    if (rival) throw new Error(`${name} is an alias of another namespace in ${baseNameOf(rival.file)}.`);
  }
}

/** `sources` has every file that holds one of the namespaces' traces. The files are not moved here. */
export function renameNamespaces(
  codebase: Codebase,
  names: Renamings,
  sources: readonly RenameSource[],
): Omit<Outcome, 'title'> {
  const codes = sources.map(({ analysis }) => new Code(codebase, analysis));
  checkRenamings(codebase, codes, names);
  const [keywords, classes] = [withAutoKeywords(codes, names), renamedClasses(codes, names)];
  const renamed = codes.map((code, at) => {
    const { swaps, doubts } = new FileRenaming(code, names, keywords, classes);
    return { code, lock: sources[at].lock, swaps, doubts };
  });
  const leftOut = renamed.flatMap(({ code, lock, swaps, doubts }) => {
    if (lock !== undefined) return swaps.length + doubts.length > 0 ? { file: code.file, reason: lock } : [];
    return doubts.length > 0
      ? {
          file: code.file,
          reason: `${new RenameSites(code.analysis).linesOf(doubts)}, where the name may mean the same`,
        }
      : [];
  });
  const hasGenClass = (old: string): boolean =>
    codes.some((code) =>
      code.analysis.scopes.some(
        ({ scope }) => scope.name === old && scope.form && code.textOf(scope.form).includes(':gen-class'),
      ),
    );
  const cautions = [...names].flatMap(([old, name]) => [
    ...(keywords.has(old) ? [`The keywords :${old}/… become :${name}/…, but not in data kept elsewhere.`] : []),
    ...(hasGenClass(old)
      ? [`Unless its :gen-class gives a name, the class ${packageOf(old)} becomes ${packageOf(name)}.`]
      : []),
  ]);
  return {
    changes: renamed.filter(({ lock, swaps }) => lock === undefined && swaps.length > 0).map(changeOf),
    leftOut,
    cautions,
  };
}

export const renameNamespace: Refactoring = (code, { start }) => {
  const { codebase, analysis } = code;
  const target = occurrenceAt(analysis, start)?.target;
  const scope = code.scopeAt({ start, end: start });
  const old = target?.kind === 'namespace' ? target.name : scope.form ? scope.name : undefined;
  if (old === undefined) throw new NotApplicable('This file has no ns form.');
  const file = scope.factsOf(old)?.site?.file;
  if (file === undefined || isInJar(file))
    throw new Error(`${old} is not defined in this folder, so it cannot be renamed.`);
  return {
    question: { title: `Rename ${old}`, suggestion: old },
    concerns: tracesOf([old]),
    plan(name, others) {
      const sources = [{ analysis, lock: undefined }, ...others];
      const outcome = renameNamespaces(codebase, new Map([[old, name]]), sources);
      // A namespace may have a file for each platform.
      const homes = sources.filter(
        (each) =>
          each.lock === undefined &&
          rootOf(each.analysis.file, old) !== undefined &&
          each.analysis.scopes.some(({ scope: own }) => own.name === old && own.form),
      );
      const moves = homes
        .map(({ analysis: { file: from } }) => ({ from, to: fileBeside(from, old, name) }))
        .filter(({ from, to }) => from !== to);
      return { ...outcome, title: `Rename ${old} to ${name}`, moves };
    },
  };
};
