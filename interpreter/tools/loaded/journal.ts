import type { Slot } from '../../values';
import type { Change, LoadedFile } from './loaded-file';

/**
 * The journal has the changes to each slot, oldest first, so that one file's can be taken back and the others' kept.
 */
export class Journal {
  private readonly histories = new WeakMap<object, Map<string, Change[]>>();
  private count = 0;

  lastAuthorOf({ subject, key }: Pick<Slot, 'subject' | 'key'>): LoadedFile | undefined {
    return this.histories.get(subject)?.get(key)?.at(-1)?.author;
  }

  add(author: LoadedFile, slot: Slot, before: unknown, isInteractive: boolean): Change {
    const history = this.historyOf(slot);
    const last = history.at(-1);
    const after = slot.read();
    if (last?.author === author && last.isInteractive === isInteractive && last.after === before) {
      last.after = after;
      return last;
    }
    const change = { slot, author, isInteractive, order: ++this.count, before, after };
    history.push(change);
    author.changes.add(change);
    return change;
  }

  /** A slot that has been written since keeps its newer value. */
  takeBack(changes: readonly Change[]): void {
    for (const change of changes.toSorted((first, second) => second.order - first.order)) {
      const { slot, author, before, after } = change;
      const history = this.historyOf(slot);
      const at = history.lastIndexOf(change);
      history.splice(at, 1);
      author.changes.delete(change);
      const next = history.at(at);
      if (next && next.before === after) next.before = before;
      else if (slot.read() === after) slot.write(before);
      if (history.length === 0) this.histories.get(slot.subject)?.delete(slot.key);
    }
  }

  private historyOf({ subject, key }: Slot): Change[] {
    const byKey = this.histories.get(subject) ?? new Map<string, Change[]>();
    const history = byKey.get(key) ?? [];
    this.histories.set(subject, byKey.set(key, history));
    return history;
  }
}
