import { basename } from 'node:path';
import { codeOf, messageOf } from '../../interpreter/base/errors';
import { reasonOf } from '../errors';
import type { Project } from '../protocol/services';
import type { AliasChoice, Aliases } from './aliases';
import { readDeclaration } from './libraries';
import { download } from './maven/download';
import { LocalRepository, type Artifact } from './maven/local-repository';
import type { Fetch } from './maven/transfer';
import { defaultSourcePaths, findProjectFile } from './project-files';
import { resolveDependencies } from './resolution';

export interface LoadedProject {
  readonly project: Project;
  /** The source paths, then the dependencies. */
  readonly classpath: string[];
  /** This is absent where there is no project file that can be read. */
  readonly aliases?: Aliases;
}

/** So many downloads at once hide the delay of each request, without loading the server much. */
const PARALLEL_DOWNLOADS = 6;

function coordinateOf({ library, version }: Artifact): string {
  return `${library} ${version}`;
}

function unique(items: string[]): string[] {
  return [...new Set(items)];
}

/** Never throws: a folder whose project file is broken still opens, with the usual source paths. */
export function loadProject(folder: string, choice?: AliasChoice): LoadedProject {
  const usual = defaultSourcePaths(folder);
  const plain: Project = {
    folder,
    name: basename(folder) || folder,
    sourcePaths: usual,
    problems: [],
    missingDependencies: [],
  };
  const projectFile = findProjectFile(folder);
  if (!projectFile) return { project: plain, classpath: usual };
  try {
    const declaration = readDeclaration(projectFile, choice);
    const { classpath, missing, problems } = resolveDependencies(declaration);
    const sourcePaths = unique([...declaration.paths, ...declaration.development.paths]);
    const project = {
      ...plain,
      sourcePaths,
      problems: unique([...declaration.problems, ...problems]),
      missingDependencies: unique(missing.map(coordinateOf)),
    };
    return { project, classpath: unique([...sourcePaths, ...classpath]), aliases: declaration.aliases };
  } catch (error) {
    const problem = codeOf(error) ? `Cannot read ${basename(projectFile)}: ${reasonOf(error)}.` : messageOf(error);
    return { project: { ...plain, problems: [problem] }, classpath: usual };
  }
}

/** Gets all that it can, and then throws if something is still missing. */
export async function downloadDependencies(
  folder: string,
  onDownloaded?: (file: string) => void,
  fetch: Fetch = globalThis.fetch,
): Promise<void> {
  const projectFile = findProjectFile(folder);
  if (!projectFile) throw new Error(`There is no deps.edn, project.clj or bb.edn in ${folder}.`);
  const declaration = readDeclaration(projectFile);
  const local = new LocalRepository(declaration.localRepository);
  const tried = new Set<string>();
  const faults = new Map<string, string>();

  async function work(queue: Artifact[]): Promise<void> {
    for (let artifact = queue.shift(); artifact; artifact = queue.shift()) {
      const key = JSON.stringify(artifact);
      tried.add(key);
      await download(artifact, declaration.repositories, local, fetch).then(onDownloaded, (error: unknown) =>
        faults.set(key, reasonOf(error)),
      );
    }
  }

  for (;;) {
    const { missing } = resolveDependencies(declaration);
    const untried = missing.filter((artifact) => !tried.has(JSON.stringify(artifact)));
    if (untried.length === 0) {
      const describe = (artifact: Artifact): string =>
        `Cannot download ${coordinateOf(artifact)}: ${faults.get(JSON.stringify(artifact)) ?? 'it is still missing'}.`;
      if (missing.length > 0) throw new Error(unique(missing.map(describe)).join('\n'));
      return;
    }
    // Only the POMs tell which versions win, so they all come before any jar.
    const poms = untried.filter(({ extension }) => extension === 'pom');
    const queue = poms.length > 0 ? poms : untried;
    await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, () => work(queue)));
  }
}
