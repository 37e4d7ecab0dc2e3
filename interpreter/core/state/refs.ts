/** Refs and transactions. Another task can run inside one that sleeps, so conflicts and retries are real. */
import {
  applyTo,
  ARef,
  asFn,
  cast,
  cons,
  currentTask,
  declareClass,
  exclusively,
  get,
  illegalState,
  implement,
  Interrupt,
  type ISeq,
  keyword,
  nextId,
  provide,
  type Task,
  toInt,
  type Value,
} from '../../values';
import { defmacro, defn } from '../declare';
import { syntax } from '../template';
import { configure } from './atoms';

let clock = 0;

export class Ref extends ARef {
  static {
    implement(this, 'clojure.lang.Ref', 'ARef IFn Comparable');
  }

  private readonly id = nextId();
  changedAt = 0;
  historyCount = 0;
  readonly history = { min: 0, max: 10 };

  constructor(public committed: Value) {
    super();
  }

  deref(): Value {
    const transaction = runningTransaction();
    return transaction ? transaction.read(this) : this.committed;
  }

  compareTo(other: Value): number {
    return Math.sign(this.id - cast(other, Ref).id);
  }

  invoke(...args: Value[]): Value {
    return asFn(this.deref())(...args);
  }
}

class Conflict extends Interrupt {}

class Transaction {
  /** What to do once it has committed: the sends to agents. */
  readonly afterwards: (() => void)[] = [];
  private readonly startedAt = clock;
  private readonly values = new Map<Ref, Value>();
  private readonly written = new Set<Ref>();
  private readonly ensured = new Set<Ref>();
  private readonly commutes = new Map<Ref, ((value: Value) => Value)[]>();

  read(ref: Ref): Value {
    const own = this.values.get(ref);
    if (own !== undefined) return own;
    if (ref.changedAt > this.startedAt) throw new Conflict();
    return ref.committed;
  }

  write(ref: Ref, value: Value): Value {
    if (this.commutes.has(ref)) throw illegalState("Can't set after commute");
    this.written.add(ref);
    this.values.set(ref, value);
    return value;
  }

  ensure(ref: Ref): Value {
    this.ensured.add(ref);
    return this.read(ref);
  }

  commute(ref: Ref, change: (value: Value) => Value): Value {
    const value = change(this.values.has(ref) ? this.read(ref) : ref.committed);
    this.values.set(ref, value);
    this.commutes.set(ref, [...(this.commutes.get(ref) ?? []), change]);
    return value;
  }

  commit(): void {
    if ([...this.written, ...this.ensured].some(({ changedAt }) => changedAt > this.startedAt)) throw new Conflict();
    for (const [ref, changes] of this.commutes) {
      if (!this.written.has(ref))
        this.values.set(
          ref,
          changes.reduce((value, change) => change(value), ref.committed),
        );
    }
    for (const [ref, value] of this.values) ref.validate(value);
    clock++;
    const notices = [...this.values].map(([ref, value]) => {
      const before = ref.committed;
      Object.assign(ref, {
        committed: value,
        changedAt: clock,
        historyCount: Math.min(ref.historyCount + 1, ref.history.min),
      });
      return () => ref.notifyWatches(before, value);
    });
    this.afterwards.unshift(...notices);
  }
}

const transactions = new Map<Task, Transaction>();

export function runningTransaction(): Transaction | undefined {
  return transactions.get(currentTask());
}

function required(): Transaction {
  const transaction = runningTransaction();
  if (!transaction) throw illegalState('No transaction running');
  return transaction;
}

function inTransaction(body: Value): Value {
  if (runningTransaction()) return asFn(body)();
  for (;;) {
    const transaction = new Transaction();
    transactions.set(currentTask(), transaction);
    let result: Value;
    try {
      result = exclusively(asFn(body));
      exclusively(() => transaction.commit());
    } catch (caught) {
      if (caught instanceof Conflict) continue;
      throw caught;
    } finally {
      transactions.delete(currentTask());
    }
    for (const action of transaction.afterwards) action();
    return result;
  }
}

provide(declareClass('clojure.lang.LockingTransaction'), () => ({
  staticMethods: {
    'runInTransaction(Callable)': inTransaction,
    'isRunning()': () => runningTransaction() !== undefined,
  },
}));

defmacro(
  'sync',
  '[flags-ignored-for-now & body]',
  'Like dosync, after an argument that is ignored.',
  (_, ...body) => syntax`(dosync ${body})`,
);
defmacro(
  'dosync',
  '[& exprs]',
  'Evaluates exprs in a transaction: its changes to refs all happen, or none does. It may be run again, so avoid side effects.',
  (...body) => syntax`(clojure.lang.LockingTransaction/runInTransaction (fn* [] ${body}))`,
);
defmacro(
  'io!',
  '[& body]',
  'Evaluates body, or throws if a transaction is running. A string that comes first is the message.',
  (...body) => {
    const message = typeof body[0] === 'string' ? body.splice(0, 1) : ['I/O in transaction'];
    return syntax`(if (clojure.lang.LockingTransaction/isRunning) (throw (new java.lang.IllegalStateException ${message})) (do ${body}))`;
  },
);

defn(
  'ref',
  '[x] [x & options]',
  'A reference that holds x, and is changed inside dosync. Options: :meta, :validator, :min-history and :max-history.',
  (x: Value): Value => new Ref(x),
  (x: Value, options: ISeq | null): Value => {
    const ref = new Ref(x);
    const settings = configure(ref, options);
    for (const bound of ['min', 'max'] as const)
      ref.history[bound] = toInt(get(settings, keyword(`${bound}-history`), ref.history[bound]));
    return ref;
  },
);
defn(
  'ref-set',
  '[ref val]',
  'In a transaction, sets the ref to val, and gives val.',
  (ref: Value, value: Value): Value => {
    const target = cast(ref, Ref);
    return required().write(target, value);
  },
);
defn(
  'alter',
  '[ref fun & args]',
  'In a transaction, sets the ref to (apply fun value args), and gives that.',
  (ref: Value, f: Value, args: ISeq | null): Value => {
    const target = cast(ref, Ref);
    return required().write(target, applyTo(f, cons(target.deref(), args)));
  },
);
defn(
  'commute',
  '[ref fun & args]',
  'Like alter, for a change whose order does not matter. fun runs again at the commit, on the latest value.',
  (ref: Value, f: Value, args: ISeq | null): Value => {
    const target = cast(ref, Ref);
    return required().commute(target, (value) => applyTo(f, cons(value, args)));
  },
);
defn(
  'ensure',
  '[ref]',
  'In a transaction, the value of the ref, which no other transaction may change before this one commits.',
  (ref: Value): Value => {
    const target = cast(ref, Ref);
    return required().ensure(target);
  },
);
defn(
  'ref-history-count',
  '[ref]',
  'How many old values the ref keeps.',
  (ref: Value): Value => cast(ref, Ref).historyCount,
);

for (const [bound, word] of [
  ['min', 'least'],
  ['max', 'greatest'],
] as const) {
  defn(
    `ref-${bound}-history`,
    '[ref] [ref n]',
    `The ${word} number of old values that the ref keeps. With n, sets it and gives the ref.`,
    (ref: Value): Value => cast(ref, Ref).history[bound],
    (ref: Value, size: Value): Value => ((cast(ref, Ref).history[bound] = toInt(size)), ref),
  );
}

provide('clojure.lang.Ref', () => ({
  methods: {
    'getHistoryCount()': ({ historyCount }: Ref) => historyCount,
    'getMinHistory()': ({ history }: Ref) => history.min,
    'getMaxHistory()': ({ history }: Ref) => history.max,
  },
}));
