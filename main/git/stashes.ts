import type { GitOutcome, Kept } from '../protocol/git';
import type { ActionContext } from './action-context';
import { stoppingAtConflicts } from './branches';
import { fieldsOf } from './git-program';
import type { Repository } from './repository';

/** Lists the latest first. A stash's id is its commit, since its number changes with each new one. */
export async function readStashes({ git }: Repository): Promise<Kept[]> {
  const records = fieldsOf(await git.query(['stash', 'list', '-z', '--no-show-signature', '--format=%H %ct %gs']));
  return records.map((record) => {
    const [id, seconds, ...title] = record.split(' ');
    return { id, time: Number(seconds) * 1000, title: title.join(' ') };
  });
}

export async function stash({ act }: ActionContext): Promise<void> {
  await act(['stash', 'push', '--include-untracked']);
}

/** Git keeps a stash whose changes conflict. */
export async function popStash(context: ActionContext, id: string): Promise<GitOutcome> {
  const index = (await readStashes(context.repository)).findIndex((each) => each.id === id);
  if (index < 0) throw new Error('That stash is no longer there.');
  return stoppingAtConflicts(context, () => context.act(['stash', 'pop', `stash@{${index}}`]));
}
