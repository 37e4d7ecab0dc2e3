/** A sequence with logarithmic search, insertion and removal by position: a treap whose nodes know their sizes. */

interface Node<Item> {
  readonly item: Item;
  readonly priority: number;
  size: number;
  left: Node<Item> | null;
  right: Node<Item> | null;
}

const sizeOf = <Item>(node: Node<Item> | null): number => node?.size ?? 0;

function withChildren<Item>(node: Node<Item>, left: Node<Item> | null, right: Node<Item> | null): Node<Item> {
  node.left = left;
  node.right = right;
  node.size = sizeOf(left) + 1 + sizeOf(right);
  return node;
}

function inserted<Item>(node: Node<Item> | null, index: number, leaf: Node<Item>): Node<Item> {
  if (node === null) return leaf;
  const before = sizeOf(node.left);
  if (index <= before) {
    const left = inserted(node.left, index, leaf);
    if (left.priority <= node.priority) return withChildren(node, left, node.right);
    return withChildren(left, left.left, withChildren(node, left.right, node.right));
  }
  const right = inserted(node.right, index - before - 1, leaf);
  if (right.priority <= node.priority) return withChildren(node, node.left, right);
  return withChildren(right, withChildren(node, node.left, right.left), right.right);
}

function joined<Item>(left: Node<Item> | null, right: Node<Item> | null): Node<Item> | null {
  if (left === null || right === null) return left ?? right;
  if (left.priority > right.priority) return withChildren(left, left.left, joined(left.right, right));
  return withChildren(right, joined(left, right.left), right.right);
}

function removed<Item>(node: Node<Item> | null, index: number): Node<Item> | null {
  if (node === null) return null;
  const before = sizeOf(node.left);
  if (index === before) return joined(node.left, node.right);
  if (index < before) return withChildren(node, removed(node.left, index), node.right);
  return withChildren(node, node.left, removed(node.right, index - before - 1));
}

export class RankedTree<Item> {
  private root: Node<Item> | null = null;

  get size(): number {
    return sizeOf(this.root);
  }

  at(index: number): Item | undefined {
    let [node, wanted] = [this.root, index];
    while (node !== null && wanted !== sizeOf(node.left)) {
      const isLeft = wanted < sizeOf(node.left);
      if (!isLeft) wanted -= sizeOf(node.left) + 1;
      node = isLeft ? node.left : node.right;
    }
    return node?.item;
  }

  /** `orderTo` compares what is sought with an item. A miss gives the complement of where it would go. */
  search(orderTo: (item: Item) => number): number {
    let passed = 0;
    for (let node = this.root; node !== null;) {
      const order = orderTo(node.item);
      if (order === 0) return passed + sizeOf(node.left);
      if (order > 0) passed += sizeOf(node.left) + 1;
      node = order < 0 ? node.left : node.right;
    }
    return ~passed;
  }

  insert(index: number, item: Item): void {
    const priority = Math.floor(Math.random() * 2 ** 30);
    this.root = inserted(this.root, index, { item, priority, size: 1, left: null, right: null });
  }

  remove(index: number): void {
    this.root = removed(this.root, index);
  }
}
