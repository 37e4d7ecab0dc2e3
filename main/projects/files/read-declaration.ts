import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Declaration } from '../declaration';
import { findProjectFile } from '../project-files';
import { DataFile, entriesIn } from './data-file';
import { readDepsEdn } from './deps-edn';
import { readProjectClj } from './project-clj';
import type { Reading } from './reading';

export function readDeclaration(projectFile: string, reading: Reading): Declaration {
  return (basename(projectFile) === 'project.clj' ? readProjectClj : readDepsEdn)(projectFile, reading);
}

/** A Leiningen project may have a deps.edn too, only for the aliases of some tool. */
export function chooseProjectFile(folder: string): string | undefined {
  const [first, leiningens] = [findProjectFile(folder), join(folder, 'project.clj')];
  if (first === undefined || basename(first) !== 'deps.edn' || !existsSync(leiningens)) return first;
  const top = entriesIn(DataFile.read(first).forms.at(0));
  return top.has(':paths') || entriesIn(top.get(':deps')).size > 0 ? first : leiningens;
}
