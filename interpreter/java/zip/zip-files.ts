/** Zip files that are read by their index. */
import fs from 'node:fs';
import { illegalState, implement, JavaObject, provide } from '../../values';
import type { File } from '../io/file';
import { fileOf } from '../io/file-streams';
import { ByteArrayInputStream } from '../io/input-streams';
import { Path } from '../nio/path';
import { Enumeration, iteratorOver } from '../util/collections/iterators';
import { streamOf } from '../util/stream/stream';
import { Archive } from './archive';
import { ZipEntry } from './zip-entry';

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
