/**
 * Finds the jars that plain `java` needs beside the project's own. They must be installed, and are never downloaded.
 */
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Declaration } from '../../projects/declaration';
import { LocalRepository } from '../../projects/maven/local-repository';
import { declarationIn } from '../../projects/project';
import type { Environment } from '../runtime';

const NEEDED = ['org.clojure/clojure', 'org.clojure/spec.alpha', 'org.clojure/core.specs.alpha', 'nrepl/nrepl'];

/** Debian and its kin install jars here. */
const SYSTEM_JARS = '/usr/share/java';

/** A project file that cannot be read has been reported already. */
function declarationOf({ folder, aliases }: Environment): Declaration | undefined {
  try {
    return folder === null ? undefined : declarationIn(folder, aliases);
  } catch {
    return undefined;
  }
}

/** Takes the version that the project asks for, else the newest in the local repository, else the system's. */
function jarOf(library: string, declaration: Declaration | undefined): string | undefined {
  const repository = new LocalRepository(declaration?.localRepository);
  const named = declaration?.dependencies.find((dependency) => dependency.library === library);
  const origin = (declaration?.tool === 'tools.deps' && declaration.overrides.get(library)?.origin) || named?.origin;
  const inRepository = (asked: string): string | undefined => {
    try {
      return repository.find({ library, version: repository.choose(library, asked), extension: 'jar' });
    } catch {
      return undefined;
    }
  };
  const system = join(SYSTEM_JARS, `${basename(library)}.jar`);
  const declared = origin?.kind === 'maven' ? inRepository(origin.version) : undefined;
  return declared ?? inRepository('RELEASE') ?? (existsSync(system) ? system : undefined);
}

export function javaClasspath(environment: Environment): { classpath: string[]; missing: string[] } {
  const { classpath } = environment;
  const declaration = declarationOf(environment);
  const present = classpath.map((path) => basename(path).replace(/(-\d.*)?\.jar$/, '.jar'));
  const wanted = NEEDED.filter((library) => !present.includes(`${basename(library)}.jar`));
  const jars = wanted.map((library) => jarOf(library, declaration));
  return {
    classpath: [...classpath, ...jars.filter((jar) => jar !== undefined)],
    missing: wanted.filter((_, at) => jars[at] === undefined),
  };
}
