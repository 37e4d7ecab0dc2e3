/** Class loaders and packages. Every class has one name across all loaders, and one loader finds the classpath's. */
import {
  classNamed,
  construct,
  declareClass,
  exception,
  findDeclaredClass,
  host,
  implement,
  invokeMethod,
  invokeStatic,
  isInstance,
  type JavaClass,
  JavaObject,
  overloaded,
  provide,
  provideToSubclasses,
  toThrowable,
  type Value,
} from '../../values';
import { jarAt, jarPathIn } from '../classpath';
import { type JavaUrl, resourceUrls } from '../net/url';
import { Enumeration, iteratorOver } from '../util/collections/iterators';
import { classForName, packageNameOf } from './class';
import { defineClass, definers } from './defining-classes';
import { moduleOf } from './modules';

export class ClassLoader extends JavaObject {
  static {
    implement(this, 'java.lang.ClassLoader');
  }

  constructor(readonly parent: Value) {
    super();
  }
}

/** It has the JDK's classes, and none of the classpath's resources. */
const PLATFORM_LOADER = new ClassLoader(null);
export const LOADER = new ClassLoader(PLATFORM_LOADER);

const resourceUrl = (name: string): JavaUrl | null => resourceUrls(name, host.classpath).next().value ?? null;
const openResource = (name: string): Value => resourceUrl(name)?.openStream() ?? null;
const allResources = (name: string): Value => new Enumeration(iteratorOver(resourceUrls(name, host.classpath)));

/** A loader that a program made asks its parent first, and then its own `findClass`. */
function loadClass(loader: ClassLoader, name: string): Value {
  try {
    return loader.parent === null ? classForName(name, false) : invokeMethod(loader.parent, 'loadClass', name);
  } catch (caught) {
    if (!loader.javaClass.ownOverloads || !isInstance(classNamed('ClassNotFoundException'), toThrowable(caught)))
      throw caught;
    return invokeMethod(loader, 'findClass', name);
  }
}

function getResource(loader: ClassLoader, name: string): Value {
  const inherited =
    loader === LOADER ? resourceUrl(name) : loader.parent && invokeMethod(loader.parent, 'getResource', name);
  return inherited ?? (loader.javaClass.ownOverloads && invokeMethod(loader, 'findResource', name));
}

provide('ClassLoader', () => ({
  staticMethods: {
    'getSystemClassLoader()': () => LOADER,
    'getPlatformClassLoader()': () => PLATFORM_LOADER,
    'getSystemResource(String)': resourceUrl,
    'getSystemResources(String)': allResources,
    'getSystemResourceAsStream(String)': openResource,
    'registerAsParallelCapable()': () => true,
  },
  methods: {
    'getParent()': (loader: ClassLoader) => loader.parent,
    'getUnnamedModule()': () => moduleOf(''),
    'getName()': (loader: ClassLoader) => (loader === LOADER ? 'app' : loader === PLATFORM_LOADER ? 'platform' : null),
    'getResource(String)': getResource,
    'getResourceAsStream(String)': (loader: ClassLoader, name: string) => {
      const url = invokeMethod(loader, 'getResource', name);
      return url && invokeMethod(url, 'openStream');
    },
    'resources(String)': (loader: ClassLoader, name: string) =>
      invokeMethod(
        invokeStatic(classNamed('java.util.Collections'), 'list', invokeMethod(loader, 'getResources', name)),
        'stream',
      ),
    'getResources(String)': (loader: ClassLoader, name: string) =>
      loader === PLATFORM_LOADER ? new Enumeration(iteratorOver([])) : allResources(name),
    'loadClass(String)': (loader: ClassLoader, name: string) =>
      loader.javaClass.ownOverloads ? invokeMethod(loader, 'loadClass', name, false) : loadClass(loader, name),
  },
}));

provideToSubclasses('ClassLoader', {
  constructors: overloaded(['()', '(ClassLoader?)'], (parent: Value = LOADER) => new ClassLoader(parent)),
  methods: {
    'loadClass(String, boolean)': loadClass,
    ...overloaded(
      [
        'defineClass(String?, byte[], int, int)',
        'defineClass(String?, byte[], int, int, java.security.ProtectionDomain?)',
      ],
      defineClass,
    ),
    'findLoadedClass(String)': (loader: ClassLoader, name: string) => {
      const type = findDeclaredClass(name);
      return type && definers.get(type) === loader ? type : null;
    },
    'findResource(String)': () => null,
    'resolveClass(Class)': () => undefined,
    'findClass(String)': (_: ClassLoader, name: string) => {
      throw exception('ClassNotFoundException', name);
    },
  },
});

class Package extends JavaObject {
  static {
    implement(this, 'java.lang.Package', 'AnnotatedElement');
  }

  constructor(
    readonly name: string,
    /** Where one of its classes lies. */
    readonly location: string | undefined,
  ) {
    super();
  }

  override toString(): string {
    return `package ${this.name}`;
  }
}

const packages = new Map<string, Package>();

function packageOf(type: JavaClass): Package | null {
  if (type.componentType || type.kind === 'primitive') return null;
  const name = packageNameOf(type);
  const known = packages.get(name) ?? new Package(name, type.definition?.location);
  packages.set(name, known);
  return known;
}

provide('Package', () => {
  const attributes = ['Implementation', 'Specification'].flatMap((group) =>
    ['Title', 'Version', 'Vendor'].map((part) => [
      `get${group}${part}()`,
      ({ location }: Package) => {
        const jar = jarPathIn(location ?? '');
        return jar && jarAt(jar).attribute(`${group}-${part}`);
      },
    ]),
  );
  return { methods: { 'getName()': ({ name }: Package) => name, ...Object.fromEntries(attributes) } };
});

/** A name with no slash at its start is relative to the class's package. */
function resourceNameFor(type: JavaClass, name: string): string {
  return name.startsWith('/') ? name.slice(1) : [...packageNameOf(type).split('.').filter(Boolean), name].join('/');
}

provide('Class', () => ({
  methods: {
    'getClassLoader()': (type: JavaClass) =>
      definers.get(type) ?? (packageNameOf(type).startsWith('java.') ? null : LOADER),
    'getPackage()': packageOf,
    'getModule()': (type: JavaClass) => moduleOf(packageNameOf(type)),
    'getResource(String)': (type: JavaClass, name: string) => resourceUrl(resourceNameFor(type, name)),
    'getResourceAsStream(String)': (type: JavaClass, name: string) => openResource(resourceNameFor(type, name)),
  },
}));

/** Programs ask for a class's protection domain to find its jar or folder, which is all that this one knows. */
class CodeSource extends JavaObject {
  constructor(
    type: JavaClass,
    readonly location: Value,
  ) {
    super();
    [this.javaClass, this.traits] = [type, 0];
  }
}

const DOMAIN = declareClass('java.security.ProtectionDomain');
const CODE_SOURCE = declareClass('java.security.CodeSource', 'Serializable');

function placeOf({ name, definition }: JavaClass): Value {
  if (!definition) return null;
  const path = jarPathIn(definition.location) ?? definition.location.slice(0, -`${name}.class`.length);
  return invokeMethod(invokeMethod(construct(classNamed('java.io.File'), path), 'toURI'), 'toURL');
}

provide('Class', () => ({
  methods: { 'getProtectionDomain()': (type: JavaClass) => new CodeSource(DOMAIN, placeOf(type)) },
}));
provide(DOMAIN, () => ({
  methods: { 'getCodeSource()': ({ location }: CodeSource) => location && new CodeSource(CODE_SOURCE, location) },
}));
provide(CODE_SOURCE, () => ({ methods: { 'getLocation()': ({ location }: CodeSource) => location } }));
