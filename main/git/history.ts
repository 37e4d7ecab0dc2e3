/** Reads commits, and the files that they changed. */
import { MAX_LISTED_FILES, type Commit, type CommittedFile, type Version } from '../protocol/git';
import { fieldsOf } from './git-program';
import type { Repository } from './repository';
import { kindOf } from './status';

const MAX_MESSAGE_LENGTH = 20_000;

/** Each option stands against a setting that would change the output or run a program. */
const LOG = ['log', '-z', '--format=%H%x00%aN%x00%at%x00%B', '--no-show-signature', '--no-notes', '--no-color'];
const WITH_FILES = [
  '--raw',
  '--no-abbrev',
  '--root',
  '--find-renames',
  '--no-relative',
  '--no-ext-diff',
  '--no-textconv',
];

function versionOf(mode: string, id: string): Version | null {
  return /^0+$/.test(id) ? null : { mode, id };
}

/** A commit is four fields. Each of its files is a field that starts with a colon, and then one name or two. */
function parseLog(fields: readonly string[], repository: Repository): { commit: Commit; files: CommittedFile[] }[] {
  const entries: { commit: Commit; files: CommittedFile[] }[] = [];
  for (let at = 0; at < fields.length;) {
    const first = fields[at++].trimStart();
    if (first.startsWith(':')) {
      const [oldMode, newMode, oldId, newId, [letter]] = first.slice(1).split(' ');
      const from = letter === 'R' || letter === 'C' ? repository.pathOf(fields[at++]) : undefined;
      const [before, after] = [versionOf(oldMode, oldId), versionOf(newMode, newId)];
      entries.at(-1)?.files.push({ path: repository.pathOf(fields[at++]), from, kind: kindOf(letter), before, after });
    } else {
      const [author, seconds, body] = fields.slice(at, (at += 3));
      const message = body.trim().slice(0, MAX_MESSAGE_LENGTH);
      entries.push({ commit: { id: first, author, time: Number(seconds) * 1000, message }, files: [] });
    }
  }
  return entries;
}

/** A file is followed through its renames. */
export async function readHistory(repository: Repository, path: string | null, count: number): Promise<Commit[]> {
  const head = await repository.commitOf('HEAD');
  if (head === null) return [];
  const ofFolder = ['--no-follow', '--', ...(repository.prefix === '' ? [] : ['.'])];
  const scope = path === null ? ofFolder : [...WITH_FILES, '--follow', '--', repository.pathspecOf(path)];
  const output = await repository.git.query([...LOG, `--max-count=${count}`, head, ...scope]);
  return parseLog(fieldsOf(output), repository).map(({ commit, files }) => ({ ...commit, file: files.at(0) }));
}

/** A merge is compared with its first parent. */
export async function readCommit(
  repository: Repository,
  id: string,
): Promise<{ commit: Commit; count: number; files: CommittedFile[] }> {
  const output = await repository.git.query([...LOG, ...WITH_FILES, '--diff-merges=first-parent', '-1', id, '--']);
  const [{ commit, files }] = parseLog(fieldsOf(output), repository);
  return { commit, count: files.length, files: files.slice(0, MAX_LISTED_FILES) };
}
