/** The atomic arrays. Tasks take turns, so a plain array serves. */
import {
  add,
  classNamed,
  implement,
  type Implementation,
  JavaArray,
  JavaObject,
  overloaded,
  provide,
  toLong,
  uncheckedInt,
  type Value,
} from '../../values';
import { javaText } from '../lang/object';

class AtomicArray extends JavaObject {
  constructor(readonly items: JavaArray) {
    super();
  }

  exchange(index: number, value: Value): Value {
    const old = this.items.get(index);
    this.items.set(index, value);
    return old;
  }

  override toString(): string {
    return `[${this.items.toValues().map(javaText).join(', ')}]`;
  }
}

function counting(type: 'int' | 'long'): Record<string, Implementation> {
  const stepped = (array: AtomicArray, index: number, step: Value): Value => {
    const sum = add(toLong(array.items.get(index)), step);
    return array.exchange(index, type === 'int' ? uncheckedInt(sum) : sum);
  };
  const both = (verb: string, parameters: string, fixedStep?: number): Record<string, Implementation> => ({
    [`getAnd${verb}(${parameters}): ${type}`]: (array: AtomicArray, index: number, step: Value) =>
      stepped(array, index, fixedStep ?? step),
    [`${verb.toLowerCase()}AndGet(${parameters}): ${type}`]: (array: AtomicArray, index: number, step: Value) => (
      stepped(array, index, fixedStep ?? step),
      array.items.get(index)
    ),
  });
  return { ...both('Add', `int, ${type}`), ...both('Increment', 'int', 1), ...both('Decrement', 'int', -1) };
}

for (const [kind, type] of [
  ['Reference', 'Object'],
  ['Integer', 'int'],
  ['Long', 'long'],
] as const) {
  class Kind extends AtomicArray {}
  const unboxed = (item: Value): Value => (type === 'Object' ? item : toLong(item));
  provide(implement(Kind, `java.util.concurrent.atomic.Atomic${kind}Array`, 'Serializable'), () => ({
    constructors: {
      '(int)': (length: number) => new Kind(JavaArray.ofLength(classNamed(type), length)),
      [`(${type}[])`]: (items: JavaArray) => new Kind(JavaArray.of(classNamed(type), items.toValues())),
    },
    methods: {
      'length(): int': ({ items }: AtomicArray) => items.length,
      [`get(int): ${type}`]: ({ items }: AtomicArray, index: number) => items.get(index),
      ...overloaded(
        [`set(int, ${type})`, `lazySet(int, ${type})`],
        ({ items }: AtomicArray, index: number, item: Value) => items.set(index, item),
      ),
      [`getAndSet(int, ${type}): ${type}`]: (array: AtomicArray, index: number, item: Value) =>
        array.exchange(index, item),
      [`compareAndSet(int, ${type}, ${type})`]: (array: AtomicArray, index: number, expected: Value, item: Value) =>
        unboxed(array.items.get(index)) === expected && (array.exchange(index, item), true),
      ...(type === 'Object' ? {} : counting(type)),
    },
  }));
}
