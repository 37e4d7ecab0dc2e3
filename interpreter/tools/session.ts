/** Sets up the bindings and the `user` namespace that a program or a REPL starts with, as `clojure.main` gives them. */
import '../lib';
import { loadFound } from '../core/namespaces/loading';
import { findResource, resourcePlaces, jarAt } from '../java/classpath';
import { readString } from '../reader/read';
import { decodeText } from '../reader/decode';
import fs from 'node:fs';
import {
  arraySeq,
  assoc,
  cast,
  CORE,
  coreVar,
  currentNamespace,
  DATA_READERS,
  ensureNamespace,
  forEachEntry,
  NS,
  PRINT_NAMESPACE_MAPS,
  pushBindings,
  Sym,
  type Value,
} from '../values';

const SETTABLE = `*ns* *warn-on-reflection* *math-context* *print-meta* *print-length* *print-level*
  *print-namespace-maps* *data-readers* *default-data-reader-fn* *compile-path* *command-line-args* *unchecked-math*
  *assert* *1 *2 *3 *e`.split(/\s+/);

/** Each `data_readers.clj` on the classpath names vars, which have values once their namespaces are loaded. */
export function loadDataReaders(): void {
  let readers: Value = DATA_READERS.deref();
  for (const { path, entry } of ['data_readers.clj', 'data_readers.cljc'].flatMap((name) => [
    ...resourcePlaces(name),
  ])) {
    const archived = entry === null ? undefined : jarAt(path).entries.get(entry);
    const { text } = decodeText(archived ? jarAt(path).read(archived) : fs.readFileSync(path));
    forEachEntry(readString(text, { conditionals: 'allow' }), (tag, written) => {
      const { namespace, name } = cast(written, Sym);
      readers = assoc(readers, tag, ensureNamespace(namespace ?? 'user').intern(name));
    });
  }
  DATA_READERS.set(readers);
}

const USER_FILE = 'user.clj';

export function userFile(): string | undefined {
  return findResource(USER_FILE)?.location;
}

/** The JVM loads `user.clj` before any program, if the classpath has it. */
export function loadUserFile(): void {
  const found = findResource(USER_FILE);
  if (found) loadFound({ ...found, name: USER_FILE });
}

export function startSession(args: readonly string[] = []): void {
  pushBindings(SETTABLE.map(coreVar).map((setting) => [setting, setting.deref()]));
  coreVar('*command-line-args*').set(arraySeq(args));
  PRINT_NAMESPACE_MAPS.set(true);
  NS.set(ensureNamespace('user'));
  currentNamespace().referAll(CORE, new Set());
}
