/** Generic types, from the signatures in class files. The JDK's record has those of its classes, but not of their members. */
import { typeName } from '../../compiler/interop/static-types';
import {
  declareInterface,
  exception,
  forwarded,
  hashCode,
  implement,
  invokeMethod,
  invokeStatic,
  isInstance,
  JavaArray,
  JavaClass,
  JavaObject,
  jdkRecordOf,
  OBJECT,
  overridable,
  provide,
  textOf,
  type Value,
} from '../../values';
import { arrayOf, typeCalled } from './declarations';
import { declaredMembers, findMember, Member } from './member';

const INTERFACES: Readonly<Record<string, readonly string[]>> = {
  ParameterizedType: ['getRawType', 'getOwnerType', 'getActualTypeArguments'],
  GenericArrayType: ['getGenericComponentType'],
  WildcardType: ['getUpperBounds', 'getLowerBounds'],
  TypeVariable: ['getName', 'getGenericDeclaration', 'getBounds'],
};

for (const [name, getters] of Object.entries(INTERFACES)) {
  const bases = name === 'TypeVariable' ? 'java.lang.reflect.Type AnnotatedElement' : 'java.lang.reflect.Type';
  const type = declareInterface(`java.lang.reflect.${name}`, bases);
  provide(type, () => ({ methods: forwarded(...getters.map((getter) => `${getter}()`)) }));
}
provide('java.lang.reflect.Type', () => ({ methods: overridable({ 'getTypeName()': textOf }) }));

type Type = JavaClass | GenericType;
type Declaring = JavaClass | Member;

const typeArray = (types: readonly Type[]): Value => arrayOf('java.lang.reflect.Type', types);
const nameOf = (type: Type): string => (type instanceof JavaClass ? typeName(type) : type.toString());

/** Libraries write types of their own, which must be equal to these and hash as they do. */
abstract class GenericType extends JavaObject {
  /** The getters of its interface that tell it from others. */
  private get getters(): readonly string[] {
    return INTERFACES[this.javaClass.bases[1].simpleName].filter((getter) => getter !== 'getBounds');
  }

  override equals(other: Value): boolean {
    const objects = typeCalled('java.util.Objects');
    const isSame = (getter: string): Value =>
      invokeStatic(objects, 'deepEquals', invokeMethod(this, getter), invokeMethod(other, getter));
    return isInstance(this.javaClass.bases[1], other) && this.getters.every(isSame);
  }

  override hashCode(): number {
    const hashOf = (part: Value): number =>
      part instanceof JavaArray
        ? part.toValues().reduce<number>((sum, item) => (sum * 31 + hashCode(item)) | 0, 1)
        : hashCode(part);
    return this.getters.reduce((sum, getter) => sum ^ hashOf(invokeMethod(this, getter)), 0);
  }
}

const implementType = (implementation: { prototype: JavaObject }, name: string): JavaClass =>
  implement(implementation, `sun.reflect.generics.reflectiveObjects.${name}Impl`, `java.lang.reflect.${name}`);

class ParameterizedType extends GenericType {
  static {
    implementType(this, 'ParameterizedType');
  }

  constructor(
    private readonly raw: JavaClass,
    private readonly args: readonly Type[],
    private readonly owner: Type | null,
  ) {
    super();
  }

  getRawType(): Value {
    return this.raw;
  }

  getOwnerType(): Value {
    return this.owner ?? invokeMethod(this.raw, 'getDeclaringClass');
  }

  getActualTypeArguments(): Value {
    return typeArray(this.args);
  }

  override toString(): string {
    const name = this.owner ? `${nameOf(this.owner)}$${this.raw.simpleName}` : this.raw.name;
    return this.args.length > 0 ? `${name}<${this.args.map(nameOf).join(', ')}>` : name;
  }
}

class GenericArrayType extends GenericType {
  static {
    implementType(this, 'GenericArrayType');
  }

  constructor(private readonly component: Type) {
    super();
  }

  getGenericComponentType(): Value {
    return this.component;
  }

  override toString(): string {
    return `${nameOf(this.component)}[]`;
  }
}

class WildcardType extends GenericType {
  static {
    implementType(this, 'WildcardType');
  }

  constructor(
    private readonly bound: Type,
    private readonly isLower: boolean,
  ) {
    super();
  }

  getUpperBounds(): Value {
    return typeArray([this.isLower ? OBJECT : this.bound]);
  }

  getLowerBounds(): Value {
    return typeArray(this.isLower ? [this.bound] : []);
  }

  override toString(): string {
    return this.bound === OBJECT && !this.isLower
      ? '?'
      : `? ${this.isLower ? 'super' : 'extends'} ${nameOf(this.bound)}`;
  }
}

/** It is named before its declaration has been read, so it looks that up when it is asked. */
class TypeVariable extends GenericType {
  static {
    implementType(this, 'TypeVariable');
  }

  constructor(
    private readonly name: string,
    private readonly scope: Declaring,
  ) {
    super();
  }

  getName(): string {
    return this.name;
  }

  getGenericDeclaration(): Declaring {
    for (let scope: Declaring | null = this.scope; scope; scope = enclosingScopeOf(scope))
      if (signatureOf(scope)?.bounds.has(this.name)) return scope;
    throw exception('TypeNotPresentException', `Type ${this.name} not present`);
  }

  getBounds(): Value {
    return typeArray(signatureOf(this.getGenericDeclaration())?.bounds.get(this.name) ?? []);
  }

  override toString(): string {
    return this.name;
  }
}

function enclosingScopeOf(scope: Declaring): Declaring | null {
  if (scope instanceof Member) return scope.owner;
  const { declaringClass, enclosing } = scope.definition?.outline ?? {};
  if (!enclosing) return declaringClass ? typeCalled(declaringClass) : null;
  const { owner, member } = enclosing;
  const members = declaredMembers(typeCalled(owner), member?.name === owner ? 'Constructor' : 'Method');
  return (member && findMember(members, member.name, member.parameters)) ?? typeCalled(owner);
}

const PRIMITIVES = ['Zboolean', 'Bbyte', 'Cchar', 'Sshort', 'Iint', 'Jlong', 'Ffloat', 'Ddouble', 'Vvoid'];

class Signature {
  /** By the name of each type variable that it declares. */
  readonly bounds = new Map<string, Type[]>();
  readonly parameters: Type[] = [];
  /** A class's supertypes, a field's type, or a method's result and then its exceptions. */
  readonly rest: Type[] = [];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly scope: Declaring,
  ) {
    if (this.takes('<')) while (!this.takes('>')) this.readVariable();
    if (this.takes('(')) while (!this.takes(')')) this.parameters.push(this.readType());
    for (; this.at < text.length; this.takes('^')) this.rest.push(this.readType());
  }

  get variables(): Type[] {
    return [...this.bounds.keys()].map((name) => new TypeVariable(name, this.scope));
  }

  private takes(mark: string): boolean {
    return this.text[this.at] === mark && ++this.at > 0;
  }

  private readName(): string {
    const name = /^[^.;<>:]+/.exec(this.text.slice(this.at))?.[0];
    if (!name) throw exception('ClassFormatError', `The signature ${this.text} is damaged.`);
    this.at += name.length;
    return name;
  }

  private readVariable(): void {
    const bounds: Type[] = [];
    this.bounds.set(this.readName(), bounds);
    while (this.takes(':')) if (this.text[this.at] !== ':') bounds.push(this.readType());
  }

  private readType(): Type {
    const primitive = PRIMITIVES.find((entry) => this.takes(entry[0]));
    if (primitive) return typeCalled(primitive.slice(1));
    if (this.takes('*')) return new WildcardType(OBJECT, false);
    if (this.takes('+')) return new WildcardType(this.readType(), false);
    if (this.takes('-')) return new WildcardType(this.readType(), true);
    if (this.takes('[')) {
      const component = this.readType();
      return component instanceof JavaClass ? component.arrayType() : new GenericArrayType(component);
    }
    const type = this.takes('T') ? new TypeVariable(this.readName(), this.scope) : this.readClass();
    this.takes(';');
    return type;
  }

  private readClass(outerName = '', owner: Type | null = null): Type {
    if (outerName === '') this.takes('L');
    const name = outerName + this.readName().replaceAll('/', '.');
    const args: Type[] = [];
    if (this.takes('<')) while (!this.takes('>')) args.push(this.readType());
    const type = args.length > 0 || owner ? new ParameterizedType(typeCalled(name), args, owner) : typeCalled(name);
    return this.takes('.') ? this.readClass(`${name}$`, type instanceof JavaClass ? null : type) : type;
  }
}

function signatureOf(scope: Declaring): Signature | null {
  const text =
    scope instanceof Member ? scope.declared.signature : (scope.definition?.outline ?? jdkRecordOf(scope))?.signature;
  return text ? new Signature(text, scope) : null;
}

export function genericTypesOf(
  member: Member,
): Record<'variables' | 'parameters' | 'exceptions', Type[]> & { result: Type } {
  const { type, parameters, exceptions } = member.declared;
  const signature = signatureOf(member);
  const [result = typeCalled(type), ...thrown] = signature?.rest ?? [];
  return {
    variables: signature?.variables ?? [],
    parameters: signature?.parameters ?? parameters.map(typeCalled),
    result,
    exceptions: thrown.length > 0 ? thrown : exceptions.map(typeCalled),
  };
}

provide('Class', () => ({
  methods: {
    'getTypeParameters()': (type: JavaClass) => arrayOf('TypeVariable', signatureOf(type)?.variables ?? []),
    'getGenericSuperclass()': (type: JavaClass) => type.superclass && (signatureOf(type)?.rest[0] ?? type.superclass),
    'getGenericInterfaces()': (type: JavaClass) => {
      const generic = signatureOf(type)?.rest ?? [];
      const interfaces = type.bases.filter(({ kind }) => kind === 'interface');
      // It must line up with `getInterfaces`, which leaves out those of the JDK's that we lack.
      const isOf = (raw: JavaClass) => (one: Type) => one instanceof ParameterizedType && one.getRawType() === raw;
      return typeArray(interfaces.map((raw) => generic.find(isOf(raw)) ?? raw));
    },
  },
}));
