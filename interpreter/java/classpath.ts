/** Finds resources in the folders and jars of the classpath. */
import fs from 'node:fs';
import { resolve, sep } from 'node:path';
import { host } from '../values';
import { attempt, ioError, orElse } from './io/file-system';
import { Archive } from './zip/archive';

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

const jars = new Map<string, Archive>();

function readFile(path: string): Buffer {
  return attempt(
    () => fs.readFileSync(path),
    (reason) => ioError(`${path} (${reason})`),
  );
}

export function jarAt(path: string): Archive {
  let jar = jars.get(path);
  if (!jar) jars.set(path, (jar = new Archive(readFile(path))));
  return jar;
}

const statusOf = (path: string): fs.Stats | undefined =>
  orElse(() => fs.statSync(path, { throwIfNoEntry: false }), undefined);

/** As on the JVM, a file on the classpath that is not a jar holds nothing. */
function jarHolds(path: string, name: string): boolean {
  try {
    return jarAt(path).entries.has(name);
  } catch {
    return false;
  }
}

export function* resourcePlaces(name: string): Generator<ResourcePlace, void> {
  for (const root of host.classpath.map((given) => resolve(host.workingFolder, given))) {
    if (jars.has(root) || statusOf(root)?.isFile()) {
      const entry = [name, `${name}/`].find((candidate) => jarHolds(root, candidate));
      if (entry !== undefined) yield { path: root, entry };
    } else {
      const path = resolve(root, name);
      const isInside = `${path}${sep}`.startsWith(root.endsWith(sep) ? root : root + sep);
      if (isInside && statusOf(path)) yield { path, entry: null };
    }
  }
}

/** The first file of this name. */
export function findResource(name: string): Resource | null {
  for (const { path, entry } of resourcePlaces(name)) {
    if (entry === null) {
      if (statusOf(path)?.isFile()) return { location: path, bytes: readFile(path) };
    } else {
      const archived = jarAt(path).entries.get(name);
      if (archived) return { location: `${path}!/${entry}`, bytes: jarAt(path).read(archived) };
    }
  }
  return null;
}
