/** Finds resources in the folders and jars of the classpath. */
import fs from 'node:fs';
import { resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type ArchivedEntry, ZipArchive } from '../reader/zip-archive';
import { host, Throwable } from '../values';
import { attempt, ioError, orElse } from './io/file-system';
import { zipError } from './zip/archive';

export interface Resource {
  /** A file's path, or `JAR!/ENTRY`. */
  readonly location: string;
  readonly bytes: Uint8Array;
}

/** A resource that has not been read. It may be a folder. */
export interface ResourcePlace {
  readonly path: string;
  /** Its name in the jar at `path`, or null if `path` is the resource itself. */
  readonly entry: string | null;
}

/** A jar that has variants of a file for several versions of Java gives the latest up to this one. */
const JAVA_VERSION = 21;
const VERSIONED = /^META-INF\/versions\/(\d+)\/(.+)$/;

/** No source or class file comes near this. A damaged jar may claim any size. */
const MAX_RESOURCE_BYTES = 2 ** 28;

function readFile(path: string): Buffer {
  return attempt(
    () => fs.readFileSync(path),
    (reason) => ioError(`${path} (${reason})`),
  );
}

class Jar extends ZipArchive {
  private attributes: Map<string, string> | null = null;
  private variants: Map<string, string> | null = null;

  constructor(
    readonly path: string,
    readonly contents = readFile(path),
  ) {
    super(contents, (problem) => zipError(`The jar ${path} is damaged: ${problem}.`));
  }

  readBounded(entry: ArchivedEntry): Buffer {
    if (entry.size <= MAX_RESOURCE_BYTES) return this.read(entry);
    throw zipError(`${this.path}!/${entry.name} is too large to load: it claims ${entry.size} bytes.`);
  }

  /** An attribute of the manifest's main section, in which a line that starts with a space continues the last. */
  attribute(name: string): string | undefined {
    if (!this.attributes) {
      const manifest = this.entries.get('META-INF/MANIFEST.MF');
      const [main] = (manifest ? this.readBounded(manifest).toString() : '')
        .replace(/\r?\n /g, '')
        .split(/\r?\n\r?\n/, 1);
      this.attributes = new Map(
        Array.from(main.matchAll(/^([\w-]+): (.*)/gm), ([, key, value]) => [key.toLowerCase(), value]),
      );
    }
    return this.attributes.get(name.toLowerCase());
  }

  /** The name of the entry that serves the resource. */
  entryFor(name: string): string | undefined {
    this.variants ??=
      this.attribute('Multi-Release')?.trim().toLowerCase() === 'true' ? this.findVariants() : new Map();
    return this.variants.get(name) ?? [name, `${name}/`].find((candidate) => this.entries.has(candidate));
  }

  private findVariants(): Map<string, string> {
    const found = [...this.entries.keys()].flatMap((entry) => {
      const [, version, name] = VERSIONED.exec(entry) ?? [];
      return Number(version) <= JAVA_VERSION ? { version: Number(version), name, entry } : [];
    });
    return new Map(found.sort((a, b) => a.version - b.version).map(({ name, entry }) => [name, entry]));
  }
}

const jars = new Map<string, Jar>();

export function jarAt(path: string): Jar {
  let jar = jars.get(path);
  if (!jar) jars.set(path, (jar = new Jar(path)));
  return jar;
}

/** The path of the jar in a location, or undefined for a plain file's. */
export const jarPathIn = (location: string): string | undefined => /^(.*?)!\//s.exec(location)?.[1];

const statusOf = (path: string): fs.Stats | undefined =>
  orElse(() => fs.statSync(path, { throwIfNoEntry: false }), undefined);

/** The entries of `Class-Path` are relative URLs. */
function pathsNamedBy(jar: Jar): string[] {
  const urls = jar.attribute('Class-Path')?.match(/\S+/g) ?? [];
  return urls.flatMap((url) => orElse(() => [fileURLToPath(new URL(url, pathToFileURL(jar.path)))], []));
}

class Roots {
  /** Jars and the paths of folders, each jar followed by those that its manifest names. */
  readonly all: (Jar | string)[] = [];
  readonly failures: Throwable[] = [];
  private readonly seen = new Set<string>();

  constructor(
    readonly key: string,
    paths: readonly string[],
  ) {
    for (const given of paths) this.add(resolve(host.workingFolder, given));
  }

  /** As on the JVM, a file that is not a jar holds nothing. */
  private add(path: string): void {
    if (this.seen.has(path)) return;
    this.seen.add(path);
    if (!jars.has(path) && !statusOf(path)?.isFile()) return void this.all.push(path);
    try {
      const named = pathsNamedBy(jarAt(path));
      this.all.push(jarAt(path));
      for (const other of named) this.add(resolve(other));
    } catch (caught) {
      if (!(caught instanceof Throwable)) throw caught;
      if (/\.(jar|zip)$/i.test(path)) this.failures.push(caught);
    }
  }
}

let latestRoots: Roots | undefined;

/** What the thread's context class loader adds to the classpath. */
export const addedClasspath = { paths: (): string[] => [] };

function roots(paths: readonly string[] = [...host.classpath, ...addedClasspath.paths()]): Roots {
  const key = [host.workingFolder, ...paths].join('\0');
  return latestRoots?.key === key ? latestRoots : (latestRoots = new Roots(key, paths));
}

export const classpathEntries = (): string[] => roots().all.map((root) => (root instanceof Jar ? root.path : root));

/** The error of the first jar that cannot be read. It may be why something is not found. */
export const damagedJarError = (): Throwable | null => roots().failures[0] ?? null;

export function* resourcePlaces(name: string, paths?: readonly string[]): Generator<ResourcePlace, void> {
  for (const root of roots(paths).all) {
    if (root instanceof Jar) {
      const entry = root.entryFor(name);
      if (entry !== undefined) yield { path: root.path, entry };
    } else {
      const path = resolve(root, name);
      const isInside = `${path}${sep}`.startsWith(root.endsWith(sep) ? root : root + sep);
      if (isInside && statusOf(path)) yield { path, entry: null };
    }
  }
}

/** Null for a folder. */
function readPlace({ path, entry }: ResourcePlace): Resource | null {
  if (entry === null) return statusOf(path)?.isFile() ? { location: path, bytes: readFile(path) } : null;
  const archived = entry.endsWith('/') ? undefined : jarAt(path).entries.get(entry);
  return archived ? { location: `${path}!/${entry}`, bytes: jarAt(path).readBounded(archived) } : null;
}

/** The first file of this name. */
export function findResource(name: string, paths?: readonly string[]): Resource | null {
  for (const place of resourcePlaces(name, paths)) {
    const resource = readPlace(place);
    if (resource) return resource;
  }
  return null;
}

export const findResources = (name: string): Resource[] =>
  [...resourcePlaces(name)].flatMap((place) => readPlace(place) ?? []);
