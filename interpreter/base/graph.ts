export type Edges<Node> = (node: Node) => Iterable<Node>;

/** Gives the starts, and all that their edges lead to. */
export function reachable<Node>(starts: Iterable<Node>, edges: Edges<Node>): Set<Node> {
  const found = new Set(starts);
  // A set's iterator also visits what is added on the way.
  for (const node of found) for (const next of edges(node)) found.add(next);
  return found;
}

export function reversed<From, To>(nodes: Iterable<From>, edges: (node: From) => Iterable<To>): (node: To) => From[] {
  const sources = new Map<To, From[]>();
  for (const node of nodes)
    for (const next of edges(node)) if (!sources.get(next)?.push(node)) sources.set(next, [node]);
  return (node) => sources.get(node) ?? [];
}

/** Each node comes after those that its edges lead to, and those in `seen` are left out. A cycle is broken anywhere. */
export function dependenciesFirst<Node>(starts: Iterable<Node>, edges: Edges<Node>, seen = new Set<Node>()): Node[] {
  const order: Node[] = [];
  const visit = (node: Node): void => {
    if (seen.has(node)) return;
    seen.add(node);
    for (const next of edges(node)) visit(next);
    order.push(node);
  };
  for (const start of starts) visit(start);
  return order;
}
