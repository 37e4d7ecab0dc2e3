/** Decides which class files of the classpath are loaded. `classfiles/loader.ts` does the loading, and only when asked. */
import { connectClassLoader, exception, host, type JavaClass, loadModulesFor } from '../values';
import { damagedJarError, findResource, jarAt, jarPathIn, type Resource } from './classpath';

export const classFileHook: { load?: (name: string, resource: Resource) => JavaClass } = {};

/** Clojure's own classes are ours, even where its jar is on the classpath. */
function isFromClojureItself(name: string, { location }: Resource): boolean {
  const jar = jarPathIn(location);
  return name.startsWith('clojure.') && jar !== undefined && jarAt(jar).entries.has('clojure/lang/RT.class');
}

/** Types, protocols and functions that were compiled ahead of time are defined by their namespace's source. */
function isCompiledFromClojure(path: string, { bytes }: Resource): boolean {
  if (Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes('.java')) return false;
  const namespaces = [path.replace(/\/[^/]*$/, ''), path.replace(/(\$.*|__init)$/, '')];
  return namespaces.some((namespace) => findResource(`${namespace}__init.class`));
}

/** The class file that holds the class, if it is one that we load. */
function classFileOf(name: string): Resource | null {
  if (name.startsWith('java.') || !/^[^./;[\\]+(\.[^./;[\\]+)*$/.test(name)) return null;
  const path = name.replaceAll('.', '/');
  const resource = findResource(`${path}.class`);
  return resource && !isFromClojureItself(name, resource) && !isCompiledFromClojure(path, resource) ? resource : null;
}

connectClassLoader((name) => {
  // The analysis of code has no host, and so no classpath to load from.
  if (!('classpath' in host)) return null;
  const resource = classFileOf(name);
  const damage = resource || !/^(?!java\.|clojure\.).*\.[A-Z][^.]*$/.test(name) ? null : damagedJarError();
  if (damage) throw exception('ClassNotFoundException', `${name} was not found. ${damage.message}`, damage);
  if (!resource) return null;
  loadModulesFor('compiler', 'class files');
  return classFileHook.load?.(name, resource) ?? null;
});
