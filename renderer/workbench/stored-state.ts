import { batch, signal, type Signal } from '@preact/signals';
import * as v from 'valibot';
import type { MainApi, WindowState } from '../../main/protocol';

/** Long enough to gather a drag of a splitter into a few writes, short enough that a crash forgets little. */
const SAVE_DELAY_MILLISECONDS = 200;

/** What the window remembers for the open folder. */
export class StoredState {
  private readonly loaders: (() => void)[] = [];
  private readonly unsaved = new Map<string, unknown>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly main: Pick<MainApi, 'saveState'>,
    private stored: WindowState,
  ) {}

  /** A signal that is saved whenever it is set, and that takes the other folder's value when the folder changes. */
  part<Value>(name: string, schema: v.GenericSchema<unknown, Value>, fallback: Value): Signal<Value> {
    const read = (): Value => {
      const parsed = v.safeParse(schema, this.stored[name]);
      return parsed.success ? parsed.output : fallback;
    };
    let known = read();
    const part = signal(known);
    this.loaders.push(() => (part.value = known = read()));
    part.subscribe((value) => {
      if (value === known) return;
      known = value;
      this.unsaved.set(name, value);
      this.timer ??= setTimeout(() => void this.flush(), SAVE_DELAY_MILLISECONDS);
    });
    return part;
  }

  load(stored: WindowState): void {
    this.stored = stored;
    this.unsaved.clear();
    batch(() => this.loaders.forEach((load) => load()));
  }

  /** Never rejects: a part that cannot be saved now is tried again with the next change. */
  async flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    await Promise.allSettled(
      [...this.unsaved].map(async ([name, value]) => {
        await this.main.saveState(name, value);
        if (this.unsaved.get(name) === value) this.unsaved.delete(name);
      }),
    );
  }
}
