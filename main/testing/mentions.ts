/** The symbols of a top-level form, and what its text does with each. */
import { reachable } from '../../interpreter/base/graph';
import {
  formsOf,
  headOf,
  isCoreCall,
  isList,
  isMarked,
  targetOf,
  withoutMeta,
  type Atom,
  type Node,
} from '../../interpreter/syntax/tree';

export interface Mentions {
  /** Every symbol as it is written, be it quoted or a local, and each string that could be a var's full name. */
  readonly all: ReadonlySet<string>;
  /** These are used as values, and not only called, var-quoted or dereferenced. */
  readonly passed: ReadonlySet<string>;
  /** These are what a call such as `swap!` changes. */
  readonly written: ReadonlySet<string>;
  /** These get a value of their own from `binding`. */
  readonly bound: ReadonlySet<string>;
  /** These may be used to find a var by a name that the text does not spell, unless the project defines them. */
  readonly reflective: ReadonlySet<string>;
}

const MUTATOR = /!$|^(clojure\.core\/)?(alter-var-root|alter|commute|ref-set|send|send-off|deliver|add-watch|doto)$/;

const REFLECTIVE =
  /^(clojure\.core\/)?(eval|resolve|ns-resolve|requiring-resolve|find-var|load(-string|-file|-reader)?|ns-(publics|interns|map)|intern)$/;

const FULL_NAME = /(?<![\w.*+!?<>=-])[\w.*+!?<>=-]+\/[\w*+!?<>='-]+/g;

const HOLDERS = ['atom', 'ref', 'agent', 'volatile!'];

/** Gives the JVM's branch of a reader conditional, if it has one, and undefined for any other node. */
export function jvmBranchOf(node: Node): Node[] | undefined {
  const branches = node.kind === 'prefix' && node.marker.startsWith('#?') ? targetOf(node) : undefined;
  if (branches?.kind !== 'collection') return undefined;
  const parts = formsOf(branches);
  const at = parts.findIndex((part, index) => index % 2 === 0 && 'text' in part && /^:(clj|default)$/.test(part.text));
  return at < 0 ? [] : parts.slice(at + 1, at + 2);
}

const partsOf = (node: Node): Node[] => jvmBranchOf(node) ?? ('children' in node ? formsOf(node) : []);

const symbolsIn = (node: Node): Atom[] =>
  [...reachable([node], partsOf)].filter((each): each is Atom => each.kind === 'symbol');

/** A call such as `(reset! done true)` stores nothing that other code has made. */
function setsFlag(head: Atom | undefined): boolean {
  const value = head?.text === 'reset!' ? head.parent.children.at(-1) : undefined;
  return value?.kind === 'symbol' && /^(true|false|nil)$/.test(value.text);
}

function isPassed(symbol: Atom): boolean {
  const { parent } = symbol;
  if (parent.kind === 'prefix') return parent.marker !== "#'" && parent.marker !== '@';
  return (
    headOf(parent) !== symbol && !setsFlag(headOf(parent)) && !isCoreCall(parent, 'var') && !isCoreCall(parent, 'deref')
  );
}

function isReflective(symbol: Atom): boolean {
  if (!REFLECTIVE.test(symbol.text)) return false;
  // A qualified name that is spelled out is a mention like any other.
  const named =
    symbol.text.endsWith('resolve') && headOf(symbol.parent) === symbol ? formsOf(symbol.parent).at(-1) : undefined;
  return !(named?.kind === 'prefix' && named.marker === "'" && symbolsIn(named).some(({ text }) => text.includes('/')));
}

const mayBindLocal = (symbol: Atom): boolean =>
  symbol.parent.kind === 'collection' &&
  (symbol.parent.opener === '[' || (isCoreCall(symbol.parent, 'fn') && symbol.parent.children[1] === symbol));

const textsOf = (symbols: readonly Atom[]): Set<string> => new Set(symbols.map(({ text }) => text));

/** A library may be told of a var by such a name, in a string or a file of data. */
export const fullNamesIn = (text: string): string[] => text.match(FULL_NAME) ?? [];

/** `name` is the node that names what the form defines, which is no use of it. */
export function mentionsIn(code: readonly Node[], name: Node | undefined): Mentions {
  const atoms = [...reachable(code, partsOf)].filter((each): each is Atom => 'text' in each);
  const symbols = atoms.filter((atom) => atom.kind === 'symbol' && atom !== (name && withoutMeta(name)));
  const spelled = atoms.flatMap(({ kind, text }) => (kind === 'string' && !/\s/.test(text) ? fullNamesIn(text) : []));
  const firstArguments = (isCall: (head: Atom) => boolean): Atom[] =>
    symbols.flatMap((head) =>
      headOf(head.parent) === head && isCall(head) ? formsOf(head.parent).slice(1, 2).flatMap(symbolsIn) : [],
    );
  const locals = textsOf(symbols.filter(mayBindLocal));
  return {
    all: new Set([...textsOf(symbols), ...spelled]),
    passed: textsOf(symbols.filter(isPassed)),
    written: textsOf(firstArguments((head) => MUTATOR.test(head.text) && !setsFlag(head))),
    bound: textsOf(firstArguments(({ text }) => text === 'binding')),
    reflective: textsOf(symbols.filter((symbol) => isReflective(symbol) && !locals.has(symbol.text))),
  };
}

const isFunction = (node: Node): boolean => (isList(node) && node.opener === '#(') || isCoreCall(node, 'fn');

/** Tells whether a `defn` with these arities does nothing but make a function, as middleware does. */
export function onlyMakesFunction(arities: readonly Node[]): boolean {
  const bodies = arities.every(isList) ? arities.map((arity) => partsOf(arity).slice(1)) : [arities.slice(1)];
  return bodies.every((body) => body.length === 1 && isFunction(body[0]));
}

/**
 * Gives the symbols whose code may run when the expression is evaluated. Literal data only holds its functions and vars,
 * and so does a call whose head passes `isWrapper`.
 */
export function symbolsRunBy(expression: Node, isWrapper: (symbol: string) => boolean): string[] {
  const marker = isMarked(expression) && expression.marker;
  if (marker === "'" || isFunction(expression)) return [];
  const head = headOf(expression)?.text ?? '';
  const isCall = marker === '@' || (isList(expression) && !HOLDERS.includes(head) && !isWrapper(head));
  if (isCall) return [...textsOf(symbolsIn(expression))];
  return partsOf(expression).flatMap((part) => symbolsRunBy(part, isWrapper));
}

export const makesHolder = ({ all }: Mentions): boolean => HOLDERS.some((name) => all.has(name));
