/** Finds the code that may become a kernel. Whether it does depends on the values that it meets. */
import type { Fn, Value } from '../../values';
import { contentsOf } from '../node-contents';
import { Local, type Method, type Node } from '../nodes';
import { factsOf } from '../facts';

/** A kernel can do these primitive operations. `divide-doubles` is `/` where the JVM would not throw. */
// prettier-ignore
const PRIMITIVE_NAMES = [
  '+', '-', '*', '/', 'divide-doubles', 'negate', 'quot', 'rem', 'mod', 'max', 'min', 'abs',
  'inc', 'dec', 'unchecked-add', 'unchecked-subtract', 'unchecked-multiply',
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

export type PrimitiveName = (typeof PRIMITIVE_NAMES)[number];

export const isPrimitive = (name: string | undefined): name is PrimitiveName =>
  PRIMITIVE_NAMES.includes(name as PrimitiveName);

/** A defined function keeps the trees of its numeric arities, so that a kernel can inline them. */
export interface NumericFn extends Fn {
  numericMethods?: readonly Method[];
}

/** A kernel that has inlined such a function would run past its breakpoints. */
export const isWatched = (f: Value): boolean => numericMethodsOf(f).some((method) => method.isWatched);

export const numericMethodsOf = (f: Value): readonly Method[] =>
  (typeof f === 'function' && (f as NumericFn).numericMethods) || [];

/** Tells whether the node does nothing but throw. */
export const isFailure = (node: Node): boolean => node.kind === 'operation' && node.held === 'never';

function mayBeNumericCallee(callee: Node): boolean {
  if (callee.kind !== 'var') return callee.kind === 'local';
  const { hasRoot, root } = callee.target;
  return isPrimitive(factsOf(callee).primitive) || !hasRoot || numericMethodsOf(root).length > 0;
}

export function isNumeric(node: Node): boolean {
  if (isFailure(node)) return true;
  if (node.kind === 'try' || node.kind === 'fn') return false;
  if (node.kind === 'operation' && !isPrimitive(node.primitive)) return false;
  if (node.kind === 'invoke' && !mayBeNumericCallee(node.callee)) return false;
  return contentsOf(node).every((part) => part === null || part instanceof Local || isNumeric(part));
}

/** Splits a node into the parts in its own tail position, and those that run before them. */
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

/** Finds the branches that end a loop, which may do anything. It gives null unless all that leads to a `recur` is numeric. */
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
