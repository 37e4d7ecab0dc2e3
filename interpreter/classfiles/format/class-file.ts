/** Reads the outline of a class file. Attributes, and so the code of methods, are left unread until they are needed. */
import { ByteReader } from './byte-reader';
import { ConstantPool } from './constant-pool';

export const enum Access {
  Public = 0x1,
  Private = 0x2,
  Protected = 0x4,
  Static = 0x8,
  Final = 0x10,
  Synchronized = 0x20,
  Bridge = 0x40,
  Native = 0x100,
  Interface = 0x200,
  Abstract = 0x400,
  Synthetic = 0x1000,
}

export class Attributes {
  constructor(
    private readonly table: ByteReader | null,
    private readonly pool: ConstantPool,
  ) {}

  /** Skips the table that the reader is at. */
  static read(reader: ByteReader, pool: ConstantPool): Attributes {
    const table = reader.copy();
    for (let left = reader.u2(); left > 0; left--) {
      reader.skip(2);
      reader.skip(reader.s4());
    }
    return new Attributes(table, pool);
  }

  /** A reader of the contents of each attribute with this name. */
  named(name: string): ByteReader[] {
    const found: ByteReader[] = [];
    const reader = this.table?.copy();
    for (let left = reader?.u2() ?? 0; reader && left > 0; left--) {
      const isWanted = this.pool.text(reader.u2()) === name;
      const contents = reader.part(reader.s4());
      if (isWanted) found.push(contents);
    }
    return found;
  }

  find(name: string): ByteReader | undefined {
    return this.named(name)[0];
  }
}

export interface MemberInfo {
  readonly flags: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: Attributes;
}

export interface ClassFile {
  readonly location: string;
  readonly pool: ConstantPool;
  readonly flags: number;
  readonly name: string;
  readonly superclass: string;
  readonly interfaces: readonly string[];
  readonly fields: readonly MemberInfo[];
  readonly methods: readonly MemberInfo[];
  readonly attributes: Attributes;
  readonly sourceFile: string | null;
}

const MAGIC = 0xcafebabe | 0;

export function readClassFile(bytes: Uint8Array, location: string): ClassFile {
  const reader = new ByteReader(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), location);
  if (reader.s4() !== MAGIC) throw reader.malformed('it does not start as a class file does');
  // The version is skipped: what a later one adds is refused by name where it is used.
  reader.skip(4);
  const pool = new ConstantPool(reader);
  const member = (isMethod: boolean): MemberInfo => ({
    flags: reader.u2(),
    name: pool.text(reader.u2()),
    descriptor: pool.descriptor(reader.u2(), isMethod),
    attributes: Attributes.read(reader, pool),
  });
  const outline = {
    location,
    pool,
    flags: reader.u2(),
    name: pool.className(reader.u2()),
    superclass: pool.className(reader.u2()),
    interfaces: reader.list(() => pool.className(reader.u2())),
    fields: reader.list(() => member(false)),
    methods: reader.list(() => member(true)),
    attributes: Attributes.read(reader, pool),
  };
  if (reader.position < reader.end) throw reader.malformed('it has extra bytes at its end');
  const source = outline.attributes.find('SourceFile');
  return { ...outline, sourceFile: source ? pool.text(source.u2()) : null };
}

export interface Bootstrap {
  /** Such as `java.lang.invoke.LambdaMetafactory.metafactory`. */
  readonly method: string;
  /** Indices in the constant pool. */
  readonly args: readonly number[];
}

const bootstrapTables = new WeakMap<ConstantPool, (readonly [handle: number, args: number[]])[]>();

export function bootstrapOf({ attributes, pool }: ClassFile, index: number): Bootstrap {
  let table = bootstrapTables.get(pool);
  if (!table) {
    const reader = attributes.find('BootstrapMethods');
    table = reader?.list(() => [reader.u2(), reader.list(() => reader.u2())] as const) ?? [];
    bootstrapTables.set(pool, table);
  }
  const [handle, args] = table[index] ?? [0, []];
  const { owner, name } = pool.methodHandle(handle);
  return { method: `${owner}.${name}`, args };
}

/** An entry of `InnerClasses`. */
export interface Nesting {
  readonly name: string;
  /** Null for a local or anonymous class. */
  readonly outer: string | null;
  /** Empty for an anonymous class. */
  readonly simpleName: string;
  readonly flags: number;
}

/** The nested classes that the file mentions, itself among them. */
export function nestingsOf({ attributes, pool }: ClassFile): Nesting[] {
  const reader = attributes.find('InnerClasses');
  const readNesting = (from: ByteReader): Nesting => {
    const [name, outer, simpleName, flags] = [from.u2(), from.u2(), from.u2(), from.u2()];
    return {
      name: pool.className(name),
      outer: outer === 0 ? null : pool.className(outer),
      simpleName: simpleName === 0 ? '' : pool.text(simpleName),
      flags,
    };
  };
  return reader?.list(() => readNesting(reader)) ?? [];
}
