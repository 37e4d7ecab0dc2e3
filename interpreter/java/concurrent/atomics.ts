/** The atomics and ThreadLocal. Tasks take turns, so plain fields serve. */
import {
  add,
  BoxedNumber,
  currentTask,
  Double,
  implement,
  type Implementation,
  invokeMethod,
  JavaObject,
  type Long,
  provide,
  type Task,
  toLong,
  uncheckedInt,
  type Value,
} from '../../values';
import { javaText } from '../lang/object';
import { callerOf } from '../util/function';

interface Cell {
  value: Value;
}

class AtomicReference extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.atomic.AtomicReference', 'Serializable');
  }

  constructor(public value: Value) {
    super();
  }

  override toString(): string {
    return javaText(this.value);
  }
}

class AtomicBoolean extends AtomicReference {
  static {
    implement(this, 'java.util.concurrent.atomic.AtomicBoolean', 'Serializable');
  }
}

class AtomicLong extends BoxedNumber {
  static {
    implement(this, 'java.util.concurrent.atomic.AtomicLong', 'Number');
  }

  constructor(public value: Long) {
    super();
  }

  doubleValue(): number {
    return Number(this.value);
  }

  hasheq(): number {
    return this.hashCode();
  }

  override toString(): string {
    return String(this.value);
  }
}

class AtomicInteger extends AtomicLong {
  static {
    implement(this, 'java.util.concurrent.atomic.AtomicInteger', 'Number');
  }
}

class LongAdder extends AtomicLong {
  static {
    implement(this, 'java.util.concurrent.atomic.LongAdder', 'Number');
  }
}

function exchange(cell: Cell, value: Value): Value {
  const old = cell.value;
  cell.value = value;
  return old;
}

/** A change in both its forms, which return the old value and the new. */
function changes(
  verb: string,
  parameters: string,
  change: (value: Value, ...args: Value[]) => Value,
): Record<string, Implementation> {
  const apply = (cell: Cell, ...args: Value[]): Value => {
    for (;;) {
      const old = cell.value;
      const changed = change(old, ...args);
      // The function may have waited, and let another task change the cell.
      if (cell.value === old) return exchange(cell, changed);
    }
  };
  return {
    [`getAnd${verb}(${parameters})`]: apply,
    [`${verb.toLowerCase()}AndGet(${parameters})`]: (cell: Cell, ...args: Value[]) => (
      apply(cell, ...args),
      cell.value
    ),
  };
}

function cellMethods(
  type: string,
  method = 'apply',
  narrow = (value: Value): Value => value,
): Record<string, Implementation> {
  const set = (cell: Cell, value: Value): void => void exchange(cell, value);
  return {
    'get()': (cell: Cell) => cell.value,
    [`set(${type})`]: set,
    [`lazySet(${type})`]: set,
    [`getAndSet(${type})`]: exchange,
    [`compareAndSet(${type}, ${type})`]: (cell: Cell, expected: Value, value: Value) =>
      cell.value === expected && (set(cell, value), true),
    ...changes('Update', 'Object', (value, f) => narrow(callerOf(f, method)(value))),
    ...changes('Accumulate', `${type}, Object`, (value, x, f) => narrow(callerOf(f, method)(value, x))),
  };
}

const NUMBER_METHODS = {
  'longValue()': (cell: AtomicLong) => cell.value,
  'intValue()': (cell: AtomicLong) => uncheckedInt(cell.value),
  'doubleValue()': (cell: AtomicLong) => new Double(Number(cell.value)),
};

function counterMethods(type: string, method: string, narrow: (value: Value) => Value): Record<string, Implementation> {
  const sum = (value: Value, amount: Value): Value => narrow(add(value, amount, 'wrap'));
  return {
    ...cellMethods(type, method, narrow),
    ...NUMBER_METHODS,
    ...changes('Increment', '', (value) => sum(value, 1)),
    ...changes('Decrement', '', (value) => sum(value, -1)),
    ...changes('Add', type, sum),
  };
}

provide('AtomicReference', () => ({
  constructors: { '()': () => new AtomicReference(null), '(Object)': (value: Value) => new AtomicReference(value) },
  methods: cellMethods('Object'),
}));

provide('AtomicBoolean', () => ({
  constructors: { '()': () => new AtomicBoolean(false), '(boolean)': (value: boolean) => new AtomicBoolean(value) },
  methods: cellMethods('boolean'),
}));

provide('AtomicLong', () => ({
  constructors: { '()': () => new AtomicLong(0), '(long)': (value: Long) => new AtomicLong(value) },
  methods: counterMethods('long', 'applyAsLong', toLong),
}));

provide('AtomicInteger', () => ({
  constructors: { '()': () => new AtomicInteger(0), '(int)': (value: number) => new AtomicInteger(value) },
  methods: counterMethods('int', 'applyAsInt', uncheckedInt),
}));

provide('LongAdder', () => {
  const increase = (adder: LongAdder, amount: Long): void => void exchange(adder, add(adder.value, amount, 'wrap'));
  return {
    constructors: { '()': () => new LongAdder(0) },
    methods: {
      ...NUMBER_METHODS,
      'add(long)': increase,
      'increment()': (adder: LongAdder) => increase(adder, 1),
      'decrement()': (adder: LongAdder) => increase(adder, -1),
      'sum()': (adder: LongAdder) => adder.value,
      'reset()': (adder: LongAdder) => void exchange(adder, 0),
      'sumThenReset()': (adder: LongAdder) => exchange(adder, 0),
    },
  };
});

class ThreadLocal extends JavaObject {
  static {
    implement(this, 'java.lang.ThreadLocal');
  }

  readonly values = new WeakMap<Task, Value>();

  constructor(readonly supplier: Value = null) {
    super();
  }
}

provide('ThreadLocal', () => ({
  constructors: { '()': () => new ThreadLocal() },
  staticMethods: { 'withInitial(Supplier)': (supplier: Value) => new ThreadLocal(supplier) },
  methods: {
    'initialValue()': ({ supplier }: ThreadLocal) => supplier && callerOf(supplier, 'get')(),
    'get()': (local: ThreadLocal) => {
      if (!local.values.has(currentTask())) local.values.set(currentTask(), invokeMethod(local, 'initialValue'));
      return local.values.get(currentTask());
    },
    'set(Object)': (local: ThreadLocal, value: Value) => void local.values.set(currentTask(), value),
    'remove()': (local: ThreadLocal) => void local.values.delete(currentTask()),
  },
}));
