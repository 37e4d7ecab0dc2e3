/** Views of a file's attributes, the file store, and the provider through which libraries reach both. */
import fs from 'node:fs';
import {
  classNamed,
  implement,
  invokeStatic,
  type JavaArray,
  type JavaClass,
  JavaObject,
  longOf,
  provide,
  type Value,
} from '../../values';
import { fixedList } from '../util/collections/list';
import { requiredStatus } from './file-status';
import './named-attributes';
import { Path } from './path';

const PACKAGE = 'java.nio.file.attribute';

const files = (method: string, ...args: Value[]): Value => invokeStatic(classNamed('Files'), method, ...args);

class AttributeView extends JavaObject {
  static {
    implement(this, 'sun.nio.fs.UnixFileAttributeViews$Posix', `${PACKAGE}.PosixFileAttributeView`);
  }

  constructor(
    readonly viewName: string,
    readonly path: Path,
    readonly options: JavaArray,
  ) {
    super();
  }
}

function viewOf(path: Path, { simpleName }: JavaClass, options: JavaArray): AttributeView | null {
  const name = /^(Basic|Posix|FileOwner)(File)?AttributeView$/.exec(simpleName)?.[1].replace('File', '').toLowerCase();
  return name && (name === 'basic' || process.platform !== 'win32') ? new AttributeView(name, path, options) : null;
}

provide('sun.nio.fs.UnixFileAttributeViews$Posix', () => ({
  methods: {
    'name()': ({ viewName }: AttributeView) => viewName,
    'readAttributes()': ({ path, options }: AttributeView) =>
      files('readAttributes', path, classNamed('BasicFileAttributes'), options),
    'getOwner()': ({ path, options }: AttributeView) => files('getOwner', path, options),
    'setPermissions(Object)': ({ path }: AttributeView, permissions: Value) =>
      void files('setPosixFilePermissions', path, permissions),
    'setTimes(Object, Object, Object)': ({ path, options }: AttributeView, modified: Value, accessed: Value) => {
      if (modified !== null) files('setAttribute', path, 'lastModifiedTime', modified, options);
      if (accessed !== null) files('setAttribute', path, 'lastAccessTime', accessed, options);
    },
  },
}));

class FileStore extends JavaObject {
  static {
    implement(this, 'java.nio.file.FileStore');
  }

  private readonly device: bigint;

  constructor(readonly path: Path) {
    super();
    this.device = requiredStatus(path).dev;
  }

  override equals(other: Value): boolean {
    return other instanceof FileStore && other.device === this.device;
  }

  override hashCode(): number {
    return Number(BigInt.asIntN(32, this.device));
  }
}

const spaceIn =
  (blocks: 'blocks' | 'bavail' | 'bfree') =>
  ({ path }: FileStore) => {
    const status = path.use((location) => fs.statfsSync(location, { bigint: true }));
    return longOf(BigInt.asIntN(64, status[blocks] * status.bsize));
  };

provide('FileStore', () => ({
  methods: {
    'getTotalSpace()': spaceIn('blocks'),
    'getUsableSpace()': spaceIn('bavail'),
    'getUnallocatedSpace()': spaceIn('bfree'),
    'supportsFileAttributeView(String)': (_: Value, name: string) =>
      name === 'basic' || (process.platform !== 'win32' && /^(posix|unix|owner)$/.test(name)),
  },
}));

class FileSystemProvider extends JavaObject {
  static {
    implement(this, 'java.nio.file.spi.FileSystemProvider');
  }
}

const PROVIDER = new FileSystemProvider();

/** A provider has these under the names and with the parameters that they have in `Files`. */
const AS_IN_FILES = [
  'getFileAttributeView(Path, Class, LinkOption[])',
  'readAttributes(Path, Object, LinkOption[])',
  'newInputStream(Path, OpenOption[])',
  'newOutputStream(Path, OpenOption[])',
  'getFileStore(Path)',
  'isSameFile(Path, Path)',
  'delete(Path)',
  'deleteIfExists(Path)',
];

provide('FileSystemProvider', () => ({
  staticMethods: { 'installedProviders()': () => fixedList([PROVIDER]) },
  methods: {
    'getScheme()': () => 'file',
    ...Object.fromEntries(
      AS_IN_FILES.map((signature) => [
        signature,
        (_: Value, ...args: Value[]) => files(signature.split('(')[0], ...args),
      ]),
    ),
  },
}));

provide('java.nio.file.FileSystem', () => ({ methods: { 'provider()': () => PROVIDER } }));

provide('Files', () => ({
  staticMethods: {
    'getFileAttributeView(Path, Class, LinkOption[])': viewOf,
    'getFileStore(Path)': (path: Path) => new FileStore(path),
  },
}));
