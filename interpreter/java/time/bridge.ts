/** Presents the objects of js-joda, a port of `java.time`, as Java objects. */
import type * as JodaModule from '@js-joda/core';
import {
  castError,
  Char,
  classNamed,
  declaredOverloadsOf,
  exception,
  type Implementation,
  invokeMethod,
  isCharSequence,
  isInstance,
  isJavaList,
  isObject,
  type JavaClass,
  JavaObject,
  NarrowInt,
  overridable,
  stringHashCode,
  textOf,
  Throwable,
  toArray,
  unsupported,
  type Value,
  vectorOf,
} from '../../values';
import { MONTH_NAMES } from '../dates/civil-time';

export type * as Joda from '@js-joda/core';

let library: typeof JodaModule | undefined;
let prepare = (): void => undefined;

/** `action` runs once, just after js-joda is loaded. */
export function prepareWith(action: () => void): void {
  prepare = action;
}

export function joda(): typeof JodaModule {
  if (library) return library;
  const loaded: typeof JodaModule = require('@js-joda/core');
  library = loaded;
  prepare();
  return loaded;
}

/** By the object that js-joda is given for it, a program's own implementation of one of the interfaces. */
const originals = new WeakMap<object, JavaObject>();

/** Calls a method that is named at run time, or that js-joda's typings leave out. */
export function send(target: object, name: string, ...args: unknown[]): unknown {
  const tooLarge = args.find((arg) => typeof arg === 'bigint');
  if (tooLarge)
    throw unsupported(`Lambent's java.time cannot give ${tooLarge} to ${name}. Use a JVM runtime for this code.`);
  // A table's entry is reached for an adapted object only as a default method or through `super`.
  const owner: object = originals.has(target) ? Object.getPrototypeOf(target) : target;
  const method: unknown = Reflect.get(owner, name);
  if (typeof method === 'function') return Reflect.apply(method, target, args);
  throw unsupported(
    `Lambent's java.time lacks ${name} for ${textOf(fromJoda(target))}. Use a JVM runtime for this code.`,
  );
}

class TimeValue extends JavaObject {
  constructor(
    type: JavaClass,
    readonly inner: { toString(): string },
  ) {
    super();
    this.javaClass = type;
    this.traits = type.instanceTraits;
  }

  compareTo(other: Value): number {
    if (!(other instanceof TimeValue) || other.javaClass !== this.javaClass) throw castError(other, this.javaClass);
    return Number(send(this.inner, 'compareTo', other.inner)) + 0;
  }

  override equals(other: Value): boolean {
    return (
      this === other ||
      (other instanceof TimeValue && 'equals' in this.inner && send(this.inner, 'equals', other.inner) === true)
    );
  }

  override hashCode(): number {
    return 'hashCode' in this.inner ? Number(send(this.inner, 'hashCode')) | 0 : stringHashCode(this.toString());
  }

  override toString(): string {
    return this.inner.toString();
  }
}

/** A subclass is added after its base, so the last that fits is the closest. */
const bridged: [implementation: object, type: JavaClass][] = [];
const wrappers = new WeakMap<object, JavaObject>();

export function bridge(implementation: { readonly prototype: object }, type: JavaClass): void {
  bridged.push([implementation.prototype, type]);
}

export function fromJoda(result: unknown): Value {
  if (typeof result === 'number') return result + 0;
  if (typeof result === 'string' || typeof result === 'boolean' || typeof result === 'bigint') return result;
  if (typeof result !== 'object' || result === null) return null;
  if (result instanceof JavaObject) return result;
  if (Array.isArray(result)) return vectorOf(result.map(fromJoda));
  let wrapper = originals.get(result) ?? wrappers.get(result);
  if (!wrapper) {
    const type = bridged.findLast(([prototype]) => Object.prototype.isPrototypeOf.call(prototype, result))?.[1];
    wrappers.set(result, (wrapper = new TimeValue(type ?? classNamed('Object'), result)));
  }
  return wrapper;
}

/** The types that a program may implement, with their methods. Of several, js-joda sees the first as the object's class. */
const OPEN_TYPES = {
  Temporal: 'plus minus with until',
  TemporalAmount: 'get getUnits addTo subtractFrom',
  TemporalUnit: 'getDuration isDurationEstimated isDateBased isTimeBased isSupportedBy addTo between',
  TemporalField:
    'getBaseUnit getRangeUnit range isDateBased isTimeBased isSupportedBy rangeRefinedBy getFrom adjustInto',
  TemporalAccessor: 'isSupported range get getLong',
  TemporalAdjuster: 'adjustInto',
  Clock: 'getZone withZone instant millis',
};

/** js-joda calls `getYear` `year`. */
const bareName = (name: string): string =>
  name.replace(/^get([A-Z])(?!ong|rom)/, (_, initial: string) => initial.toLowerCase());

const adapters = new WeakMap<JavaObject, object>();

/** An object of js-joda's whose methods call those that the program's class has. */
function adapterFor(own: JavaObject): object {
  const known = adapters.get(own);
  if (known) return known;
  const types = Object.entries(OPEN_TYPES).filter(([name]) => isInstance(classNamed(name), own));
  if (types.length === 0) return own;
  const adapter = Object.create(Reflect.get(joda(), types[0][0]).prototype);
  const ownClasses = [...own.javaClass.lineage].filter((type) => type.isUserDefined || type.ownOverloads);
  for (const name of ['equals', 'toString', ...types.flatMap(([, methods]) => methods.split(' '))]) {
    if (!ownClasses.some((type) => declaredOverloadsOf(type, 'methods', name).length > 0)) continue;
    adapter[bareName(name)] = (...args: unknown[]) => {
      const result = invokeMethod(own, name, ...args.filter((arg) => arg !== undefined).map(fromJoda));
      if (isJavaList(result)) return toArray(result).map(toJoda);
      return result instanceof NarrowInt ? result.value : toJoda(result);
    };
  }
  adapters.set(own, adapter);
  originals.set(adapter, own);
  return adapter;
}

export function toJoda(value: Value): unknown {
  if (value instanceof TimeValue) return value.inner;
  if (value instanceof Char || isCharSequence(value)) return textOf(value);
  return isObject(value) && (value.javaClass.isUserDefined || value.javaClass.ownOverloads) ? adapterFor(value) : value;
}

export class DateTimeParseException extends Throwable {
  constructor(
    message: string,
    readonly text: Value,
    readonly index: Value,
  ) {
    super(classNamed('DateTimeParseException'), message);
  }
}

/** js-joda adds to Java's messages, and words a few in its own way. */
function javaMessage(message: string): string {
  return message
    .replace(/\n-------\nCaused by:[^]*/, '')
    .replace('Invalid int value for', 'Invalid value for')
    .replace(
      /Invalid date '-?\d+' '(\d+)' '(\d+)'/,
      (_, month: string, day: string) => `Invalid date '${MONTH_NAMES[Number(month) - 1].toUpperCase()} ${day}'`,
    )
    .replace(
      /(Unable to obtain \w+) (?:from )?TemporalAccessor: (.*), type (\w+)/,
      (_, start: string, value: string, type: string) =>
        `${start} from TemporalAccessor: ${value} of type java.time.${type.replace('DateTimeBuilder', 'format.Parsed')}`,
    );
}

function translated(caught: unknown): unknown {
  if (!(caught instanceof Error) || !caught.name.endsWith('Exception')) return caught;
  const message = javaMessage(caught.message);
  if (caught.name === 'ArithmeticException') return exception(caught.name, 'long overflow');
  if (caught.name !== 'DateTimeParseException') return exception(caught.name, message);
  const [text, index] = ['parsedString', 'errorIndex'].map((name) => fromJoda(send(caught, name)));
  return new DateTimeParseException(message.replace(`: ${textOf(text)}, at index: ${textOf(index)}`, ''), text, index);
}

/** Table entries from functions that take and return js-joda's own objects. */
export function adapted(
  table: Readonly<Record<string, (...args: never[]) => unknown>>,
): Record<string, Implementation> {
  const adapt =
    (implementation: (...args: never[]) => unknown) =>
    (...args: Value[]): Value => {
      try {
        return fromJoda(Reflect.apply(implementation, null, args.map(toJoda)));
      } catch (caught) {
        throw translated(caught);
      }
    };
  return Object.fromEntries(
    Object.entries(table).map(([signature, implementation]) => [signature, adapt(implementation)]),
  );
}

function signaturesIn(text: string): [signature: string, name: string][] {
  return Array.from(text.matchAll(/(\w+)(\(.*?\))?/g), ([, name, parameters = '()']) => [name + parameters, name]);
}

/**
 * Makes table entries from signatures separated by spaces, in which `()` may be left out.
 */
export function sameMethods(signatures: string): Record<string, Implementation> {
  const entries = signaturesIn(signatures).map(([signature, name]) => {
    const bare = bareName(name);
    return [signature, (target: object, ...args: unknown[]) => send(target, name in target ? name : bare, ...args)];
  });
  return overridable(adapted(Object.fromEntries(entries)));
}

export function sameStatics(owner: object, signatures: string): Record<string, Implementation> {
  const entries = signaturesIn(signatures).map(([signature, name]) => [
    signature,
    (...args: unknown[]) => send(owner, name, ...args),
  ]);
  return adapted(Object.fromEntries(entries));
}

export function constantsOf(owner: object, names: string): Record<string, Value> {
  return Object.fromEntries(names.match(/\w+/g)?.map((name) => [name, fromJoda(Reflect.get(owner, name))]) ?? []);
}
