import { join, resolve } from 'node:path';
import { ZipArchive } from '../../../interpreter/reader/zip-archive';
import { reasonOf } from '../../errors';
import { readSmallFile } from '../../storage/small-files';
import type { Dependency, Origin } from '../declaration';
import { readDeclaration } from '../files/read-declaration';
import type { Inputs } from '../inputs';
import type { Artifact, LocalRepository } from '../maven/local-repository';
import { MAX_DEPTH } from '../maven/model';
import { Poms } from '../maven/poms';
import { compareVersions } from '../maven/versions';
import { descendsFrom, findCheckout, type GitLibrary } from './git-checkouts';

/** The first of these that a library's folder has describes it. */
const MANIFESTS = ['deps.edn', 'pom.xml', 'project.clj', 'bb.edn'];

/** Java puts no other kind of artifact on a classpath. */
const JAR_TYPES = ['jar', 'test-jar', 'bundle', 'maven-plugin', 'ejb'];

/** Node reads no larger file in one piece. */
const MAX_JAR_MEGABYTES = 2048;

export interface Library {
  /** A jar in the local repository is looked for only once its version has won. */
  readonly jar?: Artifact;
  /** The rest of its part of the classpath. */
  readonly paths: readonly string[];
  readonly dependencies: readonly Dependency[];
  /** Its POM or its checkout is not on this machine. */
  readonly isMissing?: boolean;
  /** Why it cannot be used. */
  readonly fault?: string;
}

const NOTHING = { paths: [], dependencies: [] };

/** Finds what a dependency holds and needs, on this machine alone. */
export class Libraries {
  readonly missingCheckouts: GitLibrary[] = [];
  private readonly poms: Poms;
  private readonly known = new Map<string, Library>();

  constructor(
    readonly repository: LocalRepository,
    private readonly inputs: Inputs,
  ) {
    this.poms = new Poms(repository, inputs);
  }

  read(library: string, origin: Origin | undefined): Library {
    const key = JSON.stringify([library, origin]);
    let found = this.known.get(key);
    try {
      found ??= this.readAnew(library, origin);
    } catch (error) {
      found = { ...NOTHING, fault: reasonOf(error) };
    }
    this.known.set(key, found);
    return found;
  }

  /** Gives a range the version that it stands for here. That version must also lie in the `ranges`, if any does. */
  pin(library: string, origin: Origin | undefined, ranges: readonly string[] = []): Origin | undefined {
    if (origin?.kind !== 'maven') return origin;
    try {
      return { ...origin, version: this.repository.choose(library, origin.version, ranges) };
    } catch {
      // Reading the library gives the reason.
      return origin;
    }
  }

  /** Follows a library to the coordinates that it has moved to. */
  relocated(library: string, version: string): { library: string; version: string } {
    for (let moves = 0; moves < MAX_DEPTH; moves++) {
      const relocation = this.poms.of(library, version)?.relocation;
      const [, group, artifact, classifier] = /^([^/]*)\/([^$]*)(.*)$/.exec(library) ?? [];
      const moved = `${relocation?.group ?? group}/${relocation?.artifact ?? artifact}${classifier}`;
      if (!relocation || (moved === library && (relocation.version ?? version) === version))
        return { library, version };
      [library, version] = [moved, relocation.version ?? version];
    }
    throw new Error('its relocations form a loop');
  }

  /** The result is positive if `a` is the newer, and undefined if neither is. */
  compare(library: string, a: Origin | undefined, b: Origin | undefined): number | undefined {
    if (a?.kind === 'maven' && b?.kind === 'maven') return compareVersions(a.version, b.version);
    if (a?.kind === 'local' && b?.kind === 'local') return a.root === b.root ? 0 : undefined;
    if (a?.kind !== 'git' || b?.kind !== 'git') return undefined;
    if (a.sha.startsWith(b.sha) || b.sha.startsWith(a.sha)) return 0;
    const contents = [a, b].map((origin) => this.read(library, origin));
    // The first stays for now, until both commits have been fetched.
    if (contents.some(({ isMissing }) => isMissing)) return -1;
    if (contents.some(({ fault }) => fault)) return undefined;
    const [ofA = '', ofB = ''] = [a, b].map((origin) => findCheckout({ library, origin }, this.inputs));
    if (descendsFrom(ofA, b.sha)) return 1;
    return descendsFrom(ofB, a.sha) ? -1 : undefined;
  }

  private readAnew(library: string, origin: Origin | undefined): Library {
    switch (origin?.kind) {
      case undefined:
        throw new Error('it has no version');
      case 'maven':
        return this.fromRepository(this.relocated(library, origin.version), origin.extension);
      case 'local':
        return this.fromDisk(origin.root, origin.manifest);
      case 'git': {
        const checkout = findCheckout({ library, origin }, this.inputs);
        if (checkout) return this.fromDisk(resolve(checkout, origin.root), origin.manifest);
        this.missingCheckouts.push({ library, origin });
        return { ...NOTHING, isMissing: true };
      }
    }
  }

  private fromRepository({ library, version }: { library: string; version: string }, extension = 'jar'): Library {
    const pom = this.poms.of(library, version);
    const hasJar = JAR_TYPES.includes(extension) && (pom?.hasJar !== false || library.includes('$'));
    const jar: Artifact | undefined = hasJar ? { library, version, extension: 'jar' } : undefined;
    return { jar, paths: [], dependencies: pom?.dependencies ?? [], isMissing: !pom };
  }

  private fromDisk(root: string, manifest: string | undefined): Library {
    if (root.endsWith('.jar') && this.inputs.note(root)) return this.fromJar(root);
    const names = manifest ? [manifest] : MANIFESTS;
    const file = names.map((name) => join(root, name)).find((path) => this.inputs.note(path));
    if (file?.endsWith('pom.xml')) return this.poms.inFolder(file);
    if (file) return readDeclaration(file, { inputs: this.inputs, choice: [], isLibrary: true });
    if (!this.inputs.note(root)) throw new Error(`${root} does not exist`);
    if (manifest === 'deps.edn') return { ...NOTHING, paths: [join(root, 'src')] };
    throw new Error(`${root} has no ${manifest ?? 'deps.edn, pom.xml or project.clj'}`);
  }

  private fromJar(jar: string): Library {
    const archive = new ZipArchive(readSmallFile(jar, MAX_JAR_MEGABYTES));
    const poms = [...archive.entries.values()].filter(({ name }) => /^META-INF\/maven\/.*\/pom\.xml$/.test(name));
    // A jar with several POMs is an uberjar, which already holds its dependencies.
    return { paths: [jar], dependencies: poms.length === 1 ? this.poms.inJar(archive.read(poms[0])).dependencies : [] };
  }
}
