/** Makes a class of a class file's outline. */
import { adapterOf } from '../../java/reflect/proxy';
import { type ClassOutline, type Fn, type JavaClass, provide } from '../../values';
import { annotationsIn } from '../format/annotations';
import { Access, type ClassFile } from '../format/class-file';
import { LoadedClass, type Method } from '../runtime/loaded-class';
import { memberTableOf, overloadsWhere, publicOverloads } from './clojure-face';
import { outlineOf } from './outline';

const isInheritable = (method: Method): boolean =>
  method.is(Access.Public | Access.Protected) && !method.is(Access.Static);

const isFunctional = ({ attributes, pool }: ClassFile): boolean =>
  annotationsIn(attributes, pool).some(({ type }) => type === 'java.lang.FunctionalInterface');

/** `compile` is called for each method when it is first needed. */
export function defineClass(
  file: ClassFile,
  bases: readonly JavaClass[],
  compile: (method: Method) => Fn,
): LoadedClass {
  const type = new LoadedClass(file, bases, compile);
  let outline: ClassOutline | undefined;
  type.ownOverloads = (kind, name) => publicOverloads(type, kind, name);
  type.definition = {
    location: file.location,
    get outline() {
      return (outline ??= outlineOf(type));
    },
    initialise: () => type.initialise(),
    superConstructors: () => overloadsWhere(type, '<init>', isInheritable),
    overridableMethods: (name) => overloadsWhere(type, name, isInheritable),
  };
  if (type.kind === 'interface' && isFunctional(file)) type.fromFunction = adapterOf(type);
  provide(type, () => memberTableOf(type));
  return type;
}
