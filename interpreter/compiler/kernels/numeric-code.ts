/** Finds the code that may become a kernel. Whether it does depends on the values that it meets. */
import { CORE, type Fn, type Value } from '../../values';
import { contentsOf } from '../node-contents';
import { Local, type Method, type Node } from '../nodes';

/** The core functions and Java members that a kernel can do. `divide-doubles` is `/` where the JVM would not throw. */
// prettier-ignore
const MEANINGS = [
  '+', '-', '*', '/', 'divide-doubles', 'negate', 'quot', 'rem', 'mod', 'max', 'min', 'abs',
  "+'", "-'", "*'", "inc'", "dec'", 'unchecked-add', 'unchecked-subtract', 'unchecked-multiply',
  '<', '>', '<=', '>=', '==', '=', 'not=', 'not', 'nil?', 'even?', 'odd?', 'identity',
  'long', 'int', 'short', 'byte', 'char', 'double', 'unchecked-long', 'unchecked-int', 'unchecked-byte',
  'bit-and', 'bit-or', 'bit-xor', 'bit-and-not', 'bit-test', 'bit-set', 'bit-clear', 'bit-flip',
  'bit-shift-left', 'bit-shift-right', 'unsigned-bit-shift-right',
  'aget', 'aset', 'alength', 'count', 'nth', '.charAt', '.length',
  'java.lang.Math/sqrt', 'java.lang.Math/floor', 'java.lang.Math/ceil', 'java.lang.Math/abs',
  'java.lang.Math/max', 'java.lang.Math/min', 'java.lang.Math/floorMod',
  'java.lang.Long/bitCount', 'java.lang.Long/numberOfLeadingZeros', 'java.lang.Long/numberOfTrailingZeros',
  'java.lang.Long/rotateLeft', 'java.lang.Long/rotateRight',
] as const;

export type Meaning = (typeof MEANINGS)[number];

export const isMeaning = (name: string | undefined): name is Meaning => MEANINGS.includes(name as Meaning);

export interface NumericFunction {
  /** The arities that a kernel may take in. */
  readonly methods: readonly Method[];
  /** The locals from around it whose values it shows. */
  readonly captured: readonly Local[];
  /** Whether a numeric loop in it calls a function that it was given. */
  readonly callsInLoop: boolean;
}

/** Closures are made often, and a property costs them far less than an entry in a `WeakMap`. */
export interface NotedFn extends Fn {
  numeric?: NumericFunction;
  capturedValues?: readonly Value[];
}

export const notesOf = (f: Value): NotedFn | undefined => (typeof f === 'function' ? f : undefined);

export const numericMethodsOf = (f: Value): readonly Method[] => notesOf(f)?.numeric?.methods ?? [];

/** Whether the node does nothing but throw. */
export function isFailure(node: Node): boolean {
  if (node.kind === 'operation') return node.held === 'never';
  if (node.kind !== 'invoke' || node.callee.kind !== 'var') return false;
  return node.callee.target.namespace === CORE && node.callee.target.name === 'no-matching-clause';
}

function mayBeNumericCallee(callee: Node): boolean {
  if (callee.kind !== 'var') return callee.kind === 'local';
  const { namespace, name, hasRoot, root } = callee.target;
  return namespace === CORE ? isMeaning(name) : !hasRoot || numericMethodsOf(root).length > 0;
}

export function isNumeric(node: Node): boolean {
  if (isFailure(node)) return true;
  if (node.kind === 'try' || node.kind === 'fn') return false;
  if (node.kind === 'operation' && !isMeaning(node.meaning)) return false;
  if (node.kind === 'invoke' && !mayBeNumericCallee(node.callee)) return false;
  return contentsOf(node).every((part) => part === null || part instanceof Local || isNumeric(part));
}

/** The parts of a node that are in its own tail position, and those that run before them. */
function splitAtTail(node: Node): [before: readonly Node[], tails: readonly Node[]] {
  switch (node.kind) {
    case 'if':
      return [[node.test], [node.yes, node.no]];
    case 'do':
      return [node.effects, [node.result]];
    case 'let':
      return [node.bindings.map(({ init }) => init), [node.body]];
    case 'case':
      return [[node.subject], [...node.branches, node.otherwise]];
    default:
      return [[], []];
  }
}

/** The branches that end a loop, and may do anything. Null unless all that leads to a `recur` is numeric. */
export function exitsOf(body: Node): Node[] | null {
  if (body.kind === 'recur') return body.args.every(isNumeric) ? [] : null;
  const [before, tails] = splitAtTail(body);
  const exits: Node[] = [];
  let recurs = false;
  for (const tail of tails) {
    const found = exitsOf(tail);
    if (!found) return null;
    recurs ||= found[0] !== tail;
    exits.push(...found);
  }
  if (!recurs) return [body];
  return before.every(isNumeric) ? exits : null;
}
