/** `java.beans.Introspector`, which finds the properties of a class from the names of its getters and setters. */
import {
  boxedInt,
  classNamed,
  declareClass,
  exception,
  implement,
  invokeMethod,
  JavaArray,
  type JavaClass,
  JavaObject,
  Modifier,
  overloaded,
  provide,
  toArray,
  toInt,
  type Value,
} from '../../values';

interface Accessor {
  readonly method: Value;
  readonly type: Value;
}

class PropertyDescriptor extends JavaObject {
  static {
    declareClass('java.beans.FeatureDescriptor');
    implement(this, 'java.beans.PropertyDescriptor', 'java.beans.FeatureDescriptor');
  }

  getter: Accessor | undefined;
  readonly setters: Accessor[] = [];

  constructor(readonly name: string) {
    super();
  }

  /** Of overloaded setters, only one that takes what the getter gives belongs to the property. */
  get setter(): Accessor | undefined {
    return this.setters.find(({ type }) => !this.getter || type === this.getter.type);
  }
}

class BeanInfo extends JavaObject {
  static {
    implement(this, 'java.beans.GenericBeanInfo', 'java.beans.BeanInfo');
  }

  constructor(readonly properties: readonly PropertyDescriptor[]) {
    super();
  }
}

/** A name that starts with two capitals, as `URL` does, keeps them. */
const decapitalize = (name: string): string =>
  /^\p{Lu}{2}/u.test(name) ? name : name.slice(0, 1).toLowerCase() + name.slice(1);

/** It leaves out what `stop` and its supertypes declare. */
function propertiesOf(type: JavaClass, stop: JavaClass | null): PropertyDescriptor[] {
  const properties = new Map<string, PropertyDescriptor>();
  const property = (name: string): PropertyDescriptor => {
    const found = properties.get(name) ?? new PropertyDescriptor(name);
    properties.set(name, found);
    return found;
  };
  for (const method of toArray(invokeMethod(type, 'getMethods'))) {
    const [, prefix, suffix] = /^(get|is|set)(.+)/.exec(invokeMethod(method, 'getName') as string) ?? [];
    if (!prefix || toInt(invokeMethod(method, 'getModifiers')) & (Modifier.Static | Modifier.Bridge)) continue;
    if (stop && (invokeMethod(method, 'getDeclaringClass') as JavaClass).isAssignableFrom(stop)) continue;
    const parameters = toArray(invokeMethod(method, 'getParameterTypes'));
    const result = invokeMethod(method, 'getReturnType') as JavaClass;
    if (prefix === 'set') {
      if (parameters.length === 1 && result.name === 'void')
        property(decapitalize(suffix)).setters.push({ method, type: parameters[0] });
    } else if (parameters.length === 0 && (prefix === 'is' ? result.name === 'boolean' : result.name !== 'void')) {
      const found = property(decapitalize(suffix));
      if (!found.getter || prefix === 'is') found.getter = { method, type: result };
    }
  }
  return [...properties.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

provide(declareClass('java.beans.Introspector'), () => ({
  staticMethods: {
    ...overloaded(
      ['getBeanInfo(Class)', 'getBeanInfo(Class, Class?)'],
      (type: JavaClass, stop: JavaClass | null = null) => new BeanInfo(propertiesOf(type, stop)),
    ),
    ...overloaded(['flushCaches()', 'flushFromCaches(Class)'], () => undefined),
    'decapitalize(String?)': (name: string | null) => name && decapitalize(name),
  },
}));

provide('java.beans.GenericBeanInfo', () => ({
  methods: {
    'getPropertyDescriptors()': ({ properties }: BeanInfo) =>
      JavaArray.of(classNamed('java.beans.PropertyDescriptor'), properties),
  },
}));

function propertyNamed(name: string, type: JavaClass): PropertyDescriptor {
  const found = propertiesOf(type, null).find((property) => property.name === decapitalize(name));
  if (found?.getter && found.setter) return Object.assign(found, { name });
  const missing = `${found?.getter ? 'set' : 'is'}${name.slice(0, 1).toUpperCase()}${name.slice(1)}`;
  throw exception('java.beans.IntrospectionException', `Method not found: ${missing}`);
}

function propertyWith(name: string, getter: Value, setter: Value): PropertyDescriptor {
  const property = new PropertyDescriptor(name);
  if (getter !== null) property.getter = { method: getter, type: invokeMethod(getter, 'getReturnType') };
  if (setter !== null)
    property.setters.push({ method: setter, type: toArray(invokeMethod(setter, 'getParameterTypes'))[0] });
  return property;
}

provide('java.beans.PropertyDescriptor', () => ({
  constructors: {
    '(String, Class)': propertyNamed,
    '(String, java.lang.reflect.Method?, java.lang.reflect.Method?)': propertyWith,
  },
  methods: {
    ...overloaded(['getName()', 'getDisplayName()'], ({ name }: PropertyDescriptor) => name),
    'getReadMethod()': ({ getter }: PropertyDescriptor) => getter?.method ?? null,
    'getWriteMethod()': ({ setter }: PropertyDescriptor) => setter?.method ?? null,
    'getPropertyType()': ({ getter, setter }: PropertyDescriptor) => (getter ?? setter)?.type ?? null,
  },
}));

// Libraries that convert beans have a case for this class, so they need its name to load. Nothing makes an instance.
declareClass('javax.xml.datatype.XMLGregorianCalendar', 'Cloneable');
provide(declareClass('javax.xml.datatype.DatatypeConstants'), () => ({
  staticFields: { FIELD_UNDEFINED: boxedInt(-(2 ** 31)) },
}));
