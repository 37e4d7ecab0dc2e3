/** What a project's file says of where its namespaces must be. */
import { dirname, relative, sep } from 'node:path';
import { isInJar, type ProjectLayout } from '../../interpreter/analysis/codebase';
import type { LoadedProject } from '../projects/project';
import { nearestProject } from '../projects/project-files';
import { isWithin } from '../storage/paths';

export function layoutOf({ project, classpath }: LoadedProject): ProjectLayout {
  const { folder, sourcePaths, problems, missingDependencies } = project;
  const isResolved = problems.length === 0 && missingDependencies.length === 0;
  const owners = new Map<string, string>();
  /** A project inside this one, or beside it, has source folders and libraries of its own. */
  const ownerOf = (file: string): string => {
    const parent = dirname(file);
    if (!owners.has(parent)) {
      const nearest = nearestProject(parent);
      owners.set(parent, nearest === null || isWithin(nearest, folder) ? folder : nearest);
    }
    return owners.get(parent) ?? folder;
  };
  // The project's own folder also holds scripts, and perhaps other projects.
  const roots = classpath.filter((entry) => entry !== folder);
  const sourceRootsOf = (file: string): string[] =>
    ownerOf(file) === folder ? sourcePaths.filter((root) => isWithin(root, file)) : [];
  return {
    // A file outside the source folders, such as build.clj, is run with other libraries.
    hasAllLibraries: (file) => isResolved && sourceRootsOf(file).length > 0,
    loads: (from, file) =>
      ownerOf(from) === ownerOf(file) ||
      (ownerOf(from) === folder &&
        roots.some((root) => isWithin(root, file) || (isInJar(file) && file.startsWith(root)))),
    isOutsideSources: (file) => isWithin(folder, file) && sourceRootsOf(file).length === 0,
    pathOnClasspath(file) {
      const root = sourceRootsOf(file).find((each) => each !== folder);
      return root && relative(root, file).replaceAll(sep, '/');
    },
  };
}
