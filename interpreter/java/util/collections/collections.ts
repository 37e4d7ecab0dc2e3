/** `Collections`, and the `of` and `copyOf` of `List`, `Set` and `Map`. */
import {
  declareClass,
  equals,
  exception,
  forEachEntry,
  illegalArgument,
  type Implementation,
  invokeMethod,
  type JavaCollection,
  type JavaList,
  type JavaMap,
  overloaded,
  provide,
  textOf,
  toArray,
  toInt,
  type Value,
} from '../../../values';
import { ArrayList } from './array-lists';
import { addAll, UnmodifiableCollection, UnmodifiableSet } from './collection';
import { LinkedHashMap } from './hash-maps';
import { drain, Enumeration, enumerationIterator, iteratorOver, noSuchElement } from './iterators';
import { asAbstractList, fixedList, sortList, UnmodifiableList } from './list';
import { type AbstractMap, ImmutableEntry, MapBackedSet, UnmodifiableMap } from './maps';
import { requireNonNil } from '../optional';
import { binarySearch, comparisonOrNatural, extreme, reversed } from './ordering';
import { Random } from '../random';

/** From keys and values by turns. The JVM's order differs from run to run; this keeps the order given. */
function fixedMap(pairs: readonly Value[], duplicate = 'key'): UnmodifiableMap {
  const map = new LinkedHashMap();
  for (let at = 0; at < pairs.length; at += 2) {
    if (map.containsKey(pairs[at])) throw illegalArgument(`duplicate ${duplicate}: ${textOf(pairs[at])}`);
    map.put(pairs[at], pairs[at + 1]);
  }
  return new UnmodifiableMap(map);
}

function fixedSet(items: readonly Value[]): Value {
  const pairs = items.flatMap((item) => [item, true]);
  return new UnmodifiableSet(fixedMap(pairs, 'element').keySet());
}

function rewriting(change: (items: Value[], argument: never) => Value[]): Implementation {
  return (list: JavaList, argument: never) => asAbstractList(list).rewrite((items) => change(items, argument));
}

function shuffled(items: Value[], random: Value = new Random()): Value[] {
  for (let left = items.length; left > 1; left--) {
    const chosen = toInt(invokeMethod(random, 'nextInt', left));
    [items[left - 1], items[chosen]] = [items[chosen], items[left - 1]];
  }
  return items;
}

function extremes(name: string, sign: number): Record<string, Implementation> {
  return overloaded(
    [`${name}(Collection)`, `${name}(Collection, Comparator?)`],
    (items: Value, order: Value = null) => {
      const found = extreme(toArray(items), order, sign);
      if (found === undefined) throw noSuchElement();
      return found;
    },
  );
}

function subListStarts(source: Value, target: Value): number[] {
  const [items, wanted] = [toArray(source), toArray(target)];
  const starts = Array.from({ length: items.length - wanted.length + 1 }, (_, at) => at);
  return starts.filter((start) => wanted.every((item, at) => equals(item, items[start + at])));
}

provide(declareClass('java.util.Collections'), () => ({
  staticMethods: {
    ...overloaded(['sort(List)', 'sort(List, Comparator?)'], sortList),
    ...overloaded(['shuffle(List)', 'shuffle(List, java.util.Random)'], rewriting(shuffled)),
    'reverse(List)': rewriting((items) => items.reverse()),
    'fill(List, Object)': rewriting((items, item: Value) => items.fill(item)),
    'rotate(List, int)': rewriting((items, distance: number) => [...items.splice(-distance % items.length), ...items]),
    'copy(List, List)': rewriting((items, source: JavaList) => {
      if (source.size() > items.length) throw exception('IndexOutOfBoundsException', 'Source does not fit in dest');
      return toArray(source);
    }),
    'swap(List, int, int)': (list: JavaList, a: number, b: number) =>
      void invokeMethod(list, 'set', a, invokeMethod(list, 'set', b, list.get(a))),
    'replaceAll(List, Object, Object)': (list: JavaList, old: Value, replacement: Value) => {
      const wasThere = list.contains(old);
      asAbstractList(list).rewrite((items) => items.map((item) => (equals(old, item) ? replacement : item)));
      return wasThere;
    },
    ...overloaded(
      ['binarySearch(List, Object)', 'binarySearch(List, Object, Comparator?)'],
      (list: JavaList, key: Value, order: Value = null) =>
        binarySearch(0, list.size(), (at) => comparisonOrNatural(order)(list.get(at), key)),
    ),
    ...extremes('max', 1),
    ...extremes('min', -1),
    'frequency(Collection, Object)': (items: Value, wanted: Value) =>
      toArray(items).filter((item) => equals(wanted, item)).length,
    'disjoint(Collection, Collection)': (a: JavaCollection, b: Value) => !toArray(b).some((item) => a.contains(item)),
    'indexOfSubList(List, List)': (source: Value, target: Value) => subListStarts(source, target).at(0) ?? -1,
    'lastIndexOfSubList(List, List)': (source: Value, target: Value) => subListStarts(source, target).at(-1) ?? -1,
    'addAll(Collection, Object[])': addAll,
    ...overloaded(['reverseOrder()', 'reverseOrder(Comparator?)'], (order: Value = null) => reversed(order)),
    'emptyList()': () => fixedList([]),
    'emptySet()': () => fixedSet([]),
    'emptyMap()': () => fixedMap([]),
    'emptyIterator()': () => iteratorOver([]),
    'emptyListIterator()': () => invokeMethod(fixedList([]), 'listIterator'),
    'emptyEnumeration()': () => new Enumeration(iteratorOver([])),
    'singleton(Object)': (item: Value) => fixedSet([item]),
    'singletonList(Object)': (item: Value) => fixedList([item]),
    'singletonMap(Object, Object)': (key: Value, value: Value) => fixedMap([key, value]),
    'nCopies(int, Object)': (length: number, item: Value) => {
      if (length < 0) throw illegalArgument(`List length = ${length}`);
      return fixedList(Array.from({ length }, () => item));
    },
    'unmodifiableCollection(Collection)': (items: JavaCollection) => new UnmodifiableCollection(items),
    'unmodifiableList(List)': (list: JavaList) => new UnmodifiableList(list),
    'unmodifiableSet(Set)': (set: JavaCollection) => new UnmodifiableSet(set),
    'unmodifiableMap(Map)': (map: JavaMap) => new UnmodifiableMap(map),
    'newSetFromMap(java.util.AbstractMap)': (map: AbstractMap) => new MapBackedSet(map),
    'enumeration(Collection)': (items: JavaCollection) => new Enumeration(items.iterator()),
    'list(Enumeration)': (source: Value) => new ArrayList([...drain(enumerationIterator(source))]),
  },
  staticFields: { EMPTY_LIST: fixedList([]), EMPTY_SET: fixedSet([]), EMPTY_MAP: fixedMap([]) },
}));

const MAX_LISTED = 10;
const withoutNil = (items: Value[]): Value[] => items.map((item) => requireNonNil(item));

/** `of` for up to ten items, each of which takes `width` arguments. */
function factories(width: number, make: (items: Value[]) => Value): Record<string, Implementation> {
  const signatures = Array.from(
    { length: MAX_LISTED + 1 },
    (_, count) => `of(${'Object, '.repeat(count * width).slice(0, -2)})`,
  );
  return overloaded(signatures, (...items: Value[]) => make(withoutNil(items)));
}

function pairsOf(entries: Value): Value[] {
  const pairs: Value[] = [];
  forEachEntry(entries, (key, value) => pairs.push(key, value));
  return withoutNil(pairs);
}

provide('List', () => ({
  staticMethods: {
    ...factories(1, fixedList),
    ...overloaded(['of(Object[])', 'copyOf(Collection)'], (items: Value) => fixedList(withoutNil(toArray(items)))),
  },
}));

provide('Set', () => ({
  staticMethods: {
    ...factories(1, fixedSet),
    'of(Object[])': (items: Value) => fixedSet(withoutNil(toArray(items))),
    'copyOf(Collection)': (items: Value) => {
      const set = new MapBackedSet(new LinkedHashMap());
      set.addAll(items);
      return fixedSet(withoutNil(toArray(set)));
    },
  },
}));

provide('Map', () => ({
  staticMethods: {
    ...factories(2, fixedMap),
    ...overloaded(['ofEntries(Map$Entry[])', 'copyOf(Map)'], (entries: Value) => fixedMap(pairsOf(entries))),
    'entry(Object, Object)': (key: Value, value: Value) => new ImmutableEntry(requireNonNil(key), requireNonNil(value)),
  },
}));
