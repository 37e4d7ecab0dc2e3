import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { ZipArchive } from '../../interpreter/reader/zip-archive';
import type { AliasChoice } from './aliases';
import type { Declaration, Dependency, Origin } from './declaration';
import { readDepsEdn } from './deps-edn';
import type { LocalRepository } from './maven/local-repository';
import { Poms } from './maven/poms';
import { readProjectClj } from './project-clj';
import { findProjectFile } from './project-files';

export interface Library {
  /** Its part of the classpath. */
  readonly paths: string[];
  readonly dependencies: Dependency[];
}

export function readDeclaration(projectFile: string, choice?: AliasChoice): Declaration {
  return basename(projectFile) === 'project.clj'
    ? readProjectClj(projectFile, choice)
    : readDepsEdn(projectFile, choice);
}

/** Where the Clojure CLI has checked the commit out. A deps.edn may give only the start of its hash. */
function checkoutOf(library: string, sha: string): string {
  const folder = join(process.env.GITLIBS || join(homedir(), '.gitlibs'), 'libs', library);
  const found = existsSync(folder) && readdirSync(folder).find((name) => name.startsWith(sha));
  if (!found) throw new Error('Lambent does not fetch Git dependencies. It uses those that `clojure -P` has fetched');
  return join(folder, found);
}

/** Finds what a dependency holds and needs, on this machine alone. */
export class Libraries {
  private readonly poms: Poms;

  constructor(private readonly repository: LocalRepository) {
    this.poms = new Poms(repository);
  }

  /** Throws the reason when it cannot be used. What is merely not downloaded yet is noted by the repository. */
  read(library: string, origin: Origin): Library {
    switch (origin.kind) {
      case 'maven':
        return this.fromRepository(library, this.repository.choose(library, origin.version));
      case 'local':
        return this.fromDisk(origin.root);
      case 'git':
        return this.fromDisk(resolve(checkoutOf(library, origin.sha), origin.root));
    }
  }

  private fromRepository(library: string, version: string): Library {
    const pom = this.poms.of(library, version);
    const hasJar = pom?.hasJar !== false || library.includes('$');
    const jar = hasJar ? this.repository.find({ library, version, extension: 'jar' }) : undefined;
    return { paths: jar ? [jar] : [], dependencies: pom?.dependencies ?? [] };
  }

  private fromDisk(root: string): Library {
    if (!existsSync(root)) throw new Error(`${root} does not exist`);
    if (root.endsWith('.jar')) return this.fromJar(root);
    const projectFile = findProjectFile(root);
    if (projectFile) return readDeclaration(projectFile);
    const pom = join(root, 'pom.xml');
    if (!existsSync(pom)) throw new Error(`${root} has no deps.edn, project.clj or pom.xml`);
    const paths = ['src/main/clojure', 'src/main/resources'].map((path) => join(root, path));
    return { paths, dependencies: this.poms.from(readFileSync(pom)).dependencies };
  }

  private fromJar(jar: string): Library {
    const archive = new ZipArchive(readFileSync(jar));
    const poms = [...archive.entries.values()].filter(({ name }) => /^META-INF\/maven\/.*\/pom\.xml$/.test(name));
    // A jar with several POMs is an uberjar, which already holds its dependencies.
    return { paths: [jar], dependencies: poms.length === 1 ? this.poms.from(archive.read(poms[0])).dependencies : [] };
  }
}
