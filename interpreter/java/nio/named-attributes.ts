/** The attributes of files by name, as in `unix:nlink`, and their owners. */
import type { BigIntStats } from 'node:fs';
import { userInfo } from 'node:os';
import {
  cast,
  classNamed,
  declareInterface,
  illegalArgument,
  implement,
  Integer,
  invokeMethod,
  invokeStatic,
  type JavaArray,
  JavaObject,
  longOf,
  provide,
  unsupported,
  type Value,
} from '../../values';
import { LinkedHashMap } from '../util/collections/hash-maps';
import { FileAttributes } from './attributes';
import { hasOption, requiredStatus } from './file-status';
import { FileTime, setFileTimes } from './file-time';
import './files';
import type { Path } from './path';

/** What tells one file from all others, whatever its names. */
class FileKey extends JavaObject {
  static {
    implement(this, 'sun.nio.fs.UnixFileKey');
  }

  constructor(private readonly status: BigIntStats) {
    super();
  }

  override equals(other: Value): boolean {
    return other instanceof FileKey && other.toString() === this.toString();
  }

  override hashCode(): number {
    return Number(BigInt.asIntN(32, this.status.dev + this.status.ino));
  }

  override toString(): string {
    return `(dev=${this.status.dev.toString(16)},ino=${this.status.ino})`;
  }
}

class Owner extends JavaObject {
  static {
    declareInterface('java.nio.file.attribute.UserPrincipal', 'java.security.Principal');
    implement(this, 'sun.nio.fs.UnixUserPrincipals$User', 'UserPrincipal');
  }

  constructor(readonly id: number) {
    super();
  }

  override equals(other: Value): boolean {
    return other instanceof Owner && other.id === this.id;
  }

  override hashCode(): number {
    return this.id;
  }

  /** Node knows the name of no other user, so theirs is the number, as the JVM gives for a user with no name. */
  override toString(): string {
    return this.id === userInfo().uid ? userInfo().username : String(this.id);
  }
}

/** Node knows the name of no group. */
class Group extends Owner {
  static {
    implement(this, 'sun.nio.fs.UnixUserPrincipals$Group', 'java.nio.file.attribute.GroupPrincipal');
  }

  override toString(): string {
    return String(this.id);
  }
}

provide('UserPrincipal', () => ({ methods: { 'getName()': (owner: Owner) => owner.toString() } }));

type Readers = Readonly<Record<string, (status: BigIntStats) => Value>>;

const asMethods = (...names: string[]): Readers =>
  Object.fromEntries(
    names.map((name) => [name, (status: BigIntStats) => invokeMethod(new FileAttributes(status), name)]),
  );

const BASIC: Readers = {
  ...asMethods('lastAccessTime', 'lastModifiedTime', 'size', 'creationTime'),
  ...asMethods('isSymbolicLink', 'isRegularFile', 'fileKey', 'isOther', 'isDirectory'),
};
const POSIX: Readers = { ...BASIC, ...asMethods('permissions', 'owner') };
const UNIX: Readers = {
  ...POSIX,
  ino: ({ ino }) => longOf(BigInt.asIntN(64, ino)),
  dev: ({ dev }) => longOf(BigInt.asIntN(64, dev)),
  mode: ({ mode }) => new Integer(Number(mode)),
  nlink: ({ nlink }) => new Integer(Number(nlink)),
  uid: ({ uid }) => new Integer(Number(uid)),
  gid: ({ gid }) => new Integer(Number(gid)),
  ctime: ({ ctimeNs }) => new FileTime(ctimeNs),
};
const VIEWS = new Map(
  Object.entries(process.platform === 'win32' ? { basic: BASIC } : { basic: BASIC, posix: POSIX, unix: UNIX }),
);

/** `wanted` is a view and a colon, if it is not the basic one, and then `*` or names with commas between. */
function parseNames(wanted: string): [Readers, string[]] {
  const [, view = 'basic', list] = /^(?:([^:]*):)?(.*)$/s.exec(wanted) ?? [];
  const readers = VIEWS.get(view);
  if (!readers) throw unsupported(`View '${view}' not available`);
  const names = list.split(',').flatMap((name) => (name === '*' ? Object.keys(readers) : name));
  const unknown = names.find((name) => !Object.hasOwn(readers, name));
  if (unknown !== undefined) throw illegalArgument(`'${unknown}' not recognized`);
  return [readers, names];
}

const followsLinks = (options: JavaArray): boolean => !hasOption(options, 'NOFOLLOW_LINKS');

function readAttributes(path: Path, wanted: string, options: JavaArray): LinkedHashMap {
  const [readers, names] = parseNames(wanted);
  const [status, found] = [requiredStatus(path, followsLinks(options)), new LinkedHashMap()];
  for (const name of names) found.put(name, readers[name](status));
  return found;
}

function getAttribute(path: Path, wanted: string, options: JavaArray): Value {
  if (/[*,]/.test(wanted)) throw illegalArgument(wanted);
  return readAttributes(path, wanted, options).get(parseNames(wanted)[1][0]);
}

function setAttribute(path: Path, wanted: string, value: Value, options: JavaArray): Value {
  const [name] = parseNames(wanted)[1];
  if (name === 'permissions') return invokeStatic(classNamed('Files'), 'setPosixFilePermissions', path, value);
  if (!name.endsWith('Time')) throw illegalArgument(`'${wanted}' not recognized`);
  const { atimeNs, mtimeNs } = requiredStatus(path, followsLinks(options));
  const { nanoseconds } = cast(value, FileTime);
  // As on the JVM under Linux, the time of creation cannot be changed.
  const times = {
    atimeNs: name === 'lastAccessTime' ? nanoseconds : atimeNs,
    mtimeNs: name === 'lastModifiedTime' ? nanoseconds : mtimeNs,
  };
  path.use((location) => setFileTimes(location, times, followsLinks(options)));
  return path;
}

provide('BasicFileAttributes', () => ({
  methods: { 'fileKey()': ({ status }: FileAttributes) => new FileKey(status) },
}));
provide('PosixFileAttributes', () => ({
  methods: {
    'owner()': ({ status }: FileAttributes) => new Owner(Number(status.uid)),
    'group()': ({ status }: FileAttributes) => new Group(Number(status.gid)),
  },
}));

provide('Files', () => ({
  staticMethods: {
    'readAttributes(Path, String, LinkOption[])': readAttributes,
    'getAttribute(Path, String, LinkOption[])': getAttribute,
    'setAttribute(Path, String, Object, LinkOption[])': setAttribute,
    'getOwner(Path, LinkOption[])': (path: Path, options: JavaArray) => getAttribute(path, 'posix:owner', options),
  },
}));
