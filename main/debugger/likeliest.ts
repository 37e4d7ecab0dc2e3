/**
 * Picks the place that a value came from, among those where the runtime has found it. A collection or an object is
 * known by its identity. A nil or a number is everywhere, so it is followed only where the code could have taken it.
 */
import type { PartKey, RecorderAnswer } from '../../interpreter/protocol/recorder';

type Match = RecorderAnswer<'locate'>['matches'][number];

/** This is what the code tells of how the value may have been taken from a candidate. */
export interface Access {
  /** Whether the code may have reached into a collection by this key. */
  readonly takes: (key: PartKey) => boolean;
  /** The code computes its result, so an equal operand is equal by chance. */
  readonly computes?: boolean;
  /** Of several equal parts, the one under these keys is meant. */
  readonly expected?: readonly PartKey[];
}

const startsWith = (path: readonly PartKey[], start: readonly PartKey[]): boolean =>
  start.every((key, at) => String(path[at]) === String(key));

/** Counts the last keys that two paths share. An item may have moved, so any two indexes count as the same. */
function sharedTail(a: readonly PartKey[], b: readonly PartKey[]): PartKey[] {
  const shared: PartKey[] = [];
  for (let back = 1; back <= Math.min(a.length, b.length); back++) {
    const [one, other] = [a[a.length - back], b[b.length - back]];
    if (one !== other && (typeof one === 'string' || typeof other === 'string')) break;
    shared.push(one);
  }
  return shared;
}

/** A higher rank is likelier, by its first number that differs. There is none for a match by chance. */
function rankOf(match: Match, path: readonly PartKey[], hasIdentity: boolean, access: Access): number[] | undefined {
  const { depth, within, path: found } = match;
  const isExpected = Number(access.expected !== undefined && startsWith(found, access.expected));
  if (depth < path.length || hasIdentity) return [1, -depth, -within, isExpected, -found.length];
  const shared = sharedTail(path, found);
  const sharedKeys = shared.filter((key) => typeof key === 'string').length;
  const reached = found.slice(0, found.length - shared.length);
  if (sharedKeys === 0 && !reached.every(access.takes)) return undefined;
  if (access.computes && path.length === 0) return undefined;
  return [0, sharedKeys, -within, isExpected, Number(found.at(-1) === path.at(-1)), -reached.length];
}

function isHigher(a: readonly number[], b: readonly number[]): boolean {
  const at = a.findIndex((each, index) => each !== b[index]);
  return at >= 0 && a[at] > b[at];
}

/**
 * The value was sought at `path`. Of candidates that are otherwise alike, the earlier in the list wins. It `isGuess` if
 * an equal value in another part of that candidate is as likely.
 */
export function likeliest(
  { hasIdentity, matches }: RecorderAnswer<'locate'>,
  path: readonly PartKey[],
  access: Access,
): { within: number; path: PartKey[]; isGuess: boolean } | undefined {
  let best: { match: Match; rank: number[]; isGuess: boolean } | undefined;
  for (const match of matches) {
    const rank = rankOf(match, path, hasIdentity, access);
    if (!rank) continue;
    if (!best || isHigher(rank, best.rank)) best = { match, rank, isGuess: false };
    else if (!hasIdentity && match.depth === path.length && !isHigher(best.rank, rank)) best.isGuess = true;
  }
  if (!best) return undefined;
  const { match, isGuess } = best;
  return { within: match.within, path: [...match.path, ...path.slice(match.depth)], isGuess };
}
