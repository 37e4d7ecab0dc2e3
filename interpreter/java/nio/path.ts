import fs from 'node:fs';
import { isAbsolute, normalize, parse, sep } from 'node:path';
import {
  cast,
  compareStrings,
  declareClass,
  declareInterface,
  exception,
  illegalArgument,
  implement,
  type JavaArray,
  JavaObject,
  provide,
  type PullIterator,
  seqIterator,
  stringHashCode,
  textOf,
  type Value,
  vectorOf,
} from '../../values';
import { File } from '../io/file';
import { absolutePath, attempt, type Failure, joinPath, tidyPath } from '../io/file-system';
import { fileOfUri, type URI, uriOfFile } from '../net/uri';

declareInterface('java.nio.file.Watchable');
declareInterface('java.nio.file.Path', 'Comparable Iterable Watchable');
declareClass('java.nio.file.FileSystemException', 'IOException');

const FAILURES: Readonly<Record<string, string | undefined>> = {
  ENOENT: 'NoSuchFileException',
  EEXIST: 'FileAlreadyExistsException',
  EACCES: 'AccessDeniedException',
  ENOTEMPTY: 'DirectoryNotEmptyException',
};
for (const name of [...Object.values(FAILURES), 'NotDirectoryException'])
  declareClass(`java.nio.file.${name}`, 'FileSystemException');

export class Path extends JavaObject {
  static {
    implement(this, 'sun.nio.fs.UnixPath', 'Path');
  }

  readonly text: string;

  constructor(text: string) {
    super();
    this.text = tidyPath(text);
  }

  get location(): string {
    return absolutePath(this.text);
  }

  get root(): string {
    return parse(this.text).root;
  }

  get names(): string[] {
    return this.root !== '' && this.text === this.root ? [] : this.text.slice(this.root.length).split(sep);
  }

  get failure(): Failure {
    return (reason, code) =>
      exception(FAILURES[code] ?? 'FileSystemException', code in FAILURES ? this.text : `${this.text}: ${reason}`);
  }

  /** Acts on the file, and fails as `java.nio.file` does. */
  use<Result>(action: (location: string) => Result): Result {
    return attempt(() => action(this.location), this.failure);
  }

  get parent(): Path | null {
    const { parent } = new File(this.text);
    return parent === null ? null : new Path(parent);
  }

  resolve(other: Path | string): Path {
    const text = other.toString();
    return new Path(isAbsolute(text) || this.text === '' ? text : joinPath(this.text, text));
  }

  iterator(): PullIterator {
    return seqIterator(vectorOf(this.names.map((name) => new Path(name))));
  }

  compareTo(other: Value): number {
    return compareStrings(this.text, cast(other, Path).text);
  }

  override equals(other: Value): boolean {
    return other instanceof Path && other.text === this.text;
  }

  override hashCode(): number {
    return stringHashCode(this.text);
  }

  override toString(): string {
    return this.text;
  }
}

function subpath({ names }: Path, from: number, to = from + 1): Path {
  if (from < 0 || to <= from || to > names.length) throw illegalArgument(null);
  return new Path(names.slice(from, to).join(sep));
}

function startsWith(path: Path, start: Path | string): boolean {
  const { root, names } = new Path(start.toString());
  return root === path.root && names.every((name, at) => path.names[at] === name);
}

function endsWith(path: Path, end: Path | string): boolean {
  const other = new Path(end.toString());
  return other.root === '' ? path.names.slice(-other.names.length).join(sep) === other.text : path.equals(other);
}

const normalized = (path: Path): Path => new Path(normalize(path.text).replace(/^\.$/, ''));

/** It goes by the names alone, so the working folder cannot show in the result. */
function relativize(base: Path, target: Path): Path {
  if (base.root !== target.root) throw illegalArgument("'other' is different type of Path");
  const [from, to] = [base, target].map((path) => normalized(path).names.filter(Boolean));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  if (from.includes('..', shared))
    throw illegalArgument(`Unable to compute relative  path from ${base.text} to ${target.text}`);
  return new Path([...from.slice(shared).fill('..'), ...to.slice(shared)].join(sep));
}

const resolve = (path: Path, other: Path | string): Path => path.resolve(other);
const resolveSibling = (path: Path, other: Path | string): Path => (path.parent ?? new Path('')).resolve(other);

export const pathOfNames = (first: string, more: JavaArray): Path =>
  new Path([first, ...more.toValues().map(textOf)].filter(Boolean).join(sep));
const fromUri = (uri: URI): Path => new Path(fileOfUri(uri).path);

declareInterface('java.nio.file.OpenOption');
declareInterface('java.nio.file.CopyOption');

provide(declareClass('java.nio.file.Paths'), () => ({
  staticMethods: { 'get(String, String[])': pathOfNames, 'get(URI)': fromUri },
}));

provide('Path', () => ({
  staticMethods: { 'of(String, String[])': pathOfNames, 'of(URI)': fromUri },
  methods: {
    'getFileName()': ({ names }: Path) => (names.length === 0 ? null : new Path(names[names.length - 1])),
    'getParent()': (path: Path) => path.parent,
    'getRoot()': ({ root }: Path) => (root === '' ? null : new Path(root)),
    'getNameCount()': (path: Path) => path.names.length,
    'getName(int)': subpath,
    'subpath(int, int)': subpath,
    'isAbsolute()': (path: Path) => isAbsolute(path.text),
    'startsWith(Path)': startsWith,
    'startsWith(String)': startsWith,
    'endsWith(Path)': endsWith,
    'endsWith(String)': endsWith,
    'resolve(Path)': resolve,
    'resolve(String)': resolve,
    'resolveSibling(Path)': resolveSibling,
    'resolveSibling(String)': resolveSibling,
    'normalize()': normalized,
    'relativize(Path)': relativize,
    'toAbsolutePath()': (path: Path) => new Path(path.location),
    'toRealPath(LinkOption[])': (path: Path, options: JavaArray) =>
      new Path(
        path.use((location) => {
          if (options.length === 0) return fs.realpathSync(location);
          fs.lstatSync(location);
          return normalize(location);
        }),
      ),
    'toFile()': (path: Path) => new File(path.text),
    'toUri()': (path: Path) => uriOfFile(new File(path.text), ''),
  },
}));

provide('File', () => ({ methods: { 'toPath()': (file: File) => new Path(file.path) } }));
