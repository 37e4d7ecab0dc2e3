/** What analysis knows of the code beyond the file in hand. */
import type { Span } from '../syntax/tree';

export interface Arity {
  readonly required: number;
  readonly isVariadic: boolean;
}

export type VarKind = 'function' | 'macro' | 'multimethod' | 'protocol' | 'type' | 'test' | 'value' | 'special-form';

export interface VarFacts {
  readonly namespace: string;
  readonly name: string;
  readonly kind: VarKind;
  /** One printed vector for each arity. */
  readonly arglists: readonly string[];
  /** Only where every call is sure to be held to them. */
  readonly arities?: readonly Arity[];
  readonly doc?: string;
  readonly isPrivate?: boolean;
  /** Undefined where that cannot be told. */
  readonly isDynamic?: boolean;
  readonly isDeprecated?: boolean;
  /** For a macro: `code` if it only runs its arguments as they stand, `definitions` if it brings in names unseen. */
  readonly expandsTo?: 'code' | 'definitions';
  /** The record or type that this is a constructor of. */
  readonly madeFor?: string;
  /** Where its name is written. A built-in var has no such place. */
  readonly site?: Site;
}

export interface Site extends Span {
  readonly file: string;
}

/** By name. */
export interface VarTable {
  get(name: string): VarFacts | undefined;
  has(name: string): boolean;
  values(): Iterable<VarFacts>;
}

/** The names that a namespace has taken from others. */
export interface Mappings {
  readonly required: readonly string[];
  readonly aliases: readonly (readonly [alias: string, namespace: string])[];
  readonly referrals: readonly (readonly [localName: string, namespace: string, name: string])[];
  readonly referredWhole: readonly (readonly [namespace: string, excluded: ReadonlySet<string>])[];
  readonly imports: readonly string[];
}

export interface NamespaceFacts {
  readonly name: string;
  readonly doc?: string;
  readonly vars: VarTable;
  /** Whether it may have vars that cannot be seen without running it. */
  readonly isOpen: boolean;
  /** Names that a macro may have defined. */
  readonly possibleNames?: ReadonlySet<string>;
  readonly mappings?: Mappings;
  /** What it gives to `load`, as written. */
  readonly loadedPaths?: readonly string[];
  readonly site?: Site;
}

export interface MemberFacts {
  readonly name: string;
  readonly owner: string;
  readonly kind: 'method' | 'field' | 'constructor';
  readonly isStatic: boolean;
  /** The parameter types of each overload. */
  readonly overloads: readonly (readonly string[])[];
}

export interface World {
  /** Nothing for a namespace whose source cannot be found. */
  namespace(name: string): NamespaceFacts | undefined;
  /** What the file that `(load path)` reads adds to the namespace. */
  loadedPart(namespace: string, path: string): NamespaceFacts | undefined;
  namespaceNames(): readonly string[];
  /** Of the namespaces that have been read, those with a public var of this name. */
  namespacesDefining(name: string): readonly string[];
  classNames(): readonly string[];
  /** Inherited ones too. Nothing for a class that only the JVM has. */
  members(className: string): readonly MemberFacts[] | undefined;
}

export const CORE_NAME = 'clojure.core';

export function accepts(arities: readonly Arity[], count: number): boolean {
  return arities.some(({ required, isVariadic }) => (isVariadic ? count >= required : count === required));
}

export function publicVars(namespace: NamespaceFacts | undefined): VarFacts[] {
  return [...(namespace?.vars.values() ?? [])].filter((facts) => !facts.isPrivate);
}

export function simpleNameOf(className: string): string {
  return className.slice(className.lastIndexOf('.') + 1);
}
