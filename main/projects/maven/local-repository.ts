import { existsSync, readdirSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { Inputs } from '../inputs';
import { mavenHome, readMavenFile, settingIn, settingsPath } from './settings';
import { isRange, newestIn } from './versions';

/** One file of a Maven repository. */
export interface Artifact {
  /** `GROUP/ARTIFACT`, with `$CLASSIFIER` where it has one. */
  readonly library: string;
  readonly version: string;
  readonly extension: 'pom' | 'jar';
}

export const keyOf = ({ library, version, extension }: Artifact): string => `${library} ${version} ${extension}`;

/** A coordinate becomes a path, and comes from files that anyone may have written. */
export function checkedStep(step: string): string {
  if (!/^\w[\w.+~-]*$/.test(step)) throw new Error(`"${step}" cannot be part of a coordinate`);
  return step;
}

/** The steps from a repository's root to the folder that holds each version of a library. */
export function stepsToLibrary(library: string): string[] {
  const [group, ...name] = library.split('$')[0].split('/');
  return [...group.split('.'), name.join('/')].map(checkedStep);
}

/** `fileVersion` is for a remote snapshot, whose files are named by their time. */
export function stepsTo({ library, version, extension }: Artifact, fileVersion: string = version): string[] {
  const steps = stepsToLibrary(library);
  const classifier = extension === 'jar' ? library.split('$').slice(1) : [];
  const name = [steps[steps.length - 1], fileVersion, ...classifier].join('-');
  const folder = version.replace(/-\d{8}\.\d{6}-\d+$/, '-SNAPSHOT');
  return [...steps, checkedStep(folder), checkedStep(`${name}.${extension}`)];
}

/** Maven uses the folder that its settings name, and Leiningen and the Clojure CLI use the usual one. */
function usersRepositories(inputs: Inputs): string[] {
  const usual = join(mavenHome(), 'repository');
  const named = inputs.note(settingsPath()) && settingIn(readMavenFile(settingsPath()), 'settings/localRepository');
  return named && isAbsolute(named) && !named.includes('${') ? [...new Set([named, usual])] : [usual];
}

/** The folder of jars that Maven, Leiningen and the Clojure CLI share. It notes what it was asked for. */
export class LocalRepository {
  private readonly lacking = new Map<string, Artifact>();
  private readonly asked = new Map<string, Artifact>();
  private foundRoots: string[] | undefined;

  constructor(
    private readonly declared: string | undefined,
    private readonly inputs: Inputs = new Inputs(),
  ) {}

  get missing(): Artifact[] {
    return [...this.lacking.values()];
  }

  /** The snapshots and ranges that were asked for. A remote repository may have something newer for each. */
  get changeable(): Artifact[] {
    return [...this.asked.values()];
  }

  /** Downloads go to the first. */
  get roots(): string[] {
    return (this.foundRoots ??= this.declared === undefined ? usersRepositories(this.inputs) : [this.declared]);
  }

  /** Where the artifact is, or else where it belongs. */
  pathOf(artifact: Artifact): string {
    const paths = this.below(stepsTo(artifact));
    return paths.find((path) => existsSync(path)) ?? paths[0];
  }

  /** The artifact's path, if it is there. */
  find(artifact: Artifact): string | undefined {
    const paths = isRange(artifact.version) ? [] : this.below(stepsTo(artifact));
    const path = paths.find((each) => existsSync(each));
    if (path === undefined) this.lacking.set(keyOf(artifact), artifact);
    const isSnapshot = artifact.version.endsWith('-SNAPSHOT');
    if (isSnapshot) this.asked.set(keyOf(artifact), artifact);
    if (path === undefined || isSnapshot) paths.forEach((each) => this.inputs.note(each));
    return path;
  }

  /** The versions whose POMs are here, in no order. */
  versionsOf(library: string): string[] {
    const names = this.below(stepsToLibrary(library)).flatMap((at) => (this.inputs.note(at) ? readdirSync(at) : []));
    const hasPom = (version: string): boolean => existsSync(this.pathOf({ library, version, extension: 'pom' }));
    return [...new Set(names)].filter((name) => /^\w[\w.+~-]*$/.test(name) && hasPom(name));
  }

  /** For a range, the newest version here that lies in it and in each of `others`. Else `version` as it is. */
  choose(library: string, version: string, others: readonly string[] = []): string {
    if (!isRange(version)) return version;
    const artifact: Artifact = { library, version, extension: 'pom' };
    this.asked.set(keyOf(artifact), artifact);
    const present = this.versionsOf(library);
    return newestIn([version, ...others], present) ?? newestIn([version], present) ?? version;
  }

  private below(steps: string[]): string[] {
    return this.roots.map((root) => join(root, ...steps));
  }
}
