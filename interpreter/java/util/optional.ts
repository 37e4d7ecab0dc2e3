/** `Optional`, and its kin for primitives. */
import {
  classNamed,
  declareClass,
  equals,
  hashCode,
  type Implementation,
  JavaObject,
  nullPointer,
  overloaded,
  provide,
  textOf,
  type Value,
  Integer,
  toInt,
  toLong,
  Double,
  toDouble,
} from '../../values';
import { callerOf, testOf } from './function';
import { noSuchElement } from './collections/iterators';

/** What an optional or a stream holds, as the names of their classes spell it. Empty for objects. */
export type ItemKind = '' | 'Int' | 'Long' | 'Double';

export const BOXES: Readonly<Record<ItemKind, (value: Value) => Value>> = {
  '': (value) => value,
  Int: (value) => new Integer(toInt(value)),
  Long: toLong,
  Double: (value) => new Double(toDouble(value)),
};

export const ITEM_KINDS: readonly ItemKind[] = ['', 'Int', 'Long', 'Double'];

export class Optional extends JavaObject {
  constructor(
    readonly value: Value = null,
    kind: ItemKind = '',
  ) {
    super();
    this.javaClass = classNamed(`java.util.Optional${kind}`);
    this.traits = 0;
  }

  override equals(other: Value): boolean {
    return other instanceof Optional && other.javaClass === this.javaClass && equals(this.value, other.value);
  }

  override hashCode(): number {
    return hashCode(this.value);
  }

  override toString(): string {
    return this.javaClass.simpleName + (this.value === null ? '.empty' : `[${textOf(this.value)}]`);
  }
}

export function requireNonNil(value: Value, message: string | null = null): NonNullable<Value> {
  if (value === null) throw nullPointer(message);
  return value;
}

function commonMethods(kind: ItemKind): Record<string, Implementation> {
  const get = kind ? `getAs${kind}` : 'get';
  return {
    'isPresent()': ({ value }: Optional) => value !== null,
    'isEmpty()': ({ value }: Optional) => value === null,
    ...overloaded([`${get}()`, 'orElseThrow()', 'orElseThrow(Supplier)'], ({ value }: Optional, failure?: Value) => {
      if (value === null) throw failure ? callerOf(failure, 'get')() : noSuchElement('No value present');
      return value;
    }),
    'orElse(Object)': ({ value }: Optional, fallback: Value) => value ?? BOXES[kind](fallback),
    [`orElseGet(${kind}Supplier)`]: ({ value }: Optional, supplier: Value) => value ?? callerOf(supplier, get)(),
    ...overloaded(
      [`ifPresent(${kind}Consumer)`, `ifPresentOrElse(${kind}Consumer, Runnable)`],
      ({ value }: Optional, consumer: Value, otherwise?: Value) => {
        if (value !== null) callerOf(consumer, 'accept')(value);
        else if (otherwise) callerOf(otherwise, 'run')();
      },
    ),
  };
}

for (const kind of ITEM_KINDS) {
  provide(declareClass(`java.util.Optional${kind}`), () => ({
    methods: commonMethods(kind),
    staticMethods: {
      'empty()': () => new Optional(null, kind),
      'of(Object)': (value: Value) => new Optional(BOXES[kind](requireNonNil(value)), kind),
    },
  }));
}

provide('java.util.Optional', () => ({
  methods: {
    'map(Function)': ({ value }: Optional, f: Value) =>
      new Optional(value === null ? null : callerOf(f, 'apply')(value)),
    'flatMap(Function)': ({ value }: Optional, f: Value) =>
      value === null ? new Optional() : requireNonNil(callerOf(f, 'apply')(value)),
    'filter(Predicate)': ({ value }: Optional, predicate: Value) =>
      new Optional(value !== null && testOf(predicate)(value) ? value : null),
    'or(Supplier)': (optional: Optional, supplier: Value) =>
      optional.value === null ? callerOf(supplier, 'get')() : optional,
  },
  staticMethods: { 'ofNullable(Object)': (value: Value) => new Optional(value) },
}));
