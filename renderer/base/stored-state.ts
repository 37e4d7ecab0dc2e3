import { batch, signal, type Signal } from '@preact/signals';
import type * as v from 'valibot';
import { messageOf } from '../../interpreter/base/errors';
import type { MainApi, WindowState } from '../../main/protocol/services';
import { upgraded, versioned, type Upgrade, type Versioned } from '../../main/protocol/stored';

/** The delay gathers a drag of a splitter into a few writes, and is short enough that a crash loses little. */
const SAVE_DELAY_MILLISECONDS = 200;

/** What the window remembers for the open folder. */
export class StoredState {
  private readonly loaders: (() => void)[] = [];
  private readonly unsaved: Map<string, Versioned>;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `unsent` has the `unsavedParts` of the page that was here before a reload. */
  constructor(
    private readonly main: Pick<MainApi, 'saveState' | 'setStateAside'>,
    private stored: WindowState,
    unsent: WindowState = {},
  ) {
    this.stored = { ...stored, ...unsent };
    this.unsaved = new Map(Object.entries(unsent));
    void this.flush();
  }

  get unsavedParts(): WindowState {
    return Object.fromEntries(this.unsaved);
  }

  /**
   * A signal that is saved whenever it is set, and that takes the other folder's value when the folder changes.
   * A change of shape that the schema cannot take in needs one more of `upgrades`.
   */
  part<Value>(
    name: string,
    schema: v.GenericSchema<unknown, Value>,
    fallback: Value,
    upgrades: readonly Upgrade[] = [],
  ): Signal<Value> {
    const format = { schema, upgrades };
    const read = (): Value => {
      try {
        return Object.hasOwn(this.stored, name) ? upgraded(format, this.stored[name]) : fallback;
      } catch (error) {
        // Main holds the part aside even if it cannot write now, and the next save reports that failure.
        this.main.setStateAside(name, messageOf(error)).catch(() => undefined);
        return fallback;
      }
    };
    let known = read();
    const part = signal(known);
    this.loaders.push(() => (part.value = known = read()));
    part.subscribe((value) => {
      if (value === known) return;
      known = value;
      this.unsaved.set(name, versioned(format, value));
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
