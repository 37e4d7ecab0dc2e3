/** `Module`. The JDK's classes are in the modules that the JVM has them in, and all others in the one unnamed module. */
import { implement, JavaObject, overloaded, provide } from '../../values';

class Module extends JavaObject {
  static {
    implement(this, 'java.lang.Module', 'AnnotatedElement');
  }

  constructor(readonly name: string | null) {
    super();
  }

  override toString(): string {
    return this.name === null ? 'unnamed module' : `module ${this.name}`;
  }
}

const UNNAMED = new Module(null);

/** The first pattern that fits the start of a package's name decides. */
const NAMED = Object.entries({
  'java.sql': /^javax?\.sql\b/,
  'java.logging': /^java\.util\.logging\b/,
  'java.net.http': /^(java|jdk\.internal)\.net\.http\b/,
  'java.management': /^(java\.lang|javax|sun)\.management\b/,
  'java.xml': /^(javax\.xml(?!\.(bind|soap|ws))|org\.w3c\.dom|org\.xml\.sax)\b/,
  'java.datatransfer': /^java\.awt\.datatransfer\b/,
  'java.desktop': /^java\.(awt|beans)\b/,
  'jdk.httpserver': /^(com\.)?sun\.net\.httpserver\b/,
  'java.base': /^(java|sun|jdk|javax\.(crypto|net|security))\b/,
}).map(([name, packages]) => ({ module: new Module(name), packages }));

export const moduleOf = (packageName: string): Module =>
  NAMED.find(({ packages }) => packages.test(packageName))?.module ?? UNNAMED;

provide('java.lang.Module', () => ({
  methods: {
    'getName()': ({ name }: Module) => name,
    'isNamed()': (module: Module) => module !== UNNAMED,
    ...overloaded(
      ['isExported(String)', 'isExported(String, java.lang.Module)'],
      (module: Module, packageName: string) =>
        module === UNNAMED || (moduleOf(packageName) === module && !/^(sun|jdk)\./.test(packageName)),
    ),
    ...overloaded(['isOpen(String)', 'isOpen(String, java.lang.Module)'], (module: Module) => module === UNNAMED),
    'canRead(java.lang.Module)': (module: Module, other: Module) =>
      module === UNNAMED || other === module || other.name === 'java.base',
    ...overloaded(['addUses(Class)', 'addReads(java.lang.Module)'], (module: Module) => module),
  },
}));
