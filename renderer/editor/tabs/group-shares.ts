import * as v from 'valibot';

/** In format 1 there were at most two groups, and the first one's share was stored. */
export function withEveryShare(old: unknown): number[] {
  const first = v.parse(v.number(), old);
  return [first, 1 - first];
}

/** Each group's share of the width. Shares that were set for another number of groups give way to equal ones. */
export function sharesOf(stored: readonly number[], groups: number): readonly number[] {
  return stored.length === groups ? stored : Array<number>(groups).fill(1 / groups);
}

/** Sets one group's share. The next group gives up what this one gains. */
export function withShare(shares: readonly number[], index: number, share: number): number[] {
  const both = shares[index] + shares[index + 1];
  return share < both ? shares.with(index, share).with(index + 1, both - share) : [...shares];
}
