/** Sets up the bindings and the `user` namespace that a program or a REPL starts with, as `clojure.main` gives them. */
import '../lib';
import { loadFound } from '../core/namespaces/loading';
import { findResource } from '../java/classpath';
import {
  arraySeq,
  CORE,
  coreVar,
  currentNamespace,
  ensureNamespace,
  NS,
  PRINT_NAMESPACE_MAPS,
  pushBindings,
} from '../values';

const SETTABLE = `*ns* *warn-on-reflection* *math-context* *print-meta* *print-length* *print-level*
  *print-namespace-maps* *data-readers* *default-data-reader-fn* *compile-path* *command-line-args* *unchecked-math*
  *assert* *1 *2 *3 *e`.split(/\s+/);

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
