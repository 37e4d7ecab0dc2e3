/** What `clojure.repl.deps` asks. The I/O thread of a running program loads this as a bundle of its own. */
import { dirname, relative, sep } from 'node:path';
import type { FindLibraries } from '../../interpreter/io/services/libraries';
import { isWithin } from '../storage/paths';
import { declarationOrEmpty, versionsToOffer } from './add-library';
import { describeUnknown } from './aliases';
import type { Declaration, Dependency } from './declaration';
import { Downloader } from './downloads/downloader';
import { DataFile } from './files/data-file';
import { dependenciesIn } from './files/deps-edn';
import { Inputs } from './inputs';
import { LocalRepository } from './maven/local-repository';
import { nearestProject } from './project-files';
import { checkoutsOf } from './resolution/git-checkouts';
import { BUILT_IN } from './resolution/requests';
import { resolveDependencies } from './resolution/resolve';

/** The names of the Maven and Git libraries on a classpath, which their paths tell. */
function librariesOn(classpath: readonly string[], { localRepository }: Declaration): string[] {
  const checkouts = dirname(dirname(checkoutsOf('group/artifact')));
  const { roots } = new LocalRepository(localRepository);
  return classpath.flatMap((entry) => {
    if (isWithin(checkouts, entry)) return relative(checkouts, entry).split(sep).slice(0, 2).join('/');
    const root = roots.find((each) => isWithin(each, entry));
    const steps = root === undefined ? [] : relative(root, entry).split(sep);
    return steps.length > 3 ? `${steps.slice(0, -3).join('.')}/${steps.at(-3)}` : [];
  });
}

/** A library that the program has already stays as it is, whichever version is asked for. */
export const findLibraries: FindLibraries = async ({ folder, classpath, libraries, aliases }, signal, onDownloaded) => {
  const project = declarationOrEmpty(nearestProject(folder) ?? folder, aliases);
  if (project.aliases.unknown.length > 0) throw new Error(describeUnknown(project.aliases));
  const present = [...BUILT_IN, ...librariesOn(classpath, project)];
  const options = { signal, onDownloaded };

  const problems: string[] = [];
  const map = libraries === undefined ? undefined : new DataFile('add-libs', libraries, problems).forms[0];
  const asked = map ? dependenciesIn(map, folder) : project.dependencies;
  const dependencies: Dependency[] = [];
  for (const { library, origin, exclusions } of asked.filter((each) => !present.includes(each.library))) {
    const [version] = origin || !map ? [] : await versionsToOffer(project, library, options);
    dependencies.push({
      library,
      origin: version ? { kind: 'maven', version } : origin,
      exclusions: [...exclusions, ...present],
    });
  }
  const declaration: Declaration = map
    ? { ...project, dependencies, tool: 'tools.deps', overrides: new Map() }
    : { ...project, dependencies };

  await Downloader.using(declaration, options, (downloader) => downloader.complete());
  const resolution = resolveDependencies(declaration, new Inputs());
  problems.push(...(map ? [] : project.problems), ...resolution.problems);
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return resolution.libraries
    .map(({ request, paths }) => ({
      library: request.library,
      paths: paths.filter((path) => !classpath.includes(path)),
    }))
    .filter(({ paths }) => paths.length > 0);
};
