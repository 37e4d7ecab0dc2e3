/**
 * The JVM writes each constant into a class file, and so refuses an object that cannot be printed and read back. We could
 * hold any object, but the same code would then fail there.
 */
import {
  classOf,
  hasPrintDup,
  isCollection,
  isJavaCollection,
  isJavaMap,
  Keyword,
  runtimeError,
  seq,
  Sym,
  textOf,
  type Value,
} from '../../values';
import type { Node } from '../nodes';
import { userTypeOf } from '../types/user-types';
import { constant, type Scope } from './scope';

function checkEmbeddable(value: Value): void {
  if (typeof value !== 'object' || value === null || value instanceof Sym || value instanceof Keyword) return;
  const type = classOf(value);
  // An instance of a `deftype` is made again from its fields.
  if (userTypeOf(type) && !type.name.includes('$reify')) return;
  if (!hasPrintDup(value))
    throw runtimeError(`Can't embed object in code, maybe print-dup not defined: ${textOf(value)}`);
  if (isCollection(value) || isJavaCollection(value) || isJavaMap(value))
    for (let items = seq(value); items; items = items.next()) checkEmbeddable(items.first());
}

/** The JVM evaluates the parts of a top-level `def` without compiling them. */
export function embedded(value: Value, { owner }: Scope): Node {
  if (!owner.isTopLevelDef) checkEmbeddable(value);
  return constant(value);
}
