import {
  declareClass,
  EnumConstant,
  enumStatics,
  forwarded,
  illegalArgument,
  invokeMethod,
  invokeStatic,
  JavaArray,
  type JavaClass,
  type JavaObject,
  provide,
  type Value,
} from '../../values';

export { EnumConstant, enumStatics };

/** Declares an enum class, and returns its constants in order. */
export function declareEnum<Name extends string>(
  className: string,
  names: readonly Name[],
  bases = 'Enum',
): EnumConstant<Name>[] {
  const type = declareClass(className, bases);
  const constants = names.map((name, ordinal) => new EnumConstant(type, name, ordinal));
  provide(type, () => enumStatics(type, Object.fromEntries(constants.map((constant) => [constant.name, constant]))));
  return constants;
}

/** Null for a class that is no enum. */
export function enumConstantsOf(type: JavaClass): JavaArray | null {
  if (type.superclass?.name !== 'java.lang.Enum') return null;
  const constants = invokeStatic(type, 'values');
  return constants instanceof JavaArray ? constants : null;
}

function constantNamed(type: JavaClass, name: string): Value {
  const constants = enumConstantsOf(type)?.toValues();
  if (!constants) throw illegalArgument(`${type.name} is not an enum class`);
  const found = constants.find((constant) => invokeMethod(constant, 'name') === name);
  if (!found) throw illegalArgument(`No enum constant ${type.name.replaceAll('$', '.')}.${name}`);
  return found;
}

provide('Enum', () => ({
  methods: {
    'name()': (constant: EnumConstant) => constant.name,
    'ordinal()': (constant: EnumConstant) => constant.ordinal,
    'getDeclaringClass()': (constant: JavaObject) =>
      constant instanceof EnumConstant ? constant.declaringClass : constant.javaClass,
    ...forwarded('compareTo(Object)'),
  },
  staticMethods: { 'valueOf(Class, String)': constantNamed },
}));
