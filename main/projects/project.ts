import { basename } from 'node:path';
import type { Project } from '../protocol';
import { defaultSourcePaths } from './project-files';

export interface LoadedProject {
  readonly project: Project;
  /** The source paths, then the dependencies. */
  readonly classpath: string[];
}

export function loadProject(folder: string): LoadedProject {
  const sourcePaths = defaultSourcePaths(folder);
  const project = { folder, name: basename(folder) || folder, sourcePaths, problems: [], missingDependencies: [] };
  return { project, classpath: sourcePaths };
}
