/** The atomic updaters of volatile fields. Tasks switch only in calls and loops, so a read and a write are one step. */
import {
  add,
  boxedAs,
  exception,
  implement,
  type Implementation,
  type JavaClass,
  JavaObject,
  overloaded,
  provide,
  textOf,
  toLong,
  uncheckedInt,
  type Value,
} from '../../values';
import { callerOf } from '../util/function';
import { declaredMembers, findMember } from './member';

abstract class FieldUpdater extends JavaObject {
  readonly read: (target: Value) => Value;
  private readonly write: (target: Value, value: Value) => unknown;

  constructor(owner: JavaClass, name: string) {
    super();
    const { field, type } = findMember(declaredMembers(owner, 'Field'), name, [])?.declared ?? {};
    if (!field) throw exception('RuntimeException', null, exception('NoSuchFieldException', name));
    this.read = (target) => (type === 'int' ? toLong(field.read(target)) : field.read(target));
    this.write = (target, value) => field.write(target, value);
  }

  compareAndSet(target: Value, expected: Value, value: Value): boolean {
    return this.read(target) === expected && (this.write(target, value), true);
  }

  /** Gives the old value and the new. */
  update(target: Value, change: (old: Value) => Value): [Value, Value] {
    for (;;) {
      const old = this.read(target);
      const changed = change(old);
      if (this.compareAndSet(target, old, changed)) return [old, changed];
    }
  }
}

for (const [kind, type, operator, method] of [
  ['Reference', 'Object', 'UnaryOperator', 'apply'],
  ['Integer', 'int', 'IntUnaryOperator', 'applyAsInt'],
  ['Long', 'long', 'LongUnaryOperator', 'applyAsLong'],
]) {
  class Updater extends FieldUpdater {}
  const narrowed = (value: Value): Value => (type === 'int' ? uncheckedInt(value) : value);
  const both = (
    verb: string,
    parameters: string,
    change: (old: Value, argument: Value) => Value,
  ): Record<string, Implementation> => {
    const giving = (which: number) => (updater: Updater, target: Value, argument: Value) =>
      updater.update(target, (old) => narrowed(change(old, argument)))[which];
    return { [`getAnd${verb}(${parameters})`]: giving(0), [`${verb.toLowerCase()}AndGet(${parameters})`]: giving(1) };
  };
  const set = (updater: Updater, target: Value, value: Value): Value => updater.update(target, () => value)[0];
  provide(implement(Updater, `java.util.concurrent.atomic.Atomic${kind}FieldUpdater`), () => ({
    staticMethods: {
      [`newUpdater(Class, ${type === 'Object' ? 'Class, ' : ''}String)`]: (owner: JavaClass, ...rest: Value[]) =>
        new Updater(owner, textOf(rest[rest.length - 1])),
    },
    methods: {
      'get(Object)': (updater: Updater, target: Value) => updater.read(target),
      [`getAndSet(Object, ${type})`]: set,
      ...overloaded(
        [`set(Object, ${type})`, `lazySet(Object, ${type})`],
        (...args: Parameters<typeof set>) => void set(...args),
      ),
      ...overloaded(
        [`compareAndSet(Object, ${type}, ${type})`, `weakCompareAndSet(Object, ${type}, ${type})`],
        (updater: Updater, target: Value, expected: Value, value: Value) =>
          updater.compareAndSet(target, expected, value),
      ),
      ...both('Update', `Object, ${operator}`, (old, f) => callerOf(f, method)(boxedAs(old, type))),
      ...(type !== 'Object' && {
        ...both('Add', `Object, ${type}`, add),
        ...both('Increment', 'Object', (old) => add(old, 1)),
        ...both('Decrement', 'Object', (old) => add(old, -1)),
      }),
    },
  }));
}
