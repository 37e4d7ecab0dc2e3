/** Finds the names that a misspelt one may stand for. */

/** Counts the insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  let [older, old] = [[0], Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(old[j] + 1, row[j - 1] + 1, old[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, old] = [old, row];
  }
  return old[b.length];
}

/** Gives the same text for `myName`, `my_name`, `*my-name*` and `my-name?`. */
function essenceOf(name: string): string {
  return name.toLowerCase().replace(/[-_*?!]/g, '');
}

const MAX_SUGGESTED = 3;

/** The closest candidates, if any is close. Among equals, the earlier comes first. */
export function nearestNames(name: string, candidates: Iterable<string>): string[] {
  const allowed = name.length < 3 ? 0 : name.length < 6 ? 1 : 2;
  const essence = essenceOf(name);
  const near: { candidate: string; distance: number }[] = [];
  for (const candidate of new Set(candidates)) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed + 2) continue;
    const distance = essence !== '' && essenceOf(candidate) === essence ? 0 : editDistance(name, candidate);
    if (distance <= allowed) near.push({ candidate, distance });
  }
  const best = Math.min(...near.map(({ distance }) => distance));
  return near
    .filter(({ distance }) => distance === best)
    .slice(0, MAX_SUGGESTED)
    .map(({ candidate }) => candidate);
}
