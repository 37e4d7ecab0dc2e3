/** Selects several rows of a tree, as a file manager does. */

export interface TreeSelection {
  /** The row that the arrow keys move from. */
  readonly current: string;
  /** The row that Shift extends from. */
  readonly anchor: string;
  readonly keys: ReadonlySet<string>;
}

export function only(key: string): TreeSelection {
  return { current: key, anchor: key, keys: new Set([key]) };
}

/** Gives the keys with this one added or taken out. */
export function toggled(keys: ReadonlySet<string>, key: string): Set<string> {
  const next = new Set(keys);
  if (!next.delete(key)) next.add(key);
  return next;
}

export function withToggled({ keys }: TreeSelection, key: string): TreeSelection {
  return { current: key, anchor: key, keys: toggled(keys, key) };
}

/** Selects every row from the anchor to `key`. `order` has the keys of the visible rows. */
export function extendedTo({ anchor }: TreeSelection, key: string, order: readonly string[]): TreeSelection {
  const [from, to] = [order.indexOf(anchor), order.indexOf(key)];
  if (from < 0) return only(key);
  return { current: key, anchor, keys: new Set(order.slice(Math.min(from, to), Math.max(from, to) + 1)) };
}
