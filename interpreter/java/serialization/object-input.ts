/** `ObjectInputStream`. */
import { userTypeOf } from '../../compiler/types/user-types';
import {
  asMeta,
  becomeInstanceOf,
  boxedAs,
  byteArray,
  cast,
  classNamed,
  conjEntries,
  declareInterface,
  findPrimitiveClass,
  forwarded,
  implement,
  type Implementation,
  invokeMethod,
  invokeStatic,
  type IPersistentMap,
  JavaArray,
  JavaClass,
  JavaObject,
  Modifier,
  munge,
  provide,
  superConstructorsOf,
  type Throwable,
  tick,
  type Value,
  withMeta,
} from '../../values';
import { decodeUtf, readExactly, readUtf } from '../io/data-streams';
import { InputStream, NO_BYTES } from '../io/input-streams';
import { classForName } from '../lang/class';
import { declaredBy, descriptorOf, inheritedHook, isA } from './descriptors';
import { cannotSerialize, type Contents, type Fields, formNamed } from './forms';
import {
  blankOf,
  Descriptor,
  FIRST_HANDLE,
  Flag,
  primitiveOf,
  STREAM_HEADER,
  streamError,
  StreamField,
  Tag,
  typeCodeOf,
} from './stream-format';

const corrupted = (message: string): Throwable => streamError('StreamCorruptedException', message);
const hex = (number: number, digits: number): string => number.toString(16).toUpperCase().padStart(digits, '0');

/** The values that a stream has for the fields of one class. */
class GetField extends JavaObject {
  static {
    implement(this, 'java.io.ObjectInputStream$GetField');
  }

  constructor(readonly values: Fields) {
    super();
  }
}

/** The part of an object that one of its classes is reading. */
interface Level {
  readonly descriptor: Descriptor;
  readonly assign: (values: Fields) => void;
}

/** Only the constructor of the first superclass that is not serializable runs. */
function blankInstance(type: JavaClass): JavaObject {
  const { superclass, definition } = type;
  if (!definition && isA('Serializable', type)) {
    const blank = [...type.lineage].map(({ name }) => formNamed(name)?.blank).find(Boolean);
    if (!blank && type !== classNamed('Number')) throw cannotSerialize(type.name);
    if (blank) return cast(blank(type), JavaObject);
  }
  if (!definition || !superclass || !isA('Serializable', type)) {
    const constructor = superConstructorsOf(type).find(({ parameterTypes }) => parameterTypes.length === 0);
    if (!constructor) throw streamError('InvalidClassException', `${type.name}; no valid constructor`);
    return cast(constructor.call(undefined, []), JavaObject);
  }
  const made = becomeInstanceOf(type, blankInstance(superclass));
  for (const { field, modifiers, type: fieldType } of definition.outline.declarations)
    if (!(modifiers & Modifier.Static)) field?.write(made, blankOf(typeCodeOf(fieldType)));
  return made;
}

function userInstance(type: JavaClass, values: Fields): Value {
  const { fields, create } = userTypeOf(type) ?? { fields: [], create: null };
  if (!create) throw cannotSerialize(type.name);
  const made = create(...fields.map(({ name }) => values[munge(name)] ?? null));
  if (!isA('IRecord', type)) return made;
  return withMeta(
    conjEntries(made as unknown as IPersistentMap, values.__extmap ?? null),
    asMeta(values.__meta ?? null),
  );
}

/** A Java record is made by its constructor, so that its checks run. */
function recordInstance(type: JavaClass, components: readonly string[], values: Fields): Value {
  const types = components.map((name) => declaredBy(type, 'Field', name)?.type ?? '');
  const args = components.map((name, at) => values[name] ?? blankOf(typeCodeOf(types[at])));
  return declaredBy(type, 'Constructor', type.name, ...types)?.overload?.call(undefined, args) ?? null;
}

class ObjectInputStream extends InputStream {
  static {
    declareInterface('java.io.ObjectInput', 'DataInput AutoCloseable');
    implement(this, 'java.io.ObjectInputStream', 'InputStream ObjectInput java.io.ObjectStreamConstants');
  }

  /** An object that can be made only from its contents has no value until they have been read. */
  private readonly handles: (Value | undefined)[] = [];
  private readonly classes = new Map<Descriptor, JavaClass>();
  private peeked: Tag | null = null;
  private leftInBlock = 0;
  private level: Level | null = null;

  private constructor(private readonly source: InputStream) {
    super();
  }

  /** The header may have to be waited for, and a task cannot pause in a constructor. */
  static open(source: InputStream): ObjectInputStream {
    const stream = new ObjectInputStream(source);
    const header = stream.bytes(STREAM_HEADER.length);
    if (!header.equals(STREAM_HEADER)) throw corrupted(`invalid stream header: ${hex(header.readUInt32BE(), 8)}`);
    return stream;
  }

  /** Primitive data ends where an object begins. */
  readSome(most: number): Buffer {
    while (this.leftInBlock === 0) {
      const tag = this.peek();
      if (tag !== Tag.ShortBlock && tag !== Tag.LongBlock && tag !== Tag.Reset) return NO_BYTES;
      this.peeked = null;
      if (tag === Tag.Reset) this.handles.length = 0;
      else this.leftInBlock = tag === Tag.ShortBlock ? this.bytes(1)[0] : this.length();
    }
    const chunk = this.bytes(Math.min(most, this.leftInBlock));
    this.leftInBlock -= chunk.length;
    return chunk;
  }

  override available(): number {
    return this.leftInBlock;
  }

  override close(): void {
    this.source.close();
  }

  readObject(): Value {
    if (this.leftInBlock > 0 || [Tag.ShortBlock, Tag.LongBlock].includes(this.peek() ?? Tag.Null))
      throw streamError('OptionalDataException', null);
    if (this.peek() === Tag.EndOfData) throw streamError('OptionalDataException', null);
    return this.readValue();
  }

  readUnshared(): Value {
    return this.readObject();
  }

  defaultReadObject(): void {
    const { descriptor, assign } = this.activeLevel;
    assign(this.fieldValues(descriptor));
  }

  readFields(): GetField {
    return new GetField(this.fieldValues(this.activeLevel.descriptor));
  }

  resolveClass({ name }: Descriptor): Value {
    return findPrimitiveClass(name) ?? classForName(name, false);
  }

  private get activeLevel(): Level {
    if (this.level) return this.level;
    throw streamError('NotActiveException', 'not in call to readObject');
  }

  /** The bytes are gathered as they come, so that a false length costs no memory. */
  private bytes(count: number): Buffer {
    const bytes = this.source.readUpTo(count);
    if (bytes.length < count) throw streamError('EOFException', null);
    return bytes;
  }

  private length(): number {
    const length = this.bytes(4).readInt32BE();
    if (length < 0) throw corrupted(`negative length: ${length}`);
    return length;
  }

  private peek(): Tag | null {
    return (this.peeked ??= this.source.readSome(1)[0] ?? null);
  }

  private remember<T extends Value>(value: T): T {
    this.handles.push(value);
    return value;
  }

  private readValue(): Value {
    tick();
    const tag = this.peek();
    this.peeked = null;
    switch (tag) {
      case null:
        throw streamError('EOFException', null);
      case Tag.Null:
        return null;
      case Tag.Reset:
        this.handles.length = 0;
        return this.readValue();
      case Tag.Reference:
        return this.referent(this.bytes(4).readUInt32BE());
      case Tag.String:
        return this.remember(readUtf(this.source));
      case Tag.LongString:
        return this.remember(decodeUtf(this.bytes(Number(this.bytes(8).readBigUInt64BE()))));
      case Tag.Descriptor:
        return this.readDescriptor();
      case Tag.Class:
        return this.remember(this.classOf(this.descriptor()));
      case Tag.Array:
        return this.readArray(this.classOf(this.descriptor()));
      case Tag.Enum:
        return this.laterMade(this.descriptor(), (type) => invokeStatic(type, 'valueOf', this.readValue()));
      case Tag.Object:
        return this.readInstance(this.descriptor());
      case Tag.ProxyDescriptor:
        throw cannotSerialize('a dynamic proxy');
      case Tag.Exception:
        throw streamError('WriteAbortedException', 'writing aborted');
      default:
        throw corrupted(`invalid type code: ${hex(tag, 2)}`);
    }
  }

  private referent(handle: number): Value {
    const at = handle - FIRST_HANDLE;
    if (at < 0 || at >= this.handles.length) throw corrupted(`invalid handle value: ${hex(handle, 8)}`);
    const value = this.handles[at];
    if (value === undefined) throw cannotSerialize('an immutable object that holds itself');
    return value;
  }

  private descriptor(): Descriptor {
    const value = this.readValue();
    if (value instanceof Descriptor) return value;
    throw corrupted('a class descriptor was expected');
  }

  private readDescriptor(): Descriptor {
    const at = this.handles.push(undefined) - 1;
    const [name, version, [flags]] = [readUtf(this.source), this.bytes(8).readBigInt64BE(), this.bytes(1)];
    const fields = Array.from({ length: readExactly(this.source, 2).readUInt16BE() }, () => {
      const [code, field] = [this.bytes(1).toString('latin1'), readUtf(this.source)];
      const type = primitiveOf(code) ? code : this.readValue();
      if (typeof type !== 'string') throw corrupted(`the field ${field} has no type`);
      return new StreamField(field, type);
    });
    this.ownData();
    const parent = this.peek() === Tag.Null ? (this.readValue() as null) : this.descriptor();
    return (this.handles[at] = new Descriptor(name, version, flags, fields, parent));
  }

  private classOf(descriptor: Descriptor): JavaClass {
    const type = this.classes.get(descriptor) ?? cast(this.resolveClass(descriptor), JavaClass);
    this.classes.set(descriptor, type);
    return type;
  }

  private readTyped(type: string): Value {
    const primitive = primitiveOf(type);
    return primitive ? primitive.decode(this.bytes(primitive.size)) : this.readValue();
  }

  private readArray({ name, componentType }: JavaClass): JavaArray {
    if (!componentType) throw corrupted(`${name} is not an array`);
    const [length, primitive] = [this.length(), primitiveOf(name.slice(1))];
    const bytes = primitive ? this.bytes(length * primitive.size) : NO_BYTES;
    if (name === '[B') return this.remember(byteArray(bytes));
    const array = this.remember(JavaArray.ofLength(componentType, length));
    for (let at = 0; at < length; at++)
      array.set(at, primitive ? primitive.decode(bytes.subarray(at * primitive.size)) : this.readValue());
    return array;
  }

  private fieldValues({ fields }: Descriptor): Fields {
    return Object.fromEntries(fields.map(({ name, type }) => [name, this.readTyped(type)]));
  }

  /** Reads what is left of a class's own data, and the tag that ends it. */
  private ownData(): Omit<Contents, 'fields'> {
    const [items, chunks]: [Value[], Buffer[]] = [[], [this.readUpTo()]];
    while (this.peek() !== Tag.EndOfData) {
      items.push(this.readValue());
      chunks.push(this.readUpTo());
    }
    this.peeked = null;
    return { items, bytes: Buffer.concat(chunks) };
  }

  private contentsOf(descriptor: Descriptor): Contents {
    const fields = this.fieldValues(descriptor);
    const hasOwnData = descriptor.flags & (Flag.OwnData | Flag.Externalizable);
    return { fields, ...(hasOwnData ? this.ownData() : { items: [], bytes: NO_BYTES }) };
  }

  private laterMade(descriptor: Descriptor, make: (type: JavaClass) => Value): Value {
    const at = this.handles.push(undefined) - 1;
    return (this.handles[at] = make(this.classOf(descriptor)));
  }

  private readInstance(descriptor: Descriptor): Value {
    const [at, outer] = [this.handles.push(undefined) - 1, this.level];
    // Some forms read classes that only the JVM has, and others stand in for several of ours.
    const type =
      formNamed(descriptor.name)?.read && !formNamed(descriptor.name)?.blank ? null : this.classOf(descriptor);
    if (type && !isA('Serializable', type))
      throw streamError('InvalidClassException', `${type.name}; class invalid for deserialization`);
    try {
      const made = this.readContents(descriptor, type, (blank) => (this.handles[at] = blank));
      const hook = type && inheritedHook(type, 'readResolve')?.overload;
      return (this.handles[at] = hook ? hook.call(made, []) : made);
    } finally {
      this.level = outer;
    }
  }

  private readContents(descriptor: Descriptor, type: JavaClass | null, publish: (blank: Value) => Value): Value {
    const components = type?.definition?.outline.components;
    if (type?.isUserDefined) return userInstance(type, this.fieldValues(descriptor));
    if (type && components) return recordInstance(type, components, this.fieldValues(descriptor));
    if (type && descriptor.flags & Flag.Externalizable) {
      const made = publish(declaredBy(type, 'Constructor', type.name)?.overload?.call(undefined, []) ?? null);
      if (made === null) throw streamError('InvalidClassException', `${type.name}; no valid constructor`);
      this.level = null;
      invokeMethod(made, 'readExternal', this);
      this.ownData();
      return made;
    }
    let made = type && publish(blankInstance(type));
    for (const part of descriptor.chain) {
      const owner = [...(type?.lineage ?? [])].find(({ name }) => name === part.name);
      if (owner?.definition) this.readLevel(made, owner, part);
      else {
        const [contents, read] = [this.contentsOf(part), formNamed(part.name)?.read];
        if (read) made = read(contents, made as never);
      }
    }
    return made;
  }

  private readLevel(made: Value, owner: JavaClass, descriptor: Descriptor): void {
    const { version, fields } = descriptorOf(owner);
    if (version !== descriptor.version) {
      const versions = `stream classdesc serialVersionUID = ${descriptor.version}, local class serialVersionUID = ${version}`;
      throw streamError('InvalidClassException', `${owner.name}; local class incompatible: ${versions}`);
    }
    const assign = (values: Fields): void => {
      for (const { name } of fields)
        if (name in values) declaredBy(owner, 'Field', name)?.field?.write(made, values[name]);
    };
    this.level = { descriptor, assign };
    const hook = declaredBy(owner, 'Method', 'readObject', 'java.io.ObjectInputStream');
    if (hook) hook.overload?.call(made, [this]);
    else this.defaultReadObject();
    if (descriptor.flags & Flag.OwnData) this.ownData();
  }
}

provide('ObjectInput', () => ({ methods: forwarded('readObject()') }));

provide('ObjectInputStream', () => ({
  constructors: { '(InputStream)': (source: InputStream) => ObjectInputStream.open(source) },
  methods: forwarded('readUnshared()', 'defaultReadObject()', 'readFields()', 'resolveClass(ObjectStreamClass)'),
}));

provide('java.io.ObjectInputStream$GetField', () => {
  const methods: Record<string, Implementation> = {
    'defaulted(String)': ({ values }: GetField, name: string) => !Object.hasOwn(values, name),
  };
  for (const type of ['long', 'int', 'short', 'byte', 'char', 'boolean', 'double', 'float', 'Object'])
    methods[`get(String, ${type})`] = ({ values }: GetField, name: string, fallback: Value) =>
      Object.hasOwn(values, name) ? values[name] : boxedAs(fallback, type);
  return { methods };
});
