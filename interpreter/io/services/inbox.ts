/** What has come for the evaluator and has not yet been fetched, such as requests or messages. */
import { setImmediate as nextIteration } from 'node:timers/promises';
import { ioFailure } from '../protocol';

export class Inbox<Item> {
  private items: Item[] = [];
  private isClosed = false;
  private wake: (() => void) | undefined;

  put(item: Item): void {
    this.items.push(item);
    this.wake?.();
  }

  /** Waits for an item, and gives all that this turn of the event loop brings, so that they share one message. */
  async takeAll(): Promise<Item[]> {
    while (this.items.length === 0 && !this.isClosed) await new Promise<void>((wake) => (this.wake = wake));
    await nextIteration();
    if (this.items.length === 0) throw ioFailure('ECLOSED');
    return this.items.splice(0);
  }

  close(): void {
    this.isClosed = true;
    this.wake?.();
  }
}
