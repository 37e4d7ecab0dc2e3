/** Decides which class files of the classpath are loaded. `classfiles/loader.ts` does the loading, and only when asked. */
import { statSync } from 'node:fs';
import {
  asFn,
  connectClassLoader,
  coreVar,
  demunge,
  exception,
  findDeclaredClass,
  findNamespace,
  functionClass,
  host,
  type JavaClass,
  loadModulesFor,
  symbol,
} from '../values';
import { damagedJarError, findResource, jarAt, jarPathIn, type Resource, resourcePlaces } from './classpath';

/** A Java file: the folder of the classpath that holds it, with a separator at its end, and its name in there. */
export interface JavaSource {
  readonly root: string;
  readonly name: string;
}

/** `define` makes a class of a program's own bytes. `load` gets the class file if there is one, and the source if that must be compiled. */
export const classFileHook: {
  define?: (name: string | null, bytes: Uint8Array) => JavaClass;
  load?: (name: string, found: Resource | null, source: JavaSource | null) => JavaClass | null;
} = {};

/** Clojure's own classes are ours, even where its jar is on the classpath. */
function isFromClojureItself(name: string, { location }: Resource): boolean {
  const jar = jarPathIn(location);
  return name.startsWith('clojure.') && jar !== undefined && jarAt(jar).entries.has('clojure/lang/RT.class');
}

/** For a class that was compiled from Clojure, the path of its namespace. */
function namespaceCompiledTo(path: string, { bytes }: Resource): string | undefined {
  if (Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes('.java')) return undefined;
  const namespaces = [path.replace(/\/[^/]*$/, ''), path.replace(/(\$.*|__init)$/, '')];
  return namespaces.find((namespace) => !resourcePlaces(`${namespace}__init.class`).next().done);
}

/** A type or protocol that was compiled ahead of time is defined by its namespace's source. The JVM loads that too. */
function definedBySource(name: string, path: string): JavaClass | null {
  const namespace = path.replaceAll('/', '.').replaceAll('_', '-');
  if (!findNamespace(namespace)) asFn(coreVar('require'))(symbol(namespace));
  return findDeclaredClass(name);
}

function sourceOf(path: string): JavaSource | null {
  const name = `${path.replace(/\$[^/]*$/, '')}.java`;
  for (const place of resourcePlaces(name))
    if (place.entry === null) return { root: place.path.slice(0, -name.length), name };
  return null;
}

/** A class file in a folder may be left over from an earlier build. */
function isOutdated({ location }: Resource, { root, name }: JavaSource): boolean {
  return jarPathIn(location) !== undefined || statSync(location).mtimeMs < statSync(root + name).mtimeMs;
}

function loadClass(name: string): JavaClass | null {
  if (name.startsWith('java.') || !/^[^./;[\\]+(\.[^./;[\\]+)*$/.test(name)) return null;
  const path = name.replaceAll('.', '/');
  const found = findResource(`${path}.class`);
  if (found && isFromClojureItself(name, found)) return null;
  const namespace = found && namespaceCompiledTo(path, found);
  if (namespace) return definedBySource(name, namespace);
  const source = sourceOf(path);
  if (found || source) loadModulesFor('compiler', 'class files');
  const type = classFileHook.load?.(name, found, source && (!found || isOutdated(found, source)) ? source : null);
  const damage = type || !/^(?!clojure\.).*\.[A-Z][^.]*$/.test(name) ? null : damagedJarError();
  if (damage) throw exception('ClassNotFoundException', `${name} was not found. ${damage.message}`, damage);
  return type ?? null;
}

/** The class of a function that a var holds has a name such as `clojure.core$inc`. */
function functionClassNamed(name: string): JavaClass | null {
  const [, namespace, varName] = /^([^$]+)\$([^$]+)$/.exec(name) ?? [];
  const held = namespace && findNamespace(demunge(namespace))?.findVar(demunge(varName))?.deref();
  return typeof held === 'function' && functionClass(held).name === name ? functionClass(held) : null;
}

/** A program may name a protocol's interface in a namespace that the JVM starts with, and we load on first use. */
function preloadedClassNamed(name: string): JavaClass | null {
  const namespace = /^(clojure\.(?:core\.protocols|java\.io|spec\.alpha))\.[A-Z]/.exec(name)?.[1];
  return namespace && findNamespace(namespace) ? findDeclaredClass(name) : null;
}

// The analysis of code has no host, and so no classpath to load from.
connectClassLoader((name) =>
  'classpath' in host ? (functionClassNamed(name) ?? preloadedClassNamed(name) ?? loadClass(name)) : null,
);
