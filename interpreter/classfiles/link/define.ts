/** Makes a class of a class file's outline. */
import { type Fn, type JavaClass, provide } from '../../values';
import { Access, type ClassFile } from '../format/class-file';
import { LoadedClass, type Method } from '../runtime/loaded-class';
import { memberTableOf, overloadsWhere, publicOverloads } from './clojure-face';

const isInheritable = (method: Method): boolean =>
  method.is(Access.Public | Access.Protected) && !method.is(Access.Static);

const isEnumValues = (method: Method): boolean => method.is(Access.Static) && method.descriptor.startsWith('()[');

/** `compile` is called for each method when it is first needed. */
export function defineClass(
  file: ClassFile,
  bases: readonly JavaClass[],
  compile: (method: Method) => Fn,
): LoadedClass {
  const type = new LoadedClass(file, bases, compile);
  type.ownOverloads = (kind, name) => publicOverloads(type, kind, name);
  type.definition = {
    initialise: () => type.initialise(),
    enumConstants: () => (type.initialise(), type.methodsNamed('values').find(isEnumValues)?.code() ?? null),
    superConstructors: () => overloadsWhere(type, '<init>', isInheritable),
    overridableMethods: (name) => overloadsWhere(type, name, isInheritable),
  };
  provide(type, () => memberTableOf(type));
  return type;
}
