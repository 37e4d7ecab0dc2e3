/** A source file as top-level forms, each with the names that it defines and the names that it mentions. */
import { namespaceOfFile } from '../../interpreter/syntax/outline/namespace-form';
import { outlineOf, symbolOf, testsIn } from '../../interpreter/syntax/outline/namespace-outline';
import {
  descendants,
  formsOf,
  headOf,
  parse,
  targetOf,
  withoutMeta,
  type Atom,
  type Node,
} from '../../interpreter/syntax/tree';

/**
 * A `function` does nothing when it is loaded. A `value` runs its expression, and may hold state. A `method` adds to
 * the multimethod or protocol that it `defines`. An `effect` is any other form, and nothing is known of what it does.
 */
type Role = 'namespace' | 'function' | 'value' | 'method' | 'test' | 'fixture' | 'effect';

export interface SourceForm {
  readonly role: Role;
  readonly text: string;
  readonly defines: readonly string[];
  /** Every symbol in the form as it is written, be it quoted or a local. */
  readonly mentions: ReadonlySet<string>;
  /** Whether it may call any function, by a name that it does not spell. */
  readonly isDynamic: boolean;
}

export interface SourceFile {
  readonly text: string;
  readonly namespace: string | undefined;
  readonly requires: readonly string[];
  readonly mayHaveTests: boolean;
  readonly forms: readonly SourceForm[];
}

const DYNAMIC =
  /^(clojure\.core\/)?(eval|resolve|ns-resolve|requiring-resolve|find-var|load(-string|-file|-reader)?|ns-(publics|interns|map)|intern)$/;

const ROLES = new Map<string, Role>([
  ...['defn', 'defn-', 'defmacro', 'defmulti', 'declare', 'defprotocol', 'defrecord', 'deftype'].map(
    (name) => [name, 'function'] as const,
  ),
  ['def', 'value'],
  ['defonce', 'value'],
  ['defmethod', 'method'],
  ['extend-protocol', 'method'],
  ['use-fixtures', 'fixture'],
]);

function definedBy(definer: string, [named, ...rest]: Node[]): string[] {
  const name = symbolOf(named) ?? '';
  if (definer === 'declare') return [];
  if (definer === 'defprotocol') return [name, ...rest.flatMap((method) => headOf(method)?.text ?? [])];
  if (definer === 'defrecord' || definer === 'deftype') return [name, `->${name}`, `map->${name}`];
  return [name];
}

/** The forms of a `do`, or of the JVM's branch of a reader conditional, are top-level forms too. */
function topLevelForms(node: Node): Node[] {
  const form = withoutMeta(node);
  if (form.kind === 'collection' && headOf(form)?.text === 'do') return formsOf(form).slice(1).flatMap(topLevelForms);
  const branches = form.kind === 'prefix' && form.marker === '#?' ? targetOf(form) : undefined;
  if (branches?.kind !== 'collection') return [node];
  const parts = formsOf(branches);
  const at = parts.findIndex((part, index) => index % 2 === 0 && 'text' in part && /^:(clj|default)$/.test(part.text));
  return at < 0 ? [] : parts.slice(at + 1, at + 2).flatMap(topLevelForms);
}

function isDynamic(symbol: Atom): boolean {
  if (!DYNAMIC.test(symbol.text)) return false;
  // A name that is spelled out is a mention like any other.
  const named =
    symbol.text.endsWith('resolve') && headOf(symbol.parent) === symbol ? formsOf(symbol.parent).at(-1) : undefined;
  return !(named?.kind === 'prefix' && named.marker === "'");
}

export function sourceFileOf(text: string): SourceFile {
  const tree = parse(text);
  const outline = outlineOf(tree);
  const namespaceStart = namespaceOfFile(tree)?.form?.start;
  const tests = new Map(testsIn(tree).map(({ start, name }) => [start, name]));
  const nodes = tree.problems.length === 0 ? formsOf(tree).flatMap(topLevelForms) : formsOf(tree);
  const forms = nodes.flatMap((node): SourceForm[] => {
    const form = withoutMeta(node);
    const head = headOf(form)?.text ?? '';
    if (head === 'comment' && tree.problems.length === 0) return [];
    const symbols =
      'children' in node ? [...descendants(node)].filter((each): each is Atom => each.kind === 'symbol') : [];
    const common = {
      text: text.slice(node.start, node.end),
      mentions: new Set(symbols.map((symbol) => symbol.text)),
      isDynamic: symbols.some(isDynamic),
    };
    const parts = 'children' in form ? formsOf(form).slice(1) : [];
    const test = tests.get(node.start) ?? (/(^|\/)deftest$/.test(head) ? symbolOf(parts[0]) : undefined);
    if (test !== undefined) return [{ ...common, role: 'test', defines: [test] }];
    if (form.start === namespaceStart) return [{ ...common, role: 'namespace', defines: [] }];
    // A file without an `ns` form is a part of some other namespace.
    const role = outline && ROLES.get(head.replace(/^\S+\/(?=use-fixtures)/, ''));
    return [{ ...common, role: role ?? 'effect', defines: role && role !== 'fixture' ? definedBy(head, parts) : [] }];
  });
  return {
    text,
    namespace: outline?.name,
    requires: outline?.requires ?? [],
    mayHaveTests: outline?.mayHaveTests ?? false,
    forms,
  };
}
