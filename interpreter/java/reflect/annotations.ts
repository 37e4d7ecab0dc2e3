/** The annotations that class files keep for run time. The JDK's own classes show none. */
import { typeName } from '../../compiler/interop/static-types';
import {
  type AnnotationData,
  Char,
  declareInterface,
  type ElementValue,
  equals,
  exception,
  findClass,
  forwarded,
  hashCode,
  type Implementation,
  invokeMethod,
  invokeStatic,
  isInstance,
  JavaArray,
  JavaClass,
  type JavaObject,
  Modifier,
  OBJECT,
  provide,
  stringHashCode,
  textOf,
  type Value,
} from '../../values';
import { arrayOf, typeCalled } from './declarations';
import { declaredMembers, type Member } from './member';
import { type Handled, handledClass, handledInstance } from './proxy';

provide(declareInterface('java.lang.annotation.Annotation'), () => ({ methods: forwarded('annotationType()') }));
for (const name of ['Deprecated', 'Override', 'SuppressWarnings', 'FunctionalInterface', 'SafeVarargs'])
  declareInterface(`java.lang.${name}`, 'Annotation');

function valueOf(element: ElementValue, type: JavaClass): Value {
  switch (element.kind) {
    case 'constant':
      return element.value;
    case 'enum':
      return invokeStatic(typeCalled('java.lang.Enum'), 'valueOf', typeCalled(element.type), element.name);
    case 'class':
      return typeCalled(element.type);
    case 'annotation':
      return annotationOf(element.annotation, type);
    case 'array': {
      const component = type.componentType ?? OBJECT;
      return JavaArray.of(
        component,
        element.items.map((item) => valueOf(item, component)),
      );
    }
  }
}

const defaultOf = ({ declared }: Member): Value =>
  declared.defaultValue ? valueOf(declared.defaultValue, typeCalled(declared.type)) : null;

const elementsOf = (type: JavaClass): string[] =>
  declaredMembers(type, 'Method').flatMap((method) => (method.is(Modifier.Abstract) ? method.declared.name : []));

function elementText(value: Value): string {
  if (value instanceof JavaArray) return `{${value.toValues().map(elementText).join(', ')}}`;
  if (value instanceof JavaClass) return `${typeName(value)}.class`;
  if (value instanceof Char) return `'${value.text}'`;
  if (typeof value === 'number' || typeof value === 'bigint') return `${value}L`;
  return typeof value === 'string' ? JSON.stringify(value) : textOf(value);
}

const areSame = (a: Value, b: Value): boolean =>
  a instanceof JavaArray && b instanceof JavaArray
    ? a.length === b.length && a.toValues().every((item, at) => equals(item, b.get(at)))
    : equals(a, b);

const elementHash = (value: Value): number =>
  value instanceof JavaArray
    ? value.toValues().reduce<number>((sum, item) => (sum * 31 + hashCode(item)) | 0, 1)
    : hashCode(value);

/** Equality and hashes are as `Annotation` specifies them, since libraries write implementations of their own. */
function answer(self: Handled, method: Member, [other]: Value[]): Value {
  const type = self.javaClass.bases[1];
  const { values } = self.$subject as AnnotationData;
  const { name } = method.declared;
  const own = (element: string): Value => invokeMethod(self, element);
  if (name === 'annotationType') return type;
  if (name === 'equals')
    return isInstance(type, other) && elementsOf(type).every((one) => areSame(own(one), invokeMethod(other, one)));
  if (name === 'hashCode')
    return elementsOf(type).reduce(
      (sum, one) => (sum + (Math.imul(127, stringHashCode(one)) ^ elementHash(own(one)))) | 0,
      0,
    );
  if (name === 'toString') {
    const parts = elementsOf(type).map((one) => `${one}=${elementText(own(one))}`);
    return `@${type.name.replaceAll('$', '.')}(${parts.length === 1 ? parts[0].replace(/^value=/, '') : parts.join(', ')})`;
  }
  const given = values.get(name);
  const value = given ? valueOf(given, typeCalled(method.declared.type)) : defaultOf(method);
  if (value === null)
    throw exception('java.lang.annotation.IncompleteAnnotationException', `${type.name} missing element ${name}`);
  return value;
}

const classes = new WeakMap<JavaClass, JavaClass>();
const instances = new WeakMap<AnnotationData, JavaObject>();

function annotationOf(data: AnnotationData, type: JavaClass): JavaObject {
  const implementing = classes.get(type) ?? handledClass(`${type.name}$Proxy`, [OBJECT, type], () => true);
  const instance = instances.get(data) ?? handledInstance(implementing, answer, data);
  classes.set(type, implementing);
  instances.set(data, instance);
  return instance;
}

/** As on the JVM, one whose class is missing is left out. */
export function annotationsOf(all: readonly AnnotationData[] = []): JavaObject[] {
  return all.flatMap((data) => {
    const type = findClass(data.type);
    return type ? annotationOf(data, type) : [];
  });
}

type Source<Element> = (element: Element) => readonly AnnotationData[] | undefined;

/** Repeated annotations are in the `value` of a container. */
function withRepeated(all: readonly AnnotationData[] = []): AnnotationData[] {
  return all.flatMap((data) => {
    const contents = data.values.get('value');
    const items = contents?.kind === 'array' ? contents.items : [];
    return [data, ...items.flatMap((item) => (item.kind === 'annotation' ? item.annotation : []))];
  });
}

/** The methods of `AnnotatedElement`. `present` also gives those that it inherits. */
export function annotationMethods<Element>(
  declared: Source<Element>,
  present = declared,
): Record<string, Implementation> {
  const ofType = (all: readonly AnnotationData[] | undefined, type: JavaClass): JavaObject[] =>
    annotationsOf(all?.filter((data) => data.type === type.name));
  const methods = (word: string, source: Source<Element>): Record<string, Implementation> => ({
    [`get${word}Annotations()`]: (element: Element) => arrayOf('Annotation', annotationsOf(source(element))),
    [`get${word}Annotation(Class)`]: (element: Element, type: JavaClass) => ofType(source(element), type)[0],
    [`get${word}AnnotationsByType(Class)`]: (element: Element, type: JavaClass) =>
      JavaArray.of(type, ofType(withRepeated(source(element)), type)),
  });
  return {
    ...methods('', present),
    ...methods('Declared', declared),
    'isAnnotationPresent(Class)': (element: Element, type: JavaClass) => ofType(present(element), type).length > 0,
  };
}

const declaredOn = (type: JavaClass | null): readonly AnnotationData[] => type?.definition?.outline.annotations ?? [];

function presentOn(type: JavaClass): AnnotationData[] {
  const own = declaredOn(type);
  const isInherited = (data: AnnotationData): boolean =>
    !own.some((other) => other.type === data.type) &&
    declaredOn(findClass(data.type)).some((meta) => meta.type === 'java.lang.annotation.Inherited');
  return [...(type.superclass ? presentOn(type.superclass).filter(isInherited) : []), ...own];
}

provide('Class', () => ({ methods: annotationMethods(declaredOn, presentOn) }));
provide('Method', () => ({ methods: { 'getDefaultValue()': defaultOf } }));
