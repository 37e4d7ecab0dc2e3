/** The changed namespaces and all that depend on them, each after what it requires. A cycle is broken anywhere. */
export function reloadOrder(requires: ReadonlyMap<string, readonly string[]>, changed: ReadonlySet<string>): string[] {
  const affected = new Set(changed);
  // A set's iterator also visits what is added on the way.
  for (const name of affected) {
    for (const [other, required] of requires) if (required.includes(name)) affected.add(other);
  }
  const order: string[] = [];
  const visit = (name: string): void => {
    if (!affected.delete(name)) return;
    requires.get(name)?.forEach(visit);
    order.push(name);
  };
  [...affected].sort().forEach(visit);
  return order;
}
