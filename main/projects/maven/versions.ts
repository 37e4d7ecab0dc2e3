/** Maven's order of versions, and its ranges. */

/** Oldest first. The empty one is a release; words that are not here come after all of them. */
const QUALIFIERS = ['alpha', 'beta', 'milestone', 'rc', 'snapshot', '', 'sp'];
const SYNONYMS = new Map(Object.entries({ cr: 'rc', ga: '', final: '', release: '' }));
/** These are short for a qualifier only straight before a number. */
const INITIALS: Record<string, string> = { a: 'alpha', b: 'beta', m: 'milestone' };

type Part = bigint | string;

/** Zeros before a qualifier or the end do not count: 1.0-rc1 is 1-rc1. */
function partsOf(version: string): Part[] {
  const words =
    version
      .toLowerCase()
      .replace(/(\.0+)+(?=[.-]?[a-z]|$)/g, '')
      .replace(/(?<![a-z])[abm](?=\d)/g, (initial) => INITIALS[initial])
      .match(/\d+|[a-z]+/g) ?? [];
  return words.map((word) => (/^\d/.test(word) ? BigInt(word) : (SYNONYMS.get(word) ?? word)));
}

function compareParts(a: Part | undefined, b: Part | undefined): number {
  const left = a ?? (typeof b === 'bigint' ? 0n : '');
  const right = b ?? (typeof a === 'bigint' ? 0n : '');
  if (typeof left === 'bigint') return typeof right === 'bigint' ? Number(left - right) : 1;
  if (typeof right === 'bigint') return -1;
  const rank = (word: string): number => (QUALIFIERS.includes(word) ? QUALIFIERS.indexOf(word) : QUALIFIERS.length);
  return rank(left) - rank(right) || left.localeCompare(right, 'en');
}

export function compareVersions(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const order = compareParts(left[index], right[index]);
    if (order !== 0) return order;
  }
  return 0;
}

/** Whether it takes a list of versions to tell which one is meant. */
export function isRange(version: string): boolean {
  return /^[[(]|^(RELEASE|LATEST)$/.test(version);
}

/** Whether it is a range in brackets, which Maven takes as a demand. */
export function isBounded(version: string): boolean {
  return /^[[(]/.test(version);
}

export function satisfies(version: string, range: string): boolean {
  if (range === 'LATEST') return true;
  if (range === 'RELEASE') return !version.endsWith('-SNAPSHOT');
  return [...range.replaceAll(' ', '').matchAll(/([[(])([^\])]*)([\])])/g)].some(([, opener, bounds, closer]) => {
    const [low, high = low] = bounds.split(',');
    const above = low === '' ? 1 : compareVersions(version, low);
    const below = high === '' ? 1 : compareVersions(high, version);
    return (above > 0 || (above === 0 && opener === '[')) && (below > 0 || (below === 0 && closer === ']'));
  });
}

export function newestIn(ranges: readonly string[], versions: readonly string[]): string | undefined {
  return versions
    .filter((version) => ranges.every((range) => satisfies(version, range)))
    .sort(compareVersions)
    .at(-1);
}

/** Releases come first, then versions such as betas, then snapshots. Within each kind the newest comes first. */
export function bestFirst(versions: readonly string[]): string[] {
  const rank = (version: string): number =>
    Math.max(0, ...partsOf(version).map((part) => (part === 'snapshot' ? 2 : Number(isEarly(part)))));
  return versions.toSorted((a, b) => rank(a) - rank(b) || compareVersions(b, a));
}

function isEarly(part: Part): boolean {
  return typeof part === 'string' && compareParts(part, '') < 0;
}
