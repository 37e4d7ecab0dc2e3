/** A source file as top-level forms, each with the names that it defines and the names that it mentions. */
import { DEFAULT_STYLE } from '../../interpreter/syntax/indentation/format-style';
import { splitSymbol, SymbolNames } from '../../interpreter/syntax/indentation/symbol-names';
import { namespaceOfFile } from '../../interpreter/syntax/outline/namespace-form';
import { outlineOf, symbolOf, testsIn } from '../../interpreter/syntax/outline/namespace-outline';
import { formsOf, headOf, isList, parse, withoutMeta, type Node } from '../../interpreter/syntax/tree';
import { jvmBranchOf, mentionsIn, onlyMakesFunction, type Mentions } from './mentions';

/**
 * A `function` is a plain `defn`. A `type` is a multimethod, protocol, record or type. A `value` runs its expression when
 * it is loaded, and may hold state. A `method` adds to the multimethod or protocols that it `extends`. An `effect` is any
 * other form, and nothing is known of what it does.
 */
type Role = 'namespace' | 'function' | 'macro' | 'type' | 'value' | 'method' | 'test' | 'fixture' | 'effect';

export interface SourceForm {
  readonly role: Role;
  readonly text: string;
  readonly defines: readonly string[];
  readonly extends: readonly string[];
  readonly mentions: Mentions;
  /** Loading evaluates these expressions. Without them, any of its code may run outside a test. */
  readonly loaded: readonly Node[] | undefined;
  /** A wrapper does nothing but make a function, whose code runs later and not through its var. */
  readonly isWrapper: boolean;
}

export interface SourceFile {
  readonly text: string;
  readonly namespace: string | undefined;
  readonly names: SymbolNames;
  readonly requires: readonly string[];
  readonly mayHaveTests: boolean;
  readonly forms: readonly SourceForm[];
}

const HEADS: readonly [RegExp, Role][] = [
  [/^defn-?$/, 'function'],
  [/^defmacro$/, 'macro'],
  [/^(defmulti|declare|defprotocol|defrecord|deftype)$/, 'type'],
  // A library's `defn` evaluates its schemas. An assertion is a value that has no name.
  [/^(def|defonce|assert|.+\/defn-?|(.+\/)?defroutes)$/, 'value'],
  [/^(defmethod|extend-protocol|extend-type)$/, 'method'],
  [/^(.+\/)?use-fixtures$/, 'fixture'],
];

function definedBy(head: string, [named, ...rest]: Node[]): string[] {
  const name = symbolOf(named) ?? '';
  if (head === 'let') return rest.map((part) => (isList(part) ? (symbolOf(formsOf(part)[1]) ?? '') : ''));
  if (head === 'defmethod' || !splitSymbol(head)[1].startsWith('def')) return [];
  if (head === 'defprotocol') return [name, ...rest.flatMap((method) => headOf(method)?.text ?? [])];
  if (head === 'defrecord' || head === 'deftype') return [name, `->${name}`, `map->${name}`];
  return [name];
}

function extendedBy(head: string, parts: Node[]): string[] {
  const named = head === 'extend-type' ? parts.slice(1).filter((part) => !isList(part)) : parts.slice(0, 1);
  return named.map((part) => symbolOf(part) ?? '');
}

const aritiesAt = (parts: Node[]): number =>
  Math.max(
    1,
    parts.findIndex((part) => part.kind === 'collection' && part.opener !== '{'),
  );

function loadedParts(head: string, role: Role, parts: Node[]): Node[] | undefined {
  if (head === 'def' || head === 'defonce' || head === 'defmulti') return parts;
  if (role === 'test') return parts.slice(0, 1);
  if (head === 'defmethod') return parts.slice(1, 2);
  if (role === 'function') return parts.slice(0, aritiesAt(parts));
  return role === 'type' || role === 'method' ? [] : undefined;
}

/** The forms of a `do`, or of the JVM's branch of a reader conditional, are top-level forms too. */
function topLevelForms(node: Node): Node[] {
  const form = withoutMeta(node);
  if (form.kind === 'collection' && headOf(form)?.text === 'do') return formsOf(form).slice(1).flatMap(topLevelForms);
  return jvmBranchOf(form)?.flatMap(topLevelForms) ?? [node];
}

export function sourceFileOf(text: string): SourceFile {
  const tree = parse(text);
  const outline = outlineOf(tree);
  const namespaceStart = namespaceOfFile(tree)?.form?.start;
  const testStarts = new Set(testsIn(tree).map(({ start }) => start));

  function roleOf(node: Node, head: string, [named, ...rest]: Node[]): Role {
    const name = symbolOf(named);
    if (name !== undefined && (testStarts.has(node.start) || /(^|\/)deftest$/.test(head))) return 'test';
    if (withoutMeta(node).start === namespaceStart) return 'namespace';
    // A file without an `ns` form is a part of some other namespace.
    if (!outline) return 'effect';
    if (head === 'let' && rest.every((part) => /^def(n-?|macro)?$/.test(headOf(part)?.text ?? ''))) return 'value';
    const role = HEADS.find(([pattern]) => pattern.test(head))?.[1] ?? 'effect';
    if (role !== 'function') return role;
    if (name === 'test-ns-hook') return 'fixture';
    return /:inline\s+[(#]/.test(text.slice(node.start, node.end)) ? 'macro' : role;
  }

  const nodes = tree.problems.length === 0 ? formsOf(tree).flatMap(topLevelForms) : formsOf(tree);
  const forms = nodes.flatMap((node): SourceForm[] => {
    const form = withoutMeta(node);
    const head = headOf(form)?.text ?? '';
    if (head === 'comment' && tree.problems.length === 0) return [];
    const parts = 'children' in form ? formsOf(form).slice(1) : [];
    const role = roleOf(node, head, parts);
    const defines = role === 'effect' ? [] : definedBy(head, parts);
    const usesNothing = role === 'namespace' || head === 'declare';
    const mentions = mentionsIn(usesNothing ? [] : [node], defines.length > 0 ? parts[0] : undefined);
    return [
      {
        role,
        text: text.slice(node.start, node.end),
        defines,
        extends: role === 'method' ? extendedBy(head, parts) : [],
        mentions,
        loaded: loadedParts(head, role, parts),
        isWrapper: role === 'function' && onlyMakesFunction(parts.slice(aritiesAt(parts))),
      },
    ];
  });
  return {
    text,
    namespace: outline?.name,
    names: new SymbolNames(text, DEFAULT_STYLE),
    requires: outline?.requires ?? [],
    mayHaveTests: outline?.mayHaveTests ?? false,
    forms,
  };
}
