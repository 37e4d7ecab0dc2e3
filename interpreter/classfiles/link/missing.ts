/** The errors for what a class file names and we cannot give it. Each is thrown only on the path that uses the thing. */
import { basename } from 'node:path';
import { isPlatformClassName, isStandIn, standInNamed } from '../../compiler/interop/absent-classes';
import { javaFramesOf } from '../../compiler/positions';
import { jarPathIn } from '../../java/classpath';
import { classNamed, exception, findClass, isLaterSupertype, type JavaClass, type Throwable } from '../../values';
import { isPrimitive, sourceNameOf } from '../format/descriptors';

/** The library is the one whose code is innermost on the stack. */
export function lacking(errorClass: string, thing: string): Throwable {
  const error = exception(errorClass, null);
  const [frame] = javaFramesOf(error);
  const jar = frame && jarPathIn(frame.location.file);
  const user = frame ? `, which ${jar ? `${basename(jar)} uses in ` : 'is used in '}${frame.name}` : '';
  error.message = `Lambent's built-in interpreter lacks ${thing}${user}. Use a JVM runtime for this code.`;
  return error;
}

export function missingClass(name: string): Throwable {
  if (isPlatformClassName(name)) return lacking('NoClassDefFoundError', `the class ${name}`);
  return exception('NoClassDefFoundError', name.replaceAll('.', '/'), exception('ClassNotFoundException', name));
}

/** `isOurs` tells whether a class of ours should have had it, and not one of a library. */
export function missingMember(errorClass: string, owner: JavaClass, member: string, isOurs: boolean): Throwable {
  const absent = [...owner.lineage].find((type) => isStandIn(type) && (type === owner || type.kind === 'class'));
  if (absent) return missingClass(absent.name);
  const named = `${owner.name}.${member}`;
  return isOurs ? lacking(errorClass, named) : exception(errorClass, named);
}

function findOrElse(name: string, otherwise: (name: string) => JavaClass): JavaClass {
  if (!name.startsWith('[')) return findClass(name) ?? otherwise(name);
  const component = name.slice(1);
  if (isPrimitive(component)) return classNamed(sourceNameOf(component)).arrayType();
  return findOrElse(component.startsWith('[') ? component : component.slice(1, -1), otherwise).arrayType();
}

/** For a class that is only named. One that is missing has no instances. */
export const classOrStandIn = (name: string): JavaClass => findOrElse(name, (absent) => standInNamed(absent));

/** For `instanceof` and casts, where a stand-in for a supertype of our classes would give the wrong answer. */
export function testedClass(name: string): JavaClass {
  if (isLaterSupertype(name)) throw missingClass(name);
  return classOrStandIn(name);
}

/** The JVM always has the JDK's classes, so code may name one in passing. It fails where it uses a member. */
export function requiredClass(name: string): JavaClass {
  return findOrElse(name, (absent) => {
    if (isPlatformClassName(absent)) return standInNamed(absent);
    throw missingClass(absent);
  });
}

export function classOfDescriptor(type: string): JavaClass {
  if (isPrimitive(type)) return classNamed(sourceNameOf(type));
  return classOrStandIn(type.startsWith('[') ? type.replaceAll('/', '.') : sourceNameOf(type));
}
