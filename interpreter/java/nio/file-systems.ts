/** The default `FileSystem`, which is the only one, and its `PathMatcher`s. */
import { parse, sep } from 'node:path';
import {
  classNamed,
  declareClass,
  declareInterface,
  forwarded,
  host,
  illegalArgument,
  implement,
  invokeMethod,
  invokeStatic,
  type JavaArray,
  JavaObject,
  provide,
  setOf,
  textOf,
  unsupported,
  type Value,
  vector,
} from '../../values';
import { globPattern } from './glob';
import { Path, pathOfNames } from './path';

class PathMatcher extends JavaObject {
  static {
    declareInterface('java.nio.file.PathMatcher');
    implement(this, 'sun.nio.fs.UnixFileSystem$3', 'PathMatcher');
  }

  constructor(private readonly test: (text: string) => Value) {
    super();
  }

  matches(path: Value): Value {
    return this.test(textOf(path));
  }
}

function matcherOf(syntaxAndPattern: string): PathMatcher {
  const [, syntax, pattern] = /^([^:]+):(.*)$/s.exec(syntaxAndPattern) ?? [];
  if (!syntax) throw illegalArgument(null);
  if (syntax.toLowerCase() === 'glob') {
    const glob = globPattern(pattern);
    return new PathMatcher((text) => glob.test(text));
  }
  if (syntax.toLowerCase() !== 'regex') throw unsupported(`Syntax '${syntax}' not recognized`);
  const regex = invokeStatic(classNamed('java.util.regex.Pattern'), 'compile', pattern);
  return new PathMatcher((text) => invokeMethod(invokeMethod(regex, 'matcher', text), 'matches'));
}

class FileSystem extends JavaObject {
  static {
    implement(this, 'java.nio.file.FileSystem', 'Closeable');
  }
}

const DEFAULT = new FileSystem();

provide('PathMatcher', () => ({ methods: forwarded('matches(Path)') }));
provide('Path', () => ({ methods: { 'getFileSystem()': () => DEFAULT } }));
provide(declareClass('java.nio.file.FileSystems'), () => ({ staticMethods: { 'getDefault()': () => DEFAULT } }));

provide('java.nio.file.FileSystem', () => ({
  methods: {
    'getPath(String, String[])': (_: Value, first: string, more: JavaArray) => pathOfNames(first, more),
    'getPathMatcher(String)': (_: Value, pattern: string) => matcherOf(pattern),
    'getSeparator()': () => sep,
    'getRootDirectories()': () => vector(new Path(parse(host.workingFolder).root)),
    'supportedFileAttributeViews()': () => setOf(process.platform === 'win32' ? ['basic'] : ['basic', 'posix']),
    'isOpen()': () => true,
    'isReadOnly()': () => false,
  },
}));
