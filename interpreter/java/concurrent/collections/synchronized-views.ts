/** `Collections/synchronizedMap` and its kin, whose every method holds the view's monitor. */
import {
  classNamed,
  classOf,
  declareClass,
  type Implementation,
  isInstance,
  type JavaClass,
  type JavaObject,
  Overload,
  overloadsTaking,
  provide,
  tablesOf,
  type Value,
} from '../../../values';
import { synchronized } from '../../lang/threads/monitor';
import '../../util/collections/collections';
import { sortedMapMethods, sortedSetMethods } from '../../util/collections/tree-maps';

/** The methods of an interface and of those that it extends, and any `more`, each passed through `wrap`. */
export function wrappedMethods(
  type: JavaClass,
  wrap: (method: Overload, name: string) => Implementation,
  more: Record<string, Implementation> = {},
): Record<string, Implementation> {
  const methods: Record<string, Implementation> = {};
  const tables = [...type.lineage].filter(({ kind }) => kind === 'interface').flatMap(tablesOf);
  for (const [signature, inherited] of [more, ...tables.map((table) => table.methods ?? {})].flatMap((table) =>
    Object.entries(table),
  ))
    methods[signature] ??= wrap(new Overload(signature, inherited), signature.slice(0, signature.indexOf('(')));
  return methods;
}

const sources = new WeakMap<JavaObject, JavaObject>();

/** The view is the collection under another class and identity, so that our own code reads it like any other. */
function viewOf(source: JavaObject, javaClass: JavaClass): JavaObject {
  const view = new Proxy(source, {
    get: (target, key): unknown => (key === 'javaClass' ? javaClass : Reflect.get(target, key)),
  });
  sources.set(view, source);
  return view;
}

function delegating(declared: Overload, name: string): Implementation {
  const types = declared.parameterTypes.join();
  return (view: JavaObject, ...args: Value[]) => {
    const source = sources.get(view) ?? view;
    const candidates = overloadsTaking(classOf(source), 'methods', name, args.length);
    const method = candidates.find(({ parameterTypes }) => parameterTypes.join() === types) ?? declared;
    return synchronized(view, () => method.call(source, args));
  };
}

const isRandomAccess = (list: Value): boolean => isInstance(classNamed('RandomAccess'), list);

for (const kind of ['Collection', 'List', 'Set', 'SortedSet', 'NavigableSet', 'Map', 'SortedMap', 'NavigableMap']) {
  const type = declareClass(`java.util.Collections$Synchronized${kind}`, `${kind} Serializable`);
  const sortedMethods = kind.endsWith('Map') ? sortedMapMethods : sortedSetMethods;
  const isSorted = /^(Sorted|Navigable)/.test(kind);
  provide(type, () => ({ methods: wrappedMethods(classNamed(kind), delegating, isSorted ? sortedMethods() : {}) }));
  provide('java.util.Collections', () => ({
    staticMethods: {
      [`synchronized${kind}(${kind})`]: (source: JavaObject) =>
        viewOf(source, kind === 'List' && isRandomAccess(source) ? RANDOM_ACCESS_LIST : type),
    },
  }));
}

const RANDOM_ACCESS_LIST = declareClass(
  'java.util.Collections$SynchronizedRandomAccessList',
  'Collections$SynchronizedList RandomAccess',
);

provide('java.util.Hashtable', () => ({
  methods: wrappedMethods(
    classNamed('Map'),
    (method) =>
      (table: Value, ...args: Value[]) =>
        synchronized(table, () => method.call(table, args)),
  ),
}));
