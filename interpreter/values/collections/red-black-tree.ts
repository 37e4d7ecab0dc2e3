/**
 * The tree inside a sorted map, with Okasaki's insertion and Kahrs's deletion. It takes the same shape as the JVM's,
 * so that even a comparator that contradicts itself gives the same answers.
 */
import { type Comparison, type Value } from '..';

export class TreeNode {
  constructor(
    readonly isRed: boolean,
    readonly left: Tree,
    readonly key: Value,
    readonly value: Value,
    readonly right: Tree,
  ) {}
}

export type Tree = TreeNode | null;

const red = (left: Tree, { key, value }: TreeNode, right: Tree): TreeNode =>
  new TreeNode(true, left, key, value, right);
const black = (left: Tree, { key, value }: TreeNode, right: Tree): TreeNode =>
  new TreeNode(false, left, key, value, right);
const blackened = (node: TreeNode): TreeNode => (node.isRed ? black(node.left, node, node.right) : node);
const reddened = (node: Tree): Tree => node && red(node.left, node, node.right);

/** Makes a black node, which is rotated if `left` is red and has a red child. */
function balancedLeft(left: Tree, entry: TreeNode, right: Tree): TreeNode {
  if (left?.isRed) {
    const { left: outer, right: inner } = left;
    if (outer?.isRed) return red(blackened(outer), left, black(inner, entry, right));
    if (inner?.isRed) return red(black(outer, left, inner.left), inner, black(inner.right, entry, right));
  }
  return black(left, entry, right);
}

function balancedRight(left: Tree, entry: TreeNode, right: Tree): TreeNode {
  if (right?.isRed) {
    const { left: inner, right: outer } = right;
    if (outer?.isRed) return red(black(left, entry, inner), right, blackened(outer));
    if (inner?.isRed) return red(black(left, entry, inner.left), inner, black(inner.right, right, outer));
  }
  return black(left, entry, right);
}

export function findInTree(tree: Tree, key: Value, comparison: Comparison): Tree {
  let node = tree;
  while (node !== null) {
    const side = comparison(key, node.key);
    if (side === 0) break;
    node = side < 0 ? node.left : node.right;
  }
  return node;
}

/** Gives the same tree if it has that entry already. `onGrowth` is called if the key is new. */
export function insertInTree(
  tree: Tree,
  key: Value,
  value: Value,
  comparison: Comparison,
  onGrowth: () => void,
): TreeNode {
  const insert = (node: Tree): TreeNode => {
    if (node === null) {
      onGrowth();
      return new TreeNode(true, null, key, value, null);
    }
    const { isRed, left, right } = node;
    const side = comparison(key, node.key);
    if (side === 0) return node.value === value ? node : new TreeNode(isRed, left, node.key, value, right);
    const child = insert(side < 0 ? left : right);
    if (side < 0) return child === left ? node : (isRed ? red : balancedLeft)(child, node, right);
    return child === right ? node : (isRed ? red : balancedRight)(left, node, child);
  };
  return blackened(insert(tree));
}

/** Joins two subtrees of which `left` has one black level too few. */
function withShortLeft(left: Tree, entry: TreeNode, right: Tree): TreeNode {
  if (left?.isRed) return red(blackened(left), entry, right);
  if (!right?.isRed || right.left === null) return balancedRight(left, entry, reddened(right));
  const middle = right.left;
  return red(black(left, entry, middle.left), middle, balancedRight(middle.right, right, reddened(right.right)));
}

function withShortRight(left: Tree, entry: TreeNode, right: Tree): TreeNode {
  if (right?.isRed) return red(left, entry, blackened(right));
  if (!left?.isRed || left.right === null) return balancedLeft(reddened(left), entry, right);
  const middle = left.right;
  return red(balancedLeft(reddened(left.left), left, middle.left), middle, black(middle.right, entry, right));
}

/** Joins the two children of a node that is being removed into one tree. */
function fused(left: Tree, right: Tree): Tree {
  if (left === null || right === null) return left ?? right;
  if (left.isRed !== right.isRed) {
    return left.isRed
      ? red(left.left, left, fused(left.right, right))
      : red(fused(left, right.left), right, right.right);
  }
  const paint = left.isRed ? red : black;
  const middle = fused(left.right, right.left);
  if (middle?.isRed) return red(paint(left.left, left, middle.left), middle, paint(middle.right, right, right.right));
  return (left.isRed ? red : withShortLeft)(left.left, left, paint(middle, right, right.right));
}

/** Gives the same tree if the key is not in it. */
export function removeFromTree(tree: Tree, key: Value, comparison: Comparison): Tree {
  const remove = (node: Tree): Tree => {
    if (node === null) return null;
    const { left, right } = node;
    const side = comparison(key, node.key);
    if (side === 0) return fused(left, right);
    const child = remove(side < 0 ? left : right);
    if (side < 0) return child === left ? node : (left?.isRed ? red : withShortLeft)(child, node, right);
    return child === right ? node : (right?.isRed ? red : withShortRight)(left, node, child);
  };
  const smaller = remove(tree);
  return smaller && blackened(smaller);
}

/** A path is a position in a walk: a node, and the ancestors that are still to be visited. */
export interface TreePath {
  readonly node: TreeNode;
  readonly above: TreePath | null;
}

/** Finds the first node of `tree` in the given direction. */
export function descendTree(tree: Tree, isAscending: boolean, above: TreePath | null): TreePath | null {
  let path = above;
  for (let node = tree; node !== null; node = isAscending ? node.left : node.right) path = { node, above: path };
  return path;
}

/** Finds `key`, or else the first node beyond it in the given direction. */
export function seekInTree(tree: Tree, key: Value, isAscending: boolean, comparison: Comparison): TreePath | null {
  let path: TreePath | null = null;
  for (let node = tree; node !== null;) {
    const side = comparison(key, node.key);
    if (side === 0) return { node, above: path };
    if (side < 0 === isAscending) path = { node, above: path };
    node = side < 0 ? node.left : node.right;
  }
  return path;
}
