/** Keeps the last results and `tap>` values, so that they can be inspected afterwards. */
import type { RecentValue } from '../../protocol/insight';
import { illegalState, type Value } from '../../values';
import { summarise } from './pages';

/** Only so many values are kept, since each may be large. */
const MAX_KEPT = { result: 20, tap: 100 };
const LABEL_LENGTH = 80;

interface Kept {
  readonly id: number;
  readonly source: RecentValue['source'];
  readonly code?: () => string;
  label?: string;
  readonly value: Value;
}

const kept: Record<Kept['source'], Kept[]> = { result: [], tap: [] };
let lastId = 0;

/** `code` is called only if the value is ever listed. */
export function keepRecent(source: Kept['source'], value: Value, code?: () => string): void {
  if (kept[source].push({ id: ++lastId, source, code, value }) > MAX_KEPT[source]) kept[source].shift();
}

export function recentValues(): RecentValue[] {
  return [...kept.result, ...kept.tap]
    .sort((a, b) => b.id - a.id)
    .map((entry) => {
      entry.label ??= entry.code?.().replace(/\s+/g, ' ').slice(0, LABEL_LENGTH);
      return { id: entry.id, source: entry.source, label: entry.label, value: summarise(entry.value) };
    });
}

export function recentValue(id: number): Value {
  const entry = [...kept.result, ...kept.tap].find((each) => each.id === id);
  if (!entry) throw illegalState('That value is no longer kept.');
  return entry.value;
}

export function forgetRecent(): void {
  for (const entries of Object.values(kept)) entries.length = 0;
}
