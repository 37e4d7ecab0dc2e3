/** `ObjectOutputStream`. */
import { type UserObject, userTypeOf } from '../../compiler/types/user-types';
import {
  boxedAs,
  bytesOf,
  classOf,
  declareInterface,
  EnumConstant,
  forwarded,
  type Implementation,
  implement,
  invokeMethod,
  isRecord,
  JavaArray,
  JavaClass,
  JavaObject,
  metaOf,
  munge,
  provide,
  tick,
  type Value,
} from '../../values';
import { BINARY_TYPES } from '../io/binary-types';
import { encodeUtf, writeUtf } from '../io/data-streams';
import { ByteArrayOutputStream, OutputStream } from '../io/output-streams';
import { declaredBy, descriptorOf, inheritedHook, isA } from './descriptors';
import { describeForm, type Fields, type Form, formNamed, standIns } from './forms';
import {
  blankOf,
  Descriptor,
  encodePrimitive,
  FIRST_HANDLE,
  Flag,
  primitiveOf,
  STREAM_HEADER,
  streamError,
  Tag,
} from './stream-format';

const MAX_BLOCK_SIZE = 1024;

/** The values that a `writeObject` method gives for its class's fields. */
class PutField extends JavaObject {
  static {
    implement(this, 'java.io.ObjectOutputStream$PutField');
  }

  readonly values: Record<string, Value> = {};
}

/** The part of an object that one of its classes is writing. */
interface Level {
  readonly descriptor: Descriptor;
  readonly values: () => Fields;
  readonly put: PutField;
}

function valuesOfUserType(object: UserObject): Fields {
  const own = userTypeOf(object.javaClass)?.fields.map((field, at) => [munge(field.name), object[`$${at}`]]) ?? [];
  const hidden = isRecord(object) ? { __meta: metaOf(object), __extmap: Reflect.get(object, 'extra') } : {};
  return { ...Object.fromEntries(own), ...hidden };
}

class ObjectOutputStream extends OutputStream {
  static {
    declareInterface('java.io.ObjectOutput', 'DataOutput AutoCloseable');
    implement(this, 'java.io.ObjectOutputStream', 'OutputStream ObjectOutput java.io.ObjectStreamConstants');
  }

  /** What has been encoded and not yet passed on. */
  private readonly raw = new ByteArrayOutputStream();
  /** Primitive data goes in blocks, each after its length. */
  private readonly block = new ByteArrayOutputStream();
  private readonly handles = new Map<Value, number>();
  private readonly standInDescriptors = new Map<string, Descriptor>();
  private handleCount = 0;
  private level: Level | null = null;

  private constructor(private readonly target: OutputStream) {
    super();
  }

  /** Writing the header may wait, and a task cannot pause in a constructor. */
  static open(target: OutputStream): ObjectOutputStream {
    target.writeBytes(Buffer.from(STREAM_HEADER));
    return new ObjectOutputStream(target);
  }

  writeBytes(bytes: Buffer): void {
    this.block.writeBytes(bytes);
    if (this.block.size >= MAX_BLOCK_SIZE) this.drain();
  }

  writeObject(value: Value): void {
    this.endBlock();
    this.writeValue(value);
    this.drain();
  }

  writeUnshared(value: Value): void {
    this.handles.delete(value);
    this.writeObject(value);
    this.handles.delete(value);
  }

  defaultWriteObject(): void {
    this.writeFieldsFrom(this.activeLevel.values());
  }

  putFields(): PutField {
    return this.activeLevel.put;
  }

  writeFields(): void {
    this.writeFieldsFrom(this.activeLevel.put.values);
  }

  reset(): void {
    if (this.level) throw streamError('IOException', 'stream active');
    this.endBlock();
    this.tag(Tag.Reset);
    this.handles.clear();
    this.handleCount = 0;
  }

  override flush(): void {
    this.drain();
    this.target.flush();
  }

  override close(): void {
    this.flush();
    this.target.close();
  }

  private get activeLevel(): Level {
    if (this.level) return this.level;
    throw streamError('NotActiveException', 'not in call to writeObject');
  }

  private tag(...bytes: number[]): void {
    this.raw.writeBytes(Buffer.from(bytes));
  }

  private number(kind: 'Short' | 'Int' | 'Long', value: number | bigint): void {
    this.raw.writeBytes(BINARY_TYPES[kind].encode(value));
  }

  private endBlock(): void {
    const { size } = this.block;
    if (size === 0) return;
    if (size <= 0xff) this.tag(Tag.ShortBlock, size);
    else {
      this.tag(Tag.LongBlock);
      this.number('Int', size);
    }
    this.raw.writeBytes(this.block.contents());
    this.block.size = 0;
  }

  private drain(): void {
    this.endBlock();
    const bytes = this.raw.contents();
    this.raw.size = 0;
    if (bytes.length > 0) this.target.writeBytes(bytes);
  }

  private remember(value: Value): void {
    this.handles.set(value, this.handleCount++);
  }

  private writeValue(value: Value): void {
    tick();
    const handle = this.handles.get(value);
    if (value === null) this.tag(Tag.Null);
    else if (handle !== undefined) {
      this.tag(Tag.Reference);
      this.number('Int', FIRST_HANDLE + handle);
    } else if (typeof value === 'string') this.writeString(value);
    else if (value instanceof Descriptor) this.writeDescriptor(value);
    else if (value instanceof JavaArray) this.writeArray(value);
    else if (value instanceof JavaClass) {
      const isDescribed = value.definition && isA('Serializable', value);
      this.begin(Tag.Class, isDescribed ? descriptorOf(value) : new Descriptor(value.name, 0n, 0), value);
    } else if (isA('Enum', classOf(value))) {
      this.begin(Tag.Enum, descriptorOf(value instanceof EnumConstant ? value.declaringClass : classOf(value)), value);
      this.writeString(invokeMethod(value, 'name') as string);
    } else this.writeInstance(value);
  }

  private begin(tag: Tag, descriptor: Descriptor, value: Value): void {
    this.tag(tag);
    this.writeValue(descriptor);
    this.remember(value);
  }

  private writeString(text: string): void {
    const bytes = encodeUtf(text);
    const isLong = bytes.length > 0xffff;
    this.tag(isLong ? Tag.LongString : Tag.String);
    this.number(isLong ? 'Long' : 'Short', bytes.length);
    this.raw.writeBytes(bytes);
    this.remember(text);
  }

  private writeDescriptor(descriptor: Descriptor): void {
    this.tag(Tag.Descriptor);
    this.remember(descriptor);
    writeUtf(this.raw, descriptor.name);
    this.number('Long', descriptor.version);
    this.tag(descriptor.flags);
    this.number('Short', descriptor.fields.length);
    for (const { name, type } of descriptor.fields) {
      this.tag(type.charCodeAt(0));
      writeUtf(this.raw, name);
      if (!primitiveOf(type)) this.writeValue(type);
    }
    this.tag(Tag.EndOfData);
    this.writeValue(descriptor.parent);
  }

  private writeTyped(type: string, value: Value): void {
    const primitive = primitiveOf(type);
    if (primitive) this.raw.writeBytes(encodePrimitive(primitive, value));
    else this.writeValue(value);
  }

  private writeArray(array: JavaArray): void {
    const type = array.javaClass.name.slice(1);
    this.begin(Tag.Array, descriptorOf(array.javaClass), array);
    this.number('Int', array.length);
    if (type === 'B') this.raw.writeBytes(Buffer.from(bytesOf(array)));
    else for (let at = 0; at < array.length; at++) this.writeTyped(type, array.get(at));
  }

  private writeFieldsFrom(values: Fields, { fields } = this.activeLevel.descriptor): void {
    this.endBlock();
    for (const { name, type } of fields) this.writeTyped(type, values[name] ?? blankOf(type));
  }

  private writeInstance(value: NonNullable<Value>): void {
    const type = classOf(value);
    if (!isA('Serializable', type)) throw streamError('NotSerializableException', type.name);
    const replacement = inheritedHook(type, 'writeReplace')?.overload?.call(value, []);
    if (replacement !== undefined && (replacement === null || classOf(replacement) !== type)) {
      this.writeValue(replacement);
      const handle = this.handles.get(replacement);
      if (handle !== undefined) this.handles.set(value, handle);
      return;
    }
    const object = replacement ?? value;
    const standIn = standIns.find(({ stands }) => stands(object));
    const descriptor = standIn ? this.describeStandIn(standIn.formName) : descriptorOf(type);
    this.begin(Tag.Object, descriptor, value);
    const outer = this.level;
    try {
      if (!standIn && descriptor.flags & Flag.Externalizable) {
        this.level = null;
        invokeMethod(object, 'writeExternal', this);
        this.endData();
      } else for (const part of descriptor.chain) this.writeLevel(object, part);
    } finally {
      this.level = outer;
    }
  }

  private describeStandIn(name: string): Descriptor {
    const descriptor = this.standInDescriptors.get(name) ?? describeForm(name, formNamed(name) as Form, null);
    this.standInDescriptors.set(name, descriptor);
    return descriptor;
  }

  private endData(): void {
    this.endBlock();
    this.tag(Tag.EndOfData);
  }

  private writeLevel(object: NonNullable<Value>, descriptor: Descriptor): void {
    const owner = [...classOf(object).lineage].find(({ name }) => name === descriptor.name);
    if (!owner?.definition) {
      const form = formNamed(descriptor.name);
      const values = owner?.isUserDefined ? valuesOfUserType(object as UserObject) : form?.valuesOf?.(object as never);
      this.writeFieldsFrom(values ?? {}, descriptor);
      form?.write?.(object as never, this);
      if (form?.write) this.endData();
      return;
    }
    const valueOf = (name: string): Value => declaredBy(owner, 'Field', name)?.field?.read(object) ?? null;
    const values = (): Fields => Object.fromEntries(descriptor.fields.map(({ name }) => [name, valueOf(name)]));
    this.level = { descriptor, values, put: new PutField() };
    const hook = declaredBy(owner, 'Method', 'writeObject', 'java.io.ObjectOutputStream');
    if (!hook) return this.defaultWriteObject();
    hook.overload?.call(object, [this]);
    this.endData();
  }
}

provide('ObjectOutput', () => ({ methods: forwarded('writeObject(Object)', 'flush()') }));

provide('ObjectOutputStream', () => ({
  constructors: { '(OutputStream)': (target: OutputStream) => ObjectOutputStream.open(target) },
  methods: forwarded('writeUnshared(Object)', 'defaultWriteObject()', 'putFields()', 'writeFields()', 'reset()'),
}));

provide('java.io.ObjectOutputStream$PutField', () => {
  const methods: Record<string, Implementation> = {};
  for (const type of ['boolean', 'byte', 'char', 'short', 'int', 'long', 'float', 'double', 'Object'])
    methods[`put(String, ${type})`] = ({ values }: PutField, name: string, value: Value) =>
      void (values[name] = boxedAs(value, type));
  return { methods };
});
