/** What the analysis of one file yields. */
import type { Span } from '../syntax/tree';
import type { VarFacts, VarKind } from './facts';
import type { Finding } from './findings';
import type { Form } from './forms';
import type { NamespaceScope } from './state/namespace-scope';
import type { Shape } from './shapes';

export interface Local {
  readonly name: string;
  /** The symbol that binds it. */
  readonly form: Form;
  /** Where it can be used. */
  readonly scope: Span;
  /** A `required` one must be written even if unused, like a method's parameter. A macro supplies an `implicit` one. */
  readonly role: 'binding' | 'parameter' | 'required' | 'implicit';
  /** The shape is forgotten once the code tests the local, since the branches after a test handle other values too. */
  shape: Shape | undefined;
  readonly arglists?: readonly string[];
}

/** What a name means. A keyword's name is its full text, and a class's is its full name. */
export type Target =
  | { readonly kind: 'local'; readonly name: string; readonly local: Local }
  | { readonly kind: 'var'; readonly name: string; readonly namespace: string }
  | { readonly kind: 'alias'; readonly name: string; readonly namespace: string }
  | { readonly kind: 'member'; readonly name: string; readonly owner: string | undefined }
  | { readonly kind: 'namespace' | 'keyword' | 'class'; readonly name: string };

/** A name in `{:keys [name]}`, which is both a local and a key. */
export interface Shorthand {
  readonly map: Form;
  /** `:keys` or one of its kin, and the vector after it. */
  readonly directive: Form;
  readonly names: Form;
  readonly symbol: Form;
  /** The key as it would be written by itself. */
  readonly key: string;
}

/** The span is that of the name alone: `join` in `str/join`, or `Point` in `->Point`. */
export interface Occurrence extends Span {
  readonly target: Target;
  readonly role: 'definition' | 'use';
  /** Whether it is found by its plain name, which another binding of that name could take over. */
  readonly isBare: boolean;
  /** Where its whole symbol or keyword begins, with the colon and the namespace. */
  readonly tokenStart: number;
  readonly shorthand?: Shorthand;
}

/** An entry of the outline. The span is the whole form. */
export interface Definition extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  readonly kind: VarKind | 'namespace' | 'method';
  readonly namespace: string;
  readonly facts?: VarFacts;
}

export interface CallSite extends Span {
  readonly head: Form;
  /** Where a threading macro puts an argument that is not written in the call. */
  readonly threaded?: 'first' | 'last';
}

export interface Analysis {
  readonly file: string;
  readonly text: string;
  readonly forms: readonly Form[];
  /** Each switch of namespace, in the order of the text. The first is at offset 0. */
  readonly scopes: readonly { readonly start: number; readonly scope: NamespaceScope }[];
  readonly definitions: readonly Definition[];
  /** These are in the order of the text. */
  readonly occurrences: readonly Occurrence[];
  readonly locals: readonly Local[];
  readonly calls: readonly CallSite[];
  /** These are in the order of the text. */
  readonly findings: readonly Finding[];
}

/** The order of the text, with a span before those that it holds. */
export const byPlace = (a: Span, b: Span): number => a.start - b.start || b.end - a.end;

/** Gives equal keys for targets that are the same thing. The key of a local or an alias is unique only in its file. */
export function keyOf(target: Target): string {
  if (target.kind === 'local') return `local ${target.local.form.start}`;
  return `${target.kind} ${target.kind === 'var' ? target.namespace : ''}/${target.name}`;
}

export function scopeAt({ scopes }: Pick<Analysis, 'scopes'>, offset: number): NamespaceScope {
  return (scopes.findLast(({ start }) => start <= offset) ?? scopes[0]).scope;
}

/** The locals in force at an offset, by name. */
export function localsAt({ locals }: Analysis, offset: number): Map<string, Local> {
  const inScope = locals.filter(({ scope }) => scope.start <= offset && offset < scope.end);
  return new Map(inScope.sort((a, b) => a.scope.start - b.scope.start).map((local) => [local.name, local]));
}

/**
 * The name under the cursor or just before it. A local wins over a key of the same name. At the start of `alias/name`,
 * or in a namespace part that names nothing itself, as in `:shop/id`, the whole name is meant.
 */
export function occurrenceAt({ occurrences }: Analysis, offset: number): Occurrence | undefined {
  const within = occurrences.filter(({ tokenStart, end }) => tokenStart <= offset && offset <= end);
  const touching = within.filter(({ start }) => start <= offset);
  return (
    within.find(({ target }) => target.kind === 'local') ??
    within.find(({ tokenStart, start }) => tokenStart === offset && start > offset) ??
    touching.find(({ end }) => end > offset) ??
    touching.at(0) ??
    within.at(0)
  );
}
