import {
  castError,
  illegalArgument,
  implement,
  JavaArray,
  type JavaClass,
  JavaObject,
  type MemberTable,
  type Value,
} from '..';

export class EnumConstant<Name extends string = string> extends JavaObject {
  static {
    implement(this, 'java.lang.Enum', 'Constable Comparable Serializable');
  }

  constructor(
    type: JavaClass,
    readonly name: Name,
    readonly ordinal: number,
  ) {
    super();
    this.javaClass = type;
  }

  /** A constant with a body has a class of its own, below the enum's. */
  get declaringClass(): JavaClass {
    const { superclass } = this.javaClass;
    return superclass?.superclass?.name === 'java.lang.Enum' ? superclass : this.javaClass;
  }

  compareTo(other: Value): number {
    if (other instanceof EnumConstant && other.declaringClass === this.declaringClass)
      return this.ordinal - other.ordinal;
    throw castError(other, this.declaringClass);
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
