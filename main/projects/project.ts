import { basename, join } from 'node:path';
import { codeOf, messageOf } from '../../interpreter/base/errors';
import { reasonOf } from '../errors';
import type { Project } from '../protocol/services';
import type { AliasChoice, Aliases } from './aliases';
import type { Declaration } from './declaration';
import { chooseProjectFile, readDeclaration } from './files/read-declaration';
import { Inputs } from './inputs';
import { defaultSourcePaths, findProjectFile, PROJECT_FILES } from './project-files';
import { missingCoordinates, resolveDependencies, type Resolution } from './resolution/resolve';

export interface LoadedProject {
  readonly project: Project;
  /** The source paths, then the dependencies. */
  readonly classpath: string[];
  /** The rest is absent where there is no project file that can be read. */
  readonly aliases?: Aliases;
  readonly resolved?: { readonly declaration: Declaration; readonly resolution: Resolution };
}

function unique(items: readonly string[]): string[] {
  return [...new Set(items)];
}

export function classpathOf({ paths, checkouts }: Declaration, { libraries }: Resolution): string[] {
  return unique([...paths, ...checkouts, ...libraries.flatMap((library) => library.paths)]);
}

/** Throws if the folder has no project file, or one that cannot be read. */
export function declarationIn(folder: string, choice?: AliasChoice, inputs: Inputs = new Inputs()): Declaration {
  const file = chooseProjectFile(folder);
  if (!file) throw new Error(`There is no deps.edn, project.clj or bb.edn in ${folder}.`);
  return readDeclaration(file, { inputs, choice });
}

/** Never throws: a folder whose project file is broken still opens, with the usual source paths. */
export function loadProject(folder: string, choice?: AliasChoice, inputs: Inputs = new Inputs()): LoadedProject {
  const usual = defaultSourcePaths(folder);
  const plain: Project = {
    folder,
    name: basename(folder) || folder,
    sourcePaths: usual,
    problems: [],
    missingDependencies: [],
  };
  for (const name of PROJECT_FILES) inputs.note(join(folder, name));
  const projectFile = findProjectFile(folder);
  if (!projectFile) return { project: plain, classpath: usual };
  try {
    const declaration = declarationIn(folder, choice, inputs);
    const resolution = resolveDependencies(declaration, inputs);
    const project: Project = {
      ...plain,
      sourcePaths: [...declaration.paths],
      problems: unique([...declaration.problems, ...resolution.problems]),
      missingDependencies: missingCoordinates(resolution),
      file: declaration.file,
      aliases: {
        term: declaration.tool === 'leiningen' ? 'profile' : 'alias',
        declared: [...declaration.aliases.declared],
        active: [...declaration.aliases.active],
        isChosen: choice !== undefined,
      },
    };
    const classpath = classpathOf(declaration, resolution);
    return { project, classpath, aliases: declaration.aliases, resolved: { declaration, resolution } };
  } catch (error) {
    const problem = codeOf(error) ? `Cannot read ${basename(projectFile)}: ${reasonOf(error)}.` : messageOf(error);
    return { project: { ...plain, problems: [problem], file: projectFile }, classpath: usual };
  }
}
