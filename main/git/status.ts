/** Reads `git status`, for the opened folder. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ignoreMissing } from '../errors';
import { MAX_LISTED_FILES, type ChangedFile, type ChangeGroup, type RepositoryStatus } from '../protocol/git';
import { fieldsOf } from './git-program';
import type { Repository } from './repository';

export interface Change extends ChangedFile {
  /** Whether this is a submodule, or another repository that lies untracked in this one. */
  readonly isRepository: boolean;
  /** This is the index's object, where the file differs from it in nothing but its contents. */
  readonly comparedWith?: string;
  /** Only a filter, which a query does not run, could tell whether the file has changed. */
  readonly isUnchecked?: boolean;
}

export type Changes = Pick<RepositoryStatus, 'branch' | 'commit' | 'upstream'> & Record<ChangeGroup, Change[]>;

const KINDS: Partial<Record<string, ChangedFile['kind']>> = { A: 'added', C: 'added', D: 'deleted', R: 'renamed' };

/** Takes the letter by which Git tells the kind of a change. */
export function kindOf(letter: string): ChangedFile['kind'] {
  return KINDS[letter] ?? 'modified';
}

/** How many words come before the name in each type of record. */
const WORDS_BEFORE_NAME: Partial<Record<string, number>> = { '1': 8, '2': 9, u: 10, '?': 1 };

function parseStatus(fields: readonly string[], repository: Repository): Changes {
  const headers = new Map<string, string>();
  const groups: Record<ChangeGroup, Change[]> = { conflicts: [], staged: [], unstaged: [] };
  for (let at = 0; at < fields.length; at++) {
    const words = fields[at].split(' ');
    const [type, letters, submoduleState] = words;
    if (type === '#') {
      headers.set(words[1], words.slice(2).join(' '));
      continue;
    }
    const name = words.slice(WORDS_BEFORE_NAME[type]).join(' ');
    const path = repository.pathOf(name);
    const isRepository = type === '?' ? name.endsWith('/') : submoduleState.startsWith('S');
    const from = type === '2' ? repository.pathOf(fields[++at]) : undefined;
    const changeBy = (letter: string): Change => ({
      path,
      kind: kindOf(letter),
      isRepository,
      ...(letter === 'R' && { from }),
    });
    if (type === '?') groups.unstaged.push({ path, kind: 'untracked', isRepository });
    else if (type === 'u') groups.conflicts.push({ path, kind: 'conflicted', isRepository });
    else {
      if (letters[0] !== '.') groups.staged.push(changeBy(letters[0]));
      const [indexMode, mode, , indexId] = words.slice(4);
      const comparedWith = letters[1] === 'M' && !isRepository && mode === indexMode ? indexId : undefined;
      if (letters[1] !== '.') groups.unstaged.push({ ...changeBy(letters[1]), comparedWith });
    }
  }
  const [commit, branch, name, distance] = ['oid', 'head', 'upstream', 'ab'].map((key) => headers.get(`branch.${key}`));
  const [ahead = 0, behind = 0] = distance?.match(/\d+/g)?.map(Number) ?? [];
  return {
    ...groups,
    commit: commit === undefined || commit === '(initial)' ? null : commit,
    branch: branch === undefined || branch === '(detached)' ? null : branch,
    // Git gives no distance from a remote branch that has been deleted, or has never been pushed.
    upstream: name === undefined || distance === undefined ? null : { name, ahead, behind },
  };
}

/** Looking into a submodule's files would run Git there, under that submodule's own settings. */
export async function readChanges(repository: Repository, pathspec = '.'): Promise<Changes> {
  const options = ['--porcelain=v2', '-z', '--branch', '--untracked-files=all', '--ignore-submodules=dirty'];
  const output = await repository.git.queryFiles(['status', ...options, '--', pathspec]);
  const changes = parseStatus(fieldsOf(output), repository);
  const { unchanged, unknown } = await repository.filteredFiles.check(
    changes.unstaged.flatMap(({ path, comparedWith: id }) => (id === undefined ? [] : { path, id })),
  );
  const unstaged = changes.unstaged
    .filter(({ path }) => !unchanged.has(path))
    .map((change) => ({ ...change, isUnchecked: unknown.has(change.path) }));
  return { ...changes, unstaged };
}

async function countStagedElsewhere({ git, prefix }: Repository): Promise<number> {
  if (prefix === '') return 0;
  const options = ['--cached', '--name-only', '-z', '--no-renames', '--no-relative', '--no-ext-diff', '--no-textconv'];
  return fieldsOf(await git.queryFiles(['diff', ...options])).filter((name) => !name.startsWith(prefix)).length;
}

/** Git takes the comments out, since a setting says how they begin. */
async function preparedMessageOf({ git, gitFolder }: Repository): Promise<string> {
  const input = await readFile(join(gitFolder, 'MERGE_MSG')).catch(ignoreMissing);
  return (await git.query(['stripspace', '--strip-comments'], { input })).toString().trim();
}

function listed(changes: readonly Change[]): RepositoryStatus[ChangeGroup] {
  const files = changes
    .slice(0, MAX_LISTED_FILES)
    .map(({ path, kind, from, isUnchecked }): ChangedFile => ({ path, kind: isUnchecked ? 'unchecked' : kind, from }));
  return { count: changes.length, files };
}

export async function readStatus(repository: Repository, stamp: string): Promise<RepositoryStatus> {
  const [changes, stagedElsewhere] = await Promise.all([readChanges(repository), countStagedElsewhere(repository)]);
  const operation = await repository.operation();
  return {
    ...changes,
    state: 'ready',
    operation,
    preparedMessage: operation ? await preparedMessageOf(repository) : '',
    conflicts: listed(changes.conflicts),
    staged: listed(changes.staged),
    unstaged: listed(changes.unstaged),
    stagedElsewhere,
    stamp,
  };
}
