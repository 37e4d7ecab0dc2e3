import { resolve } from 'node:path';
import { downloadDependencies, loadProject } from '../projects/project';
import { nearestProject } from '../projects/project-files';
import { kindAt } from '../storage/paths';
import { EXIT, UsageError } from './usage';

export async function deps(typed: string): Promise<number> {
  if ((await kindAt(typed)) !== 'folder') throw new UsageError(`There is no folder ${typed}.`);
  const folder = nearestProject(resolve(typed));
  if (folder === null)
    throw new UsageError(`There is no deps.edn, project.clj or bb.edn in or above ${resolve(typed)}.`);
  await downloadDependencies(folder, (file) => console.log(`Downloaded ${file}`));
  const { problems } = loadProject(folder).project;
  for (const problem of problems) console.error(`lambent: ${problem}`);
  if (problems.length > 0) return EXIT.failure;
  console.log('Every dependency is here.');
  return EXIT.success;
}
