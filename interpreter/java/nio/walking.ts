/** The methods of `Files` that list a folder or walk a tree. */
import type { BigIntStats } from 'node:fs';
import {
  classNamed,
  construct,
  declareClass,
  declareInterface,
  exception,
  forwarded,
  implement,
  invokeMethod,
  isTruthy,
  type JavaArray,
  JavaObject,
  overridable,
  provide,
  type PullIterator,
  type Throwable,
  toArray,
  type Value,
} from '../../values';
import { namesIn } from '../io/file';
import { attempt, isIoException } from '../io/file-system';
import { declareEnum } from '../lang/enum';
import { iteratorOver } from '../util/collections/iterators';
import { callerOf, testOf } from '../util/function';
import { streamOf } from '../util/stream/stream';
import { FileAttributes } from './attributes';
import { hasOption, requiredStatus, statusOf } from './file-status';
import { globPattern } from './glob';
import './path';
import type { Path } from './path';

declareEnum('java.nio.file.FileVisitOption', ['FOLLOW_LINKS']);
const [CONTINUE, TERMINATE, , SKIP_SIBLINGS] = declareEnum('java.nio.file.FileVisitResult', [
  'CONTINUE',
  'TERMINATE',
  'SKIP_SUBTREE',
  'SKIP_SIBLINGS',
]);

export function childrenOf(folder: Path): Path[] {
  const names = attempt(
    () => namesIn(folder.location),
    (reason, code) =>
      code === 'ENOTDIR' ? exception('NotDirectoryException', folder.text) : folder.failure(reason, code),
  );
  return names.map((name) => folder.resolve(name));
}

interface Walk {
  readonly maxDepth: number;
  readonly followsLinks: boolean;
}

/** What a walk finds at a path. A folder that is too deep to enter has no children, like a file. */
interface Visit {
  readonly path: Path;
  readonly status: BigIntStats;
  readonly children?: Path[];
}

function visit(path: Path, { maxDepth, followsLinks }: Walk, ancestors: readonly BigIntStats[]): Visit {
  // A link that leads nowhere is visited as a link.
  const status = (followsLinks && statusOf(path)) || requiredStatus(path, false);
  if (ancestors.length >= maxDepth || !status.isDirectory()) return { path, status };
  if (followsLinks && ancestors.some(({ ino, dev }) => ino === status.ino && dev === status.dev))
    throw exception('FileSystemLoopException', path.text);
  return { path, status, children: childrenOf(path) };
}

function* descend({ status, children = [] }: Visit, walk: Walk, above: readonly BigIntStats[]): Generator<Visit> {
  const ancestors = [...above, status];
  for (const child of children) {
    let found: Visit;
    try {
      found = visit(child, walk, ancestors);
    } catch (caught) {
      throw isIoException(caught) ? construct(classNamed('UncheckedIOException'), caught) : caught;
    }
    yield found;
    yield* descend(found, walk, ancestors);
  }
}

/** The stream is lazy, so a folder is read only when the walk comes to it. */
function find(start: Path, maxDepth: number, accepts: (found: Visit) => boolean, options: JavaArray): Value {
  const walk = { maxDepth, followsLinks: hasOption(options, 'FOLLOW_LINKS') };
  const root = visit(start, walk, []);
  function* paths(): Generator<Path> {
    if (accepts(root)) yield start;
    for (const found of descend(root, walk, [])) if (accepts(found)) yield found.path;
  }
  return streamOf(paths());
}

/** Gives the `FileVisitResult` that says how the walk goes on after this path. */
function walkTree(path: Path, visitor: Value, walk: Walk, ancestors: readonly BigIntStats[]): Value {
  let found: Visit;
  try {
    found = visit(path, walk, ancestors);
  } catch (caught) {
    if (!isIoException(caught)) throw caught;
    return invokeMethod(visitor, 'visitFileFailed', path, caught);
  }
  const { status, children } = found;
  const result = invokeMethod(visitor, children ? 'preVisitDirectory' : 'visitFile', path, new FileAttributes(status));
  if (!children || result !== CONTINUE) return result;
  for (const child of children) {
    const next = walkTree(child, visitor, walk, [...ancestors, status]);
    if (next === TERMINATE) return next;
    if (next === SKIP_SIBLINGS) break;
  }
  return invokeMethod(visitor, 'postVisitDirectory', path, null) === TERMINATE ? TERMINATE : CONTINUE;
}

declareClass('java.nio.file.FileSystemLoopException', 'FileSystemException');

provide(declareInterface('java.nio.file.FileVisitor'), () => ({
  methods: forwarded(
    'preVisitDirectory(Object, BasicFileAttributes)',
    'visitFile(Object, BasicFileAttributes)',
    'visitFileFailed(Object, IOException)',
    'postVisitDirectory(Object, IOException?)',
  ),
}));

function rethrow(_visitor: Value, _path: Value, failure: Throwable | null): Value {
  if (failure) throw failure;
  return CONTINUE;
}

provide(declareClass('java.nio.file.SimpleFileVisitor', 'FileVisitor'), () => ({
  methods: overridable({
    'preVisitDirectory(Object, BasicFileAttributes)': () => CONTINUE,
    'visitFile(Object, BasicFileAttributes)': () => CONTINUE,
    'visitFileFailed(Object, IOException)': rethrow,
    'postVisitDirectory(Object, IOException?)': rethrow,
  }),
}));

class DirectoryStream extends JavaObject {
  static {
    implement(this, 'java.nio.file.DirectoryStream', 'Closeable Iterable');
  }

  private children: Path[] = [];

  constructor(folder: Path, accepts: (child: Path) => Value = () => true) {
    super();
    for (const child of childrenOf(folder)) if (isTruthy(accepts(child))) this.children.push(child);
  }

  iterator(): PullIterator {
    return iteratorOver(this.children);
  }

  close(): void {
    this.children = [];
  }
}

provide(declareInterface('java.nio.file.DirectoryStream$Filter'), () => ({ methods: forwarded('accept(Object)') }));

export const WALKING_METHODS = {
  'list(Path)': (folder: Path) => streamOf(childrenOf(folder)),
  'walk(Path, FileVisitOption[])': (path: Path, options: JavaArray) => find(path, Infinity, () => true, options),
  'walk(Path, int, FileVisitOption[])': (path: Path, depth: number, options: JavaArray) =>
    find(path, depth, () => true, options),
  'find(Path, int, BiPredicate, FileVisitOption[])': (start: Path, depth: number, test: Value, options: JavaArray) =>
    find(start, depth, ({ path, status }) => testOf(test)(path, new FileAttributes(status)), options),
  'walkFileTree(Path, FileVisitor)': (start: Path, visitor: Value) => {
    walkTree(start, visitor, { maxDepth: Infinity, followsLinks: false }, []);
    return start;
  },
  'walkFileTree(Path, Set, int, FileVisitor)': (start: Path, options: Value, maxDepth: number, visitor: Value) => {
    walkTree(start, visitor, { maxDepth, followsLinks: toArray(options).length > 0 }, []);
    return start;
  },
  'newDirectoryStream(Path)': (folder: Path) => new DirectoryStream(folder),
  'newDirectoryStream(Path, String)': (folder: Path, glob: string) => {
    const pattern = globPattern(glob);
    return new DirectoryStream(folder, ({ names }) => pattern.test(names[names.length - 1]));
  },
  'newDirectoryStream(Path, java.nio.file.DirectoryStream$Filter)': (folder: Path, filter: Value) =>
    new DirectoryStream(folder, callerOf(filter, 'accept')),
};
