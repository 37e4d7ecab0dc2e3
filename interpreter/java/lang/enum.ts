import {
  castError,
  declareClass,
  forwarded,
  illegalArgument,
  implement,
  JavaArray,
  type JavaClass,
  JavaObject,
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

/** Declares an enum class, and returns its constants in order. */
export function declareEnum<Name extends string>(className: string, names: readonly Name[]): EnumConstant<Name>[] {
  const type = declareClass(className, 'Enum');
  const constants = names.map((name, ordinal) => new EnumConstant(type, name, ordinal));
  provide(type, () => ({
    staticMethods: {
      'values()': () => JavaArray.of(type, constants),
      'valueOf(String)': (name: string) => {
        const found = constants.find((constant) => constant.name === name);
        if (!found) throw illegalArgument(`No enum constant ${className.replaceAll('$', '.')}.${name}`);
        return found;
      },
    },
    staticFields: Object.fromEntries(constants.map((constant) => [constant.name, constant])),
  }));
  return constants;
}

provide('Enum', () => ({
  methods: {
    'name()': (constant: EnumConstant) => constant.name,
    'ordinal()': (constant: EnumConstant) => constant.ordinal,
    'getDeclaringClass()': (constant: EnumConstant) => constant.javaClass,
    ...forwarded('compareTo(Object)'),
  },
}));
