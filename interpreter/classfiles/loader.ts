/** Makes classes of the class files that the classpath has. This module is loaded when the first one is found. */
import { isPlatformClassName, standInNamed } from '../compiler/interop/absent-classes';
import { classFileHook } from '../java/class-path-loader';
import { jarAt, jarPathIn } from '../java/classpath';
import '../java/subclassing';
import { exception, findClass, type Fn, type JavaClass, noteDeclared, registerClass, unrecorded } from '../values';
import { TranslationCache } from './cache';
import { Access, type ClassFile, readClassFile } from './format/class-file';
import { signatureOf } from './format/descriptors';
import { compileSource, findCompiled } from './java-sources';
import { defineClass } from './link/define';
import { linkMethod } from './link/link';
import { lacking, missingClass } from './link/missing';
import type { Method } from './runtime/loaded-class';
import type { Translation } from './translate/holes';
import { translateMethod } from './translate/method';

/** The build defines it as a hash of the translator's source. Without it nothing is cached. */
declare const TRANSLATOR_VERSION: string | undefined;

const caches = new Map<string, TranslationCache>();

function cacheFor(location: string): TranslationCache | undefined {
  const jar = jarPathIn(location);
  if (jar === undefined || typeof TRANSLATOR_VERSION !== 'string') return undefined;
  if (!caches.has(jar)) caches.set(jar, new TranslationCache(jarAt(jar).contents, TRANSLATOR_VERSION));
  return caches.get(jar);
}

function compileMethod(method: Method): Fn {
  const { owner, name, descriptor } = method;
  const described = (): string => `${owner.name}.${signatureOf(name, descriptor)}`;
  if (method.is(Access.Native)) throw lacking('UnsatisfiedLinkError', `the native code of ${described()}`);
  if (method.is(Access.Abstract)) throw exception('AbstractMethodError', described());
  const translate = (): Translation => translateMethod(owner.file, method.info);
  const cached = cacheFor(owner.file.location)?.translationOf([owner.name, name, descriptor], translate);
  return linkMethod(method, cached ?? translate());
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

function classOfFile(name: string, file: ClassFile): JavaClass {
  const { location } = file;
  if (file.name !== name) throw exception('NoClassDefFoundError', `${location} holds ${file.name}, and not ${name}`);
  if (pending.has(name)) throw exception('ClassCircularityError', `${location} is its own supertype`);
  pending.add(name);
  try {
    const interfaces = file.interfaces.map((base) => baseNamed(file, base, 'interface'));
    const bases =
      file.flags & Access.Interface ? interfaces : [baseNamed(file, file.superclass, 'class'), ...interfaces];
    return defineClass(file, bases, compileMethod);
  } finally {
    pending.delete(name);
  }
}

classFileHook.load = (name, found, source) => {
  if (source && !compileSource(source) && !found) {
    const problem = `${name} has to be compiled from ${source.root}${source.name}, and there is no javac`;
    throw exception('ClassNotFoundException', `${problem} in JAVA_HOME or on the PATH. Install a JDK to compile it.`);
  }
  const resource = findCompiled(name.replaceAll('.', '/')) ?? found;
  return (
    resource && unrecorded(() => registerClass(classOfFile(name, readClassFile(resource.bytes, resource.location))))
  );
};

// Unlike a class of the classpath, such a class is a change to the program, which Reload takes back.
classFileHook.define = (given, bytes) => {
  const file = readClassFile(bytes, `${given?.replaceAll('.', '/') ?? 'generated'}.class`);
  // Code finds classes by name when it first runs, so a second class would get the callers of the first.
  if (findClass(file.name)) throw lacking('LinkageError', `a way to define a second class named ${file.name}`);
  return registerClass(classOfFile(given ?? file.name, file));
};
noteDeclared('compiler', 'class files');
