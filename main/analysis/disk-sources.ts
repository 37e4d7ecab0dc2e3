/** A project's source files, in its folder and on its classpath. Every read blocks, so this is not for the main thread. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { isInJar, type SourceFiles } from '../../interpreter/analysis/codebase';

import { decodeText } from '../../interpreter/reader/decode';
import { ZipArchive } from '../../interpreter/reader/zip-archive';
import { isWithin } from '../storage/paths';
import { isJar, parseJarPath } from '../workspace/jars';

/** The endings are in the order in which `require` tries them. */
const ENDINGS = ['.clj', '.cljc', '.cljs', '.bb'];
/** A file above this size is generated data, and analysing it would hold up every answer. */
export const MAX_ANALYSED_BYTES = 4 * 1024 * 1024;

/** Anonymous classes and Clojure's functions are named otherwise. */
const NAMED_CLASS = /(^|\/)[A-Z]\w*(\$[A-Z]\w*)*\.class$/;

export function isSourceFile(path: string): boolean {
  return ENDINGS.some((ending) => path.endsWith(ending));
}

/** A file that cannot be read is as good as absent here. Opening it tells the user why. */
export function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function sizeOfFile(path: string): number | undefined {
  const stats = unlessUnreadable(() => statSync(path, { throwIfNoEntry: false }));
  return stats?.isFile() ? stats.size : undefined;
}

export function readText(path: string): string | undefined {
  return (sizeOfFile(path) ?? Infinity) > MAX_ANALYSED_BYTES
    ? undefined
    : unlessUnreadable(() => decodeText(readFileSync(path)).text);
}

function namespaceOf(entry: string): string {
  return entry
    .replace(/\.\w+$/, '')
    .replace(/[/\\]/g, '.')
    .replaceAll('_', '-');
}

/** A jar's bytes are let go once its sources are listed, since a classpath can run to hundreds of megabytes. */
function openJar(path: string): ZipArchive | undefined {
  return unlessUnreadable(() => new ZipArchive(readFileSync(path)));
}

export class DiskSources implements SourceFiles {
  private readonly jars: readonly string[];
  private readonly roots: readonly string[];
  private readonly jarEntries = new Map<string, ReadonlySet<string>>();
  private readonly located = new Map<string, readonly string[]>();
  private files: readonly string[] = [];
  private filesByName = new Map<string, string[]>();
  private names: readonly string[] | undefined;
  private classes: readonly string[] | undefined;
  private latestJar: { readonly path: string; readonly archive: ZipArchive | undefined } | undefined;

  /** The search for a namespace goes up from the asking file as far as `folder`. */
  constructor(
    private readonly folder: string | null,
    classpath: readonly string[],
  ) {
    this.jars = classpath.filter(isJar);
    this.roots = classpath.filter((entry) => !this.jars.includes(entry));
  }

  setProjectFiles(files: readonly string[]): void {
    this.files = files;
    this.filesByName = new Map();
    for (const file of files) {
      const namesakes = this.filesByName.get(basename(file));
      if (namesakes) namesakes.push(file);
      else this.filesByName.set(basename(file), [file]);
    }
    this.located.clear();
    this.names = undefined;
  }

  projectFiles(): readonly string[] {
    return this.files;
  }

  read(file: string): string | undefined {
    const inJar = parseJarPath(file);
    if (!inJar) return readText(file);
    const jar = openJar(inJar.jar);
    const entry = jar?.entries.get(inJar.entry);
    return jar && entry && entry.size <= MAX_ANALYSED_BYTES
      ? unlessUnreadable(() => decodeText(jar.read(entry)).text)
      : undefined;
  }

  locate(namespace: string, near: string): readonly string[] {
    const key = `${namespace} ${dirname(near)}`;
    let found = this.located.get(key);
    if (!found) this.located.set(key, (found = this.search(namespace, near)));
    return found;
  }

  namespaceNames(): readonly string[] {
    const inRoot = (root: string): string[] => {
      if (this.folder === null || !isWithin(this.folder, root))
        return unlessUnreadable(() => readdirSync(root, { recursive: true, encoding: 'utf8' })) ?? [];
      // A file in `src` is not also named from the folder above.
      const deeper = this.roots.filter((other) => other !== root && isWithin(root, other)).map((other) => other + sep);
      return this.files
        .filter((file) => file.startsWith(root + sep) && !deeper.some((other) => file.startsWith(other)))
        .map((file) => relative(root, file));
    };
    return (this.names ??= [
      ...this.roots.flatMap(inRoot).filter(isSourceFile),
      ...this.jars.flatMap((jar) => [...this.entriesOf(jar)]).filter(isSourceFile),
    ].map(namespaceOf));
  }

  classNames(): readonly string[] {
    return (this.classes ??= this.jars
      .flatMap((jar) => [...this.entriesOf(jar)])
      .filter((entry) => entry.endsWith('.class') && !entry.startsWith('clojure/'))
      .map((entry) => entry.slice(0, -'.class'.length).replaceAll('/', '.')));
  }

  readClassFile(className: string): Uint8Array | undefined {
    const name = `${className.replaceAll('.', '/')}.class`;
    const file = this.roots
      .map((root) => join(root, name))
      .find((path) => (sizeOfFile(path) ?? Infinity) <= MAX_ANALYSED_BYTES);
    if (file) return unlessUnreadable(() => readFileSync(file));
    const path = this.jars.find((jar) => this.entriesOf(jar).has(name));
    // A class's supertypes are read next, and are mostly in the same jar.
    if (path && this.latestJar?.path !== path) this.latestJar = { path, archive: openJar(path) };
    const archive = path ? this.latestJar?.archive : undefined;
    const entry = archive?.entries.get(name);
    return entry && entry.size <= MAX_ANALYSED_BYTES ? unlessUnreadable(() => archive?.read(entry)) : undefined;
  }

  private entriesOf(jar: string): ReadonlySet<string> {
    let entries = this.jarEntries.get(jar);
    if (!entries) {
      entries = new Set(
        [...(openJar(jar)?.entries.keys() ?? [])].filter(
          (name) => (isSourceFile(name) || NAMED_CLASS.test(name)) && !name.startsWith('META-INF/'),
        ),
      );
      this.jarEntries.set(jar, entries);
    }
    return entries;
  }

  /** Searches the classpath's folders, the folders above the asking file, the jars, and last the whole project. */
  private search(namespace: string, near: string): string[] {
    if (/[/\\]|\.\./.test(namespace)) return [];
    const entries = ENDINGS.map((ending) => namespace.replaceAll('-', '_').replaceAll('.', '/') + ending);
    const roots = new Set([...this.roots, ...this.foldersAbove(near)]);
    const onDisk = [...roots]
      .flatMap((root) => entries.map((entry) => join(root, entry)))
      .filter((path) => sizeOfFile(path) !== undefined);
    if (onDisk.length > 0) return onDisk;
    const inJars = this.jars.flatMap((jar) =>
      entries.filter((entry) => this.entriesOf(jar).has(entry)).map((entry) => `${jar}!/${entry}`),
    );
    const elsewhere = entries.flatMap((entry) =>
      (this.filesByName.get(basename(entry)) ?? []).filter((file) => file.endsWith(join(sep, entry))),
    );
    return [...inJars, ...elsewhere];
  }

  private foldersAbove(file: string): string[] {
    const parent = dirname(file);
    if (this.folder === null || isInJar(file) || parent === file || parent === '.' || !isWithin(this.folder, parent))
      return [];
    return [parent, ...this.foldersAbove(parent)];
  }
}
