import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** In order of precedence. */
const PROJECT_FILES = ['deps.edn', 'project.clj', 'bb.edn'];

export function isProjectFile(path: string): boolean {
  return PROJECT_FILES.includes(basename(path));
}

export function findProjectFile(folder: string): string | undefined {
  return PROJECT_FILES.map((name) => join(folder, name)).find((path) => existsSync(path));
}

/** The nearest folder above `path` that has a project file. */
export function enclosingProject(path: string): string | null {
  const parent = dirname(path);
  if (parent === path) return null;
  return findProjectFile(parent) ? parent : enclosingProject(parent);
}

/** The source paths of a folder that has no project file. */
export function defaultSourcePaths(folder: string): string[] {
  return [join(folder, 'src'), join(folder, 'test'), folder];
}
