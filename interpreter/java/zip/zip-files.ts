/** Zip files that are read by their index. */
import fs from 'node:fs';
import type { ArchivedEntry } from '../../reader/zip-archive';
import { illegalState, implement, JavaObject, provide } from '../../values';
import type { File } from '../io/file';
import { fileOf } from '../io/file-streams';
import { ByteArrayInputStream } from '../io/input-streams';
import { Path } from '../nio/path';
import { Enumeration, iteratorOver } from '../util/collections/iterators';
import { streamOf } from '../util/stream/stream';
import { Archive } from './archive';
import { ZipEntry } from './zip-entry';

export class ZipFile extends JavaObject {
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

  protected newEntry(archived: ArchivedEntry): ZipEntry {
    return new ZipEntry(archived.name, archived);
  }

  entryFor(archived: ArchivedEntry): ZipEntry {
    return Object.assign(this.newEntry(archived), this.archive.notesOn(archived));
  }

  entryNamed(name: string): ZipEntry | undefined {
    const entry = this.archive.entries.get(name) ?? this.archive.entries.get(`${name}/`);
    return entry && this.entryFor(entry);
  }

  close(): void {
    this.opened = null;
  }
}

const entriesOf = (zip: ZipFile): ZipEntry[] =>
  Array.from(zip.archive.entries.values(), (entry) => zip.entryFor(entry));

provide('ZipFile', () => ({
  constructors: { '(String)': (path: string) => new ZipFile(path), '(File)': (file: File) => new ZipFile(file) },
  methods: {
    'getName()': (zip: ZipFile) => zip.name,
    'size()': (zip: ZipFile) => zip.archive.entries.size,
    'entries()': (zip: ZipFile) => new Enumeration(iteratorOver(entriesOf(zip))),
    'stream()': (zip: ZipFile) => streamOf(entriesOf(zip)),
    'getEntry(String)': (zip: ZipFile, name: string) => zip.entryNamed(name),
    'getInputStream(ZipEntry)': ({ archive }: ZipFile, { name }: ZipEntry) => {
      const entry = archive.entries.get(name);
      return entry && new ByteArrayInputStream(archive.read(entry));
    },
  },
}));
