/** What can be said for certain of a value without running anything. Undefined stands for an unknown value. */
import type { Arity } from './facts';

const TYPE_NAMES = {
  nil: 'nil',
  boolean: 'a boolean',
  number: 'a number',
  string: 'a string',
  character: 'a character',
  keyword: 'a keyword',
  symbol: 'a symbol',
  regex: 'a regex',
  vector: 'a vector',
  map: 'a map',
  set: 'a set',
  list: 'a list',
  seq: 'a sequence',
  lazy: 'a lazy sequence',
  fn: 'a function',
  atom: 'an atom',
};

export type ValueType = keyof typeof TYPE_NAMES;

export const SEQUENTIAL: readonly ValueType[] = ['vector', 'list', 'seq', 'lazy'];

export interface Shape {
  /** This is undefined where only the class is known. */
  readonly type: ValueType | undefined;
  /** The class that a type hint or a constructor gives. It guides completion, and never causes a finding. */
  readonly className?: string;
  /** The entries of a map literal whose keys are all literals, by the text of the key. */
  readonly entries?: ReadonlyMap<string, Shape | undefined>;
  /** The items of a vector literal. */
  readonly items?: readonly (Shape | undefined)[];
  readonly arities?: readonly Arity[];
  /** Whether this is the value of a var, which code elsewhere may well ask for keys that it lacks. */
  readonly isShared?: boolean;
  /** It has the type or is nil, so it is worth testing. */
  readonly mayBeNil?: boolean;
  readonly returns?: ValueType;
}

export function isValueType(name: string): name is ValueType {
  return Object.hasOwn(TYPE_NAMES, name);
}

export function shapeOf(type: ValueType | undefined): Shape | undefined {
  return type && { type };
}

export function typeName(type: ValueType): string {
  return TYPE_NAMES[type];
}

/** The shape of a value that is one of these. */
export function commonShape(shapes: readonly (Shape | undefined)[]): Shape | undefined {
  const type = shapes[0]?.type;
  return shapes.every((shape) => shape?.type === type && !shape?.mayBeNil) ? shapeOf(type) : undefined;
}

export function isCallable(type: ValueType): boolean {
  return ['fn', 'keyword', 'symbol', 'map', 'set', 'vector'].includes(type);
}

export function isAlwaysTrue(type: ValueType | undefined): type is ValueType {
  return type !== undefined && type !== 'nil' && type !== 'boolean';
}

/** The shape of the items of a collection. */
export function itemShape(shape: Shape | undefined): Shape | undefined {
  return classOfShape(shape) === 'java.lang.String' ? { type: 'character' } : undefined;
}

export function classOfShape(shape: Shape | undefined): string | undefined {
  if (shape?.type === 'string') return 'java.lang.String';
  return shape?.type === 'regex' ? 'java.util.regex.Pattern' : shape?.className;
}
