/** There is one class loader, which finds the provided classes and the resources of the classpath. */
import { exception, findClass, implement, type JavaClass, JavaObject, provide, type Value } from '../../values';
import { resourceUrl, resourceUrls } from '../net/url';
import { Enumeration, iteratorOver } from '../util/collections/iterators';

class ClassLoader extends JavaObject {
  static {
    implement(this, 'java.lang.ClassLoader');
  }
}

const LOADER = new ClassLoader();

const openResource = (name: string): Value => resourceUrl(name)?.openStream() ?? null;

provide('ClassLoader', () => ({
  staticMethods: {
    'getSystemClassLoader()': () => LOADER,
    'getSystemResource(String)': resourceUrl,
    'getSystemResourceAsStream(String)': openResource,
  },
  methods: {
    'getParent()': () => null,
    'getResource(String)': (_: ClassLoader, name: string) => resourceUrl(name),
    'getResourceAsStream(String)': (_: ClassLoader, name: string) => openResource(name),
    'getResources(String)': (_: ClassLoader, name: string) => new Enumeration(iteratorOver(resourceUrls(name))),
    'loadClass(String)': (_: ClassLoader, name: string) => {
      const type = findClass(name);
      if (!type) throw exception('ClassNotFoundException', name);
      return type;
    },
  },
}));

provide('RT', () => ({ staticMethods: { 'baseLoader()': () => LOADER } }));
provide('Class', () => ({
  methods: { 'getClassLoader()': (type: JavaClass) => (type.name.startsWith('java.') ? null : LOADER) },
}));
provide('Thread', () => ({ methods: { 'getContextClassLoader()': () => LOADER } }));
