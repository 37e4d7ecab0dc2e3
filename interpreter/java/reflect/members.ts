/** What `Method`, `Field`, `Constructor` and their kin tell, and the methods of `Class` that give them. */
import { typeName } from '../../compiler/interop/static-types';
import {
  type AnnotationData,
  construct,
  type Declaration,
  declareClass,
  exception,
  implement,
  type Implementation,
  type JavaArray,
  JavaClass,
  JavaObject,
  Modifier,
  provide,
  type Value,
} from '../../values';
import { annotationMethods, annotationsOf } from './annotations';
import { arrayOf, classArray, modifiersOf, typeCalled } from './declarations';
import { genericTypesOf } from './generic-types';
import { callMember, checkInstantiable } from './invocation';
import { declaredMembers, findMember, Member, MODIFIERS, modifierText, publicMembers } from './member';

function memberTaking(members: Member[], type: JavaClass, name: string, types: JavaArray | null): Member {
  const wanted = (types?.toValues() ?? []).map((one) => (one instanceof JavaClass ? typeName(one) : 'null'));
  const found = findMember(members, name, wanted);
  if (found) return found;
  throw exception('NoSuchMethodException', `${type.name}.${name === type.name ? '<init>' : name}(${wanted.join()})`);
}

function classMethods(word: string, membersOf: typeof publicMembers): Record<string, Implementation> {
  const all = (kind: Declaration['kind']) => (type: JavaClass) =>
    arrayOf(`java.lang.reflect.${kind}`, membersOf(type, kind));
  return {
    [`get${word}Methods()`]: all('Method'),
    [`get${word}Fields()`]: all('Field'),
    [`get${word}Constructors()`]: all('Constructor'),
    [`get${word}Method(String, Class[]?)`]: (type: JavaClass, name: string, types: JavaArray | null) =>
      memberTaking(membersOf(type, 'Method'), type, name, types),
    [`get${word}Constructor(Class[]?)`]: (type: JavaClass, types: JavaArray | null) =>
      memberTaking(membersOf(type, 'Constructor'), type, type.name, types),
    [`get${word}Field(String)`]: (type: JavaClass, name: string) => {
      const found = findMember(membersOf(type, 'Field'), name, []);
      if (found) return found;
      throw exception('NoSuchFieldException', name);
    },
  };
}

function newInstance(type: JavaClass): Value {
  if (!type.definition) return construct(type);
  const constructor = findMember(declaredMembers(type, 'Constructor'), type.name, []);
  if (!constructor) throw exception('InstantiationException', type.name);
  checkInstantiable(constructor);
  return callMember(constructor, null, []);
}

const enclosingMember = (kind: Declaration['kind']) => (type: JavaClass) => {
  const { owner, member } = type.definition?.outline.enclosing ?? {};
  return owner && member ? findMember(declaredMembers(typeCalled(owner), kind), member.name, member.parameters) : null;
};

class RecordComponent extends JavaObject {
  static {
    implement(this, 'java.lang.reflect.RecordComponent', 'AnnotatedElement');
  }

  constructor(readonly field: Member) {
    super();
  }

  override toString(): string {
    return `${this.field.declared.type} ${this.field.declared.name}`;
  }
}

function recordComponentsOf(type: JavaClass): Value {
  const names = type.definition?.outline.components;
  if (!names) return null;
  const fields = names.flatMap((name) => findMember(declaredMembers(type, 'Field'), name, []) ?? []);
  return arrayOf(
    'RecordComponent',
    fields.map((field) => new RecordComponent(field)),
  );
}

provide('Class', () => ({
  methods: {
    ...classMethods('', publicMembers),
    ...classMethods('Declared', declaredMembers),
    'getModifiers()': modifiersOf,
    'newInstance()': newInstance,
    'getEnclosingMethod()': enclosingMember('Method'),
    'getEnclosingConstructor()': enclosingMember('Constructor'),
    'getRecordComponents()': recordComponentsOf,
  },
}));

provide('RecordComponent', () => ({
  methods: {
    'getName()': ({ field }: RecordComponent) => field.declared.name,
    'getType()': ({ field }: RecordComponent) => typeCalled(field.declared.type),
    'getGenericType()': ({ field }: RecordComponent) => genericTypesOf(field).result,
    'getDeclaringRecord()': ({ field }: RecordComponent) => field.owner,
    'getAccessor()': ({ field }: RecordComponent) =>
      findMember(declaredMembers(field.owner, 'Method'), field.declared.name, []),
    ...annotationMethods(({ field }: RecordComponent) => field.declared.annotations),
  },
}));

provide('AccessibleObject', () => ({
  methods: {
    'setAccessible(boolean)': (member: Member, isAccessible: boolean) => void (member.isAccessible = isAccessible),
    'trySetAccessible()': (member: Member) => (member.isAccessible = true),
    'isAccessible()': (member: Member) => member.isAccessible,
    'canAccess(Object)': (member: Member) => member.isAccessible || member.is(Modifier.Public),
    ...annotationMethods(({ declared }: Member) => declared.annotations),
  },
  staticMethods: {
    'setAccessible(AccessibleObject[], boolean)': (members: JavaArray, isAccessible: boolean) => {
      for (const member of members.toValues()) if (member instanceof Member) member.isAccessible = isAccessible;
    },
  },
}));

provide('Member', () => ({
  methods: {
    'getName()': ({ declared }: Member) => declared.name,
    'getModifiers()': ({ declared }: Member) => declared.modifiers,
    'getDeclaringClass()': ({ owner }: Member) => owner,
    'isSynthetic()': (member: Member) => member.is(Modifier.Synthetic),
  },
}));

class Parameter extends JavaObject {
  static {
    implement(this, 'java.lang.reflect.Parameter', 'AnnotatedElement');
  }

  constructor(
    readonly member: Member,
    readonly index: number,
  ) {
    super();
  }
}

/** A constructor's hidden parameters come first, and have no annotations. */
function parameterAnnotationsOf(
  { declared: { parameters, parameterAnnotations = [] } }: Member,
  index: number,
): readonly AnnotationData[] {
  return parameterAnnotations[index - parameters.length + parameterAnnotations.length] ?? [];
}

provide('java.lang.reflect.Parameter', () => ({
  methods: {
    'getName()': ({ member, index }: Parameter) => member.declared.parameterNames?.[index] ?? `arg${index}`,
    'isNamePresent()': ({ member, index }: Parameter) => member.declared.parameterNames?.[index] !== undefined,
    'getType()': ({ member, index }: Parameter) => typeCalled(member.declared.parameters[index]),
    'getParameterizedType()': ({ member, index }: Parameter) =>
      genericTypesOf(member).parameters.at(index - member.declared.parameters.length) ??
      typeCalled(member.declared.parameters[index]),
    'getDeclaringExecutable()': ({ member }: Parameter) => member,
    'isVarArgs()': ({ member, index }: Parameter) =>
      member.is(Modifier.Varargs) && index === member.declared.parameters.length - 1,
    ...annotationMethods(({ member, index }: Parameter) => parameterAnnotationsOf(member, index)),
  },
}));

provide('Executable', () => ({
  methods: {
    'getParameterTypes()': ({ declared }: Member) => classArray(declared.parameters),
    'getParameterCount()': ({ declared }: Member) => declared.parameters.length,
    'getParameters()': (member: Member) =>
      arrayOf(
        'java.lang.reflect.Parameter',
        member.declared.parameters.map((_, at) => new Parameter(member, at)),
      ),
    'getParameterAnnotations()': (member: Member) =>
      arrayOf(
        'Annotation[]',
        member.declared.parameters.map((_, at) =>
          arrayOf('Annotation', annotationsOf(parameterAnnotationsOf(member, at))),
        ),
      ),
    'getExceptionTypes()': ({ declared }: Member) => classArray(declared.exceptions),
    'getGenericParameterTypes()': (member: Member) =>
      arrayOf('java.lang.reflect.Type', genericTypesOf(member).parameters),
    'getGenericExceptionTypes()': (member: Member) =>
      arrayOf('java.lang.reflect.Type', genericTypesOf(member).exceptions),
    'getTypeParameters()': (member: Member) => arrayOf('TypeVariable', genericTypesOf(member).variables),
    'isVarArgs()': (member: Member) => member.is(Modifier.Varargs),
  },
}));

const typeMethods = (plain: string, generic: string): Record<string, Implementation> => ({
  [`${plain}()`]: ({ declared }: Member) => typeCalled(declared.type),
  [`${generic}()`]: (member: Member) => genericTypesOf(member).result,
});

provide('Method', () => ({
  methods: {
    ...typeMethods('getReturnType', 'getGenericReturnType'),
    'isBridge()': (method: Member) => method.is(Modifier.Bridge),
    'isDefault()': (method: Member) => method.isDefault,
  },
}));

provide('Field', () => ({
  methods: {
    ...typeMethods('getType', 'getGenericType'),
    'isEnumConstant()': (field: Member) => field.is(Modifier.Enum),
  },
}));

provide(declareClass('java.lang.reflect.Modifier'), () => {
  const named = Object.entries(MODIFIERS).map(([name, bit]) => [name.replace('fp', ''), bit] as const);
  const tests = named.map(([name, bit]) => [
    `is${name[0].toUpperCase()}${name.slice(1)}(int)`,
    (modifiers: number) => (modifiers & bit) !== 0,
  ]);
  return {
    staticMethods: { ...Object.fromEntries(tests), 'toString(int)': modifierText },
    staticFields: Object.fromEntries(named.map(([name, bit]) => [name.toUpperCase(), bit])),
  };
});
