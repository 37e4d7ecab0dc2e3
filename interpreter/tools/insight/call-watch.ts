/** Notes which functions each test calls. A watcher leaves its var at the first call, so the later ones cost nothing. */
import type { TestCalls } from '../../protocol/insight';
import { type Fn, functionLabel, loadedNamespace, unrecorded, type Var } from '../../values';

class WatchedVar {
  private readonly watcher: Fn;
  private hasBeenCalled = false;

  constructor(
    readonly target: Var,
    private readonly original: Fn,
  ) {
    const { metadata, walks, primitiveSignatures } = original;
    const watcher: Fn = (...args) => {
      this.hasBeenCalled = true;
      this.restore();
      return original(...args);
    };
    this.watcher = Object.assign(watcher, { label: functionLabel(original), metadata, walks, primitiveSignatures });
  }

  /** If the program has put something else in the var, its calls have gone unseen. */
  get mayHaveBeenCalled(): boolean {
    return this.hasBeenCalled || this.target.root !== this.watcher;
  }

  watch(): void {
    this.hasBeenCalled = false;
    this.replace(this.original, this.watcher);
  }

  restore(): void {
    this.replace(this.watcher, this.original);
  }

  private replace(old: Fn, next: Fn): void {
    if (this.target.root === old) unrecorded(() => this.target.bindRoot(next));
  }
}

export class CallWatch {
  readonly calls: TestCalls = { unwatched: [], tests: [] };
  private readonly vars: WatchedVar[] = [];

  constructor(names: readonly string[]) {
    for (const name of names) {
      const slash = name.indexOf('/');
      const target = loadedNamespace(name.slice(0, slash))?.findVar(name.slice(slash + 1));
      if (typeof target?.root === 'function' && !target.isMacro) this.vars.push(new WatchedVar(target, target.root));
      else this.calls.unwatched.push(name);
    }
  }

  beginTest(): void {
    for (const each of this.vars) each.watch();
  }

  endTest(name: string): void {
    const called = this.vars.flatMap((each) => (each.mayHaveBeenCalled ? each.target.fullName : []));
    this.calls.tests.push({ name, called });
  }

  stop(): void {
    for (const each of this.vars) each.restore();
  }
}
