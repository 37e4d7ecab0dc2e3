/** Classes of the JDK that only hold what their constructors were given. */
import {
  boxedAs,
  declareClass,
  equals,
  hashCode,
  type Implementation,
  JavaArray,
  type JavaClass,
  JavaObject,
  provide,
  type Value,
} from '../values';

export class Parts extends JavaObject {
  constructor(
    type: JavaClass,
    /** By the name of each part's getter, without `get`. */
    readonly parts: Readonly<Record<string, Value>>,
  ) {
    super();
    [this.javaClass, this.traits] = [type, type.instanceTraits];
  }

  override equals(other: Value): boolean {
    const names = comparedParts(this);
    if (!names || !(other instanceof Parts) || comparedParts(other) !== names) return this === other;
    return names.every((name) => equals(this.parts[name] ?? null, other.parts[name] ?? null));
  }

  override hashCode(): number {
    const hashes = comparedParts(this)?.map((name) => hashCode(this.parts[name] ?? null));
    return hashes?.reduce((sum, hash) => (sum * 31 + hash) | 0) ?? super.hashCode();
  }
}

/** Instances of these classes are equal if the parts with these names are. */
const partsToCompare = new Map<JavaClass, string[]>();

const comparedParts = ({ javaClass }: Parts): string[] | undefined =>
  [...javaClass.lineage].map((type) => partsToCompare.get(type)).find(Boolean);

const copied = (value: Value): Value => (value instanceof JavaArray ? value.clone() : value);

/** Each constructor lists types and names, as in Java source. Every name has a getter. */
export function declareParts(name: string, bases: string, ...constructors: string[]): JavaClass {
  const type = declareClass(name, bases);
  const lists = constructors.map((list) => list.split(', ').map((part) => part.split(' ')));
  const make = (list: string[][]): [string, Implementation] => [
    `(${list.map(([declared]) => declared).join(', ')})`,
    (...args: Value[]) =>
      new Parts(
        type,
        Object.fromEntries(list.map(([declared, part], at) => [part, boxedAs(copied(args[at]), declared)])),
      ),
  ];
  const getter = ([, part]: string[]): [string, Implementation] => [
    `get${part}()`,
    ({ parts }: Parts) => copied(parts[part] ?? null),
  ];
  provide(type, () => ({
    constructors: Object.fromEntries(lists.map(make)),
    methods: Object.fromEntries(lists.flat().map(getter)),
  }));
  return type;
}

export const compareBy = (type: JavaClass, ...names: string[]): unknown => partsToCompare.set(type, names);
