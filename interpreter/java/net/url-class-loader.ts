/** Loaders that add folders and jars. As on the JVM, `require` and `io/resource` search those of the context loader. */
import {
  cast,
  classNamed,
  construct,
  declareClass,
  exception,
  implement,
  invokeMethod,
  invokeStatic,
  JavaArray,
  NS,
  overloaded,
  provide,
  provideToSubclasses,
  unsupported,
  type Value,
  Var,
  withBindings,
} from '../../values';
import { addedClasspath } from '../classpath';
import '../clojure/compiler';
import { classForName } from '../lang/class';
import { ClassLoader, LOADER } from '../lang/class-loader';
import { defineClass } from '../lang/defining-classes';
import { drain, Enumeration, enumerationIterator, iteratorOver } from '../util/collections/iterators';
import { fileOfUrl, type JavaUrl, resourceUrls } from './url';

class UrlClassLoader extends ClassLoader {
  static {
    declareClass('java.security.SecureClassLoader', 'ClassLoader');
    implement(this, 'java.net.URLClassLoader', 'SecureClassLoader Closeable');
  }

  readonly urls: JavaUrl[] = [];

  constructor(urls: JavaArray | null, parent: Value) {
    super(parent);
    for (const url of urls?.toValues() ?? []) this.addURL(url as JavaUrl);
  }

  get paths(): string[] {
    return this.urls.map((url) => fileOfUrl(url).location);
  }

  addURL(url: JavaUrl): void {
    if (url.protocol !== 'file')
      throw unsupported(`Lambent's built-in interpreter loads code only from files, and not from ${url.toString()}.`);
    this.urls.push(url);
  }

  close(): void {
    this.urls.length = 0;
  }
}

class DynamicClassLoader extends UrlClassLoader {
  static {
    implement(this, 'clojure.lang.DynamicClassLoader', 'URLClassLoader');
  }
}

const contextLoader = (): Value =>
  invokeMethod(invokeStatic(classNamed('Thread'), 'currentThread'), 'getContextClassLoader');

/** Where it is bound, it takes the place of the context loader. */
const COMPILER_LOADER = new Var(null, 'loader').bindRoot(null).setDynamic();

provide('clojure.lang.Compiler', () => ({ staticFields: { LOADER: COMPILER_LOADER } }));

const evaluationLoaders = new WeakMap<ClassLoader, Value>();

/** While code is being loaded or evaluated, which is when `*ns*` is bound, the JVM has a dynamic loader over the context's. */
function baseLoader(): Value {
  const bound = COMPILER_LOADER.deref();
  if (bound !== null) return bound;
  const parent = cast(contextLoader(), ClassLoader);
  if (!NS.isThreadBound) return parent;
  if (!evaluationLoaders.has(parent)) evaluationLoaders.set(parent, inUse(new DynamicClassLoader(null, parent)));
  return evaluationLoaders.get(parent) ?? parent;
}

function pathsOf(loader: Value): string[] {
  if (!(loader instanceof ClassLoader)) return [];
  return [...pathsOf(loader.parent), ...(loader instanceof UrlClassLoader ? loader.paths : [])];
}

/** Until a program makes such a loader, a search need not ask which thread it is on. */
function inUse(loader: UrlClassLoader): UrlClassLoader {
  addedClasspath.paths = () => pathsOf(baseLoader());
  return loader;
}

const loadClass = (loader: UrlClassLoader, name: string): Value =>
  withBindings([[COMPILER_LOADER, loader]], () => classForName(name, false));

const newLoader = (urls: JavaArray, parent: Value = LOADER): Value => inUse(new UrlClassLoader(urls, parent));
const findResource = ({ paths }: UrlClassLoader, name: string): Value => resourceUrls(name, paths).next().value ?? null;

function getResources({ parent, paths }: UrlClassLoader, name: string): Value {
  const inherited = parent === null ? [] : drain(enumerationIterator(invokeMethod(parent, 'getResources', name)));
  return new Enumeration(iteratorOver([...inherited, ...resourceUrls(name, paths)]));
}

provide('URLClassLoader', () => ({
  constructors: overloaded(['(URL[])', '(URL[], ClassLoader?)'], newLoader),
  staticMethods: overloaded(['newInstance(URL[])', 'newInstance(URL[], ClassLoader?)'], newLoader),
  methods: {
    'getURLs()': ({ urls }: UrlClassLoader) => JavaArray.of(classNamed('URL'), [...urls]),
    'findResource(String)': findResource,
    'findResources(String)': ({ paths }: UrlClassLoader, name: string) =>
      new Enumeration(iteratorOver(resourceUrls(name, paths))),
    'getResource(String)': (loader: UrlClassLoader, name: string) =>
      (loader.parent && invokeMethod(loader.parent, 'getResource', name)) ?? invokeMethod(loader, 'findResource', name),
    'getResources(String)': getResources,
    'loadClass(String)': loadClass,
  },
}));

const ADD_URL = { 'addURL(URL)': (loader: UrlClassLoader, url: JavaUrl) => loader.addURL(url) };

provideToSubclasses('URLClassLoader', { methods: ADD_URL });

provide('DynamicClassLoader', () => ({
  constructors: overloaded(['()', '(ClassLoader?)'], (parent: Value = contextLoader()) =>
    inUse(new DynamicClassLoader(null, parent)),
  ),
  methods: {
    ...ADD_URL,
    'defineClass(String, byte[], Object)': (loader: Value, name: string, bytes: JavaArray) =>
      defineClass(loader, name, bytes),
  },
}));

provide('RT', () => ({
  staticMethods: {
    'baseLoader()': baseLoader,
    'addURL(Object)': (address: Value) => {
      const loader = contextLoader();
      if (!(loader instanceof DynamicClassLoader))
        throw exception('IllegalAccessError', 'Context classloader is not a DynamicClassLoader');
      invokeMethod(
        loader,
        'addURL',
        typeof address === 'string' ? construct(classNamed('java.net.URL'), address) : address,
      );
    },
    'makeClassLoader()': () => inUse(new DynamicClassLoader(null, baseLoader())),
  },
}));
