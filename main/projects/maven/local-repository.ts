import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { isRange, newestIn } from './versions';
import { Element } from './xml';

/** One file of a Maven repository. */
export interface Artifact {
  /** `GROUP/ARTIFACT`, with `$CLASSIFIER` where it has one. */
  readonly library: string;
  readonly version: string;
  readonly extension: 'pom' | 'jar';
}

/** A coordinate becomes a path, and comes from files that anyone may have written. */
function checked(step: string): string {
  if (!/^\w[\w.+~-]*$/.test(step)) throw new Error(`"${step}" cannot be part of a Maven coordinate`);
  return step;
}

/** The steps from a repository's root to the folder that holds each version of a library. */
export function stepsToLibrary(library: string): string[] {
  const [group, ...name] = library.split('$')[0].split('/');
  return [...group.split('.'), name.join('/')].map(checked);
}

/** `fileVersion` is for a remote snapshot, whose files are named by their time. */
export function stepsTo({ library, version, extension }: Artifact, fileVersion: string = version): string[] {
  const steps = stepsToLibrary(library);
  const classifier = extension === 'jar' ? library.split('$').slice(1) : [];
  const name = [steps[steps.length - 1], fileVersion, ...classifier].join('-');
  return [...steps, checked(version), checked(`${name}.${extension}`)];
}

function usersRepository(): string {
  const settings = join(homedir(), '.m2', 'settings.xml');
  const named = existsSync(settings) && Element.parse(readFileSync(settings, 'utf8')).text('settings/localRepository');
  return named ? named.replace('${user.home}', homedir()) : join(homedir(), '.m2', 'repository');
}

/** The folder of jars that Maven, Leiningen and the Clojure CLI share. It notes what it was asked for and lacks. */
export class LocalRepository {
  private readonly lacking = new Map<string, Artifact>();
  private root: string | undefined;

  constructor(root: string | undefined) {
    this.root = root;
  }

  get missing(): Artifact[] {
    return [...this.lacking.values()];
  }

  pathOf(artifact: Artifact): string {
    return this.below(stepsTo(artifact));
  }

  /** The artifact's path, if it is there. */
  find(artifact: Artifact): string | undefined {
    const path = isRange(artifact.version) ? undefined : this.pathOf(artifact);
    if (path !== undefined && existsSync(path)) return path;
    this.lacking.set(JSON.stringify(artifact), artifact);
    return undefined;
  }

  /** For a range, the newest version within it that is here. Else `version` as it is. */
  choose(library: string, version: string): string {
    if (!isRange(version)) return version;
    const folder = this.below(stepsToLibrary(library));
    const hasPom = (name: string): boolean => existsSync(this.pathOf({ library, version: name, extension: 'pom' }));
    const present = existsSync(folder) ? readdirSync(folder).filter((name) => /^\d/.test(name) && hasPom(name)) : [];
    return newestIn(version, present) ?? version;
  }

  private below(steps: string[]): string {
    this.root ??= usersRepository();
    return join(this.root, ...steps);
  }
}
