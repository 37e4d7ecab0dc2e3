/** Finds the parts of a value, and follows a path into it. None of this runs the program's code. */
import { stackFramesOf } from '../../compiler/positions';
import { UserObject, userTypeOf } from '../../compiler/types/user-types';
import type { Place } from '../../protocol/insight';
import {
  asMapEntry,
  classOf,
  count,
  ExceptionInfo,
  illegalState,
  isDeref,
  isJavaMap,
  isJavaSet,
  isMap,
  isPending,
  isSet,
  isVector,
  JavaArray,
  metaOf,
  preview,
  textOf,
  Throwable,
  toArray,
  toThrowable,
  type Value,
  vectorOf,
  isOpaque,
} from '../../values';
import { heldValue } from '../handles';
import { hasItems, type Slice, sliceOf } from './items';

/** An entry of a changing map is looked for this far from its old index. */
const MAX_INDEX_DRIFT = 500;
const META_STEP = 'meta';
const FOLLOWED_STEP = 'followed ';

export interface Part {
  /** A step has both the index and the label, so that an entry is found again after others have come and gone. */
  readonly step: string;
  readonly label: string;
  readonly value: Value;
  /** Code reaches the part by a key for `get`, or else by the steps of a `->` form. */
  readonly access: { readonly key: Value } | { readonly code: string };
}

export const isKeyed = (value: Value): boolean => isMap(value) || isJavaMap(value);
export const isSetLike = (value: Value): boolean => isSet(value) || isJavaSet(value);

/**
 * Gives what `deref` would return or throw at once. The result is undefined if it would wait, or this is no reference.
 */
export function contentOf(value: Value): Value | undefined {
  if (!isDeref(value) || isOpaque(value) || (isPending(value) && !value.isRealized())) return undefined;
  try {
    return value.deref();
  } catch (caught) {
    return toThrowable(caught);
  }
}

/** The usual printed form of a date is so long that a preview would end before the date itself. */
export function dateTextOf(value: Value): string | undefined {
  return value !== null && classOf(value).name.startsWith('java.time.') ? textOf(value) : undefined;
}

type Field = [label: string, code: string, value: Value];

function fieldsOfError(error: Throwable): Field[] {
  const frames = stackFramesOf(error).map(({ name, location }) => `${name} (${location.file}:${location.line})`);
  const fields: Field[] = [
    ['message', 'ex-message', error.message],
    ['data', 'ex-data', error instanceof ExceptionInfo ? error.data : null],
    ['cause', 'ex-cause', error.cause],
    ['stack', '.getStackTrace', vectorOf(frames)],
  ];
  return fields.filter(([, , value]) => value !== null);
}

export function fieldsOf(value: Value): Field[] {
  if (value instanceof Throwable) return fieldsOfError(value);
  if (value instanceof UserObject) {
    const names = userTypeOf(classOf(value))?.fields ?? [];
    // The fields of a `reify` are the interpreter's own, so they are not shown.
    return names.flatMap(({ name }, at): Field[] =>
      name.startsWith('__') ? [] : [[name, `.-${name}`, value[`$${at}`]]],
    );
  }
  const content = contentOf(value);
  return content === undefined ? [] : [['@', 'deref', content]];
}

export function itemPart(collection: Value, item: Value, index: number): Part {
  if (isKeyed(collection)) {
    const entry = asMapEntry(item);
    const label = dateTextOf(entry.getKey()) ?? preview(entry.getKey());
    return { step: `${index} ${label}`, label, value: entry.getValue(), access: { key: entry.getKey() } };
  }
  const isIndexed = isVector(collection) || collection instanceof JavaArray;
  const access = isSetLike(collection) ? { key: item } : isIndexed ? { key: index } : { code: `(nth ${index})` };
  return { step: `${index} ${index}`, label: String(index), value: item, access };
}

export function metaPart(value: Value): Part | undefined {
  const meta = isOpaque(value) ? null : metaOf(value);
  return count(meta) === 0 ? undefined : { step: META_STEP, label: '^meta', value: meta, access: { code: 'meta' } };
}

export function partsOf(value: Value, start: number, size: number): Omit<Slice, 'items'> & { parts: Part[] } {
  if (hasItems(value)) {
    const { items, ...rest } = sliceOf(value, start, size);
    return { ...rest, parts: items.map((item, at) => itemPart(value, item, start + at)) };
  }
  const fields = fieldsOf(value).map(([label, code, field], at) => ({
    step: `${at} ${label}`,
    label,
    value: field,
    access: { code },
  }));
  return { parts: fields.slice(start, start + size), rest: fields.length > start + size ? 'more' : 'none' };
}

function partAt(value: Value, step: string): Part | undefined {
  if (step === META_STEP) return metaPart(value);
  if (step.startsWith(FOLLOWED_STEP)) {
    const [found, code] = toArray(heldValue(Number(step.slice(FOLLOWED_STEP.length))));
    return { step, label: 'datafy', value: found, access: { code: textOf(code) } };
  }
  const index = Number.parseInt(step) || 0;
  const isWanted = ({ label }: Part): boolean => step === `${index} ${label}`;
  return (
    partsOf(value, Math.max(0, index), 1).parts.find(isWanted) ??
    partsOf(value, Math.max(0, index - MAX_INDEX_DRIFT), 2 * MAX_INDEX_DRIFT).parts.find(isWanted)
  );
}

/** Gives the value at a place, and the parts that lead to it. */
export function follow({ handle, path }: Place): { value: Value; route: Part[] } {
  let value = heldValue(handle);
  const route = path.map((step) => {
    const part = partAt(value, step);
    if (!part) throw illegalState('That part of the value is no longer there.');
    value = part.value;
    return part;
  });
  return { value, route };
}
