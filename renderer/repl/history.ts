import type { Signal } from '@preact/signals';

const MAX_ENTRIES = 500;
/** The whole history is stored with each entry, so the oldest go when large pastes would make that slow. */
const MAX_CHARACTERS = 500_000;

/** What was entered, oldest first, and a walk through it. */
export class History {
  /** `typed` is what stood at the prompt when the walk began. Only entries that start with it are visited. */
  private walk: { readonly typed: string; index: number } | undefined;

  constructor(readonly entries: Signal<string[]>) {}

  get isWalking(): boolean {
    return this.walk !== undefined;
  }

  add(entry: string): void {
    if (entry.trim() === '') return;
    const entries = [...this.entries.peek().filter((other) => other !== entry), entry].slice(-MAX_ENTRIES);
    let size = entries.reduce((sum, { length }) => sum + length, 0);
    while (size > MAX_CHARACTERS && entries.length > 1) size -= entries.shift()?.length ?? 0;
    this.entries.value = entries;
  }

  /** The text that should replace `current`. Past the newest entry, that is what had been typed. */
  step(direction: 1 | -1, current: string): string {
    const entries = this.entries.peek();
    const walk = this.walk ?? { typed: current, index: entries.length };
    const index =
      direction < 0
        ? entries.findLastIndex((entry, at) => at < walk.index && entry.startsWith(walk.typed))
        : entries.findIndex((entry, at) => at > walk.index && entry.startsWith(walk.typed));
    if (index < 0 && direction < 0) return current;
    this.walk = index < 0 ? undefined : { ...walk, index };
    return entries[index] ?? walk.typed;
  }

  endWalk(): void {
    this.walk = undefined;
  }
}
