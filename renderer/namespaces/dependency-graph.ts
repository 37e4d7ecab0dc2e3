/** Which namespaces a graph shows, and the arrows between them. */
import { reachable } from '../../interpreter/base/graph';

export type Requires = ReadonlyMap<string, readonly string[]>;

/** A graph of more nodes than this cannot be read, and takes seconds to lay out. */
const MAX_NODES = 120;

export interface Graph {
  readonly names: string[];
  readonly arrows: [from: string, to: string][];
  readonly omitted: number;
}

/**
 * With a centre, the graph has all that the centre needs and all that needs it. Without one, it has all of `own`. A
 * namespace that is not `own` is shown only with `hasLibraries`. What such a namespace requires is shown only if it is
 * the centre or needs the centre.
 */
export function graphOf(
  requires: Requires,
  own: ReadonlySet<string>,
  options: { centre?: string; hasLibraries: boolean },
): Graph {
  const { centre, hasLibraries } = options;
  const requirers = new Map<string, string[]>();
  for (const [name, required] of requires)
    for (const other of hasLibraries || own.has(name) ? required : [])
      if (!requirers.get(other)?.push(name)) requirers.set(other, [name]);
  const neededBy = (name: string): string[] => requirers.get(name) ?? [];
  const dependents = reachable(centre === undefined ? [] : [centre], neededBy);
  const isFollowed = (name: string): boolean => own.has(name) || dependents.has(name);
  const needs = (name: string): string[] =>
    (isFollowed(name) ? (requires.get(name) ?? []) : []).filter(
      (other) => other !== name && (hasLibraries || isFollowed(other)),
    );
  const chosen =
    centre === undefined
      ? [...own, ...[...own].flatMap(needs)]
      : [centre, ...needs(centre), ...neededBy(centre), ...reachable([centre], needs), ...dependents];
  const all = [...new Set(chosen)];
  const names = new Set(all.slice(0, MAX_NODES));
  const arrows = [...names].flatMap((from) =>
    [...new Set(needs(from))].filter((to) => names.has(to)).map((to): [string, string] => [from, to]),
  );
  return { names: [...names], arrows, omitted: all.length - names.size };
}
