/** What a project's file says of where its namespaces must be. */
import { dirname, relative, sep } from 'node:path';
import type { ProjectLayout } from '../../interpreter/analysis/codebase';
import { nearestProject } from '../projects/project-files';
import type { Project } from '../protocol';
import { isWithin } from '../storage/paths';

export function layoutOf({ folder, sourcePaths, problems, missingDependencies }: Project): ProjectLayout {
  const isResolved = problems.length === 0 && missingDependencies.length === 0;
  const rootsOf = (file: string): string[] => {
    const owner = nearestProject(dirname(file));
    // A project inside this one has source folders and libraries of its own.
    const isNested = owner !== null && owner !== folder && isWithin(folder, owner);
    return isNested ? [] : sourcePaths.filter((root) => isWithin(root, file));
  };
  return {
    // A file outside the source folders, such as build.clj, is run with other libraries.
    hasAllLibraries: (file) => isResolved && rootsOf(file).length > 0,
    pathOnClasspath(file) {
      // The project's own folder also holds scripts, which nothing requires.
      const [root] = rootsOf(file)
        .filter((each) => each !== folder)
        .sort((a, b) => a.length - b.length);
      return root && relative(root, file).replaceAll(sep, '/');
    },
  };
}
