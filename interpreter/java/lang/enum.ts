import {
  castError,
  declareClass,
  forwarded,
  illegalArgument,
  implement,
  invokeStatic,
  JavaArray,
  type JavaClass,
  JavaObject,
  type MemberTable,
  provide,
  type Value,
} from '../../values';

export class EnumConstant<Name extends string = string> extends JavaObject {
  static {
    implement(this, 'java.lang.Enum', 'Comparable Serializable');
  }

  constructor(
    type: JavaClass,
    readonly name: Name,
    readonly ordinal: number,
  ) {
    super();
    this.javaClass = type;
  }

  compareTo(other: Value): number {
    if (other instanceof EnumConstant && other.javaClass === this.javaClass) return this.ordinal - other.ordinal;
    throw castError(other, this.javaClass);
  }

  override toString(): string {
    return this.name;
  }
}

/** The static members that every enum has. */
export function enumStatics(type: JavaClass, constants: Readonly<Record<string, Value>>): MemberTable {
  return {
    staticMethods: {
      'values()': () => JavaArray.of(type, Object.values(constants)),
      'valueOf(String)': (name: string) => {
        if (Object.hasOwn(constants, name)) return constants[name];
        throw illegalArgument(`No enum constant ${type.name.replaceAll('$', '.')}.${name}`);
      },
    },
    staticFields: constants,
  };
}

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

provide('Enum', () => ({
  methods: {
    'name()': (constant: EnumConstant) => constant.name,
    'ordinal()': (constant: EnumConstant) => constant.ordinal,
    'getDeclaringClass()': (constant: EnumConstant) => constant.javaClass,
    ...forwarded('compareTo(Object)'),
  },
  staticMethods: { 'valueOf(Class, String)': (type: JavaClass, name: string) => invokeStatic(type, 'valueOf', name) },
}));
