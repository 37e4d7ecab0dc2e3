import { nativeLibrary } from '../../core/namespaces/libraries';
import { loadDataReaders } from '../../core/namespaces/data-readers';
import { Handle } from '../../io/handle';
import { request } from '../../io/requests';
import type { FoundLibrary, LibraryQuery } from '../../io/services/libraries';
import {
  applyTo,
  connectHost,
  coreVar,
  exception,
  get,
  host,
  type Host,
  isTruthy,
  type ISeq,
  keyword,
  mapOf,
  symbol,
  textOf,
  toArray,
  type Value,
  vectorOf,
  withBindings,
  writeTo,
} from '../../values';

function search(query: LibraryQuery): FoundLibrary[] {
  const handle = new Handle();
  handle.open('the libraries', (id) => request('libraries', 'start', id, query));
  try {
    for (;;) {
      const { downloaded, found } = request('libraries', 'next', handle.id).get('the libraries');
      for (const name of downloaded) writeTo(coreVar('*err*').deref(), `Downloaded ${name}\n`);
      if (found) return found;
    }
  } catch (caught) {
    throw caught instanceof Error && 'code' in caught ? exception('RuntimeException', caught.message) : caught;
  } finally {
    handle.release();
  }
}

/** The paths stay at the end of the classpath, also when the project's own changes. */
function extendClasspath(paths: readonly string[]): void {
  const connected: Host = Object.getPrototypeOf(host);
  connectHost(Object.create(connected, { classpath: { get: () => [...connected.classpath, ...paths] } }));
}

function add(wanted: Pick<LibraryQuery, 'libraries' | 'aliases'>): Value {
  // A host that refuses effects does so here, which tells the user more than the next error would.
  host.ioPort('libraries');
  if (!isTruthy(coreVar('*repl*').deref()))
    throw exception('RuntimeException', 'add-libs is only available at the REPL');
  const found = search({ ...wanted, folder: host.workingFolder, classpath: host.classpath });
  if (found.length === 0) return null;
  extendClasspath(found.flatMap(({ paths }) => paths));
  if (coreVar('*data-readers*').isThreadBound) loadDataReaders();
  return vectorOf(
    found
      .map(({ library }) => library)
      .sort()
      .map((library) => symbol(library)),
  );
}

function addLibs(coordinates: Value): Value {
  const unbounded = ['*print-length*', '*print-level*'].map((name) => [coreVar(name), null] as const);
  return add({ libraries: withBindings([...unbounded], () => textOf(coreVar('pr-str').invoke(coordinates))) });
}

nativeLibrary(
  'clojure.repl.deps',
  'Adds libraries to the running REPL. The project’s file is not changed.',
  ({ defn }) => {
    defn(
      'add-libs',
      '[lib-coords]',
      'Takes a map from libraries to coordinates, as in deps.edn. Downloads those that the REPL lacks, with what they need, and returns their names, or nil if it lacks none.',
      addLibs,
    );
    defn(
      'add-lib',
      '[lib] [lib coord]',
      'Adds one library as add-libs does. With no coordinate, it takes the newest release.',
      (library: Value, coordinate?: Value): Value => addLibs(mapOf([library, coordinate ?? null])),
    );
    defn(
      'sync-deps',
      '[& {:as opts}]',
      'Adds the libraries of the project’s file that the REPL lacks, with those of the :aliases that are given.',
      (args: ISeq | null): Value => {
        const [first, ...rest] = toArray(args);
        const options = rest.length > 0 ? applyTo(coreVar('hash-map'), args) : (first ?? null);
        return add({ aliases: toArray(get(options, keyword('aliases'), null)).map((alias) => textOf(alias).slice(1)) });
      },
    );
  },
);
