/** The constant pool of a class file. An entry is decoded when it is first asked for. */
import { type Long, longOf, textOfCodes } from '../../values';
import type { ByteReader } from './byte-reader';
import { isFieldDescriptor, isMethodDescriptor } from './descriptors';

export const enum Tag {
  Utf8 = 1,
  Integer = 3,
  Float = 4,
  Long = 5,
  Double = 6,
  Class = 7,
  String = 8,
  Field = 9,
  Method = 10,
  InterfaceMethod = 11,
  NameAndType = 12,
  MethodHandle = 15,
  MethodType = 16,
  Dynamic = 17,
  InvokeDynamic = 18,
}

/** The size of an entry after its tag, by tag. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

export interface NameAndType {
  readonly name: string;
  readonly descriptor: string;
}

export interface MemberReference extends NameAndType {
  /** As `Class.getName` gives it. */
  readonly owner: string;
}

export const enum HandleKind {
  GetField = 1,
  InvokeVirtual = 5,
  InvokeStatic = 6,
  InvokeSpecial = 7,
  NewInvokeSpecial = 8,
  InvokeInterface = 9,
}

export interface MethodHandle extends MemberReference {
  readonly kind: HandleKind;
  /** The index of the member's own entry. */
  readonly reference: number;
}

export interface DynamicReference extends NameAndType {
  /** The index in the class's table of bootstrap methods. */
  readonly bootstrap: number;
}

/** Java's UTF-8 differs from the standard's in how it writes the zero character and surrogate pairs. */
function decodeModifiedUtf8(bytes: Buffer, start: number, end: number): string {
  let at = start;
  while (at < end && bytes[at] < 0x80) at++;
  if (at === end) return bytes.toString('latin1', start, end);
  const units: number[] = [];
  for (at = start; at < end;) {
    const lead = bytes[at++];
    if (lead < 0x80) units.push(lead);
    else if (lead < 0xe0) units.push(((lead & 0x1f) << 6) | (bytes[at++] & 0x3f));
    else units.push(((lead & 0x0f) << 12) | ((bytes[at++] & 0x3f) << 6) | (bytes[at++] & 0x3f));
  }
  return textOfCodes(units);
}

export class ConstantPool {
  /** Where each entry's tag is. Zero marks an index that has no entry. */
  private readonly offsets: number[] = [0];
  private readonly texts = new Map<number, string>();

  constructor(private readonly reader: ByteReader) {
    for (const count = reader.u2(); this.offsets.length < count;) {
      this.offsets.push(reader.position);
      const tag: Tag = reader.u1();
      if (tag !== Tag.Utf8 && !SIZES[tag]) throw reader.malformed(`a constant has the unknown tag ${tag}`);
      reader.skip(tag === Tag.Utf8 ? reader.u2() : SIZES[tag]);
      if (tag === Tag.Long || tag === Tag.Double) this.offsets.push(0);
    }
  }

  tagAt(index: number): Tag {
    if (!this.offsets[index]) throw this.reader.malformed(`it has no constant ${index}`);
    return this.reader.bytes[this.offsets[index]];
  }

  /** Where the entry's contents start. Its tag must be in the given range. */
  private contents(index: number, lowest: Tag, highest = lowest): number {
    const tag = this.tagAt(index);
    if (tag < lowest || tag > highest) throw this.reader.malformed(`constant ${index} is of the wrong kind`);
    return this.offsets[index] + 1;
  }

  private u2(offset: number): number {
    const { bytes } = this.reader;
    return (bytes[offset] << 8) | bytes[offset + 1];
  }

  text(index: number): string {
    let text = this.texts.get(index);
    if (text === undefined) {
      const at = this.contents(index, Tag.Utf8);
      this.texts.set(index, (text = decodeModifiedUtf8(this.reader.bytes, at + 2, at + 2 + this.u2(at))));
    }
    return text;
  }

  descriptor(index: number, isMethod: boolean): string {
    const text = this.text(index);
    if (isMethod ? isMethodDescriptor(text) : isFieldDescriptor(text)) return text;
    throw this.reader.malformed(`constant ${index} is not a descriptor`);
  }

  /** As `Class.getName` gives it. */
  className(index: number): string {
    const name = this.text(this.u2(this.contents(index, Tag.Class)));
    if (name.startsWith('[') && !isFieldDescriptor(name)) throw this.reader.malformed(`${name} is not a class name`);
    return name.replaceAll('/', '.');
  }

  string(index: number): string {
    return this.text(this.u2(this.contents(index, Tag.String)));
  }

  methodType(index: number): string {
    return this.descriptor(this.u2(this.contents(index, Tag.MethodType)), true);
  }

  /** An int, float, long or double, as translated code holds it. */
  number(index: number): Long {
    const at = this.contents(index, Tag.Integer, Tag.Double);
    const { bytes } = this.reader;
    switch (this.tagAt(index)) {
      case Tag.Integer:
        return bytes.readInt32BE(at);
      case Tag.Float:
        return bytes.readFloatBE(at);
      case Tag.Long:
        return longOf(bytes.readBigInt64BE(at));
      default:
        return bytes.readDoubleBE(at);
    }
  }

  nameAndType(index: number, isMethod: boolean): NameAndType {
    const at = this.contents(index, Tag.NameAndType);
    return { name: this.text(this.u2(at)), descriptor: this.descriptor(this.u2(at + 2), isMethod) };
  }

  member(index: number, isMethod: boolean): MemberReference {
    const at = isMethod ? this.contents(index, Tag.Method, Tag.InterfaceMethod) : this.contents(index, Tag.Field);
    const { name, descriptor } = this.nameAndType(this.u2(at + 2), isMethod);
    return { owner: this.className(this.u2(at)), name, descriptor };
  }

  methodHandle(index: number): MethodHandle {
    const at = this.contents(index, Tag.MethodHandle);
    const kind: HandleKind = this.reader.bytes[at];
    const reference = this.u2(at + 1);
    return { kind, reference, ...this.member(reference, kind >= HandleKind.InvokeVirtual) };
  }

  dynamic(index: number, tag: Tag.Dynamic | Tag.InvokeDynamic): DynamicReference {
    const at = this.contents(index, tag);
    return { bootstrap: this.u2(at), ...this.nameAndType(this.u2(at + 2), tag === Tag.InvokeDynamic) };
  }
}
