/** Tells what has changed among the namespaces since the window last asked. */
import type { ListedNamespace, NamespaceChanges } from '../../protocol/loaded';
import type { NamespaceSummary, VarSummary } from '../../protocol/channel';
import {
  allNamespaces,
  APersistentMap,
  APersistentSet,
  ARef,
  isList,
  isNamed,
  isNumber,
  isObject,
  isRecord,
  isVector,
  loadedNamespace,
  MultiFn,
  type Namespace,
  seq,
  type Value,
  type Var,
} from '../../values';

/** A preview shows no more items or levels than these. */
const ITEMS_SHOWN = 20;
const LEVELS_SHOWN = 5;

/**
 * Tells whether a value's preview can change without the observer being told, as that of a lazy seq or a Java list can.
 */
function changesInPlace(value: Value, levels = LEVELS_SHOWN): boolean {
  if (levels === 0 || !isObject(value) || typeof value === 'function' || isNumber(value) || isNamed(value))
    return false;
  const isOurs = value instanceof APersistentMap || value instanceof APersistentSet || isRecord(value);
  if (!isOurs && !(isPlain(value) && (isVector(value) || isList(value)))) return !(value instanceof MultiFn);
  let left = ITEMS_SHOWN;
  for (let items = seq(value); items && left-- > 0; items = items.next())
    if (changesInPlace(items.first(), levels - 1)) return true;
  return false;
}

/** Walking a program's own collection type would run its code. */
const isPlain = ({ javaClass }: { javaClass: { name: string } }): boolean => javaClass.name.startsWith('clojure.lang.');

function needsPolling(target: Var): boolean {
  const { root } = target;
  return target.isDynamic || changesInPlace(root instanceof ARef && root.holder === target ? root.deref() : root);
}

export interface Summaries {
  readonly ofNamespace: (namespace: Namespace) => NamespaceSummary;
  readonly ofVar: (target: Var) => VarSummary;
  /** Gives the number of a namespace's public vars, if they are to be counted and not listed. */
  readonly unlistedIn: (namespace: Namespace) => number | undefined;
}

export class Listing {
  /**
   * This is called only at the first change after each answer, so a busy program sends one message and not one for
   * each.
   */
  onFirstChange: () => void = () => undefined;
  private revision = 1;
  private isAwaited = false;
  private readonly changedAt = new Map<string, number>();
  /** The vars whose values change unannounced are kept by the name of their namespace. */
  private readonly polled = new Map<string, { target: Var; preview?: string; changedAt: number }[]>();

  touch(namespace: string): void {
    this.changedAt.set(namespace, this.revision);
    if (!this.isAwaited) return;
    this.isAwaited = false;
    this.onFirstChange();
  }

  changesSince(since: number, summaries: Summaries): NamespaceChanges {
    const touched = [...this.changedAt].flatMap(([name, revision]) => (revision > since ? name : []));
    const names = new Set(since === 0 ? allNamespaces().map(({ name }) => name) : touched);
    for (const name of names) this.polled.delete(name);
    const vars = this.poll(since, summaries);
    const changed = [...names].flatMap((name) => loadedNamespace(name) ?? []).map((each) => this.list(each, summaries));
    this.isAwaited = true;
    return { revision: this.revision++, changed, vars, removed: [...names].filter((name) => !loadedNamespace(name)) };
  }

  private poll(since: number, { ofVar }: Summaries): VarSummary[] {
    return [...this.polled.values()].flat().flatMap((known) => {
      const summary = ofVar(known.target);
      if (summary.preview !== known.preview) known.changedAt = this.revision;
      known.preview = summary.preview;
      return known.changedAt > since ? summary : [];
    });
  }

  private list(namespace: Namespace, { ofNamespace, ofVar, unlistedIn }: Summaries): ListedNamespace {
    const unlistedVars = unlistedIn(namespace);
    if (unlistedVars !== undefined) return { ...ofNamespace(namespace), vars: [], unlistedVars };
    const own = namespace.ownVars();
    const vars = own.map(ofVar);
    const polled = own.flatMap((target, at) => {
      const { preview } = vars[at];
      return preview !== undefined && needsPolling(target) ? { target, preview, changedAt: 0 } : [];
    });
    if (polled.length > 0) this.polled.set(namespace.name, polled);
    return { ...ofNamespace(namespace), vars };
  }
}
