/** Atoms and volatiles. */
import {
  applyTo,
  ARef,
  type Arity,
  asFn,
  asFnOf,
  cast,
  caster,
  cons,
  type Fn,
  forwarded,
  implement,
  invokeMethod,
  type ISeq,
  JavaObject,
  program,
  provide,
  type Value,
  vector,
} from '../../values';
import { defmacro, defn } from '../declare';
import { syntax } from '../template';
import { configure } from './references';

export class Atom extends ARef {
  static {
    implement(this, 'clojure.lang.Atom', 'ARef IAtom2');
  }

  constructor(private state: Value) {
    super();
  }

  deref(): Value {
    return this.state;
  }

  reset(value: Value): Value {
    this.validate(value);
    const before = this.state;
    this.state = value;
    this.notifyWatches(before, value);
    return value;
  }

  compareAndSet(expected: Value, value: Value): boolean {
    this.validate(value);
    if (this.state !== expected) return false;
    this.state = value;
    this.notifyWatches(expected, value);
    return true;
  }

  /** Gives the new value. Another task may get in while `f` runs, and then it runs again. */
  update(f: Fn, ...args: Value[]): Value {
    for (;;) {
      const before = this.state;
      const after = f(before, ...args);
      if (this.compareAndSet(before, after)) return after;
    }
  }

  /** Like `update`, and gives a vector of the old value and the new. */
  updateVals(f: Fn, ...args: Value[]): Value {
    let before: Value = null;
    const after = this.update((old) => f((before = old), ...args));
    return vector(before, after);
  }
}

defn(
  'atom',
  '[x] [x & options]',
  'A reference that holds x, and is changed by swap! and reset!. Options: :meta and :validator.',
  (x: Value): Value => new Atom(x),
  (x: Value, options: ISeq | null): Value => {
    const atom = new Atom(x);
    configure(atom, options);
    return atom;
  },
);

const asAnyAtom = caster('IAtom');

/** The arities of `swap!` or `swap-vals!`. A type of the program's gets a call of its method. */
function swapping(method: string, update: (atom: Atom, f: Fn, ...args: Value[]) => Value): Arity[] {
  const viaMethod = (atom: Value, ...args: Value[]): Value => invokeMethod(asAnyAtom(atom), method, ...args);
  // Each arity is written out, so that a call makes no seq of its arguments.
  const swapNone = (atom: Value, f: Value): Value =>
    atom instanceof Atom ? update(atom, asFnOf(f, 1)) : viaMethod(atom, f);
  const swapOne = (atom: Value, f: Value, x: Value): Value =>
    atom instanceof Atom ? update(atom, asFnOf(f, 2), x) : viaMethod(atom, f, x);
  const swapTwo = (atom: Value, f: Value, x: Value, y: Value): Value =>
    atom instanceof Atom ? update(atom, asFnOf(f, 3), x, y) : viaMethod(atom, f, x, y);
  const swapMany = (atom: Value, f: Value, x: Value, y: Value, more: ISeq | null): Value => {
    if (!(atom instanceof Atom)) return viaMethod(atom, f, x, y, more);
    return update(atom, (before) => applyTo(f, cons(before, cons(x, cons(y, more)))));
  };
  // As in `(swap! counts update key + 1)`.
  const swapThree = (atom: Value, f: Value, x: Value, y: Value, z: Value): Value =>
    atom instanceof Atom ? update(atom, asFnOf(f, 4), x, y, z) : swapMany(atom, f, x, y, cons(z, null));
  return [swapNone, swapOne, swapTwo, swapThree, swapMany];
}

const SWAP_ARGLISTS = '[atom f] [atom f x] [atom f x y] [atom f x y & args]';
defn(
  'swap!',
  SWAP_ARGLISTS,
  'Sets the atom to (apply f value args), and gives the new value.',
  { updater: 1 },
  ...swapping('swap', (atom, f, ...args) => atom.update(f, ...args)),
);
defn(
  'swap-vals!',
  SWAP_ARGLISTS,
  'Like swap!, and gives [old new].',
  ...swapping('swapVals', (atom, f, ...args) => atom.updateVals(f, ...args)),
);
defn('reset!', '[atom newval]', 'Sets the atom to newval, and gives newval.', (atom: Value, value: Value): Value =>
  atom instanceof Atom ? atom.reset(value) : invokeMethod(asAnyAtom(atom), 'reset', value),
);
defn('reset-vals!', '[atom newval]', 'Like reset!, and gives [old new].', (atom: Value, value: Value): Value =>
  atom instanceof Atom ? atom.updateVals(() => value) : invokeMethod(asAnyAtom(atom), 'resetVals', value),
);
defn(
  'compare-and-set!',
  '[atom oldval newval]',
  'Sets the atom to newval only if its value is identical to oldval. Gives whether it did.',
  (atom: Value, expected: Value, value: Value): Value =>
    invokeMethod(asAnyAtom(atom), 'compareAndSet', expected, value),
);

provide('Atom', () => ({
  constructors: { '(Object)': (state: Value) => new Atom(state) },
  methods: {
    ...forwarded('reset(Object)', 'compareAndSet(Object, Object)'),
    'swap(IFn)': (atom: Atom, f: Value) => atom.update(asFn(f)),
    'swap(IFn, Object)': (atom: Atom, f: Value, x: Value) => atom.update(asFn(f), x),
  },
}));

class Volatile extends JavaObject {
  static {
    implement(this, 'clojure.lang.Volatile', 'IDeref');
  }

  /** A library may note in a volatile that it has filled an atom, so Reload takes back both or neither. */
  private readonly isOfLibrary = program.observer?.isLoadingLibrary ?? false;

  constructor(private state: Value) {
    super();
  }

  deref(): Value {
    return this.state;
  }

  reset(value: Value): Value {
    const before = this.state;
    this.state = value;
    if (this.isOfLibrary) program.observer?.libraryStateChanged(this, before);
    return value;
  }

  update(f: Fn): Value {
    return this.reset(f(this.state));
  }
}
provide('Volatile', () => ({
  constructors: { '(Object)': (state: Value) => new Volatile(state) },
  methods: forwarded('reset(Object)'),
}));

defn(
  'volatile!',
  '[val]',
  'A bare mutable box, with no watches or validator. Used for the state of transducers.',
  (x: Value): Value => new Volatile(x),
);
defn('volatile?', '[x]', 'Whether x is a volatile.', (x: Value): Value => x instanceof Volatile);
defn('vreset!', '[vol newval]', 'Sets the volatile to newval, and gives newval.', (box: Value, value: Value): Value =>
  cast(box, Volatile).reset(value),
);
defmacro(
  'vswap!',
  '[vol f & args]',
  'Sets the volatile to (apply f value args), and gives the new value.',
  (box, f, ...args) => syntax`(let [box# ${box}] (vreset! box# (${f} (deref box#) ${args})))`,
);
