import * as v from 'valibot';
import { TaskQueue } from '../../interpreter/base/task-queue';
import { attempt } from '../errors';
import { WindowState } from '../protocol/services';
import { RuntimeChoice } from '../protocol/runtimes';
import { StoredFile, type Warn } from '../storage/stored-file';
import { Versioned, type Format } from '../protocol/stored';

const State = v.object({
  parts: WindowState,
  unreadableParts: v.optional(v.array(v.object({ name: v.string(), ...Versioned.entries })), []),
  namedFiles: v.array(v.string()),
  /** The runtime that was chosen last comes first. */
  runtimes: v.array(RuntimeChoice),
  /** Until the user chooses aliases or profiles, the usual ones are in use. */
  aliases: v.optional(v.array(v.string())),
});
type State = v.InferOutput<typeof State>;

/** In format 1 the parts had no versions of their own, and only one runtime was remembered. */
function fromFormat1(old: unknown): unknown {
  const { runtime, ...state } = v.parse(v.looseObject({ parts: v.record(v.string(), v.unknown()) }), old);
  const parts = Object.entries(state.parts).map(([name, data]) => [name, { version: 1, data }] as const);
  return { ...state, parts: Object.fromEntries(parts), runtimes: runtime ? [runtime] : [] };
}

const FORMAT: Format<State> = { schema: State, upgrades: [fromFormat1] };

/** This is enough for any set of tabs, and keeps the list from growing for ever. */
const MAX_NAMED_FILES = 200;

const EMPTY: State = { parts: {}, unreadableParts: [], namedFiles: [], runtimes: [] };

/** A change reads the file and then writes it, so those of two windows must not overlap. */
const changes = new TaskQueue();

const Entries = v.array(v.string());

/** A part that is a list of texts, such as the REPL's history, keeps those that another window has stored meanwhile. */
function withOthersEntries(own: Versioned, known: Versioned | undefined, stored: Versioned | undefined): Versioned {
  const before = known?.data ?? [];
  if (!v.is(Entries, own.data) || !v.is(Entries, before) || !v.is(Entries, stored?.data)) return own;
  const seen = new Set([...before, ...own.data]);
  return { ...own, data: [...stored.data.filter((entry) => !seen.has(entry)), ...own.data] };
}

/** What is remembered about one folder from one start to the next. */
export class FolderState {
  /** A change that could not be written is tried again with the next. */
  private readonly unstored: ((state: State) => State)[] = [];

  private constructor(
    private readonly file: StoredFile<State>,
    private state: State,
    private readonly warn: Warn,
  ) {}

  static async load(path: string, warn: Warn): Promise<FolderState> {
    const file = new StoredFile(path, FORMAT, warn);
    return new FolderState(file, (await file.read()) ?? EMPTY, warn);
  }

  get parts(): WindowState {
    return this.state.parts;
  }

  /** Files that the user opened by name. Their tabs and backups must work at the next start too. */
  get namedFiles(): readonly string[] {
    return this.state.namedFiles;
  }

  /** The latest choice comes first. They are not stored in the folder, so that its files never decide what runs. */
  get runtimes(): readonly RuntimeChoice[] {
    return this.state.runtimes;
  }

  get aliases(): readonly string[] | undefined {
    return this.state.aliases;
  }

  setAliases(aliases: string[] | undefined): Promise<void> {
    return this.change(() => ({ aliases }));
  }

  setRuntime(runtime: RuntimeChoice): Promise<void> {
    return this.change(({ runtimes }) => ({
      runtimes: [runtime, ...runtimes.filter(({ name }) => name !== runtime.name)],
    }));
  }

  setPart(name: string, value: Versioned): Promise<void> {
    const known = this.parts[name];
    return this.change(({ parts }) => ({ parts: { ...parts, [name]: withOthersEntries(value, known, parts[name]) } }));
  }

  async setAside(name: string, reason: string): Promise<void> {
    if (!Object.hasOwn(this.parts, name)) return;
    const unreadable = { name, ...this.parts[name] };
    this.warn(
      `Cannot read what was stored as “${name}”: ${reason}. It is kept under unreadableParts in ${this.file.path}.`,
    );
    await this.change(({ parts, unreadableParts }) => ({
      parts: Object.fromEntries(Object.entries(parts).filter(([key]) => key !== name)),
      unreadableParts: [...unreadableParts, unreadable],
    }));
  }

  addNamedFile(path: string): Promise<void> {
    return this.change(({ namedFiles }) => ({
      namedFiles: [...new Set([path, ...namedFiles])].slice(0, MAX_NAMED_FILES),
    }));
  }

  dispose(): Promise<void> {
    return changes.drained();
  }

  /** The change is made to what is stored now, since another window on the folder may have changed other things. */
  private change(change: (state: State) => Partial<State>): Promise<void> {
    const changed = (state: State): State => ({ ...state, ...change(state) });
    this.state = changed(this.state);
    this.unstored.push(changed);
    return changes.run(() => attempt("store the window's state", () => this.store()));
  }

  private async store(): Promise<void> {
    const due = [...this.unstored];
    if (due.length === 0) return;
    const stored = await this.file.read();
    await this.file.write(stored ? due.reduce((state, changed) => changed(state), stored) : this.state);
    this.unstored.splice(0, due.length);
  }
}
