/** The namespaces that ship with Lambent. Each is loaded when it is first required. */
import {
  ensureNamespace,
  keywordMap,
  loadModulesFor,
  namesInLazyModules,
  type Namespace,
  noteDeclared,
} from '../../values';
import { type Declarations, declarationsFor } from '../declare';

/** A bundled library has a function that defines its namespace, or Clojure source, or both. The function runs first. */
export interface Library {
  /** Static analysis gives a namespace of its own, to read the declarations without loading the library. */
  readonly define?: (into?: Namespace) => void;
  readonly source?: string;
}

const libraries = new Map<string, Library>();

export function findLibrary(name: string): Library | undefined {
  loadModulesFor('library', name);
  return libraries.get(name);
}

export function libraryNames(): string[] {
  return [...new Set([...namesInLazyModules('library'), ...libraries.keys()])];
}

function register(name: string, library: Library): void {
  libraries.set(name, library);
  noteDeclared('library', name);
}

export function sourceLibrary(name: string, source: string): void {
  register(name, { source });
}

/** Registers a namespace that is written in TypeScript. Any `source` is loaded afterwards, and adds to it. */
export function nativeLibrary(
  name: string,
  doc: string,
  define: (declarations: Declarations, namespace: Namespace) => void,
  source?: string,
): void {
  const defineNamespace = (namespace = ensureNamespace(name)): void => {
    namespace.resetMeta(keywordMap({ doc }));
    define(declarationsFor(namespace), namespace);
  };
  register(name, { define: defineNamespace, source });
}
