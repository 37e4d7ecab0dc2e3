/** The tags of a stream of objects, and how it describes a class. */
import {
  PRIMITIVE_CODES,
  classNamed,
  exception,
  findClass,
  implement,
  JavaArray,
  type JavaClass,
  JavaObject,
  longOf,
  overloaded,
  plainBoolean,
  provide,
  char,
  type Throwable,
  toDouble,
  type Value,
  NarrowInt,
} from '../../values';
import { BINARY_TYPES, type BinaryType } from '../io/binary-types';

export const STREAM_HEADER = Buffer.of(0xac, 0xed, 0, 5);
export const FIRST_HANDLE = 0x7e0000;

export const enum Tag {
  Null = 0x70,
  Reference,
  Descriptor,
  Object,
  String,
  Array,
  Class,
  ShortBlock,
  EndOfData,
  Reset,
  LongBlock,
  Exception,
  LongString,
  ProxyDescriptor,
  Enum,
}

export const enum Flag {
  /** The class writes data of its own, which ends with `Tag.EndOfData`. */
  OwnData = 0x1,
  Serializable = 0x2,
  Externalizable = 0x4,
  Blocks = 0x8,
  Enum = 0x10,
}

const BOOLEAN: BinaryType = {
  size: 1,
  encode: (value) => Buffer.of(Number(plainBoolean(value))),
  decode: ([byte]) => byte !== 0,
};

const { Byte, Char, Short, Int, Long, Float, Double } = BINARY_TYPES;
const PRIMITIVES: Readonly<Record<string, BinaryType | undefined>> = {
  Z: BOOLEAN,
  B: Byte,
  C: Char,
  S: Short,
  I: Int,
  J: Long,
  F: Float,
  D: Double,
};

/** Types are written as in class files: `I`, `[B` or `Ljava/lang/String;`. */
export const primitiveOf = (type: string): BinaryType | undefined => PRIMITIVES[type];

export const encodePrimitive = (primitive: BinaryType, value: Value): Buffer =>
  primitive.encode(value instanceof NarrowInt ? toDouble(value) : value);

/** What a field holds before it is given a value. */
export function blankOf(type: string): Value {
  const primitive = primitiveOf(type);
  return primitive ? primitive.decode(Buffer.alloc(primitive.size)) : null;
}

/** For a type as Java source names it. */
export function typeCodeOf(name: string): string {
  if (name.endsWith('[]')) return `[${typeCodeOf(name.slice(0, -2))}`;
  return PRIMITIVE_CODES[name] ?? (name.startsWith('[') ? name : `L${name};`).replaceAll('.', '/');
}

export class StreamField extends JavaObject {
  static {
    implement(this, 'java.io.ObjectStreamField', 'Comparable');
  }

  constructor(
    readonly name: string,
    readonly type: string,
  ) {
    super();
  }

  /** In a stream, the primitive fields come first, and each kind is in order of name. */
  compareTo(other: StreamField): number {
    return Number(!primitiveOf(this.type)) - Number(!primitiveOf(other.type)) || (this.name < other.name ? -1 : 1);
  }
}

export class Descriptor extends JavaObject {
  static {
    implement(this, 'java.io.ObjectStreamClass', 'Serializable');
  }

  constructor(
    readonly name: string,
    /** Its `serialVersionUID`. */
    readonly version: bigint,
    readonly flags: number,
    readonly fields: readonly StreamField[] = [],
    public parent: Descriptor | null = null,
  ) {
    super();
  }

  /** Its superclasses from the top down, and then itself. */
  get chain(): Descriptor[] {
    return [...(this.parent?.chain ?? []), this];
  }

  override toString(): string {
    return `${this.name}: static final long serialVersionUID = ${this.version}L;`;
  }
}

export const streamError = (kind: string, message: string | null): Throwable => exception(`java.io.${kind}`, message);

provide('ObjectStreamField', () => ({
  constructors: overloaded(
    ['(String, Class)', '(String, Class, boolean)'],
    (name: string, type: JavaClass) => new StreamField(name, typeCodeOf(type.name)),
  ),
  methods: {
    'getName()': ({ name }: StreamField) => name,
    'getTypeCode()': ({ type }: StreamField) => char(type.charCodeAt(0)),
    'getTypeString()': ({ type }: StreamField) => (primitiveOf(type) ? null : type),
    'isPrimitive()': ({ type }: StreamField) => primitiveOf(type) !== undefined,
  },
}));

provide('ObjectStreamClass', () => ({
  methods: {
    'getName()': ({ name }: Descriptor) => name,
    'getSerialVersionUID()': ({ version }: Descriptor) => longOf(version),
    'getFields()': ({ fields }: Descriptor) => JavaArray.of(classNamed('ObjectStreamField'), fields),
    'forClass()': ({ name }: Descriptor) => findClass(name),
  },
}));
