import { messageOf } from '../../interpreter/base/errors';
import type { GitOutcome } from '../protocol/git';
import type { ActionContext } from './action-context';
import { checkKeepsIgnoredFiles, stoppingAtConflicts } from './branches';
import type { Repository } from './repository';

export async function readRemotes({ git }: Repository): Promise<string[]> {
  return (await git.queryLine(['remote'])).split('\n').filter((name) => name !== '');
}

async function checkHasRemote(repository: Repository): Promise<void> {
  if ((await readRemotes(repository)).length === 0) throw new Error('This repository has no remote.');
}

export async function fetchAll({ repository, act }: ActionContext): Promise<void> {
  await checkHasRemote(repository);
  await act(['fetch', '--all', '--progress']);
}

/** Without `reconcile`, the user's settings say whether to merge or to rebase. */
export async function pull(context: ActionContext, reconcile?: 'merge' | 'rebase'): Promise<GitOutcome> {
  await checkHasRemote(context.repository);
  await context.act(['fetch', '--progress']);
  await checkKeepsIgnoredFiles(context.repository, '@{upstream}');
  const manner = reconcile === undefined ? [] : [reconcile === 'merge' ? '--no-rebase' : '--rebase'];
  return stoppingAtConflicts(context, () => context.act(['pull', '--progress', '--no-edit', ...manner])).catch(
    (error: unknown): GitOutcome => {
      if (messageOf(error).includes('how to reconcile divergent branches')) return { status: 'diverged' };
      throw error;
    },
  );
}

export async function push({ repository, act }: ActionContext, remote?: string): Promise<void> {
  await checkHasRemote(repository);
  if (remote !== undefined && !(await readRemotes(repository)).includes(remote))
    throw new Error(`There is no remote named ${remote}.`);
  await act(['push', '--progress', ...(remote === undefined ? [] : ['--set-upstream', '--', remote, 'HEAD'])]);
}
