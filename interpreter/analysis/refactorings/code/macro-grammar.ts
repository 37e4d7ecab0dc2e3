/** Which arguments of the well-known macros and special forms are evaluated, and when. */
import { formsOf, headOf, isList, withoutMeta, type Node } from '../../../syntax/tree';
import { isCollection, itemsOf, wordOf } from './nodes';

/**
 * `once` is exactly once whenever the form around it runs, in the order of the parts. `maybe` is at most once, at that
 * time. `apart` is later, repeatedly, or under a `try`, `binding` or lock that the form sets up.
 */
export type Timing = 'once' | 'maybe' | 'apart';

export interface Part {
  /** The node has its metadata. */
  readonly node: Node;
  readonly timing: Timing;
  /**
   * A `statement` is in an implicit `do`, and a `binding` is the value of `pattern` in a `let`. A `pattern` that takes
   * a value apart, and a threading macro's `step`, do work but are no expressions.
   */
  readonly role: 'argument' | 'statement' | 'binding' | 'pattern' | 'step';
  readonly pattern?: Node;
  /** For a step: the head and the arguments of the call that it becomes. */
  readonly call?: readonly Node[];
}

export type Grammar = (args: readonly Node[]) => Part[];

export function parts(nodes: readonly Node[], timing: Timing, role: Part['role'] = 'argument'): Part[] {
  return nodes.map((node) => ({ node, timing, role }));
}

const body = (nodes: readonly Node[], timing: Timing): Part[] => parts(nodes, timing, 'statement');

function firstThen(args: readonly Node[], timing: Timing, role?: Part['role']): Part[] {
  return [...parts(args.slice(0, 1), 'once'), ...parts(args.slice(1), timing, role)];
}

/** The parts of a vector of bindings, with the timing of the first value and that of all that follows it. */
function bindings(vector: Node | undefined, first: Timing, later: Timing): Part[] {
  const items = itemsOf(vector, '[');
  return items.flatMap((node, at): Part[] => {
    if (at % 2 === 0) return [];
    const pattern = items[at - 1];
    if (wordOf(pattern) === ':let') return bindings(node, later, later);
    const value: Part = { node, timing: at === 1 ? first : later, role: 'binding', pattern };
    return wordOf(pattern) === undefined ? [value, ...parts([pattern], later, 'pattern')] : [value];
  });
}

function binding(first: Timing, later: Timing, inBody = later, role: Part['role'] = 'statement'): Grammar {
  return ([vector, ...rest]) => [...bindings(vector, first, later), ...parts(rest, inBody, role)];
}

export const MAX_PARAMETERS = 20;

export interface Arity {
  readonly parameters: Node;
  /** The map of `:pre` and `:post`. */
  readonly conditions?: Node;
  readonly body: readonly Node[];
}

/** The arities among what follows a function's name: `[x] body`, or `([x] body) ([x y] body)`. */
export function aritiesIn(forms: readonly Node[]): Arity[] {
  const isVector = (node: Node | undefined): boolean => isCollection(node && withoutMeta(node), '[');
  const arity = ([parameters, ...rest]: readonly Node[]): Arity =>
    rest.length > 1 && isCollection(withoutMeta(rest[0]), '{')
      ? { parameters, conditions: rest[0], body: rest.slice(1) }
      : { parameters, body: rest };
  const at = forms.findIndex(isVector);
  const lists = forms.map((form) => itemsOf(form, '(')).filter(([first]) => isVector(first));
  return (at < 0 ? lists : [forms.slice(at)]).map(arity);
}

const functionBodies: Grammar = (forms) => aritiesIn(forms).flatMap((arity) => body(arity.body, 'apart'));
const methodBodies: Grammar = (specs) => specs.flatMap((spec) => functionBodies(itemsOf(spec, '(').slice(1)));

function memberArguments(member: Node, timing: Timing): Part[] {
  return parts(itemsOf(member, '(').slice(1), timing);
}

const GRAMMARS: Readonly<Record<string, Grammar>> = {
  do: (args) => body(args, 'once'),
  'throw recur': (args) => parts(args, 'once'),
  new: (args) => parts(args.slice(1), 'once'),
  'if if-not and or cond': (args) => firstThen(args, 'maybe'),
  'when when-not': (args) => firstThen(args, 'maybe', 'statement'),
  condp: (args) => [
    ...parts(args.slice(0, 2), 'once'),
    ...parts(
      args.slice(2).filter((arg) => wordOf(arg) !== ':>>'),
      'maybe',
    ),
  ],
  case: (args) =>
    firstThen(
      args.filter((_, at) => at % 2 === 0 || at === args.length - 1),
      'maybe',
    ),
  'as->': (args) => firstThen(args.toSpliced(1, 1), 'maybe'),
  'let let*': binding('once', 'once'),
  'loop loop*': binding('once', 'maybe', 'apart'),
  'when-let when-some when-first': binding('once', 'maybe'),
  'if-let if-some': binding('once', 'maybe', 'maybe', 'argument'),
  'doseq dotimes with-open': binding('once', 'apart'),
  for: binding('once', 'apart', 'apart', 'argument'),
  'binding with-redefs with-local-vars': binding('apart', 'apart'),
  letfn: ([specs, ...rest]) => [...methodBodies(itemsOf(specs, '[')), ...body(rest, 'maybe')],
  'fn fn* bound-fn defn defn- defmacro': functionBodies,
  defmethod: (args) => functionBodies(args.slice(2)),
  'def defonce': (args) => parts(args.slice(1).slice(-1), 'apart'),
  defmulti: (args) =>
    parts(
      args
        .slice(1)
        .filter((arg) => isList(arg))
        .slice(0, 1),
      'apart',
    ),
  'deftype defrecord reify extend-type extend-protocol proxy': methodBodies,
  'set!': (args) => parts(args.slice(1), 'maybe'),
  '.': ([target, member, ...rest]) =>
    member ? [...parts([target], 'once'), ...memberArguments(member, 'once'), ...parts(rest, 'once')] : [],
  '..': (args) => [
    ...parts(args.slice(0, 1), 'once'),
    ...args.slice(1).flatMap((each) => memberArguments(each, 'apart')),
  ],
  try: (args) =>
    args.flatMap((arg) => {
      const skipped = { catch: 3, finally: 1 }[headOf(arg)?.text ?? ''];
      return body(typeof skipped === 'number' && isList(arg) ? formsOf(arg).slice(skipped) : [arg], 'apart');
    }),
  'comment lazy-seq delay future dosync io! with-out-str': (args) => body(args, 'apart'),
  'while locking with-in-str with-bindings clojure.test/testing': (args) => [
    ...parts(args.slice(0, 1), 'apart'),
    ...body(args.slice(1), 'apart'),
  ],
  'clojure.test/deftest clojure.test/deftest-': (args) => body(args.slice(1), 'apart'),
  'assert time lazy-cat pvalues vswap!': (args) => parts(args, 'apart'),
};

const BY_NAME = new Map(
  Object.entries(GRAMMARS).flatMap(([names, grammar]) => names.split(' ').map((name) => [name, grammar] as const)),
);

export function grammarOf(name: string | undefined): Grammar | undefined {
  if (/^clojure\.tools\.logging\/(trace|debug|info|warn|error|fatal)f?$/.test(name ?? '')) return BY_NAME.get('assert');
  return BY_NAME.get(name?.replace(/^clojure\.core\//, '') ?? '');
}
