/** Zip files and their entries. */
import fs from 'node:fs';
import type * as Fflate from 'fflate';
import {
  forwarded,
  illegalArgument,
  illegalState,
  implement,
  JavaObject,
  type Long,
  provide,
  stringHashCode,
  type Value,
} from '../../values';
import type { File } from '../io/file';
import { fileOf } from '../io/file-streams';
import { ioError } from '../io/file-system';
import { ByteArrayInputStream, FilterInputStream, type InputStream, NO_BYTES } from '../io/input-streams';
import { FilterOutputStream, type OutputStream } from '../io/output-streams';
import { Path } from '../nio/path';
import { Enumeration, iteratorOver } from '../util/collections/iterators';
import { streamOf } from '../util/stream/stream';
import { type ArchivedEntry, DEFLATED, STORED } from '../../reader/zip-archive';
import { Archive, zipError } from './archive';

const fflate = (): typeof Fflate => require('fflate');

function timeOfStamp(stamp: number): number {
  const bits = (from: number, count: number): number => (stamp >>> from) & ((1 << count) - 1);
  return new Date(1980 + bits(25, 7), bits(21, 4) - 1, bits(16, 5), bits(11, 5), bits(5, 6), bits(0, 5) * 2).getTime();
}

class ZipEntry extends JavaObject {
  static {
    implement(this, 'java.util.zip.ZipEntry', 'Cloneable');
  }

  time: Long;
  method: number;
  size: Long;
  checksum: Long;

  constructor(
    readonly name: string,
    readonly archived?: ArchivedEntry,
  ) {
    super();
    this.time = archived ? timeOfStamp(archived.stamp) : -1;
    this.method = archived?.method ?? -1;
    this.size = archived?.size ?? -1;
    this.checksum = archived?.checksum ?? -1;
  }

  override hashCode(): number {
    return stringHashCode(this.name);
  }

  override toString(): string {
    return this.name;
  }
}

const entriesOf = (archive: Archive): ZipEntry[] =>
  Array.from(archive.entries.values(), (entry) => new ZipEntry(entry.name, entry));

class ZipFile extends JavaObject {
  static {
    implement(this, 'java.util.zip.ZipFile', 'Closeable');
  }

  readonly name: string;
  private opened: Archive | null;

  constructor(file: File | string) {
    super();
    this.name = fileOf(file).path;
    this.opened = new Archive(new Path(this.name).use((location) => fs.readFileSync(location)));
  }

  get archive(): Archive {
    if (!this.opened) throw illegalState('zip file closed');
    return this.opened;
  }

  close(): void {
    this.opened = null;
  }
}

class JarFile extends ZipFile {
  static {
    implement(this, 'java.util.jar.JarFile', 'ZipFile');
  }
}

/** It reads all of its source, and then goes by the index at the end. */
class ZipInputStream extends FilterInputStream {
  static {
    implement(this, 'java.util.zip.ZipInputStream', 'FilterInputStream');
  }

  current = new ByteArrayInputStream(NO_BYTES);
  private upcoming: Iterator<ZipEntry, void> | undefined;

  private *entries(): Generator<ZipEntry, void> {
    const bytes = this.source.readUpTo();
    if (bytes.toString('latin1', 0, 2) !== 'PK') return;
    const archive = new Archive(bytes);
    for (const entry of archive.entries.values()) {
      this.current = new ByteArrayInputStream(archive.read(entry));
      yield new ZipEntry(entry.name, entry);
    }
  }

  nextEntry(): Value {
    this.closeEntry();
    return (this.upcoming ??= this.entries()).next().value ?? null;
  }

  closeEntry(): void {
    this.current = new ByteArrayInputStream(NO_BYTES);
  }

  override readSome(most: number): Buffer {
    return this.current.readSome(most);
  }

  override available(): number {
    return Math.min(this.current.available(), 1);
  }
}

/** The years that a zip file can record. */
const [EARLIEST, LATEST] = [Date.UTC(1980, 0, 2), Date.UTC(2099, 0, 1)];

class ZipOutputStream extends FilterOutputStream {
  static {
    implement(this, 'java.util.zip.ZipOutputStream', 'FilterOutputStream');
  }

  level: Fflate.DeflateOptions['level'];
  private readonly names = new Set<string>();
  private current: Fflate.ZipDeflate | Fflate.ZipPassThrough | null = null;
  private zip: Fflate.Zip | null = new (fflate().Zip)((failure, bytes) => {
    if (failure) throw zipError(failure.message);
    this.target.writeBytes(Buffer.from(bytes));
  });

  putNextEntry({ name, method, time }: ZipEntry): void {
    if (!this.zip) throw ioError('Stream closed');
    this.closeEntry();
    if (this.names.has(name)) throw zipError(`duplicate entry: ${name}`);
    this.names.add(name);
    const { ZipDeflate, ZipPassThrough } = fflate();
    this.current = method === STORED ? new ZipPassThrough(name) : new ZipDeflate(name, { level: this.level });
    if (time !== -1) this.current.mtime = Math.min(Math.max(Number(time), EARLIEST), LATEST);
    this.zip.add(this.current);
  }

  override writeBytes(bytes: Buffer): void {
    if (!this.current) throw this.zip ? zipError('no current ZIP entry') : ioError('Stream closed');
    this.current.push(bytes);
  }

  closeEntry(): void {
    this.current?.push(NO_BYTES, true);
    this.current = null;
  }

  finish(): void {
    this.closeEntry();
    this.zip?.end();
    this.zip = null;
  }

  override close(): void {
    this.finish();
    this.target.close();
  }
}

provide('ZipEntry', () => ({
  constructors: { '(String)': (name: string) => new ZipEntry(name) },
  staticFields: { STORED, DEFLATED },
  methods: {
    'getName()': (entry: ZipEntry) => entry.name,
    'isDirectory()': (entry: ZipEntry) => entry.name.endsWith('/'),
    'getCompressedSize()': (entry: ZipEntry) => entry.archived?.compressedSize ?? -1,
    'getSize()': (entry: ZipEntry) => entry.size,
    'setSize(long)': (entry: ZipEntry, size: Long) => void (entry.size = size),
    'getCrc()': (entry: ZipEntry) => entry.checksum,
    'setCrc(long)': (entry: ZipEntry, checksum: Long) => void (entry.checksum = checksum),
    'getTime()': (entry: ZipEntry) => entry.time,
    'setTime(long)': (entry: ZipEntry, time: Long) => void (entry.time = time),
    'getMethod()': (entry: ZipEntry) => entry.method,
    'setMethod(int)': (entry: ZipEntry, method: number) => void (entry.method = method),
  },
}));

provide('ZipFile', () => ({
  constructors: { '(String)': (path: string) => new ZipFile(path), '(File)': (file: File) => new ZipFile(file) },
  methods: {
    'getName()': (zip: ZipFile) => zip.name,
    'size()': (zip: ZipFile) => zip.archive.entries.size,
    'entries()': (zip: ZipFile) => new Enumeration(iteratorOver(entriesOf(zip.archive))),
    'stream()': (zip: ZipFile) => streamOf(entriesOf(zip.archive)),
    'getEntry(String)': ({ archive: { entries } }: ZipFile, name: string) => {
      const entry = entries.get(name) ?? entries.get(`${name}/`);
      return entry && new ZipEntry(entry.name, entry);
    },
    'getInputStream(ZipEntry)': ({ archive }: ZipFile, { name }: ZipEntry) => {
      const entry = archive.entries.get(name);
      return entry && new ByteArrayInputStream(archive.read(entry));
    },
  },
}));

provide('JarFile', () => ({
  constructors: { '(String)': (path: string) => new JarFile(path), '(File)': (file: File) => new JarFile(file) },
}));

provide('ZipInputStream', () => ({
  constructors: { '(InputStream)': (source: InputStream) => new ZipInputStream(source) },
  methods: {
    'getNextEntry()': (stream: ZipInputStream) => stream.nextEntry(),
    'closeEntry()': (stream: ZipInputStream) => stream.closeEntry(),
  },
}));

provide('ZipOutputStream', () => ({
  constructors: { '(OutputStream)': (target: OutputStream) => new ZipOutputStream(target) },
  staticFields: { STORED, DEFLATED },
  methods: {
    ...forwarded('putNextEntry(ZipEntry)', 'closeEntry()', 'finish()'),
    'setLevel(int)': (stream: ZipOutputStream, level: number) => {
      if (level < -1 || level > 9) throw illegalArgument('invalid compression level');
      stream.level = ([0, 1, 2, 3, 4, 5, 6, 7, 8, 9] as const)[level];
    },
  },
}));
