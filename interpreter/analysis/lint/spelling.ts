/** Finds the names that a misspelt one may stand for. */
import { editDistance } from '../../base/edit-distance';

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
