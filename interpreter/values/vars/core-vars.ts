/** The dynamic vars of `clojure.core` that the layers below it read. `core/namespaces/dynamic-vars.ts` documents them. */
import { cast, EMPTY_MAP, ensureNamespace, Namespace, type Value, type Var } from '..';

export const CORE = ensureNamespace('clojure.core');

function dynamic(name: string, root: Value): Var {
  return CORE.intern(name).bindRoot(root).setDynamic();
}

export const NS = dynamic('*ns*', CORE);
export const FILE = dynamic('*file*', 'NO_SOURCE_PATH');
export const IN = dynamic('*in*', null);
export const OUT = dynamic('*out*', null);
export const ERR = dynamic('*err*', null);
export const MATH_CONTEXT = dynamic('*math-context*', null);
export const UNCHECKED_MATH = dynamic('*unchecked-math*', false);
export const READ_EVAL = dynamic('*read-eval*', true);
export const READER_RESOLVER = dynamic('*reader-resolver*', null);
export const DATA_READERS = dynamic('*data-readers*', EMPTY_MAP);
export const DEFAULT_DATA_READER = dynamic('*default-data-reader-fn*', null);
export const PRINT_LENGTH = dynamic('*print-length*', null);
export const PRINT_LEVEL = dynamic('*print-level*', null);
export const PRINT_META = dynamic('*print-meta*', false);
export const PRINT_DUP = dynamic('*print-dup*', false);
export const PRINT_READABLY = dynamic('*print-readably*', true);
export const PRINT_NAMESPACE_MAPS = dynamic('*print-namespace-maps*', false);

export function currentNamespace(): Namespace {
  return cast(NS.deref(), Namespace);
}

/** Gives a var of `clojure.core`, which need not be defined yet. */
export function coreVar(name: string): Var {
  return CORE.intern(name);
}
