/** The unmodifiable views of sorted sets and maps. */
import {
  implement,
  type Implementation,
  invokeMethod,
  type JavaCollection,
  type JavaMap,
  overloaded,
  provide,
  type Value,
} from '../../../values';
import { refuseChange, UnmodifiableSet } from './collection';
import './collections';
import { UnmodifiableMap } from './maps';
import { sortedMapMethods, sortedSetMethods, TreeMap, TreeSet } from './tree-maps';

class UnmodifiableSortedSet extends UnmodifiableSet {
  static {
    implement(this, 'java.util.Collections$UnmodifiableSortedSet', 'Collections$UnmodifiableSet NavigableSet');
  }

  constructor(readonly sorted: JavaCollection) {
    super(sorted);
  }
}

class UnmodifiableSortedMap extends UnmodifiableMap {
  static {
    implement(this, 'java.util.Collections$UnmodifiableSortedMap', 'Collections$UnmodifiableMap NavigableMap');
  }

  constructor(readonly sorted: JavaMap) {
    super(sorted);
  }
}

const setView = (set: Value): Value => new UnmodifiableSortedSet(set as JavaCollection);
const mapView = (map: Value): Value => new UnmodifiableSortedMap(map as JavaMap);

/** Each method asks the collection behind the view, and a view that it gives back is unmodifiable too. */
function delegated(methods: Record<string, Implementation>): Record<string, Implementation> {
  const delegate = (name: string): Implementation => {
    if (name.startsWith('poll')) return refuseChange;
    const guarded = name.endsWith('Set') ? setView : name.endsWith('Map') ? mapView : (result: Value) => result;
    if (name === 'descendingIterator')
      return (view: Value) => invokeMethod(invokeMethod(view, 'descendingSet'), 'iterator');
    return ({ sorted }: UnmodifiableSortedSet, ...args: Value[]) => guarded(invokeMethod(sorted, name, ...args));
  };
  return Object.fromEntries(Object.keys(methods).map((signature) => [signature, delegate(signature.split('(')[0])]));
}

provide('Collections$UnmodifiableSortedSet', () => ({ methods: delegated(sortedSetMethods()) }));
provide('Collections$UnmodifiableSortedMap', () => ({ methods: delegated(sortedMapMethods()) }));

provide('Collections', () => ({
  staticMethods: {
    ...overloaded(['unmodifiableSortedSet(SortedSet)', 'unmodifiableNavigableSet(NavigableSet)'], setView),
    ...overloaded(['unmodifiableSortedMap(SortedMap)', 'unmodifiableNavigableMap(NavigableMap)'], mapView),
    ...overloaded(['emptySortedSet()', 'emptyNavigableSet()'], () => setView(new TreeSet(TreeMap.by()))),
    ...overloaded(['emptySortedMap()', 'emptyNavigableMap()'], () => mapView(TreeMap.by())),
  },
}));
