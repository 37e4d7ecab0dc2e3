/** A class from a class file: its fields and methods, its instances, and its initialisation. */
import { compileFunction } from 'node:vm';
import {
  currentTask,
  exception,
  type Fn,
  isInstance,
  classNamed,
  JavaClass,
  JavaObject,
  subclassPrototype,
  type Task,
  Interrupt,
  type Throwable,
  toThrowable,
  type Value,
  WaitList,
} from '../../values';
import { Access, type ClassFile, type MemberInfo, type Nesting, nestingsOf } from '../format/class-file';
import { Tag } from '../format/constant-pool';
import { isPrimitive } from '../format/descriptors';
import { type Adopter, adopterFor } from './adoption';

abstract class Member {
  readonly flags: number;
  readonly name: string;
  readonly descriptor: string;

  constructor(
    readonly owner: LoadedClass,
    readonly info: MemberInfo,
  ) {
    this.flags = info.flags;
    this.name = info.name;
    this.descriptor = info.descriptor;
  }

  is(access: Access): boolean {
    return (this.flags & access) !== 0;
  }
}

export class Method extends Member {
  /** Its code, once it has been called. An instance method takes the object first. */
  compiled: Fn | null = null;

  get code(): Fn {
    return (this.compiled ??= this.owner.compile(this));
  }
}

export class Field extends Member {
  /** For a static field. */
  value: Value;
  /** The property that holds an instance field. Its number tells it from a superclass's field of the same name. */
  readonly key: string;

  constructor(owner: LoadedClass, info: MemberInfo, number: number) {
    super(owner, info);
    this.key = `${info.name}#${number}`;
    this.value = isPrimitive(info.descriptor) ? 0 : null;
    const constant = this.is(Access.Static) ? info.attributes.find('ConstantValue')?.u2() : undefined;
    const { pool } = owner.file;
    if (constant) this.value = pool.tagAt(constant) === Tag.String ? pool.string(constant) : pool.number(constant);
  }

  initialised(): this {
    this.owner.initialise();
    return this;
  }
}

export class LoadedClass extends JavaClass {
  isInitialised = false;
  private allocate: (() => JavaObject) | null = null;
  private adopt: Adopter | null = null;
  private initialiser: Task | null = null;
  private waiters: WaitList | null = null;
  private failure: Throwable | null = null;
  private ownName: string | null = null;
  private fieldList: readonly Field[] | null = null;
  private methodsByName: Map<string, Method[]> | null = null;
  /** With those of its superclasses. */
  private readonly fieldCount: number;

  constructor(
    readonly file: ClassFile,
    bases: readonly JavaClass[],
    readonly compile: (method: Method) => Fn,
  ) {
    super(file.name, file.flags & Access.Interface ? 'interface' : 'class', bases);
    this.fieldCount = file.fields.length + (this.superclass instanceof LoadedClass ? this.superclass.fieldCount : 0);
  }

  get nesting(): Nesting | undefined {
    return nestingsOf(this.file).find(({ name }) => name === this.name);
  }

  override get simpleName(): string {
    return (this.ownName ??= this.nesting?.simpleName ?? super.simpleName);
  }

  get packageName(): string {
    return this.name.slice(0, Math.max(0, this.name.lastIndexOf('.')));
  }

  get fields(): readonly Field[] {
    const first = this.fieldCount - this.file.fields.length;
    return (this.fieldList ??= this.file.fields.map((info, at) => new Field(this, info, first + at)));
  }

  /** The instance fields that it declares, after those that it inherits from other loaded classes. */
  get instanceFields(): Field[] {
    const inherited = this.superclass instanceof LoadedClass ? this.superclass.instanceFields : [];
    return [...inherited, ...this.fields.filter((field) => !field.is(Access.Static))];
  }

  private get methodTable(): Map<string, Method[]> {
    if (this.methodsByName) return this.methodsByName;
    const table = new Map<string, Method[]>();
    for (const info of this.file.methods) {
      const overloads = table.get(info.name) ?? [];
      table.set(info.name, overloads);
      overloads.push(new Method(this, info));
    }
    return (this.methodsByName = table);
  }

  get methods(): Method[] {
    return [...this.methodTable.values()].flat();
  }

  methodsNamed(name: string): readonly Method[] {
    return this.methodTable.get(name) ?? [];
  }

  declaredMethod(name: string, descriptor: string): Method | undefined {
    return this.methodsNamed(name).find((method) => method.descriptor === descriptor);
  }

  /** Makes an instance whose constructor is yet to be called. */
  get allocator(): () => JavaObject {
    if (this.file.flags & Access.Abstract) throw exception('InstantiationError', this.name);
    return (this.allocate ??= this.uncheckedAllocator());
  }

  get adopter(): Adopter {
    return (this.adopt ??= adopterFor(this, this.instanceFields));
  }

  /** A constructor of its own gives the instances one shape, with their fields in line. A proxy's base may be abstract. */
  uncheckedAllocator(): () => JavaObject {
    const defaults = this.instanceFields.map(
      ({ key, descriptor }) => `this[${JSON.stringify(key)}]=${isPrimitive(descriptor) ? 0 : null};`,
    );
    const source = `function Instance(){this.$hash=0;${defaults.join('')}}Instance.prototype=prototype;return()=>new Instance()`;
    return compileFunction(source, ['prototype'])(subclassPrototype(this, JavaObject.prototype));
  }

  initialise(): void {
    if (!this.isInitialised && this.initialiser !== currentTask()) this.runInitialisers();
  }

  private runInitialisers(): void {
    if (this.initialiser) {
      this.waiters ??= new WaitList(`the initialisation of ${this.name}`, () => this.initialiser);
      this.waiters.waitUninterruptibly(() => this.initialiser === null);
      if (this.isInitialised) return;
    }
    if (this.failure) throw exception('NoClassDefFoundError', `Could not initialize class ${this.name}`, this.failure);
    this.initialiser = currentTask();
    try {
      for (const base of this.initialisedFirst()) base.initialise();
      this.declaredMethod('<clinit>', '()V')?.code();
      this.isInitialised = true;
    } catch (caught) {
      // After Stop, the next use starts again.
      if (caught instanceof Interrupt) throw caught;
      const error = (this.failure = toThrowable(caught));
      throw isInstance(classNamed('Error'), error) ? error : exception('ExceptionInInitializerError', null, error);
    } finally {
      this.initialiser = null;
      this.waiters?.wakeAll();
    }
  }

  /** A class's superclass, and its interfaces that have default methods. */
  private initialisedFirst(): LoadedClass[] {
    if (this.kind === 'interface') return [];
    const hasDefaults = (type: LoadedClass): boolean =>
      type.file.methods.some(({ flags }) => (flags & (Access.Abstract | Access.Static)) === 0);
    const interfacesOf = ({ bases }: JavaClass): JavaClass[] =>
      bases.flatMap((base) => (base.kind === 'interface' ? [...interfacesOf(base), base] : []));
    return [this.superclass, ...interfacesOf(this)].filter(
      (type): type is LoadedClass => type instanceof LoadedClass && (type.kind === 'class' || hasDefaults(type)),
    );
  }
}
