/** `Module`. The JDK's classes count as `java.base`, and all others are in the one unnamed module. */
import { implement, JavaObject, overloaded, provide } from '../../values';

class Module extends JavaObject {
  static {
    implement(this, 'java.lang.Module');
  }

  constructor(readonly name: string | null) {
    super();
  }

  override toString(): string {
    return this.name === null ? 'unnamed module' : `module ${this.name}`;
  }
}

const [BASE, UNNAMED] = [new Module('java.base'), new Module(null)];

export const moduleOf = (packageName: string): Module => (/^(java|sun|jdk)\./.test(packageName) ? BASE : UNNAMED);

provide('java.lang.Module', () => ({
  methods: {
    'getName()': ({ name }: Module) => name,
    'isNamed()': (module: Module) => module !== UNNAMED,
    ...overloaded(
      ['isExported(String)', 'isExported(String, java.lang.Module)'],
      (module: Module, packageName: string) => module === UNNAMED || packageName.startsWith('java.'),
    ),
    ...overloaded(['isOpen(String)', 'isOpen(String, java.lang.Module)'], (module: Module) => module === UNNAMED),
    'canRead(java.lang.Module)': (module: Module, other: Module) => module === UNNAMED || other === BASE,
    ...overloaded(['addUses(Class)', 'addReads(java.lang.Module)'], (module: Module) => module),
  },
}));
