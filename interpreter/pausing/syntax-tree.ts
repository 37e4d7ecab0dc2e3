/** Walking the tree that acorn gives. */
import type { AnyNode, ArrowFunctionExpression, FunctionDeclaration, FunctionExpression } from 'acorn';

export type FunctionNode = FunctionDeclaration | FunctionExpression | ArrowFunctionExpression;

export function isFunction(node: AnyNode): node is FunctionNode {
  return (
    node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration'
  );
}

const isNode = (value: unknown): value is AnyNode => typeof value === 'object' && value !== null && 'type' in value;

/** In the order of the text. The key of a shorthand property is left out, since its value stands in the same place. */
export function childrenOf(node: AnyNode & { children?: AnyNode[] }): AnyNode[] {
  if (node.children) return node.children;
  const children: AnyNode[] = [];
  if (node.type === 'Property' && node.shorthand) children.push(node.value);
  else {
    for (const value of Object.values(node)) {
      if (isNode(value)) children.push(value);
      else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
    }
  }
  return (node.children = children.sort((a, b) => a.start - b.start));
}

/** The nodes inside `node` that pass the test. The search does not go into those for which `isClosed` holds. */
export function nodesIn<Found extends AnyNode>(
  node: AnyNode,
  test: (inner: AnyNode) => inner is Found,
  isClosed?: (inner: AnyNode) => boolean,
): Found[] {
  const found: Found[] = [];
  const visit = (inner: AnyNode): void => {
    if (test(inner)) found.push(inner);
    if (!isClosed?.(inner)) childrenOf(inner).forEach(visit);
  };
  childrenOf(node).forEach(visit);
  return found;
}

export function holds(
  node: AnyNode,
  test: (inner: AnyNode) => boolean,
  isClosed?: (inner: AnyNode) => boolean,
): boolean {
  return childrenOf(node).some((inner) => test(inner) || (!isClosed?.(inner) && holds(inner, test, isClosed)));
}

/** Whether it, or an arrow in it, names `this` or `super`. */
export function usesThis(fn: FunctionNode): boolean {
  const hasOwnThis = (node: AnyNode): boolean => isFunction(node) && node.type !== 'ArrowFunctionExpression';
  return holds(fn, ({ type }) => type === 'ThisExpression' || type === 'Super', hasOwnThis);
}
