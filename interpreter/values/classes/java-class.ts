/** Java's view of values: every object has a class, and the class says what the object can do. */
import {
  type CallableKind,
  type ClassDefinition,
  findRecordedClass,
  type Fn,
  get,
  identityHash,
  type Keyword,
  loadModulesFor,
  mapSlot,
  type MemberTable,
  namesInLazyModules,
  noteDeclared,
  type Overload,
  type Printer,
  program,
  unrecorded,
  type Value,
} from '..';

/** One bit for each interface that hot paths test for. A class has the bits of all its supertypes. */
export const enum Trait {
  Seq = 1 << 0,
  Seqable = 1 << 1,
  Sequential = 1 << 2,
  Counted = 1 << 3,
  Indexed = 1 << 4,
  Collection = 1 << 5,
  Lookup = 1 << 6,
  Associative = 1 << 7,
  Map = 1 << 8,
  Vector = 1 << 9,
  Set = 1 << 10,
  List = 1 << 11,
  Invokable = 1 << 12,
  Meta = 1 << 13,
  WithMeta = 1 << 14,
  HashEq = 1 << 15,
  Reduce = 1 << 16,
  ReduceInit = 1 << 17,
  KVReduce = 1 << 18,
  Chunked = 1 << 19,
  Iterable = 1 << 20,
  JavaMap = 1 << 21,
  JavaList = 1 << 22,
  JavaSet = 1 << 23,
  JavaCollection = 1 << 24,
  MapEntry = 1 << 25,
  Record = 1 << 26,
  Deref = 1 << 27,
  Comparable = 1 << 28,
  Number = 1 << 29,
}

/** Every value that is not a JavaScript primitive or function. Its methods are named as Java names them. */
export abstract class JavaObject {
  declare javaClass: JavaClass;
  declare traits: number;

  equals(other: Value): boolean {
    return this === other;
  }

  hashCode(): number {
    return identityHash(this);
  }

  toString(): string {
    return `${this.javaClass.name}@${(this.hashCode() >>> 0).toString(16)}`;
  }

  /** `get` with a keyword. Compiled code calls it as a method, so that each place learns the classes that it meets. */
  $atKeyword(key: Keyword): Value {
    return get(this, key);
  }

  /** For a value that is no `IReduce`, and yet has a better way than its seq to reduce with no start value. */
  reduceFromFirst?(f: Fn): Value;

  /** For a value that prints as something other than `#object[...]`. */
  printWith?(printer: Printer): void;
}

export type ClassKind = 'class' | 'interface' | 'primitive';

let supertypeCount = 0;

export class JavaClass extends JavaObject {
  /** The traits of its instances. */
  instanceTraits = 0;
  /** Made by `deftype` or its kin, so that its methods may be the program's. */
  isUserDefined = false;
  /** Declared from the JDK's record alone, with no code of ours. */
  isFromRecord = false;
  /** For an array class. */
  componentType: JavaClass | null = null;
  /** The JavaScript class of its instances, where one class serves them all. `proxy` extends it. */
  implementation: ObjectConstructor | null = null;
  /** For a functional interface: makes an instance of a function. */
  fromFunction: ((f: Fn) => JavaObject) | null = null;
  /** Filled by `provide`, and by `deftype` and its kin. */
  readonly memberSources: (() => MemberTable)[] = [];
  /** For a class from a class file, and for a proxy's: the overloads that it declares, in place of its tables' own. */
  ownOverloads: ((kind: CallableKind, name: string) => Overload[]) | null = null;
  /** For a class from a class file. */
  definition: ClassDefinition | null = null;
  private ancestry: ReadonlySet<JavaClass> | null = null;
  /** A class is numbered from 1 once it is known to be a supertype. */
  private number = 0;
  /** Has a 1 at the number of each supertype. */
  private supertypes: Uint8Array | null = null;
  private arrayClass: JavaClass | null = null;

  constructor(
    readonly name: string,
    readonly kind: ClassKind,
    /** The superclass comes first. */
    readonly bases: readonly JavaClass[],
  ) {
    super();
    for (const base of bases) this.instanceTraits |= base.instanceTraits;
  }

  get superclass(): JavaClass | null {
    return this.bases[0]?.kind === 'class' ? this.bases[0] : null;
  }

  get simpleName(): string {
    if (this.componentType) return `${this.componentType.simpleName}[]`;
    const name = this.name.slice(this.name.lastIndexOf('.') + 1);
    return /^(java|clojure\.lang)\./.test(this.name) ? name.slice(name.lastIndexOf('$') + 1) : name;
  }

  /** Itself, then its superclasses, then its interfaces, with Object last. */
  get lineage(): ReadonlySet<JavaClass> {
    if (this.ancestry) return this.ancestry;
    const all = [this, ...this.bases.flatMap((base) => [...base.lineage])].filter((type) => type !== OBJECT);
    const classes = all.filter((type) => type.kind !== 'interface');
    return (this.ancestry = new Set([...classes, ...all, ...(this.kind === 'primitive' ? [] : [OBJECT])]));
  }

  isAssignableFrom(other: JavaClass): boolean {
    if (other === this) return true;
    if (this.componentType && other.componentType) return this.componentType.isAssignableFrom(other.componentType);
    const supertypes = other.supertypes ?? other.markSupertypes();
    return this.number < supertypes.length && supertypes[this.number] === 1;
  }

  private markSupertypes(): Uint8Array {
    const numbers = [...this.lineage].slice(1).map((type) => (type.number ||= ++supertypeCount));
    const marks = new Uint8Array(Math.max(0, ...numbers) + 1);
    for (const number of numbers) marks[number] = 1;
    return (this.supertypes = marks);
  }

  arrayType(): JavaClass {
    if (!this.arrayClass) {
      const code = PRIMITIVE_CODES[this.name] ?? (this.componentType ? this.name : `L${this.name};`);
      this.arrayClass = new JavaClass(`[${code}`, 'class', [OBJECT, ...basesNamed('Cloneable Serializable')]);
      this.arrayClass.componentType = this;
    }
    return this.arrayClass;
  }

  override toString(): string {
    return this.kind === 'primitive' ? this.name : `${this.kind} ${this.name}`;
  }
}

export type ObjectConstructor = { readonly prototype: JavaObject };

export const PRIMITIVE_CODES: Readonly<Record<string, string | undefined>> = {
  boolean: 'Z',
  byte: 'B',
  char: 'C',
  short: 'S',
  int: 'I',
  long: 'J',
  float: 'F',
  double: 'D',
  void: 'V',
};

const byName = new Map<string, JavaClass>();
const bySimpleName = new Map<string, JavaClass>();

export const OBJECT = declareType(new JavaClass('java.lang.Object', 'class', []));
for (const name of Object.keys(PRIMITIVE_CODES)) bySimpleName.set(name, new JavaClass(name, 'primitive', []));

/** Makes a class known by its name, in place of any earlier class of that name. */
export function registerClass(type: JavaClass): JavaClass {
  const before = byName.get(type.name);
  byName.set(type.name, type);
  if (!type.isFromRecord) noteDeclared('class', type.name);
  program.observer?.changed(mapSlot(byName, type.name, null), before);
  return type;
}

function withSimpleName(name: string): JavaClass | undefined {
  if (!bySimpleName.has(name)) loadModulesFor('simple class', name);
  return bySimpleName.get(name);
}

function declareType(type: JavaClass): JavaClass {
  const simpleName = type.name.slice(type.name.lastIndexOf('.') + 1);
  // Of two classes with one simple name, the same one gets it whichever is used first.
  if (!withSimpleName(simpleName)) {
    bySimpleName.set(simpleName, type);
    noteDeclared('simple class', simpleName);
  }
  return unrecorded(() => registerClass(type));
}

function basesNamed(names: string): JavaClass[] {
  return names === '' ? [] : names.split(' ').map(classNamed);
}

/** `bases` holds names as `classNamed` takes them, with spaces between. */
export function declareClass(name: string, bases = ''): JavaClass {
  const named = basesNamed(bases);
  return declareType(new JavaClass(name, 'class', named[0]?.kind === 'class' ? named : [OBJECT, ...named]));
}

export function declareInterface(name: string, bases = '', trait = 0): JavaClass {
  const type = new JavaClass(name, 'interface', basesNamed(bases));
  type.instanceTraits |= trait;
  return declareType(type);
}

export function bindClass(implementation: ObjectConstructor, type: JavaClass): JavaClass {
  implementation.prototype.javaClass = type;
  implementation.prototype.traits = type.instanceTraits;
  type.implementation = implementation;
  return type;
}

/** Gives a JavaScript class its Java class, which is declared here unless it is known already. */
export function implement(implementation: ObjectConstructor, name: string, bases = ''): JavaClass {
  const known = findDeclaredClass(name);
  if (known) noteDeclared('members', name);
  return bindClass(implementation, known ?? declareClass(name, bases));
}

/** The class with this full name, as a program writes it. */
export function findClass(name: string): JavaClass | null {
  if (name.startsWith('[')) {
    const code = name.slice(1);
    const primitive = Object.keys(PRIMITIVE_CODES).find((key) => PRIMITIVE_CODES[key] === code);
    const component = primitive ? classNamed(primitive) : findClass(code.replace(/^L(.*);$/, '$1'));
    return component?.arrayType() ?? null;
  }
  return findDeclaredClass(name) ?? findRecordedClass(name) ?? loadClass(name);
}

/** Like `findClass`, but it looks in neither the JDK's record nor the classpath. */
export function findDeclaredClass(name: string): JavaClass | null {
  if (!byName.has(name)) loadModulesFor('class', name);
  return byName.get(name) ?? null;
}

let loadClass = (_name: string): JavaClass | null => null;

/** The loader is asked for each class that is not declared. It registers the class that it gives. */
export function connectClassLoader(loader: typeof loadClass): void {
  loadClass = loader;
}

export function findPrimitiveClass(name: string): JavaClass | null {
  return Object.hasOwn(PRIMITIVE_CODES, name) ? classNamed(name) : null;
}

/** For our own declarations: a full name, the simple name of a class declared earlier, or either with `[]`. */
export function classNamed(name: string): JavaClass {
  if (name.endsWith('[]')) return classNamed(name.slice(0, -2)).arrayType();
  const type = withSimpleName(name) ?? findDeclaredClass(name) ?? findRecordedClass(name);
  if (!type) throw new Error(`The class ${name} is not declared.`);
  return type;
}

export function allClassNames(): string[] {
  return [...new Set([...namesInLazyModules('class'), ...byName.keys()])];
}

/** This loads every part that has a class. */
export function allClasses(): JavaClass[] {
  return allClassNames().flatMap((name) => findClass(name) ?? []);
}

/** Those that `deftype` and its kin have made are among these. */
export function loadedClasses(): JavaClass[] {
  return [...byName.values()];
}
