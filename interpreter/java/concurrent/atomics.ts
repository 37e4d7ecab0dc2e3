/** `java.util.concurrent.atomic`. A task is never preempted between reading a field and writing it, so plain fields serve. */
import {
  add,
  BoxedNumber,
  declareClass,
  bindClass,
  exception,
  type JavaArray,
  overloaded,
  toDouble,
  Double,
  implement,
  type Implementation,
  JavaObject,
  type Long,
  provide,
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

function exchange(cell: Cell, value: Value): Value {
  const old = cell.value;
  cell.value = value;
  return old;
}

/** Gives the old value. `change` runs again if another task changed the cell while it ran. */
function update(cell: Cell, change: (old: Value) => Value): Value {
  for (;;) {
    const old = cell.value;
    const changed = change(old);
    if (cell.value === old) return exchange(cell, changed);
  }
}

/** A change in both its forms, which return the old value and the new. */
function changes(
  verb: string,
  parameters: string,
  change: (value: Value, ...args: Value[]) => Value,
): Record<string, Implementation> {
  const apply = (cell: Cell, ...args: Value[]): Value => update(cell, (old) => change(old, ...args));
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
    ...overloaded(['get()', 'getPlain()', 'getOpaque()', 'getAcquire()'], (cell: Cell) => cell.value),
    ...overloaded(
      ['set', 'lazySet', 'setPlain', 'setOpaque', 'setRelease'].map((name) => `${name}(${type})`),
      set,
    ),
    [`getAndSet(${type})`]: exchange,
    ...overloaded(
      ['compareAndSet', 'weakCompareAndSet', 'weakCompareAndSetPlain', 'weakCompareAndSetVolatile'].map(
        (name) => `${name}(${type}, ${type})`,
      ),
      (cell: Cell, expected: Value, value: Value) => cell.value === expected && (set(cell, value), true),
    ),
    [`compareAndExchange(${type}, ${type})`]: (cell: Cell, expected: Value, value: Value) =>
      cell.value === expected ? exchange(cell, value) : cell.value,
    ...changes('Update', 'Object', (value, f) => narrow(callerOf(f, method)(value))),
    ...changes('Accumulate', `${type}, Object`, (value, x, f) => narrow(callerOf(f, method)(value, x))),
  };
}

const NUMBER_METHODS = {
  'longValue()': (cell: Cell) => toLong(cell.value),
  'intValue()': (cell: Cell) => uncheckedInt(cell.value),
  'doubleValue()': (cell: Cell) => new Double(toDouble(cell.value)),
};

function counterMethods(type: string, method: string, narrow: (value: Value) => Value): Record<string, Implementation> {
  const sum = (value: Value, amount: Value): Value => narrow(add(value, amount, 'wrap'));
  return {
    ...cellMethods(type, method, narrow),
    ...changes('Increment', '', (value) => sum(value, 1)),
    ...changes('Decrement', '', (value) => sum(value, -1)),
    ...changes('Add', type, sum),
  };
}

const longMethods = (): Record<string, Implementation> => counterMethods('long', 'applyAsLong', toLong);
const intMethods = (): Record<string, Implementation> => counterMethods('int', 'applyAsInt', uncheckedInt);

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
  methods: { ...NUMBER_METHODS, ...longMethods() },
}));

provide('AtomicInteger', () => ({
  constructors: { '()': () => new AtomicInteger(0), '(int)': (value: number) => new AtomicInteger(value) },
  methods: { ...NUMBER_METHODS, ...intMethods() },
}));

const PACKAGE = 'java.util.concurrent.atomic';

abstract class Accumulator extends BoxedNumber {
  value: Value;

  constructor(
    readonly combine: (total: Value, x: Value) => Value,
    readonly identity: Value,
  ) {
    super();
    this.value = identity;
  }

  doubleValue(): number {
    return toDouble(this.value);
  }

  hasheq(): number {
    return this.hashCode();
  }

  override toString(): string {
    return javaText(this.value);
  }
}

for (const kind of ['Long', 'Double']) {
  class Adder extends Accumulator {}
  class General extends Accumulator {}
  const type = kind.toLowerCase();
  const box = (x: Value): Value => (kind === 'Long' ? toLong(x) : new Double(toDouble(x)));
  const accumulate = (total: Accumulator, x: Value): void => void update(total, (old) => box(total.combine(old, x)));
  const methods = (put: string, read: string): Record<string, Implementation> => ({
    ...NUMBER_METHODS,
    [`${put}(${type})`]: (total: Accumulator, x: Long) =>
      accumulate(total, kind === 'Long' ? x : new Double(Number(x))),
    [`${read}()`]: (total: Accumulator) => total.value,
    [`${read}ThenReset()`]: (total: Accumulator) => exchange(total, total.identity),
    'reset()': (total: Accumulator) => void exchange(total, total.identity),
  });
  provide(bindClass(Adder, declareClass(`${PACKAGE}.${kind}Adder`, 'Number')), () => ({
    constructors: { '()': () => new Adder((total, x) => add(total, x, 'wrap'), box(0)) },
    methods: methods('add', 'sum'),
  }));
  provide(bindClass(General, declareClass(`${PACKAGE}.${kind}Accumulator`, 'Number')), () => ({
    constructors: {
      [`(${kind}BinaryOperator, ${type})`]: (f: Value, identity: Long) =>
        new General(callerOf(f, `applyAs${kind}`), kind === 'Long' ? identity : new Double(Number(identity))),
    },
    methods: methods('accumulate', 'get'),
  }));
}

provide('LongAdder', () => ({
  methods: {
    'increment()': (adder: Accumulator) => void exchange(adder, adder.combine(adder.value, 1)),
    'decrement()': (adder: Accumulator) => void exchange(adder, adder.combine(adder.value, -1)),
  },
}));

abstract class AtomicArray extends JavaObject {
  readonly cells: Cell[];

  constructor(values: readonly Value[]) {
    super();
    this.cells = values.map((value) => ({ value }));
  }

  cellAt(index: number): Cell {
    if (index >= 0 && index < this.cells.length) return this.cells[index];
    throw exception('ArrayIndexOutOfBoundsException', `Index ${index} out of bounds for length ${this.cells.length}`);
  }

  override toString(): string {
    return `[${this.cells.map(({ value }) => javaText(value)).join(', ')}]`;
  }
}

/** The methods of a single cell, each with an index before its own parameters. */
function indexed(methods: Record<string, Implementation>): Record<string, Implementation> {
  return Object.fromEntries(
    Object.entries(methods).map(([signature, method]) => [
      signature.replace('(', '(int, ').replace(', )', ')'),
      (array: AtomicArray, index: number, ...args: never[]) => method(array.cellAt(index) as never, ...args),
    ]),
  );
}

for (const [kind, type, zero, methods] of [
  ['Integer', 'int', 0, intMethods],
  ['Long', 'long', 0, longMethods],
  ['Reference', 'Object', null, () => cellMethods('Object')],
] as const) {
  class Kind extends AtomicArray {}
  provide(bindClass(Kind, declareClass(`${PACKAGE}.Atomic${kind}Array`, 'Serializable')), () => ({
    constructors: {
      '(int)': (length: number) => {
        if (length < 0) throw exception('NegativeArraySizeException', String(length));
        return new Kind(Array.from({ length }, () => zero));
      },
      [`(${type}[])`]: (array: JavaArray) => new Kind(array.toValues()),
    },
    methods: { ...indexed(methods()), 'length()': (array: AtomicArray) => array.cells.length },
  }));
}

for (const [name, type, getter, attempt] of [
  ['Stamped', 'int', 'getStamp', 'attemptStamp'],
  ['Markable', 'boolean', 'isMarked', 'attemptMark'],
]) {
  class Tagged extends JavaObject {
    constructor(
      public value: Value,
      public tag: Value,
    ) {
      super();
    }
  }
  const set = (cell: Tagged, value: Value, tag: Value): boolean => Boolean(Object.assign(cell, { value, tag }));
  provide(bindClass(Tagged, declareClass(`${PACKAGE}.Atomic${name}Reference`)), () => ({
    constructors: { [`(Object, ${type})`]: (value: Value, tag: Value) => new Tagged(value, tag) },
    methods: {
      'getReference()': (cell: Tagged) => cell.value,
      [`${getter}()`]: (cell: Tagged) => cell.tag,
      [`get(${type}[])`]: (cell: Tagged, holder: JavaArray) => (holder.set(0, cell.tag), cell.value),
      [`set(Object, ${type})`]: (cell: Tagged, value: Value, tag: Value) => void set(cell, value, tag),
      [`${attempt}(Object, ${type})`]: (cell: Tagged, expected: Value, tag: Value) =>
        cell.value === expected && set(cell, expected, tag),
      [`compareAndSet(Object, Object, ${type}, ${type})`]: (
        cell: Tagged,
        expected: Value,
        value: Value,
        expectedTag: Value,
        tag: Value,
      ) => cell.value === expected && cell.tag === expectedTag && set(cell, value, tag),
    },
  }));
}
