import { existsSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { isWithin } from '../../storage/paths';
import type { Environment } from '../runtime';

/** Finds the user's own copy of a file that a server names, which may be on another machine or in a container. */
export class LocalFiles {
  /** The window may read the jars that were found. */
  readonly jars = new Set<string>();
  private readonly found = new Map<string, string>();

  constructor(private readonly environment: Environment) {}

  of(file: string): string {
    const local = this.found.get(file) ?? this.search(file);
    this.found.set(file, local);
    return local;
  }

  private search(file: string): string {
    const { folder, classpath } = this.environment;
    const [, remoteJar, entry] = /^(.+\.jar)!\/(.+)$/.exec(file) ?? [];
    if (remoteJar !== undefined) {
      const name = remoteJar.split(/[/\\]/).at(-1);
      const jar = existsSync(remoteJar) ? remoteJar : classpath.find((path) => basename(path) === name);
      if (jar !== undefined) this.jars.add(jar);
      return `${jar ?? remoteJar}!/${entry}`;
    }
    if (isAbsolute(file) && ((folder !== null && isWithin(folder, file)) || existsSync(file))) return file;
    // The longest tail wins. A bare name such as core.clj would match by chance.
    const steps = file.split(/[/\\]/);
    const tails = steps.slice(0, -1).map((_, start) => join(...steps.slice(start)));
    return tails.flatMap((tail) => classpath.map((root) => join(root, tail))).find(existsSync) ?? file;
  }
}
