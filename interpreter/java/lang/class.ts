/** `Class`. Its members and annotations are in `java/reflect`, and what it knows of the classpath in `class-loader.ts`. */
import { typeName } from '../../compiler/interop/static-types';
import {
  checkedCast,
  classNamed,
  exception,
  findClass,
  implement,
  invokeMethod,
  isInstance,
  type JavaClass,
  JavaObject,
  Modifier,
  overloaded,
  provide,
  provideToSubclasses,
  type Value,
} from '../../values';
import { arrayOf, classArray, modifiersOf, typeCalled } from '../reflect/declarations';
import { enumConstantsOf } from './enum';

export function classForName(name: string, initialises = true): JavaClass {
  const type = findClass(name);
  if (!type) throw exception('ClassNotFoundException', name);
  if (initialises) type.definition?.initialise();
  return type;
}

export function packageNameOf(type: JavaClass): string {
  if (type.componentType) return packageNameOf(type.componentType);
  return type.kind === 'primitive' ? 'java.lang' : type.name.replace(/\.?[^.]*$/, '');
}

function declaringClassOf({ definition, name, componentType }: JavaClass): JavaClass | null {
  const isOurs = /^(javax?|clojure\.lang)\./.test(name) && !componentType;
  const outer = definition ? definition.outline.declaringClass : isOurs && /^(.+)\$[A-Z]\w*$/.exec(name)?.[1];
  return outer ? typeCalled(outer) : null;
}

const enclosingClassOf = (type: JavaClass): JavaClass | null => {
  const owner = type.definition?.outline.enclosing?.owner;
  return owner ? typeCalled(owner) : declaringClassOf(type);
};

const isLocalOrAnonymous = (type: JavaClass): boolean => Boolean(type.definition?.outline.enclosing);

function canonicalNameOf(type: JavaClass): string | null {
  const outer = type.componentType ?? declaringClassOf(type);
  if (!outer) return isLocalOrAnonymous(type) ? null : type.name;
  const start = canonicalNameOf(outer);
  return start && (type.componentType ? `${start}[]` : `${start}.${type.simpleName}`);
}

const memberClassesOf = (type: JavaClass): JavaClass[] => type.definition?.outline.memberClasses.map(typeCalled) ?? [];

function asSubclass(type: JavaClass, base: JavaClass): JavaClass {
  if (base.isAssignableFrom(type)) return type;
  throw exception('ClassCastException', type.toString());
}

provide('Class', () => ({
  methods: {
    'getName()': (type: JavaClass) => type.name,
    'getSimpleName()': (type: JavaClass) => type.simpleName,
    'getTypeName()': typeName,
    'descriptorString()': (type: JavaClass) => type.arrayType().name.slice(1).replaceAll('.', '/'),
    'getCanonicalName()': canonicalNameOf,
    'getPackageName()': packageNameOf,
    'getSuperclass()': (type: JavaClass) => type.superclass,
    'getInterfaces()': (type: JavaClass) =>
      arrayOf(
        'Class',
        type.bases.filter(({ kind }) => kind === 'interface'),
      ),
    'getDeclaringClass()': declaringClassOf,
    'getEnclosingClass()': enclosingClassOf,
    'getDeclaredClasses()': (type: JavaClass) => arrayOf('Class', memberClassesOf(type)),
    'getClasses()': (type: JavaClass) => {
      const all = [...type.lineage]
        .filter((owner) => owner === type || owner.kind === 'class')
        .flatMap(memberClassesOf);
      return arrayOf(
        'Class',
        all.filter((member) => modifiersOf(member) & Modifier.Public),
      );
    },
    'getPermittedSubclasses()': ({ definition }: JavaClass) => {
      const names = definition?.outline.permittedSubclasses;
      return names && classArray(names);
    },
    ...overloaded(['getComponentType()', 'componentType()'], (type: JavaClass) => type.componentType),
    'arrayType()': (type: JavaClass) => type.arrayType(),
    'getEnumConstants()': enumConstantsOf,
    'isInstance(Object)': isInstance,
    'isAssignableFrom(Class)': (type: JavaClass, other: JavaClass) => type.isAssignableFrom(other),
    'isInterface()': (type: JavaClass) => type.kind === 'interface',
    'isPrimitive()': (type: JavaClass) => type.kind === 'primitive',
    'isArray()': (type: JavaClass) => type.componentType !== null,
    'isEnum()': (type: JavaClass) => type.superclass === classNamed('Enum'),
    'isRecord()': (type: JavaClass) => type.superclass?.name === 'java.lang.Record',
    'isSealed()': (type: JavaClass) => Boolean(type.definition?.outline.permittedSubclasses),
    'isAnnotation()': (type: JavaClass) => (modifiersOf(type) & Modifier.Annotation) !== 0,
    'isSynthetic()': (type: JavaClass) => (modifiersOf(type) & Modifier.Synthetic) !== 0,
    'isAnonymousClass()': (type: JavaClass) => type.simpleName === '',
    'isLocalClass()': (type: JavaClass) => isLocalOrAnonymous(type) && type.simpleName !== '',
    'isMemberClass()': (type: JavaClass) => declaringClassOf(type) !== null,
    'isHidden()': (type: JavaClass) => type.name.includes('$$Lambda'),
    'desiredAssertionStatus()': () => false,
    'asSubclass(Class)': asSubclass,
    'cast(Object)': checkedCast,
  },
  staticMethods: overloaded(['forName(String)', 'forName(String, boolean, Object)'], classForName),
}));

class ClassValue extends JavaObject {
  static {
    implement(this, 'java.lang.ClassValue');
  }

  readonly values = new WeakMap<JavaClass, Value>();
}

provide('ClassValue', () => ({
  methods: {
    'get(Class)': (self: ClassValue, type: JavaClass) => {
      if (!self.values.has(type)) self.values.set(type, invokeMethod(self, 'computeValue', type));
      return self.values.get(type);
    },
    'remove(Class)': (self: ClassValue, type: JavaClass) => void self.values.delete(type),
  },
}));

provideToSubclasses('ClassValue', {
  methods: {
    'computeValue(Class)': () => {
      throw exception('AbstractMethodError', 'computeValue');
    },
  },
});
