/** Refs, and the functions that use them in a transaction. */
import { callerOf } from '../../java/util/function';
import {
  applyTo,
  ARef,
  asFn,
  cast,
  cons,
  declareClass,
  get,
  implement,
  type ISeq,
  keyword,
  nextId,
  provide,
  toInt,
  type Value,
} from '../../values';
import { defmacro, defn } from '../declare';
import { syntax } from '../template';
import { configure } from './references';
import { inTransaction, RefState, requiredTransaction, runningTransaction } from './transaction';

export class Ref extends ARef {
  static {
    implement(this, 'clojure.lang.Ref', 'ARef IFn Comparable');
  }

  readonly id = nextId();
  readonly state: RefState;

  constructor(value: Value) {
    super();
    this.state = new RefState(value);
  }

  /** The latest value, whatever transaction is running. */
  get committed(): Value {
    return this.state.value;
  }

  set committed(value: Value) {
    this.state.value = value;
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

const setRef = (ref: Ref, value: Value): Value => requiredTransaction().write(ref, value);

const alter = (ref: Ref, f: Value, args: Value): Value =>
  requiredTransaction().write(ref, applyTo(f, cons(ref.deref(), args)));

const commute = (ref: Ref, f: Value, args: Value): Value =>
  requiredTransaction().commute(ref, (value) => applyTo(f, cons(value, args)));

const ensure = (ref: Ref): Value => requiredTransaction().ensure(ref);

provide(declareClass('clojure.lang.LockingTransaction'), () => ({
  staticMethods: {
    'runInTransaction(Callable)': (body: Value) => inTransaction(callerOf(body, 'call')),
    'isRunning()': () => runningTransaction() !== null,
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
      ref.state.historyLimits[bound] = toInt(
        get(settings, keyword(`${bound}-history`), ref.state.historyLimits[bound]),
      );
    return ref;
  },
);
defn(
  'ref-set',
  '[ref val]',
  'In a transaction, sets the ref to val, and gives val.',
  (ref: Value, value: Value): Value => setRef(cast(ref, Ref), value),
);
defn(
  'alter',
  '[ref fun & args]',
  'In a transaction, sets the ref to (apply fun value args), and gives that.',
  { updater: 1 },
  (ref: Value, f: Value, args: ISeq | null): Value => alter(cast(ref, Ref), f, args),
);
defn(
  'commute',
  '[ref fun & args]',
  'Like alter, for a change whose order does not matter. fun runs again at the commit, on the latest value.',
  { updater: 1 },
  (ref: Value, f: Value, args: ISeq | null): Value => commute(cast(ref, Ref), f, args),
);
defn(
  'ensure',
  '[ref]',
  'In a transaction, the value of the ref, which no other transaction may change before this one commits.',
  (ref: Value): Value => ensure(cast(ref, Ref)),
);
defn(
  'ref-history-count',
  '[ref]',
  'How many old values the ref keeps.',
  (ref: Value): Value => cast(ref, Ref).state.history.length,
);

for (const [bound, word] of [
  ['min', 'least'],
  ['max', 'greatest'],
] as const) {
  defn(
    `ref-${bound}-history`,
    '[ref] [ref n]',
    `The ${word} number of old values that the ref keeps. With n, sets it and gives the ref.`,
    (ref: Value): Value => cast(ref, Ref).state.historyLimits[bound],
    (ref: Value, size: Value): Value => ((cast(ref, Ref).state.historyLimits[bound] = toInt(size)), ref),
  );
}

provide('clojure.lang.Ref', () => ({
  constructors: { '(Object)': (value: Value) => new Ref(value) },
  methods: {
    'set(Object)': setRef,
    'alter(IFn, ISeq?)': alter,
    'commute(IFn, ISeq?)': commute,
    'touch()': (ref: Ref) => void ensure(ref),
    'trimHistory()': ({ state }: Ref) => void state.history.splice(0),
    'getHistoryCount()': ({ state }: Ref) => state.history.length,
    'getMinHistory()': ({ state }: Ref) => state.historyLimits.min,
    'getMaxHistory()': ({ state }: Ref) => state.historyLimits.max,
  },
}));
