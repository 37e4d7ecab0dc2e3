import { ARef, type Task, type Value, Var } from '../../values';
import { contentsOf } from './contents';
import { hasJavaState, javaStateOf } from './java-state';

const isReference = (value: Value): value is ARef => value instanceof ARef && !(value instanceof Var);

const rootsOf = (vars: readonly Var[]): Value[] => vars.map(({ root }) => root);

/** What one load of a file left behind that can change: atoms, refs, agents, Java objects and threads. */
export class LoadState {
  /** The tasks that the load started, other than in a `defonce`. */
  readonly tasks: Task[] = [];
  /** The references that the file's vars hold at any depth, and those that its `defonce` vars hold. */
  private held = new Set<Value>();
  private kept = new Set<Value>();
  private isComplete = false;
  private readonly javaStates = new Map<Value, Value[]>();

  get runningTasks(): Task[] {
    return this.tasks.filter(({ isDone }) => !isDone);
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
    return this.held.has(reference) || this.runningTasks.length === 0;
  }
}
