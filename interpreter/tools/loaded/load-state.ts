import { ARef, type Task, type Value, Var } from '../../values';
import { contentsOf } from './contents';
import { hasJavaState, javaStateOf } from './java-state';

const isReference = (value: Value): value is ARef => value instanceof ARef && !(value instanceof Var);

const rootsOf = (vars: readonly Var[]): Value[] => vars.map(({ root }) => root);

/** Holds what one load of a file left behind that can change: atoms, refs, agents, Java objects and threads. */
export class LoadState {
  /** The file's vars hold the references in `held`, at any depth, and its `defonce` vars those in `kept`. */
  private held = new Set<Value>();
  private kept = new Set<Value>();
  private isComplete = false;
  private readonly javaStates = new Map<Value, Value[]>();

  /** `tasks` has those that this load or an earlier one of the file started, other than in a `defonce`. */
  constructor(readonly tasks: Task[] = []) {}

  get runningTasks(): Task[] {
    return this.tasks.filter(({ isDone }) => !isDone);
  }

  /** Each `swap!` may ask this, so a task that has ended is looked at only once. */
  get hasRunningTask(): boolean {
    while (this.tasks.at(-1)?.isDone) this.tasks.pop();
    return this.tasks.length > 0;
  }

  get hasChangedJavaObject(): boolean {
    return [...this.javaStates].some(([value, state]) => !hasJavaState(value, state));
  }

  /** Takes note of what the file's vars hold when its load has ended. */
  complete(vars: readonly Var[]): void {
    const open = (value: Value): Value[] => (isReference(value) ? [value.deref()] : (javaStateOf(value) ?? []));
    const kept = contentsOf(rootsOf(vars.filter(({ isDefonce }) => isDefonce)), open);
    const held = contentsOf(rootsOf(vars.filter(({ isDefonce }) => !isDefonce)), (value) => {
      if (kept.has(value)) return [];
      const state = javaStateOf(value);
      if (state) this.javaStates.set(value, state);
      return state ?? open(value);
    });
    this.kept = new Set([...kept].filter(isReference));
    this.held = new Set([...held].filter(isReference));
    this.isComplete = true;
  }

  /**
   * Tells whether a change to a reference that this load made is a reason to load the file again. One that only a
   * closure holds may belong to a server that the file started, which a second load would start twice.
   */
  follows(reference: ARef): boolean {
    if (!this.isComplete || this.kept.has(reference)) return false;
    return this.held.has(reference) || !this.hasRunningTask;
  }
}
