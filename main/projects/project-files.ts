import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** In order of precedence. */
export const PROJECT_FILES = ['deps.edn', 'project.clj', 'bb.edn'];

export function isProjectFile(path: string): boolean {
  return PROJECT_FILES.includes(basename(path));
}

export function findProjectFile(folder: string): string | undefined {
  return PROJECT_FILES.map((name) => join(folder, name)).find((path) => existsSync(path));
}

/** `folder` if it has a project file, else the nearest above it that has. */
export function nearestProject(folder: string): string | null {
  if (findProjectFile(folder)) return folder;
  return dirname(folder) === folder ? null : nearestProject(dirname(folder));
}

/** The source paths of a folder that has no project file. */
export function defaultSourcePaths(folder: string): string[] {
  return [join(folder, 'src'), join(folder, 'test'), folder];
}
