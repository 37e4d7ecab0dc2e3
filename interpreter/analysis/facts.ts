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
  /** This is set only where every call is sure to need one of these arities. */
  readonly arities?: readonly Arity[];
  readonly doc?: string;
  readonly isPrivate?: boolean;
  /** This is undefined where the text does not tell. */
  readonly isDynamic?: boolean;
  readonly isDeprecated?: boolean;
  /** Whether it is a macro that only runs its arguments, unchanged. */
  readonly runsArguments?: boolean;
  /** Whether it was defined in a way that is not understood, so that its arguments need not be code. */
  readonly mayBeMacro?: boolean;
  /** The macro that its own metadata says it is written like. */
  readonly lintAs?: string;
  /** The text of the form that defines it. */
  readonly source?: string;
  /** The record or type that this is a constructor of. */
  readonly madeFor?: string;
  /** Where its name is written. A built-in var has no such place. */
  readonly site?: Site;
}

export interface Site extends Span {
  readonly file: string;
}

/** A namespace's vars, by name. */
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

export interface LoadTimeCall {
  /** The words among its arguments, from which it may build names. */
  readonly stems: Set<string>;
  /** Whether it is ever a whole top-level form. */
  isTopLevel: boolean;
  /** Every call of it is inside a definition, so that only its expansion takes effect while the file loads. */
  isOnlyExpanded: boolean;
}

export interface NamespaceFacts {
  readonly name: string;
  readonly doc?: string;
  readonly vars: VarTable;
  /** Whether it may have vars that cannot be seen without running it. */
  readonly isOpen: boolean;
  /** Names that a macro may have defined. */
  readonly possibleNames?: ReadonlySet<string>;
  /** The vars that it uses while it loads, as written. */
  readonly loadTimeCalls?: ReadonlyMap<string, LoadTimeCall>;
  /** The full names of the vars that it changes after their definition, as `alter-var-root` does. */
  readonly alteredVars?: ReadonlySet<string>;
  readonly mappings?: Mappings;
  /** The paths that it gives to `load`, as written. */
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
  /** For a member of a library's class: the result of each overload, or a field's type. */
  readonly results?: readonly (string | undefined)[];
}

export interface World {
  /** The path of the file in hand from its source folder, with slashes. */
  readonly pathOnClasspath?: string;
  /** The file in hand belongs to a project, but to none of its source folders. */
  readonly isOutsideSources?: boolean;
  /** Gives undefined for a namespace whose source cannot be found. */
  namespace(name: string): NamespaceFacts | undefined;
  /** Whether it is sure that no file has the namespace, since every library is at hand. */
  isMissing(namespace: string): boolean;
  /** What the file that `(load path)` reads adds to the namespace. */
  loadedPart(namespace: string, path: string): NamespaceFacts | undefined;
  namespaceNames(): readonly string[];
  /** Of the namespaces that have been read, those with a public var of this name. */
  namespacesDefining(name: string): readonly string[];
  /** Lambent's own classes. */
  classNames(): readonly string[];
  /** Those and the classes of the project's jars, which may be very many. */
  importableClassNames(): readonly string[];
  /** Includes inherited members. Gives undefined for a class that only the JVM has. */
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
