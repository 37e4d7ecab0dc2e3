import * as v from 'valibot';
import { attempt } from '../errors';
import { WindowState } from '../protocol';
import { RuntimeChoice } from '../runtime-protocol';
import { StoredFile, type Warn } from '../storage/stored-file';
import { TaskQueue } from '../task-queue';

const State = v.object({ parts: WindowState, namedFiles: v.array(v.string()), runtime: v.optional(RuntimeChoice) });
type State = v.InferOutput<typeof State>;

/** Enough for any set of tabs, and keeps the list from growing for ever. */
const MAX_NAMED_FILES = 200;

/** What is remembered about one folder from one start to the next. */
export class FolderState {
  private readonly queue = new TaskQueue();

  private constructor(
    private readonly file: StoredFile<State>,
    private state: State,
  ) {}

  static async load(path: string, warn: Warn): Promise<FolderState> {
    const file = new StoredFile(path, { version: 1, schema: State }, warn);
    return new FolderState(file, (await file.read()) ?? { parts: {}, namedFiles: [] });
  }

  get parts(): WindowState {
    return this.state.parts;
  }

  /** Files that the user opened by name. Their tabs and backups must work at the next start too. */
  get namedFiles(): readonly string[] {
    return this.state.namedFiles;
  }

  /** It is kept here, not in the folder, so that a folder's files never decide what runs. */
  get runtime(): RuntimeChoice | undefined {
    return this.state.runtime;
  }

  setRuntime(runtime: RuntimeChoice): Promise<void> {
    return this.change({ runtime });
  }

  setPart(name: string, value: unknown): Promise<void> {
    return this.change({ parts: { ...this.parts, [name]: value } });
  }

  addNamedFile(path: string): Promise<void> {
    return this.change({ namedFiles: [...new Set([path, ...this.namedFiles])].slice(0, MAX_NAMED_FILES) });
  }

  dispose(): Promise<void> {
    return this.queue.drained();
  }

  private change(change: Partial<State>): Promise<void> {
    this.state = { ...this.state, ...change };
    return this.queue.run(() => attempt("store the window's state", () => this.file.write(this.state)));
  }
}
