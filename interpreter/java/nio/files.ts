import fs from 'node:fs';
import { EOL } from 'node:os';
import {
  byteArray,
  classNamed,
  declareClass,
  exception,
  host,
  illegalArgument,
  type Implementation,
  invokeStatic,
  type JavaArray,
  provide,
  type Reader,
  textOf,
  toArray,
  unsupported,
  type Value,
  type Writer,
} from '../../values';
import { declareEnum } from '../lang/enum';
import { sliceOfBytes } from '../io/byte-ranges';
import { File, temporaryFolder, temporaryName } from '../io/file';
import { FileInputStream, FileOutputStream, OpenFile } from '../io/file-streams';
import { attempt, succeeds } from '../io/file-system';
import type { InputStream } from '../io/input-streams';
import type { OutputStream } from '../io/output-streams';
import { BufferedReader, InputStreamReader, nextLineOf } from '../io/readers';
import { BufferedWriter, OutputStreamWriter } from '../io/writers';
import { ArrayList } from '../util/collections/array-lists';
import { allPulled } from '../util/stream/pulls';
import { Stream } from '../util/stream/stream';
import { ATTRIBUTE_METHODS, modeAmong } from './attributes';
import { type Charset, UTF_8 } from './charset';
import { hasOption, requiredStatus, statusOf } from './file-status';
import './file-systems';
import { FileTime, setFileTimes } from './file-time';
import { Path } from './path';
import { strict } from './strict-charsets';
import { childrenOf, WALKING_METHODS } from './walking';

declareEnum(
  'java.nio.file.StandardOpenOption',
  [
    'READ',
    'WRITE',
    'APPEND',
    'TRUNCATE_EXISTING',
    'CREATE',
    'CREATE_NEW',
    'DELETE_ON_CLOSE',
    'SPARSE',
    'SYNC',
    'DSYNC',
  ],
  'Enum OpenOption',
);
declareEnum(
  'java.nio.file.StandardCopyOption',
  ['REPLACE_EXISTING', 'COPY_ATTRIBUTES', 'ATOMIC_MOVE'],
  'Enum CopyOption',
);
declareEnum('java.nio.file.LinkOption', ['NOFOLLOW_LINKS'], 'Enum OpenOption CopyOption');

declareClass('java.nio.file.AtomicMoveNotSupportedException', 'FileSystemException');

const statusUnder = (path: Path, options: JavaArray): fs.BigIntStats | null =>
  statusOf(path, !hasOption(options, 'NOFOLLOW_LINKS'));

function openOutput(path: Path, options: JavaArray): OutputStream {
  const { O_WRONLY, O_APPEND, O_TRUNC, O_CREAT, O_EXCL, O_SYNC, O_DSYNC, O_NOFOLLOW } = fs.constants;
  if (hasOption(options, 'APPEND') && hasOption(options, 'TRUNCATE_EXISTING'))
    throw illegalArgument('APPEND + TRUNCATE_EXISTING not allowed');
  const asked = Object.entries({
    APPEND: O_APPEND,
    TRUNCATE_EXISTING: O_TRUNC,
    CREATE: O_CREAT,
    CREATE_NEW: O_CREAT | O_EXCL,
    SYNC: O_SYNC,
    DSYNC: O_DSYNC,
    NOFOLLOW_LINKS: O_NOFOLLOW,
  });
  const flags = asked.reduce((all, [name, flag]) => (hasOption(options, name) ? all | flag : all), O_WRONLY);
  const file = new OpenFile(new File(path.location), options.length === 0 ? 'w' : flags, path.failure);
  return deletingIfAsked(new FileOutputStream(file), path, hasOption(options, 'DELETE_ON_CLOSE'));
}

/** As on the JVM under POSIX, the name goes at once, and the contents when the stream is closed. */
export function deletingIfAsked<Opened>(stream: Opened, path: Path, isAsked: boolean): Opened {
  if (isAsked) remove(path);
  return stream;
}

function closing<Stream extends { close(): void }, Result>(stream: Stream, action: (stream: Stream) => Result): Result {
  try {
    return action(stream);
  } finally {
    stream.close();
  }
}

const openInput = (path: Path, options?: JavaArray): InputStream =>
  deletingIfAsked(new FileInputStream(path.location, path.failure), path, hasOption(options, 'DELETE_ON_CLOSE'));
const readBytes = (path: Path): Buffer => closing(openInput(path), (stream) => stream.readUpTo());
const readText = (path: Path, charset = UTF_8): string => strict(charset).decode(readBytes(path));
const openReader = (path: Path, charset = UTF_8): Reader =>
  new BufferedReader(new InputStreamReader(openInput(path), strict(charset)));
const readLines = (path: Path, charset = UTF_8): Value[] =>
  closing(openReader(path, charset), (reader) => allPulled(() => reader.readLine() ?? undefined));

/** The stream reads as it goes, and closing it closes the file. */
function streamOfLines(path: Path, charset?: Charset): Value {
  const reader = openReader(path, charset);
  return new Stream(() => nextLineOf(reader), '', [() => reader.close()]);
}

function writeBytes(path: Path, bytes: Buffer, options: JavaArray): Path {
  closing(openOutput(path, options), (stream) => stream.writeBytes(bytes));
  return path;
}

const writeText = (path: Path, text: Value, charset: Charset, options: JavaArray): Path =>
  writeBytes(path, strict(charset).encode(textOf(text)), options);

const writeLines = (path: Path, lines: Value, charset: Charset, options: JavaArray): Path =>
  writeText(
    path,
    toArray(lines)
      .map((line) => textOf(line) + EOL)
      .join(''),
    charset,
    options,
  );

const openWriter = (path: Path, charset: Charset, options: JavaArray): Writer =>
  new BufferedWriter(new OutputStreamWriter(openOutput(path, options), strict(charset)));

/** The system refuses to remove or move a folder by such a name, but it would accept the absolute path that we pass. */
function refuseWorkingFolder(path: Path): void {
  if (/^\.?$/.test(path.text)) throw path.failure('Invalid argument', 'EINVAL');
}

function remove(path: Path): void {
  refuseWorkingFolder(path);
  path.use((location) =>
    fs.lstatSync(location).isDirectory()
      ? host.writableFiles().rmdirSync(location)
      : host.writableFiles().unlinkSync(location),
  );
}

function checkReplaceable(target: Path, options: JavaArray): void {
  if (!statusOf(target, false) || hasOption(options, 'REPLACE_EXISTING') || hasOption(options, 'ATOMIC_MOVE')) return;
  throw target.failure('', 'EEXIST');
}

function isSameFile(a: Path, b: Path): boolean {
  const [first, second] = [statusOf(a), statusOf(b)];
  return a.equals(b) || (first !== null && first.ino === second?.ino && first.dev === second.dev);
}

function copyEntry(source: Path, target: Path, status: fs.BigIntStats, keepsAttributes: boolean): void {
  const files = host.writableFiles();
  if (statusOf(target, false)) remove(target);
  target.use((location) => {
    if (status.isSymbolicLink()) return files.symlinkSync(fs.readlinkSync(source.location), location);
    if (status.isDirectory()) files.mkdirSync(location, Number(status.mode));
    else files.copyFileSync(source.location, location);
    if (keepsAttributes) setFileTimes(location, status);
  });
}

function copy(source: Path, target: Path, options: JavaArray): Path {
  if (hasOption(options, 'ATOMIC_MOVE')) throw unsupported('Unsupported copy option: ATOMIC_MOVE');
  const status = requiredStatus(source, !hasOption(options, 'NOFOLLOW_LINKS'));
  if (isSameFile(source, target)) return target;
  checkReplaceable(target, options);
  copyEntry(source, target, status, hasOption(options, 'COPY_ATTRIBUTES'));
  return target;
}

function move(source: Path, target: Path, options: JavaArray): Path {
  const status = requiredStatus(source, false);
  if (isSameFile(source, target)) return target;
  checkReplaceable(target, options);
  refuseWorkingFolder(source);
  const rename = (): void => host.writableFiles().renameSync(source.location, target.location);
  if (hasOption(options, 'ATOMIC_MOVE'))
    attempt(rename, (reason, code) =>
      code === 'EXDEV'
        ? exception('AtomicMoveNotSupportedException', `${source.text} -> ${target.text}`)
        : target.failure(reason, code),
    );
  // A rename cannot cross from one volume to another.
  else if (!succeeds(rename)) {
    if (status.isDirectory() && childrenOf(source).length > 0) throw source.failure('', 'ENOTEMPTY');
    copyEntry(source, target, status, true);
    remove(source);
  }
  return target;
}

function createFile(path: Path, attributes: JavaArray, mode?: number): Path {
  const options = { flag: 'wx', mode: modeAmong(attributes) ?? mode };
  path.use((location) => host.writableFiles().writeFileSync(location, '', options));
  return path;
}

function createFolder(path: Path, attributes: JavaArray, options: fs.MakeDirectoryOptions = {}): Path {
  const mode = modeAmong(attributes) ?? options.mode;
  path.use((location) => host.writableFiles().mkdirSync(location, { ...options, mode }));
  return path;
}

const createTempFile = (folder: Path, prefix: string | null, suffix: string | null, attributes: JavaArray): Path =>
  createFile(folder.resolve(temporaryName(prefix ?? '', suffix ?? '.tmp')), attributes, 0o600);

const createTempFolder = (folder: Path, prefix: string | null, attributes: JavaArray): Path =>
  createFolder(folder.resolve(temporaryName(prefix ?? '', '')), attributes, { mode: 0o700 });

const permits = (mode: number) => (path: Path) => succeeds(() => fs.accessSync(path.location, mode));

function readingMethods(): Record<string, Implementation> {
  const readers = {
    readString: readText,
    newBufferedReader: openReader,
    readAllLines: (path: Path, charset?: Charset) => new ArrayList(readLines(path, charset)),
    lines: streamOfLines,
  };
  return Object.fromEntries(
    Object.entries(readers).flatMap(([name, read]) => [
      [`${name}(Path)`, read],
      [`${name}(Path, Charset)`, read],
    ]),
  );
}

provide(declareClass('java.nio.file.Files'), () => ({
  staticMethods: {
    ...readingMethods(),
    ...ATTRIBUTE_METHODS,
    ...WALKING_METHODS,
    'exists(Path, LinkOption[])': (path: Path, options: JavaArray) => statusUnder(path, options) !== null,
    'notExists(Path, LinkOption[])': (path: Path, options: JavaArray) => statusUnder(path, options) === null,
    'isDirectory(Path, LinkOption[])': (path: Path, options: JavaArray) =>
      statusUnder(path, options)?.isDirectory() ?? false,
    'isRegularFile(Path, LinkOption[])': (path: Path, options: JavaArray) =>
      statusUnder(path, options)?.isFile() ?? false,
    'isSymbolicLink(Path)': (path: Path) => statusOf(path, false)?.isSymbolicLink() ?? false,
    'isHidden(Path)': (path: Path) => path.names.at(-1)?.startsWith('.') ?? false,
    'isReadable(Path)': permits(fs.constants.R_OK),
    'isWritable(Path)': permits(fs.constants.W_OK),
    'isExecutable(Path)': permits(fs.constants.X_OK),
    'isSameFile(Path, Path)': isSameFile,
    'size(Path)': (path: Path) => path.use((location) => fs.statSync(location).size),
    'getLastModifiedTime(Path, LinkOption[])': (path: Path, options: JavaArray) =>
      new FileTime(requiredStatus(path, !hasOption(options, 'NOFOLLOW_LINKS')).mtimeNs),
    'setLastModifiedTime(Path, FileTime)': (path: Path, { nanoseconds }: FileTime) => {
      const { atimeNs } = requiredStatus(path);
      path.use((location) => setFileTimes(location, { atimeNs, mtimeNs: nanoseconds }));
      return path;
    },
    'readAllBytes(Path)': (path: Path) => byteArray(readBytes(path)),
    'newInputStream(Path, OpenOption[])': openInput,
    'newOutputStream(Path, OpenOption[])': openOutput,
    'newBufferedWriter(Path, OpenOption[])': (path: Path, options: JavaArray) => openWriter(path, UTF_8, options),
    'newBufferedWriter(Path, Charset, OpenOption[])': openWriter,
    'write(Path, byte[], OpenOption[])': (path: Path, bytes: JavaArray, options: JavaArray) =>
      writeBytes(path, sliceOfBytes(bytes), options),
    'write(Path, Iterable, OpenOption[])': (path: Path, lines: Value, options: JavaArray) =>
      writeLines(path, lines, UTF_8, options),
    'write(Path, Iterable, Charset, OpenOption[])': writeLines,
    'writeString(Path, CharSequence, OpenOption[])': (path: Path, text: Value, options: JavaArray) =>
      writeText(path, text, UTF_8, options),
    'writeString(Path, CharSequence, Charset, OpenOption[])': writeText,
    'createFile(Path, FileAttribute[])': createFile,
    'createDirectory(Path, FileAttribute[])': createFolder,
    'createDirectories(Path, FileAttribute[])': (path: Path, attributes: JavaArray) =>
      createFolder(path, attributes, { recursive: true }),
    'createSymbolicLink(Path, Path, FileAttribute[])': (link: Path, target: Path) => {
      link.use((location) => host.writableFiles().symlinkSync(target.text, location));
      return link;
    },
    'createLink(Path, Path)': (link: Path, target: Path) => {
      link.use((location) => host.writableFiles().linkSync(target.location, location));
      return link;
    },
    'readSymbolicLink(Path)': (link: Path) => {
      if (!requiredStatus(link, false).isSymbolicLink()) throw exception('java.nio.file.NotLinkException', link.text);
      return new Path(link.use((location) => fs.readlinkSync(location)));
    },
    'mismatch(Path, Path)': (a: Path, b: Path) =>
      invokeStatic(classNamed('java.util.Arrays'), 'mismatch', byteArray(readBytes(a)), byteArray(readBytes(b))),
    'createTempFile(Path, String?, String?, FileAttribute[])': createTempFile,
    'createTempFile(String?, String?, FileAttribute[])': (
      prefix: string | null,
      suffix: string | null,
      attributes: JavaArray,
    ) => createTempFile(new Path(temporaryFolder()), prefix, suffix, attributes),
    'createTempDirectory(Path, String?, FileAttribute[])': createTempFolder,
    'createTempDirectory(String?, FileAttribute[])': (prefix: string | null, attributes: JavaArray) =>
      createTempFolder(new Path(temporaryFolder()), prefix, attributes),
    'delete(Path)': remove,
    'deleteIfExists(Path)': (path: Path) => statusOf(path, false) !== null && (remove(path), true),
    'copy(Path, Path, CopyOption[])': copy,
    'copy(Path, OutputStream)': (path: Path, target: OutputStream) =>
      closing(openInput(path), (stream) => stream.transferTo(target)),
    'copy(InputStream, Path, CopyOption[])': (source: InputStream, target: Path, options: JavaArray) => {
      checkReplaceable(target, options);
      const output = new FileOutputStream(new OpenFile(new File(target.location), 'w', target.failure));
      return closing(output, (stream) => source.transferTo(stream));
    },
    'move(Path, Path, CopyOption[])': move,
  },
}));
