import fs from 'node:fs';
import { basename, dirname, isAbsolute, delimiter, parse, resolve, sep } from 'node:path';
import {
  asFn,
  cast,
  char,
  classNamed,
  compareStrings,
  declareInterface,
  host,
  illegalArgument,
  implement,
  invokeMethod,
  invokeStatic,
  isInstance,
  isTruthy,
  JavaArray,
  JavaObject,
  provide,
  stringHashCode,
  textOf,
  type Value,
} from '../../values';
import { cleanUpOnExit } from '../lang/shutdown-hooks';
import { absolutePath, attempt, joinPath, orElse, succeeds, tidyPath } from './file-system';

export class File extends JavaObject {
  static {
    implement(this, 'java.io.File', 'Serializable Comparable');
  }

  readonly path: string;

  constructor(path: string) {
    super();
    this.path = tidyPath(path);
  }

  /** What to give the file system. No file has the empty path. */
  get location(): string {
    return this.path && absolutePath(this.path);
  }

  get parent(): string | null {
    return this.path.includes(sep) && dirname(this.path) !== this.path ? dirname(this.path) : null;
  }

  child(name: string): File {
    return new File(joinPath(this.path, name));
  }

  status(): fs.Stats | undefined {
    return orElse(() => fs.statSync(this.location, { throwIfNoEntry: false }), undefined);
  }

  isDirectory(): boolean {
    return this.status()?.isDirectory() ?? false;
  }

  /** In the file system's own order, as on the JVM. Null if this is no folder that can be read. */
  childNames(): string[] | null {
    return orElse(() => namesIn(this.location), null);
  }

  makeFolders(): boolean {
    return orElse(() => host.writableFiles().mkdirSync(this.location, { recursive: true }) !== undefined, false);
  }

  delete(): boolean {
    const { location } = this;
    return succeeds(() =>
      fs.lstatSync(location).isDirectory()
        ? host.writableFiles().rmdirSync(location)
        : host.writableFiles().unlinkSync(location),
    );
  }

  compareTo(other: Value): number {
    return compareStrings(this.path, cast(other, File).path);
  }

  override equals(other: Value): boolean {
    return other instanceof File && other.path === this.path;
  }

  override hashCode(): number {
    return stringHashCode(this.path) ^ 1234321;
  }

  override toString(): string {
    return this.path;
  }
}

export function namesIn(location: string): string[] {
  const folder = fs.opendirSync(location);
  const names: string[] = [];
  try {
    for (let entry = folder.readSync(); entry; entry = folder.readSync()) names.push(entry.name);
  } finally {
    folder.closeSync();
  }
  return names;
}

/** Links are followed as far as the path exists. */
function canonicalPath(path: string): string {
  const real = orElse(() => fs.realpathSync.native(path), null);
  return real ?? (dirname(path) === path ? path : resolve(canonicalPath(dirname(path)), basename(path)));
}

export function temporaryFolder(): string {
  return textOf(invokeStatic(classNamed('java.lang.System'), 'getProperty', 'java.io.tmpdir'));
}

export function temporaryName(prefix: string, suffix: string): string {
  return `${prefix}${crypto.getRandomValues(new BigUint64Array(1))[0]}${suffix}`;
}

function createTempFile(prefix: string, suffix: string | null, folder: File | null = null): File {
  if (prefix.length < 3) throw illegalArgument(`Prefix string "${prefix}" too short: length must be at least 3`);
  const file = (folder ?? new File(temporaryFolder())).child(temporaryName(prefix, suffix ?? '.tmp'));
  attempt(() => host.writableFiles().writeFileSync(file.location, '', { flag: 'wx' }));
  return file;
}

function deleteOnExit(file: File): void {
  // A host that refuses to change files says so now, and not when the program ends.
  host.writableFiles();
  cleanUpOnExit(() => file.delete());
}

const FILE_FILTER = declareInterface('java.io.FileFilter');
const FILENAME_FILTER = declareInterface('java.io.FilenameFilter');

function acceptedNames(folder: File, filter: Value, argumentsFor: (name: string) => Value[]): string[] | null {
  const isFilter = isInstance(FILE_FILTER, filter) || isInstance(FILENAME_FILTER, filter);
  const accepts = (args: Value[]): Value =>
    isFilter ? invokeMethod(filter, 'accept', ...args) : asFn(filter)(...args);
  return folder.childNames()?.filter((name) => filter === null || isTruthy(accepts(argumentsFor(name)))) ?? null;
}

const byName = (folder: File, filter: Value = null): string[] | null =>
  acceptedNames(folder, filter, (name) => [folder, name]);

const nameArray = (names: string[] | null): Value => names && new JavaArray(classNamed('String'), names);

const fileArray = (files: File[]): JavaArray => new JavaArray(File.prototype.javaClass, files);

const childArray = (folder: File, names: string[] | null): Value =>
  names && fileArray(names.map((name) => folder.child(name)));

const permits = (mode: number) => (file: File) => succeeds(() => fs.accessSync(file.location, mode));

function permissionSetter(ownerBit: number): (file: File, isAllowed: boolean, isOwnerOnly?: boolean) => boolean {
  return ({ location }, isAllowed, isOwnerOnly = true) => {
    const bits = isOwnerOnly ? ownerBit : ownerBit | (ownerBit >> 3) | (ownerBit >> 6);
    return succeeds(() => {
      const { mode } = fs.statSync(location);
      host.writableFiles().chmodSync(location, isAllowed ? mode | bits : mode & ~bits);
    });
  };
}

function space(blocks: 'blocks' | 'bfree' | 'bavail'): (file: File) => number {
  return (file) => {
    const volume = orElse(() => fs.statfsSync(file.location), null);
    return volume ? volume[blocks] * volume.bsize : 0;
  };
}

provide('File', () => ({
  constructors: {
    '(String)': (path: string) => new File(path),
    '(String?, String)': (parent: string | null, child: string) =>
      new File(parent === null ? child : joinPath(parent, child)),
    '(File?, String)': (parent: File | null, child: string) => parent?.child(child) ?? new File(child),
  },
  staticFields: {
    separator: sep,
    separatorChar: char(sep.charCodeAt(0)),
    pathSeparator: delimiter,
    pathSeparatorChar: char(delimiter.charCodeAt(0)),
  },
  staticMethods: {
    'createTempFile(String, String?)': createTempFile,
    'createTempFile(String, String?, File?)': createTempFile,
    'listRoots()': () => fileArray([new File(parse(absolutePath('')).root)]),
  },
  methods: {
    'getPath()': (file: File) => file.path,
    'getName()': (file: File) => basename(file.path),
    'getParent()': (file: File) => file.parent,
    'getParentFile()': ({ parent }: File) => (parent === null ? null : new File(parent)),
    'isAbsolute()': (file: File) => isAbsolute(file.path),
    'getAbsolutePath()': (file: File) => absolutePath(file.path),
    'getAbsoluteFile()': (file: File) => new File(absolutePath(file.path)),
    'getCanonicalPath()': (file: File) => canonicalPath(absolutePath(file.path)),
    'getCanonicalFile()': (file: File) => new File(canonicalPath(absolutePath(file.path))),
    'exists()': (file: File) => file.status() !== undefined,
    'isFile()': (file: File) => file.status()?.isFile() ?? false,
    'isDirectory()': (file: File) => file.isDirectory(),
    'isHidden()': (file: File) => basename(file.path).startsWith('.'),
    'length()': (file: File) => file.status()?.size ?? 0,
    'lastModified()': (file: File) => Math.floor((file.status()?.mtimeMs ?? 0) + 0.001),
    'setLastModified(long)': (file: File, time: number) =>
      succeeds(() => host.writableFiles().utimesSync(file.location, new Date(), new Date(Number(time)))),
    'canRead()': permits(fs.constants.R_OK),
    'canWrite()': permits(fs.constants.W_OK),
    'canExecute()': permits(fs.constants.X_OK),
    'setReadable(boolean)': permissionSetter(0o400),
    'setReadable(boolean, boolean)': permissionSetter(0o400),
    'setWritable(boolean)': permissionSetter(0o200),
    'setWritable(boolean, boolean)': permissionSetter(0o200),
    'setExecutable(boolean)': permissionSetter(0o100),
    'setExecutable(boolean, boolean)': permissionSetter(0o100),
    'setReadOnly()': (file: File) => permissionSetter(0o200)(file, false, false),
    'getTotalSpace()': space('blocks'),
    'getFreeSpace()': space('bfree'),
    'getUsableSpace()': space('bavail'),
    'createNewFile()': (file: File) =>
      !file.status() && attempt(() => (host.writableFiles().writeFileSync(file.location, '', { flag: 'wx' }), true)),
    'mkdir()': (file: File) => succeeds(() => host.writableFiles().mkdirSync(file.location)),
    'mkdirs()': (file: File) => file.makeFolders(),
    'delete()': (file: File) => file.delete(),
    'deleteOnExit()': deleteOnExit,
    'renameTo(File)': (file: File, target: File) =>
      succeeds(() => host.writableFiles().renameSync(file.location, target.location)),
    'list()': (folder: File) => nameArray(folder.childNames()),
    'list(FilenameFilter?)': (folder: File, filter: Value) => nameArray(byName(folder, filter)),
    'listFiles()': (folder: File) => childArray(folder, folder.childNames()),
    'listFiles(FileFilter?)': (folder: File, filter: Value) =>
      childArray(
        folder,
        acceptedNames(folder, filter, (name) => [folder.child(name)]),
      ),
    'listFiles(FilenameFilter)': (folder: File, filter: Value) => childArray(folder, byName(folder, filter)),
  },
}));
