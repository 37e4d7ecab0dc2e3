/** The attributes of files: their kinds, sizes, times and POSIX permissions. */
import type { BigIntStats } from 'node:fs';
import {
  cast,
  declareClass,
  declareInterface,
  host,
  illegalArgument,
  implement,
  type JavaArray,
  JavaObject,
  longOf,
  provide,
  toArray,
  unsupported,
  type Value,
} from '../../values';
import { declareEnum, EnumConstant } from '../lang/enum';
import { LinkedHashMap } from '../util/collections/hash-maps';
import { JavaHashSet } from '../util/collections/hash-sets';
import { hasOption, requiredStatus } from './file-status';
import { FileTime } from './file-time';
import type { Path } from './path';

const PERMISSIONS = declareEnum(
  'java.nio.file.attribute.PosixFilePermission',
  ['OWNER', 'GROUP', 'OTHERS'].flatMap((who) => ['READ', 'WRITE', 'EXECUTE'].map((what) => `${who}_${what}`)),
);

const bitAt = (ordinal: number): number => 0o400 >> ordinal;

const modeOf = (permissions: Value): number =>
  toArray(permissions).reduce<number>((mode, permission) => mode | bitAt(cast(permission, EnumConstant).ordinal), 0);

function permissionsOf(mode: number): JavaHashSet {
  const permissions = new JavaHashSet(new LinkedHashMap());
  for (const permission of PERMISSIONS) if (mode & bitAt(permission.ordinal)) permissions.add(permission);
  return permissions;
}

function parsePermissions(text: string): JavaHashSet {
  if (!/^([r-][w-][x-]){3}$/.test(text)) throw illegalArgument('Invalid mode');
  return permissionsOf(Number.parseInt(text.replace(/\w/g, '1').replaceAll('-', '0'), 2));
}

const permissionText = (mode: number): string =>
  'rwxrwxrwx'.replace(/./g, (letter, at: number) => (mode & bitAt(at) ? letter : '-'));

class PermissionsAttribute extends JavaObject {
  static {
    declareInterface('java.nio.file.attribute.FileAttribute');
    implement(this, 'java.nio.file.attribute.PosixFilePermissions$1', 'FileAttribute');
  }

  constructor(readonly mode: number) {
    super();
  }
}

/** The permissions that a new file is to have, if its `FileAttribute`s give any. */
export function modeAmong(attributes: JavaArray): number | undefined {
  const last = attributes.toValues().at(-1);
  return last === undefined ? undefined : cast(last, PermissionsAttribute).mode;
}

export class FileAttributes extends JavaObject {
  static {
    declareInterface('java.nio.file.attribute.BasicFileAttributes');
    declareInterface('java.nio.file.attribute.PosixFileAttributes', 'BasicFileAttributes');
    implement(this, 'sun.nio.fs.UnixFileAttributes', 'PosixFileAttributes');
  }

  constructor(readonly status: BigIntStats) {
    super();
  }
}

const statusUnder = (path: Path, options: JavaArray): BigIntStats =>
  requiredStatus(path, !hasOption(options, 'NOFOLLOW_LINKS'));

function requirePosix(): void {
  if (process.platform === 'win32') throw unsupported('Windows has no POSIX permissions');
}

provide('FileAttribute', () => ({
  methods: {
    'name()': () => 'posix:permissions',
    'value()': ({ mode }: PermissionsAttribute) => permissionsOf(mode),
  },
}));

provide(declareClass('java.nio.file.attribute.PosixFilePermissions'), () => ({
  staticMethods: {
    'fromString(String)': parsePermissions,
    'toString(Set)': (permissions: Value) => permissionText(modeOf(permissions)),
    'asFileAttribute(Set)': (permissions: Value) => new PermissionsAttribute(modeOf(permissions)),
  },
}));

provide('BasicFileAttributes', () => ({
  methods: {
    'size()': ({ status }: FileAttributes) => longOf(status.size),
    'isDirectory()': ({ status }: FileAttributes) => status.isDirectory(),
    'isRegularFile()': ({ status }: FileAttributes) => status.isFile(),
    'isSymbolicLink()': ({ status }: FileAttributes) => status.isSymbolicLink(),
    'isOther()': ({ status }: FileAttributes) => !status.isFile() && !status.isDirectory() && !status.isSymbolicLink(),
    'lastModifiedTime()': ({ status }: FileAttributes) => new FileTime(status.mtimeNs),
    'lastAccessTime()': ({ status }: FileAttributes) => new FileTime(status.atimeNs),
    'creationTime()': ({ status }: FileAttributes) => new FileTime(status.birthtimeNs || status.mtimeNs),
  },
}));

provide('PosixFileAttributes', () => ({
  methods: { 'permissions()': ({ status }: FileAttributes) => permissionsOf(Number(status.mode)) },
}));

export const ATTRIBUTE_METHODS = {
  'readAttributes(Path, Class, LinkOption[])': (path: Path, _: Value, options: JavaArray) =>
    new FileAttributes(statusUnder(path, options)),
  'getPosixFilePermissions(Path, LinkOption[])': (path: Path, options: JavaArray) => {
    requirePosix();
    return permissionsOf(Number(statusUnder(path, options).mode));
  },
  'setPosixFilePermissions(Path, Set)': (path: Path, permissions: Value) => {
    requirePosix();
    path.use((location) => host.writableFiles().chmodSync(location, modeOf(permissions)));
    return path;
  },
};
