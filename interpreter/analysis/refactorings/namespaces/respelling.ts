/** Rewrites the names in some forms, so that they mean in another place what they mean where they are. */
import { type Atom, type Marked, type Node } from '../../../syntax/tree';
import { CORE_NAME, simpleNameOf } from '../../facts';
import { splitName } from '../../forms';
import { baseNameOf } from '../../queries/rename-sites';
import { SPECIAL_FORMS } from '../../special-forms';
import { classNameIn } from '../../state/names';
import type { Code, VarName } from '../code/code';
import { isInUnknownMacro, slotOf } from '../code/expressions';
import {
  callItems,
  isConditional,
  isDiscarded,
  isShorthandParameter,
  isSymbol,
  isUnread,
  platformOf,
  quotingOf,
  withDescendants,
} from '../code/nodes';
import { seesPrivate } from '../privacy';
import { swap, type Swap } from '../rewriting/layout';
import type { NamespaceEditor } from './namespace-editor';

export interface Destination {
  /** The locals that are in force there. */
  readonly locals: ReadonlySet<string>;
  readonly platform?: string;
  /** The namespace that a var is in once the change is made. */
  readonly homeOf?: (named: VarName) => string;
}

class Respelling {
  constructor(
    private readonly from: Code,
    private readonly to: NamespaceEditor,
    private readonly there: Destination,
  ) {}

  swapsFor(node: Node): Swap[] {
    const isForeign = this.from !== this.to.code;
    if (isConditional(node) && isForeign && this.to.code.dialect !== 'cljc')
      this.refuse(node, 'is a reader conditional, which only a .cljc file can have');
    if (node.kind === 'prefix' && node.marker.startsWith('#::') && isForeign) return this.mapMarker(node);
    if (!('text' in node)) return [];
    const text =
      node.kind === 'keyword' && isForeign ? this.keyword(node) : isSymbol(node) ? this.symbol(node) : node.text;
    return text === node.text ? [] : [swap(node, text)];
  }

  private refuse(node: Node, reason: string): never {
    throw new Error(`${this.from.show(node)} at ${this.from.placeOf(node)} ${reason}.`);
  }

  private platformOf(node: Node): string | undefined {
    return platformOf(node) ?? this.there.platform;
  }

  /** What to write after the first colon for the namespace that `::alias` stands for, with no slash at its end. */
  private keywordPrefix(node: Node, alias: string | undefined): string {
    const scope = this.from.scopeAt(node);
    const noted = this.from.occurrencesIn(node).at(0)?.target;
    const namespace =
      alias === undefined
        ? scope.name
        : (scope.aliases.get(alias)?.namespace ?? (noted?.kind === 'alias' ? noted.namespace : alias));
    if (namespace === this.to.scope.name) return ':';
    const known = this.to.aliasOf(namespace, this.platformOf(node));
    return known ? `:${known}` : namespace;
  }

  private keyword(node: Atom): string {
    if (!node.text.startsWith('::')) return node.text;
    const { qualifier, name } = splitName(node.text.slice(2));
    const prefix = this.keywordPrefix(node, qualifier);
    return `:${prefix}${prefix === ':' ? '' : '/'}${name}`;
  }

  private mapMarker(node: Marked): Swap[] {
    const marker = `#:${this.keywordPrefix(node, node.marker.slice(3) || undefined)}`;
    return marker === node.marker ? [] : [swap({ start: node.start, end: node.start + node.marker.length }, marker)];
  }

  private symbol(node: Atom): string {
    const { from } = this;
    if (isDiscarded(node) || isShorthandParameter(node) || quotingOf(node) === 'quote') return node.text;
    const meanings = from.meaningsOf(node);
    const [meaning] = meanings;
    if (!meaning) return from === this.to.code ? node.text : this.unknown(node);
    if (meaning.kind === 'class') return this.className(node, meaning.name);
    if (meaning.kind !== 'var') return node.text;
    const occurrence = from.occurrencesIn(node).find(({ target }) => target.kind === 'var');
    // A definition, a special form and a method's name are not looked up.
    if (occurrence && (occurrence.role === 'definition' || (!occurrence.isBare && !splitName(node.text).qualifier)))
      return node.text;
    const isLibrary = (each: typeof meaning): boolean => !/^(clojure|cljs)\.core$/.test(each.namespace);
    if (from !== this.to.code && meanings.length > 1 && meanings.some((each) => each.kind === 'var' && isLibrary(each)))
      this.refuse(node, 'means a different var on each platform');
    return this.varName(node, meaning);
  }

  private varName(node: Atom, old: VarName): string {
    const { from, to } = this;
    const named = { name: old.name, namespace: this.there.homeOf?.(old) ?? old.namespace };
    const { qualifier } = splitName(node.text);
    const platform = this.platformOf(node);
    const isOwn = named.namespace === to.scope.name;
    if (!isOwn && from !== to.code && from.factsOf(old, node)?.isPrivate && !seesPrivate(from, node))
      this.refuse(node, `is private to ${named.namespace}`);
    // No local hides a name in a template.
    const isHidden = !quotingOf(node) && (this.there.locals.has(named.name) || from.localsAt(node).has(named.name));
    if (from === to.code && (qualifier || !isHidden)) return node.text;
    if (qualifier === named.namespace && !isOwn) {
      if (from.scopeAt(node).requires(qualifier)) to.require(qualifier, platform);
      return node.text;
    }
    const mayBeBinder = !qualifier && isInUnknownMacro(from, node);
    const wasReferred = !qualifier && old.namespace !== from.scopeAt(node).name && node.text === old.name;
    const isPlain =
      named.namespace === CORE_NAME
        ? to.code.coreName(named.name, to.code.tree.children.at(-1) ?? node) === named.name &&
          to.scope.resolve(named.name).kind === 'var'
        : false;
    if (
      !isHidden &&
      (isOwn || isPlain || (named.namespace !== CORE_NAME && (wasReferred || mayBeBinder) && to.refer(named, platform)))
    )
      return named.name;
    if (mayBeBinder)
      this.refuse(
        node,
        `is given to a macro that may bind it, and cannot be written plainly in ${baseNameOf(to.code.file)}`,
      );
    return to.qualified(named, { alias: qualifier, platform });
  }

  private className(node: Atom, full: string): string {
    const { from, to } = this;
    if (from === to.code) return node.text;
    const scope = from.scopeAt(node);
    const simple = simpleNameOf(full);
    // A record's class exists only once its namespace is loaded.
    const definer = [scope.name, ...scope.requirements.map(({ namespace }) => namespace)].find(
      (each) => classNameIn(each, simple) === full,
    );
    if (definer) to.require(definer, this.platformOf(node));
    if (!node.text.startsWith(simple) || node.text.startsWith(full)) return node.text;
    const isScript =
      from.dialect === 'cljs' ||
      this.platformOf(node) === ':cljs' ||
      (definer !== undefined && to.code.dialect !== 'clj' && this.platformOf(node) !== ':clj');
    if (isScript && scope.imports.has(simple)) this.refuse(node, 'is a class that ClojureScript would not find there');
    return isScript ? node.text : to.className(full) + node.text.slice(simple.length);
  }

  /** A symbol that the analysis gave no meaning. */
  private unknown(node: Atom): string {
    const { from } = this;
    const [scope, { text }] = [from.scopeAt(node), node];
    const { qualifier } = splitName(text);
    if (isUnread(node)) {
      const meaning = from.localsAt(node).has(text) ? undefined : scope.resolve(text.replace(/\.$/, ''));
      const isLocalToFile =
        meaning?.kind === 'var' ? meaning.namespace !== CORE_NAME : Boolean(meaning?.through.length);
      return isLocalToFile ? this.refuse(node, 'is in a branch for a platform whose names are not known') : text;
    }
    if (qualifier || /^[.&]|[.#]$|\./.test(text) || SPECIAL_FORMS.has(text)) return text;
    // The reader gives such a symbol the namespace of its file.
    if (quotingOf(node) === 'template') return this.platformOf(node) === ':cljs' ? text : `${scope.name}/${text}`;
    const isCalled = node.parent.kind === 'collection' && callItems(node.parent)[0] === node;
    const isEvaluated =
      slotOf(from, node) !== undefined || (isCalled && slotOf(from, node.parent as Node) !== undefined);
    const isScript = from.dialect === 'cljs' || this.platformOf(node) === ':cljs';
    return isEvaluated && !isScript
      ? this.refuse(node, 'is not defined in any text, so it is not known where it comes from')
      : text;
  }
}

/** Gives the swaps for the forms, and tells `to` what it must require and import for them. */
export function respelling(from: Code, forms: readonly Node[], to: NamespaceEditor, there: Destination): Swap[] {
  const isPortable =
    from.dialect === to.code.dialect || from.dialect === 'cljc' || there.platform === `:${from.dialect}`;
  if (!isPortable) throw new Error(`Code from a .${from.dialect} file may not work in ${baseNameOf(to.code.file)}.`);
  const spelling = new Respelling(from, to, there);
  return forms.flatMap(withDescendants).flatMap((node) => spelling.swapsFor(node));
}
