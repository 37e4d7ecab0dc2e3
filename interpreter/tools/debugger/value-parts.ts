/** Looks inside recorded values, as far as that runs none of the program's code. */
import type { PartKey, RecorderAnswer } from '../../protocol/recorder';
import {
  asMapEntry,
  Char,
  equals,
  isCollection,
  isCounted,
  isJavaCollection,
  isJavaMap,
  isNumber,
  isOpaque,
  JavaArray,
  Keyword,
  Sym,
  type Value,
} from '../../values';
import { hasItems, sliceOf } from '../insight/items';
import { isKeyed } from '../insight/parts';
import { shortText } from './value-preview';

const MAX_KEY_LENGTH = 200;
const MAX_DEPTH = 12;
/** One value is searched through this many of its parts, the shallowest first. */
const MAX_PARTS = 20_000;
/** One request looks at about this many parts, so that it is soon answered. */
export const PARTS_PER_REQUEST = 300_000;
const MAX_MATCHES = 20;

interface Part {
  readonly value: Value;
  /** An entry of a map has a `key`, and the item of any other collection only its `index`. */
  readonly key?: Value;
  readonly index: number;
  readonly outer?: Part;
  readonly depth: number;
}

const isContainer = (value: Value): boolean =>
  (isCollection(value) || isJavaCollection(value) || isJavaMap(value) || value instanceof JavaArray) &&
  !isOpaque(value);

const isScalar = (value: Value): boolean =>
  value === null ||
  typeof value === 'string' ||
  typeof value === 'boolean' ||
  isNumber(value) ||
  value instanceof Keyword ||
  value instanceof Sym ||
  value instanceof Char;

const hasIdentity = (value: Value): boolean =>
  !isScalar(value) && !(isCounted(value) && !isOpaque(value) && value.count() === 0);

const isSame = (a: Value, b: Value): boolean => a === b || (isScalar(a) && isScalar(b) && equals(a, b));

const wholeOf = (value: Value): Part => ({ value, index: 0, depth: 0 });

function partsOf(outer: Part, count: number): Part[] {
  const { value, depth } = outer;
  if (!isContainer(value) || !hasItems(value)) return [];
  const keyed = isKeyed(value);
  return sliceOf(value, 0, count).items.map((item, index) => {
    const entry = keyed ? asMapEntry(item) : undefined;
    return { value: entry ? entry.getValue() : item, key: entry?.getKey(), index, outer, depth: depth + 1 };
  });
}

const keyOf = ({ key, index }: Part): PartKey => (key === undefined ? index : shortText(key, MAX_KEY_LENGTH));

const pathOf = (part: Part): PartKey[] => (part.outer ? [...pathOf(part.outer), keyOf(part)] : []);

export function firstParts(value: Value, count: number): { key: PartKey; value: Value }[] {
  return partsOf(wholeOf(value), count).map((part) => ({ key: keyOf(part), value: part.value }));
}

/** Gives the value and each part along the path. The result is undefined if the path leads nowhere. */
export function valuesAlong(value: Value, path: readonly PartKey[]): Value[] | undefined {
  const values = [value];
  for (const key of path) {
    const part = partsOf(wholeOf(values[values.length - 1]), MAX_PARTS).find((each) => keyOf(each) === key);
    if (!part) return undefined;
    values.push(part.value);
  }
  return values;
}

/** Visits the parts, the shallowest first, and tells how many there were. `visit` says how to go on. */
function walk(value: Value, limit: number, visit: (part: Part) => 'enter' | 'skip' | 'stop'): number {
  const queue = [wholeOf(value)];
  for (const part of queue) {
    const next = visit(part);
    if (next === 'stop') break;
    if (next === 'enter' && part.depth < MAX_DEPTH && queue.length < limit)
      for (const inner of partsOf(part, limit - queue.length)) queue.push(inner);
  }
  return queue.length;
}

/** `chain` has the collections that lead to the sought value, and then that value. */
export function locate(chain: readonly Value[], within: readonly (Value | undefined)[]): RecorderAnswer<'locate'> {
  const limit = Math.min(MAX_PARTS, Math.ceil(PARTS_PER_REQUEST / within.length));
  const matches = within.flatMap((value, at) => {
    const found = chain.map((): Part[] => []);
    if (value === undefined) return [];
    walk(value, limit, (part) => {
      const depth = chain.findIndex((sought) => isSame(sought, part.value));
      if (depth < 0) return 'enter';
      if (found[depth].length < MAX_MATCHES) found[depth].push(part);
      return 'skip';
    });
    return found.flatMap((parts, depth) => parts.map((part) => ({ within: at, depth, path: pathOf(part) })));
  });
  return { hasIdentity: hasIdentity(chain[chain.length - 1]), matches };
}

const withoutCommas = (text: string): string => text.replace(/[\s,]+/g, ' ');

export class ValueSearch {
  /** This counts the parts that have been looked at. */
  work = 0;
  /** Successive values share most of their parts, so a collection that had no match is not searched again. */
  private readonly searched = new Set<Value>();
  private readonly seeksCollection: boolean;

  constructor(private readonly text: string) {
    this.seeksCollection = /^[([{#]/.test(text);
  }

  pathIn(value: Value): PartKey[] | undefined {
    const entered: Value[] = [];
    let path: PartKey[] | undefined;
    this.work += walk(value, MAX_PARTS, (part) => {
      const isKnown = this.searched.has(part.value);
      if ((!isKnown && this.matches(part.value)) || (part.key !== undefined && this.matches(part.key))) {
        path = pathOf(part);
        return 'stop';
      }
      if (isKnown || !isContainer(part.value)) return 'skip';
      entered.push(part.value);
      return 'enter';
    });
    if (!path) for (const each of entered) this.searched.add(each);
    return path;
  }

  private matches(value: Value): boolean {
    const { text } = this;
    if (typeof value === 'string' && value.includes(text)) return true;
    if (typeof value === 'number') return String(value) === text;
    if (isScalar(value)) return shortText(value, text.length + 1) === text;
    return this.seeksCollection && withoutCommas(shortText(value, 2 * text.length)) === withoutCommas(text);
  }
}
