import { dirname, resolve } from 'node:path';
import { installation } from '../installation';
import type * as Projects from '../projects/project';
import { defaultSourcePaths, nearestProject } from '../projects/project-files';

/** What is wrong with the project goes to standard error. The program may not need that part, so it still runs. */
function projectClasspath(folder: string): string[] {
  const { loadProject }: typeof Projects = require(installation.projects);
  const { project, classpath } = loadProject(folder);
  for (const problem of project.problems) console.error(`lambent: ${problem}`);
  if (project.missingDependencies.length > 0) {
    const command = folder === process.cwd() ? 'lambent deps' : `lambent deps "${folder}"`;
    console.error(`lambent: Not downloaded yet: ${project.missingDependencies.join(', ')}. Run: ${command}`);
  }
  return classpath;
}

/** Gives the classpath of the file's project, else of the working folder's, else the usual source paths of both. */
export function defaultClasspath(file?: string): string[] {
  const folders = [...new Set([file === undefined ? process.cwd() : dirname(resolve(file)), process.cwd()])];
  const project = folders.map(nearestProject).find((folder) => folder !== null);
  return project ? projectClasspath(project) : folders.flatMap(defaultSourcePaths);
}
