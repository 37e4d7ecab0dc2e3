/**
 * A task cannot pause under a frame of JavaScript's own. So where a pausable copy gives a callback to a native function,
 * it calls one of these in its place. Plain code never does.
 */
import { mergeSort } from '..';
import { type Callable, callPausably, plainly } from '../../pausing/frames';

type Visit = (item: unknown, index: number, items: unknown[]) => unknown;
type Step = (result: unknown, item: unknown, index: number, items: unknown[]) => unknown;

function findIndex(items: unknown[], test: Visit): number {
  for (let at = 0, { length } = items; at < length; at++) if (test(items[at], at, items)) return at;
  return -1;
}

function findLastIndex(items: unknown[], test: Visit): number {
  for (let at = items.length - 1; at >= 0; at--) if (test(items[at], at, items)) return at;
  return -1;
}

function forEach(items: unknown[], visit: Visit): void {
  for (let at = 0, { length } = items; at < length; at++) if (at in items) visit(items[at], at, items);
}

function map(items: unknown[], visit: Visit): unknown[] {
  const results = items.slice();
  for (let at = 0; at < results.length; at++) if (at in items) results[at] = visit(items[at], at, items);
  return results;
}

function filter(items: unknown[], test: Visit): unknown[] {
  const kept: unknown[] = [];
  forEach(items, (item, at) => test(item, at, items) && kept.push(item));
  return kept;
}

function some(items: unknown[], test: Visit): boolean {
  return findIndex(items, (item, at) => at in items && test(item, at, items)) >= 0;
}

function fold(items: unknown[], indexes: number[], step: Step, start: unknown[]): unknown {
  let result = start.length > 0 ? start[0] : items[indexes[0]];
  for (const at of indexes.slice(start.length > 0 ? 0 : 1)) result = step(result, items[at], at, items);
  return result;
}

function sort(items: unknown[], comparison: (a: unknown, b: unknown) => number): unknown[] {
  mergeSort(items, comparison);
  return items;
}

const indexesOf = (items: unknown[]): number[] => [...items.keys()].filter((at) => at in items);

function forEachEntry(entries: Map<unknown, unknown> | Set<unknown>, visit: (...args: unknown[]) => void): void {
  for (const [key, value] of entries.entries()) visit(value, key, entries);
}

/** Finds all the matches first, and puts the replacements in once it has them. */
function replacer(name: 'replace' | 'replaceAll'): Callable {
  return (text: string, pattern: RegExp | string, replace: (...match: unknown[]) => string) => {
    const matches: unknown[][] = [];
    plainly(() => text[name](pattern, (...match) => (matches.push(match), '')));
    const replacements = matches.map((match) => replace(...match)).values();
    return plainly(() => text[name](pattern, () => String(replacements.next().value)));
  };
}

/** Each stand-in takes the native's `this` first. */
function standIn(owner: object, replacements: Record<string, Callable>): void {
  for (const [name, replacement] of Object.entries(replacements)) {
    const native: Callable = Reflect.get(owner, name);
    native.pausableCopy = (self, ...args) =>
      typeof args.at(-1) === 'function' || typeof args[0] === 'function'
        ? callPausably(replacement, undefined, [self, ...args])
        : Reflect.apply(native, self, args);
  }
}

standIn(Array.prototype, {
  forEach,
  map,
  filter,
  some,
  sort,
  findIndex,
  findLastIndex,
  find: (items: unknown[], test: Visit) => items[findIndex(items, test)],
  findLast: (items: unknown[], test: Visit) => items[findLastIndex(items, test)],
  every: (items: unknown[], test: Visit) => !some(items, (item, at) => !test(item, at, items)),
  flatMap: (items: unknown[], visit: Visit) => map(items, visit).flat(),
  reduce: (items: unknown[], step: Step, ...start: unknown[]) => fold(items, indexesOf(items), step, start),
  reduceRight: (items: unknown[], step: Step, ...start: unknown[]) =>
    fold(items, indexesOf(items).reverse(), step, start),
  toSorted: (items: unknown[], comparison: (a: unknown, b: unknown) => number) => sort([...items], comparison),
});
standIn(Array, { from: (_: unknown, items: Iterable<unknown>, visit: Visit) => map(Array.from(items), visit) });
standIn(Map.prototype, { forEach: forEachEntry });
standIn(Set.prototype, { forEach: forEachEntry });
standIn(String.prototype, { replace: replacer('replace'), replaceAll: replacer('replaceAll') });

const asCallable = (owner: object, name: string): Callable => Reflect.get(owner, name);
const applying = (callee: unknown, self: unknown, args: unknown = []): unknown =>
  callPausably(callee as Callable, self, args as unknown[]);

asCallable(Function.prototype, 'call').pausableCopy = (callee, self, ...args) => applying(callee, self, args);
asCallable(Function.prototype, 'apply').pausableCopy = applying;
asCallable(Reflect, 'apply').pausableCopy = (_, callee, self, args) => applying(callee, self, args);
