/** Reads a file as Git stores it: with no filter, and with the line ends that it has there. */
import { messageOf } from '../../interpreter/base/errors';
import { MAX_DIFF_BYTES, type Contents, type FileVersions, type Version } from '../protocol/git';
import type { Encoding } from '../protocol/services';
import { toTextFile } from '../workspace/text-files';
import { isAttributeNamed } from './filtered-files';
import { fieldsOf } from './git-program';
import type { Repository } from './repository';

const SUBMODULE_MODE = '160000';

/** Gives the words before the tab, for each record of `ls-files` or `ls-tree` that names this very file. */
function recordsOf(output: Buffer, name: string): string[][] {
  return fieldsOf(output)
    .filter((record) => record.slice(record.indexOf('\t') + 1) === name)
    .map((record) => record.slice(0, record.indexOf('\t')).split(' '));
}

/** Stage 0 is a file that is not in conflict. In a conflict, stage 2 is our side and stage 3 is theirs. */
export async function indexVersion(repository: Repository, path: string, stage = 0): Promise<Version | null> {
  const output = await repository.git.query(['ls-files', '--stage', '-z', '--', repository.pathspecOf(path)]);
  const record = recordsOf(output, repository.nameOf(path)).find((words) => Number(words[2]) === stage);
  return record ? { mode: record[0], id: record[1] } : null;
}

async function headVersion(repository: Repository, path: string): Promise<Version | null> {
  const head = await repository.commitOf('HEAD');
  if (head === null) return null;
  const output = await repository.git.query(['ls-tree', '-z', head, '--', repository.pathspecOf(path)]);
  const record = recordsOf(output, repository.nameOf(path)).find(([, type]) => type !== 'tree');
  return record ? { mode: record[0], id: record[2] } : null;
}

export async function readVersions(repository: Repository, path: string): Promise<FileVersions> {
  const name = repository.nameOf(path);
  const [head, index, attributes] = await Promise.all([
    headVersion(repository, path),
    indexVersion(repository, path),
    repository.git.query(['check-attr', '-z', 'filter', 'working-tree-encoding', '--', `./${name}`]),
  ]);
  const [, , filter, , , encoding] = fieldsOf(attributes);
  return { head, index, filter: isAttributeNamed(filter) ? filter : null, isRecoded: isAttributeNamed(encoding) };
}

export async function readContents({ git }: Repository, version: Version, chosen: Encoding | null): Promise<Contents> {
  if (version.mode === SUBMODULE_MODE) return { kind: 'text', text: `Submodule at ${version.id}\n`, encoding: 'utf-8' };
  if (Number(await git.queryLine(['cat-file', '-s', version.id])) > MAX_DIFF_BYTES)
    return { kind: 'opaque', reason: `it is over ${MAX_DIFF_BYTES / 2 ** 20} MB` };
  const bytes = await git.query(['cat-file', 'blob', version.id]);
  try {
    const { text, encoding } = toTextFile(bytes, true, chosen ?? undefined);
    return { kind: 'text', text, encoding };
  } catch (error) {
    return { kind: 'opaque', reason: messageOf(error) };
  }
}
