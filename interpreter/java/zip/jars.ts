/** Jars, which are zip files with a manifest. */
import type { ArchivedEntry } from '../../reader/zip-archive';
import { implement, overloaded, provide } from '../../values';
import type { File } from '../io/file';
import type { InputStream } from '../io/input-streams';
import type { OutputStream } from '../io/output-streams';
import { Manifest } from './manifest';
import { ZipEntry } from './zip-entry';
import { ZipFile } from './zip-files';
import { ZipInputStream, ZipOutputStream } from './zip-streams';

const MANIFEST_NAME = 'META-INF/MANIFEST.MF';

class JarEntry extends ZipEntry {
  static {
    implement(this, 'java.util.jar.JarEntry', 'ZipEntry');
  }
}

const jarEntryLike = (entry: ZipEntry): JarEntry => Object.assign(new JarEntry(entry.name), entry);

provide('JarEntry', () => ({
  constructors: { '(String)': (name: string) => new JarEntry(name), '(ZipEntry)': jarEntryLike },
  methods: { 'getRealName()': ({ name }: JarEntry) => name },
}));

class JarFile extends ZipFile {
  static {
    implement(this, 'java.util.jar.JarFile', 'ZipFile');
  }

  protected override newEntry(archived: ArchivedEntry): ZipEntry {
    return new JarEntry(archived.name, archived);
  }
}

provide('JarFile', () => ({
  staticFields: { MANIFEST_NAME },
  constructors: overloaded(
    ['(String)', '(String, boolean)', '(File)', '(File, boolean)'],
    (file: File | string) => new JarFile(file),
  ),
  methods: {
    'getJarEntry(String)': (jar: JarFile, name: string) => jar.entryNamed(name),
    'getManifest()': ({ archive }: JarFile) => {
      const entry = archive.entries.get(MANIFEST_NAME);
      return entry && new Manifest().read(archive.read(entry));
    },
  },
}));

class JarInputStream extends ZipInputStream {
  static {
    implement(this, 'java.util.jar.JarInputStream', 'ZipInputStream');
  }

  readonly manifest: Manifest | null = null;
  /** The entry that was read in search of the manifest, until it has been given out. */
  private first: ZipEntry | null | undefined;

  constructor(source: InputStream) {
    super(source);
    let entry = super.getNextEntry();
    if (entry?.name.toUpperCase() === 'META-INF/') entry = super.getNextEntry();
    if (entry?.name.toUpperCase() === MANIFEST_NAME) this.manifest = new Manifest().read(this.readUpTo());
    else this.first = entry;
  }

  override getNextEntry(): ZipEntry | null {
    const entry = this.first === undefined ? super.getNextEntry() : this.first;
    this.first = undefined;
    // The stream fills in the sizes of this very object once its data has been read.
    return entry && Object.setPrototypeOf(entry, JarEntry.prototype);
  }
}

provide('JarInputStream', () => ({
  constructors: overloaded(
    ['(InputStream)', '(InputStream, boolean)'],
    (source: InputStream) => new JarInputStream(source),
  ),
  methods: {
    'getManifest()': ({ manifest }: JarInputStream) => manifest,
    'getNextJarEntry()': (stream: JarInputStream) => stream.getNextEntry(),
  },
}));

class JarOutputStream extends ZipOutputStream {
  static {
    implement(this, 'java.util.jar.JarOutputStream', 'ZipOutputStream');
  }
}

provide('JarOutputStream', () => ({
  constructors: {
    '(OutputStream)': (target: OutputStream) => new JarOutputStream(target),
    '(OutputStream, java.util.jar.Manifest)': (target: OutputStream, { bytes }: Manifest) => {
      const stream = new JarOutputStream(target);
      stream.putNextEntry(new ZipEntry(MANIFEST_NAME));
      stream.writeBytes(bytes);
      stream.closeEntry();
      return stream;
    },
  },
}));
