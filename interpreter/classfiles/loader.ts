/** Makes classes of the class files that the classpath has. This module is loaded when the first one is found. */
import { isPlatformClassName, standInNamed } from '../compiler/interop/absent-classes';
import { classFileHook } from '../java/class-path-loader';
import type { Resource } from '../java/classpath';
import '../java/subclassing';
import { exception, findClass, type Fn, type JavaClass, noteDeclared, registerClass, unrecorded } from '../values';
import { Access, type ClassFile, readClassFile } from './format/class-file';
import { signatureOf } from './format/descriptors';
import { defineClass } from './link/define';
import { linkMethod } from './link/link';
import { lacking, missingClass } from './link/missing';
import type { Method } from './runtime/loaded-class';
import { translateMethod } from './translate/method';

function compileMethod(method: Method): Fn {
  const { owner, name, descriptor } = method;
  const described = (): string => `${owner.name}.${signatureOf(name, descriptor)}`;
  if (method.is(Access.Native)) throw lacking('UnsatisfiedLinkError', `the native code of ${described()}`);
  if (method.is(Access.Abstract)) throw exception('AbstractMethodError', described());
  return linkMethod(method, translateMethod(owner.file, method.info));
}

function baseNamed(file: ClassFile, name: string, kind: 'class' | 'interface'): JavaClass {
  const base = findClass(name) ?? (isPlatformClassName(name) ? standInNamed(name, kind) : null);
  if (!base) throw missingClass(name);
  if (base.kind === kind && !base.componentType) return base;
  throw exception(
    'IncompatibleClassChangeError',
    `${file.location} takes ${name} for ${kind === 'class' ? 'a' : 'an'} ${kind}`,
  );
}

/** The classes whose supertypes are being loaded. */
const pending = new Set<string>();

function loadClass(name: string, { bytes, location }: Resource): JavaClass {
  const file = readClassFile(bytes, location);
  if (file.name !== name) throw exception('NoClassDefFoundError', `${location} holds ${file.name}, and not ${name}`);
  if (pending.has(name)) throw exception('ClassCircularityError', `${location} is its own supertype`);
  pending.add(name);
  try {
    const interfaces = file.interfaces.map((base) => baseNamed(file, base, 'interface'));
    const bases =
      file.flags & Access.Interface ? interfaces : [baseNamed(file, file.superclass, 'class'), ...interfaces];
    return unrecorded(() => registerClass(defineClass(file, bases, compileMethod)));
  } finally {
    pending.delete(name);
  }
}

classFileHook.load = loadClass;
noteDeclared('compiler', 'class files');
