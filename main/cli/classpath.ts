import { dirname, resolve } from 'node:path';
import { installation } from '../installation';
import { describeUnknown, type AliasChoice } from '../projects/aliases';
import type * as Projects from '../projects/project';
import { defaultSourcePaths, nearestProject } from '../projects/project-files';
import { UsageError } from './usage';

/** What is wrong with the project goes to standard error. The program may not need that part, so it still runs. */
function projectClasspath(folder: string, choice: AliasChoice): string[] {
  const { loadProject }: typeof Projects = require(installation.projects);
  const { project, classpath, aliases } = loadProject(folder, choice);
  if (aliases?.unknown.length) throw new UsageError(describeUnknown(aliases));
  for (const problem of project.problems) console.error(`lambent: ${problem}`);
  if (project.missingDependencies.length > 0) {
    const command = folder === process.cwd() ? 'lambent deps' : `lambent deps "${folder}"`;
    const named = choice?.filter((word) => word !== '-repl') ?? [];
    console.error(
      `lambent: Not downloaded yet: ${project.missingDependencies.join(', ')}. Run: ${command}${named.length > 0 ? ` --aliases=${named.join(',')}` : ''}`,
    );
  }
  return classpath;
}

/** Gives the classpath of the file's project, else of the working folder's, else the usual source paths of both. */
function classpathFor(file: string | undefined, aliases: AliasChoice): string[] {
  const folders = [...new Set([file === undefined ? process.cwd() : dirname(resolve(file)), process.cwd()])];
  const project = folders.map(nearestProject).find((folder) => folder !== null);
  if (!project && aliases?.some((word) => !word.startsWith('-')))
    throw new UsageError('--aliases needs a deps.edn or project.clj, and there is none here.');
  return project ? projectClasspath(project, aliases) : folders.flatMap(defaultSourcePaths);
}

export function replClasspath(aliases: AliasChoice): string[] {
  return classpathFor(undefined, aliases);
}

/** A program and its tests do not get Leiningen's :repl profile, unless it is asked for. */
export function defaultClasspath(file?: string, aliases?: AliasChoice): string[] {
  return classpathFor(file, aliases?.length === 0 ? aliases : ['-repl', ...(aliases ?? [])]);
}
