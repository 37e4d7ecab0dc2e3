/** Reads the items of a collection, as far as they can be had without running the program's code. */
import {
  canSeq,
  guard,
  illegalArgument,
  isCharSequence,
  isCounted,
  type ISeq,
  isJavaCollection,
  isJavaMap,
  isObject,
  isOpaque,
  isPending,
  isSeq,
  JavaArray,
  type JavaObject,
  LazySeq,
  seq,
  tick,
  type Value,
} from '../../values';

/** Stop cannot end a request of the inspector, so none walks further than this into a collection. */
const MAX_SKIPPED = 20_000_000;

const canDrop = guard<JavaObject & { drop(count: number): ISeq | null }>('IDrop');

/** What `realise` found is kept here, since a `cycle` and a program's own collection keep no record of it. */
const realised = new WeakMap<object, { items: Value[]; rest: Value }>();

export function hasItems(value: Value): value is JavaObject {
  return isObject(value) && canSeq(value) && !isCharSequence(value);
}

/** Gives the seq of the items, or undefined if finding it would run code. */
function look(items: Value): ISeq | null | undefined {
  if (items instanceof LazySeq) return items.realizedSeq();
  if (items !== null && runsCodeToSeq(items)) return undefined;
  return isPending(items) && !items.isRealized() ? undefined : seq(items);
}

/** A value that is only iterable, such as an eduction, may compute its items. */
function runsCodeToSeq(items: Value): boolean {
  const isStored =
    isSeq(items) || isCounted(items) || isJavaCollection(items) || isJavaMap(items) || items instanceof JavaArray;
  return isOpaque(items) || !isStored;
}

export interface Slice {
  readonly items: Value[];
  readonly rest: 'none' | 'more' | 'unrealised';
  /** The whole collection's count is known only if the slice reached its end. */
  readonly total?: number;
}

export function sliceOf(collection: JavaObject, start: number, count: number): Slice {
  const known = realised.get(collection) ?? { items: [], rest: collection };
  const items = known.items.slice(start, start + count);
  if (known.items.length > start + count) return { items, rest: 'more' };
  let at = known.items.length;
  let rest = look(known.rest);
  if (rest && at < start && canDrop(rest) && !isOpaque(rest)) {
    const dropped = rest.drop(start - at);
    if (dropped === null) return { items, rest: 'none' };
    [rest, at] = [dropped, start];
  }
  if (start - at > MAX_SKIPPED) throw illegalArgument('That is too far into the collection to look.');
  for (; rest && at < start + count; rest = look(rest.more()), at++) if (at >= start) items.push(rest.first());
  return rest === null ? { items, rest: 'none', total: at } : { items, rest: rest ? 'more' : 'unrealised' };
}

/** What was realised before an exception or a Stop stays. */
export function realise(collection: JavaObject, count: number): void {
  const known = realised.get(collection) ?? { items: [], rest: collection };
  realised.set(collection, known);
  for (; known.items.length < count && known.rest !== null; tick()) {
    const rest = seq(known.rest);
    if (rest) known.items.push(rest.first());
    known.rest = rest && rest.more();
  }
}

/** A seq is counted only if it is short, since each row of a page asks. */
export function countOf(value: Value): number | undefined {
  if (typeof value === 'string' || value instanceof JavaArray) return value.length;
  if (!hasItems(value)) return undefined;
  if (!isOpaque(value)) {
    if (isCounted(value)) return value.count();
    if (!isSeq(value) && (isJavaCollection(value) || isJavaMap(value))) return value.size();
  }
  return sliceOf(value, 2000, 0).total;
}
