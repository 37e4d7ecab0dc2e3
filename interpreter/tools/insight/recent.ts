/** The last results and `tap>` values, kept so that they can be inspected afterwards. */
import type { RecentValue } from '../../insight-protocol';
import { illegalState, type Value } from '../../values';
import { summarise } from './pages';

/** Each one that is kept may be large. */
const MOST_KEPT = { result: 20, tap: 100 };
const LABEL_LENGTH = 80;

interface Kept {
  readonly id: number;
  readonly source: RecentValue['source'];
  readonly label?: string;
  readonly value: Value;
}

const kept: Record<Kept['source'], Kept[]> = { result: [], tap: [] };
let lastId = 0;

export function keepRecent(source: Kept['source'], value: Value, code?: string): void {
  const label = code
    ?.slice(0, 4 * LABEL_LENGTH)
    .replace(/\s+/g, ' ')
    .slice(0, LABEL_LENGTH);
  if (kept[source].push({ id: ++lastId, source, label, value }) > MOST_KEPT[source]) kept[source].shift();
}

export function recentValues(): RecentValue[] {
  const newestFirst = Object.values(kept)
    .flat()
    .sort((a, b) => b.id - a.id);
  return newestFirst.map(({ value, ...entry }) => ({ ...entry, value: summarise(value) }));
}

export function recentValue(id: number): Value {
  const entry = Object.values(kept)
    .flat()
    .find((each) => each.id === id);
  if (!entry) throw illegalState('That value is no longer kept.');
  return entry.value;
}

export function forgetRecent(): void {
  for (const entries of Object.values(kept)) entries.length = 0;
}
