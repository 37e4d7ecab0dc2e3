/**
 * Transactions. Each reads the refs as they were when it began, and owns a ref from its first write to it. Of two that
 * want one ref the younger retries, so the oldest always gets through.
 */
import {
  currentTask,
  declareClass,
  exception,
  illegalState,
  runtimeError,
  type Task,
  TaskLocal,
  type Throwable,
  toThrowable,
  type Value,
  WaitList,
  yieldTurn,
} from '../../values';

interface Version {
  readonly value: Value;
  /** The tick of the clock at which it was committed. */
  readonly committedAt: number;
}

/** What transactions keep in a ref. */
export class RefState {
  /** The newest first. A transaction that began before the latest commit reads from these. */
  readonly history: Version[] = [];
  readonly historyLimits = { min: 0, max: 10 };
  committedAt = 0;
  /** Whether a reader found no version old enough, which makes the history grow. */
  hasFaulted = false;
  owner: Attempt | null = null;
  /** The attempts that have ensured it, and the one that is committing to it. Each keeps writers out. */
  readonly ensurers = new Set<Attempt>();
  committer: Attempt | null = null;

  constructor(public value: Value) {}

  publish(value: Value, time: number): void {
    const { history, historyLimits } = this;
    const grows = history.length < historyLimits.min || (this.hasFaulted && history.length < historyLimits.max);
    history.unshift({ value: this.value, committedAt: this.committedAt });
    if (grows) this.hasFaulted = false;
    else history.pop();
    this.value = value;
    this.committedAt = time;
  }
}

export interface TransactionalRef {
  readonly id: number;
  readonly state: RefState;
  validate(value: Value): void;
  notifyWatches(before: Value, after: Value): void;
}

/** These three are the JVM's, since a program can count its retries. */
const MAX_ATTEMPTS = 10_000;
/** How long an attempt waits for a rival before it tries again, in milliseconds. */
const RIVAL_WAIT = 100;
/** How long a transaction must have run before it may take a ref from a younger one, in milliseconds. */
const MIN_BARGING_AGE = 10;

declareClass('clojure.lang.LockingTransaction$RetryEx', 'Error');
let retrySignal: Throwable | undefined;

/** It is an `Error`, so that `(catch Exception ...)` lets it through. */
const retry = (): Throwable => (retrySignal ??= exception('LockingTransaction$RetryEx', null));

let clock = 0;

interface Seniority {
  readonly number: number;
  readonly beganAt: number;
}

/** One run of a transaction's body. */
class Attempt {
  /** What to do once it has committed: call the watches, and then send to agents. */
  readonly afterwards: (() => void)[] = [];
  status: 'running' | 'committing' | 'over' = 'running';
  private readonly task: Task = currentTask();
  private readonly readsAt = clock;
  private readonly values = new Map<TransactionalRef, Value>();
  private readonly written = new Set<TransactionalRef>();
  private readonly commutes = new Map<TransactionalRef, ((value: Value) => Value)[]>();
  /** The refs that it owns, has ensured or is committing to. */
  private readonly held = new Set<RefState>();
  private rivals: WaitList | null = null;

  constructor(private readonly seniority: Seniority) {}

  read(ref: TransactionalRef): Value {
    this.checkAlive();
    const own = this.values.get(ref);
    if (own !== undefined) return own;
    const { state } = ref;
    if (state.committedAt <= this.readsAt) return state.value;
    const version = state.history.find(({ committedAt }) => committedAt <= this.readsAt);
    if (version) return version.value;
    state.hasFaulted = true;
    throw retry();
  }

  write(ref: TransactionalRef, value: Value): Value {
    this.checkAlive();
    if (this.commutes.has(ref)) throw illegalState("Can't set after commute");
    if (!this.written.has(ref)) {
      this.awaitAccess(ref.state);
      this.checkUnchanged(ref.state);
      this.displaceOwner(ref.state);
      ref.state.owner = this;
      this.held.add(ref.state);
      this.written.add(ref);
    }
    this.values.set(ref, value);
    return value;
  }

  ensure(ref: TransactionalRef): Value {
    this.checkAlive();
    const { state } = ref;
    while (state.committer && state.committer !== this) state.committer.awaitEnd();
    this.checkUnchanged(state);
    if (state.owner && state.owner !== this) this.giveWayTo(state.owner);
    state.ensurers.add(this);
    this.held.add(state);
    return this.read(ref);
  }

  commute(ref: TransactionalRef, change: (value: Value) => Value): Value {
    this.checkAlive();
    const value = change(this.values.has(ref) ? this.read(ref) : ref.state.value);
    this.values.set(ref, value);
    const changes = this.commutes.get(ref);
    if (changes) changes.push(change);
    else this.commutes.set(ref, [change]);
    return value;
  }

  commit(): void {
    this.checkAlive();
    this.status = 'committing';
    // Every attempt takes them in one order, so that two cannot keep each other waiting.
    for (const [ref, changes] of [...this.commutes].sort(([a], [b]) => a.id - b.id)) {
      if (this.written.has(ref)) continue;
      this.lockForCommit(ref.state);
      let { value } = ref.state;
      for (const change of changes) value = change(value);
      this.values.set(ref, value);
    }
    for (const { state } of this.written) this.lockForCommit(state);
    for (const [ref, value] of this.values) ref.validate(value);
    clock++;
    const sends = this.afterwards.splice(0);
    for (const [ref, value] of this.values) {
      const before = ref.state.value;
      ref.state.publish(value, clock);
      this.afterwards.push(() => ref.notifyWatches(before, value));
    }
    for (const send of sends) this.afterwards.push(send);
  }

  /** Lets go of its refs. Its task, if that still runs, retries at its next use of a ref. */
  end(): void {
    this.status = 'over';
    for (const state of this.held) {
      state.ensurers.delete(this);
      if (state.owner === this) state.owner = null;
      if (state.committer === this) state.committer = null;
    }
    this.rivals?.wakeAll();
  }

  private checkAlive(): void {
    if (this.status === 'over') throw retry();
  }

  private checkUnchanged(state: RefState): void {
    if (state.committedAt > this.readsAt) throw retry();
  }

  /** Waits until no other attempt has ensured the ref or is committing to it. */
  private awaitAccess(state: RefState): void {
    state.ensurers.delete(this);
    let deadline: number | undefined;
    for (let rival; (rival = state.committer ?? state.ensurers.values().next().value) && rival !== this;) {
      deadline ??= performance.now() + RIVAL_WAIT;
      if (!rival.awaitEnd(deadline - performance.now())) throw retry();
      this.checkAlive();
    }
  }

  private lockForCommit(state: RefState): void {
    const wasEnsured = state.ensurers.has(this);
    this.awaitAccess(state);
    if (wasEnsured) this.checkUnchanged(state);
    this.displaceOwner(state);
    state.committer = this;
    this.held.add(state);
  }

  private displaceOwner({ owner }: RefState): void {
    if (owner === null || owner === this) return;
    const { number, beganAt } = this.seniority;
    const mayBarge = number < owner.seniority.number && performance.now() - beganAt > MIN_BARGING_AGE;
    if (mayBarge && owner.status === 'running') owner.end();
    else this.giveWayTo(owner);
  }

  private giveWayTo(rival: Attempt): never {
    this.end();
    rival.awaitEnd();
    throw retry();
  }

  /** The result is false if the time ran out. As on the JVM, an interrupt only cuts the wait short. */
  private awaitEnd(milliseconds = RIVAL_WAIT): boolean {
    this.rivals ??= new WaitList('another transaction', () => this.task);
    try {
      return this.rivals.waitUntil(() => this.status === 'over', Math.max(milliseconds, 0));
    } catch (caught) {
      toThrowable(caught);
      return false;
    }
  }
}

const running = new TaskLocal<Attempt | null>(() => null);

export const runningTransaction = (): Attempt | null => running.value;

export function requiredTransaction(): Attempt {
  if (running.value) return running.value;
  throw illegalState('No transaction running');
}

let transactionsBegun = 0;

export function inTransaction(body: () => Value): Value {
  if (running.value) return body();
  const seniority = { number: ++transactionsBegun, beganAt: performance.now() };
  for (let attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
    // The rival must have its turn first, or the two would meet in the same way again.
    if (attempts > 0) yieldTurn();
    const attempt = (running.value = new Attempt(seniority));
    let result: Value;
    try {
      result = body();
      attempt.commit();
    } catch (caught) {
      if (caught === retrySignal) continue;
      throw caught;
    } finally {
      attempt.end();
      running.value = null;
    }
    for (const action of attempt.afterwards) action();
    return result;
  }
  throw runtimeError('Transaction failed after reaching retry limit');
}
