/** Groups the namespaces of a classpath, so that a search for one does not go through them all. */
import type { World } from './facts';

/** Gives a function that finds the namespaces with a key. The groups are kept until the classpath's files change. */
export function namespacesBy(
  keysOf: (namespace: string) => Iterable<string>,
): (world: World, key: string) => readonly string[] {
  const indexes = new WeakMap<readonly string[], Map<string, string[]>>();
  return (world, wanted) => {
    const names = world.namespaceNames();
    let groups = indexes.get(names);
    if (!groups) {
      indexes.set(names, (groups = new Map<string, string[]>()));
      for (const name of names)
        for (const key of keysOf(name)) if (!groups.get(key)?.push(name)) groups.set(key, [name]);
    }
    return groups.get(wanted) ?? [];
  };
}
