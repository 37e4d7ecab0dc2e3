/** Lists, makes, switches, merges and deletes branches. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Branch, GitOutcome } from '../protocol/git';
import { DONE, zeroEnded, type ActionContext } from './action-context';
import { fieldsOf } from './git-program';
import type { Repository } from './repository';

/** Lists the local branches and then the remote ones, each with the latest commit first. */
export async function readBranches({ git }: Repository): Promise<Branch[]> {
  const format = '--format=%(refname)%00%(symref)%00%(HEAD)%00%(contents:subject)';
  const output = await git.queryLine(['for-each-ref', format, '--sort=-committerdate', 'refs/heads', 'refs/remotes']);
  return output
    .split('\n')
    .map((line) => line.split('\0'))
    .filter(([, target]) => target === '')
    .map(([ref, , mark, subject]) => ({
      ref,
      name: ref.replace(/^refs\/\w+\//, ''),
      isRemote: ref.startsWith('refs/remotes/'),
      isCurrent: mark === '*',
      subject,
    }))
    .sort((first, second) => Number(first.isRemote) - Number(second.isRemote));
}

async function branchAt(repository: Repository, ref: string): Promise<Branch> {
  const branch = (await readBranches(repository)).find((each) => each.ref === ref);
  if (!branch) throw new Error('That branch is no longer there.');
  return branch;
}

/** Counts the commits of a revision that no branch or tag has, apart from the branch named `except`. */
async function countOnlyOn({ git }: Repository, revision: string, except?: string): Promise<number> {
  const others = [...(except === undefined ? [] : [`--exclude=${except}`]), '--branches', '--remotes', '--tags'];
  return Number(await git.queryLine(['rev-list', '--count', revision, '--not', ...others, '--']));
}

/** Git fails when it stops at a conflict, which for the user is the next step and no error. */
export async function stoppingAtConflicts(
  { repository }: ActionContext,
  command: () => Promise<unknown>,
): Promise<GitOutcome> {
  const unmerged = (): Promise<string> => repository.git.queryLine(['ls-files', '--unmerged', '--', ':/']);
  if (await unmerged()) throw new Error('Resolve the conflicts first.');
  const failure = await command().then(
    () => undefined,
    (error: unknown) => ({ error }),
  );
  // Git succeeds when only the changes that it stashed by itself conflict.
  if (await unmerged()) return { status: 'conflicts' };
  if (failure) throw failure.error;
  return DONE;
}

export async function createBranch({ repository, act }: ActionContext, name: string): Promise<void> {
  const checked = await repository.git.queryLine(['check-ref-format', '--branch', name]).catch(() => undefined);
  if (checked !== name || name === '@')
    throw new Error('A branch’s name cannot start with a dash, or hold a space, “..” or any of ~ ^ : ? * [ \\');
  await act(['switch', '--no-track', `--create=${name}`]);
}

/** The empty last argument makes Git refuse if the branch exists. */
export async function addBranch({ repository, act }: ActionContext, name: string, commit: string): Promise<void> {
  if (await repository.commitOf(`refs/heads/${name}`)) throw new Error(`There is a branch named ${name} again.`);
  await act(['update-ref', '-m', 'restore branch', `refs/heads/${name}`, commit, '']);
}

/** A remote branch gets a local one that follows it. */
export async function switchBranch(context: ActionContext, ref: string, confirmed: boolean): Promise<GitOutcome> {
  const { repository, act } = context;
  const { name, isRemote } = await branchAt(repository, ref);
  const commit = await repository.commitOf('HEAD');
  const commits = commit === null ? 0 : await countOnlyOn(repository, commit);
  if (commits > 0 && !confirmed) return { status: 'would-lose', commits };
  const branch = commit !== null && commits > 0 ? { name: `detached-${commit.slice(0, 7)}`, commit } : undefined;
  const discarded = branch && (await context.discarded.keep('The commits of a detached head', [], { branch }));
  await act([
    'switch',
    '--progress',
    '--no-overwrite-ignore',
    ...(isRemote ? ['--track', ref] : ['--no-guess', '--', name]),
  ]);
  return { status: 'done', discarded };
}

/** A merge or a rebase replaces, without a word, an ignored file that the other side has begun to track. */
export async function checkKeepsIgnoredFiles(repository: Repository, revision: string): Promise<void> {
  const { git } = repository;
  // Git fails here if the two have no commit in common, and then says so better when it merges.
  const added = await git
    .query(['diff-tree', '-r', '-z', '--name-only', '--diff-filter=A', '--merge-base', 'HEAD', revision, '--'])
    .then(fieldsOf, () => []);
  const present = added.map((name) => repository.pathOf(name)).filter((path) => existsSync(path));
  if (present.length === 0) return;
  // This command fails when none is ignored.
  const [ignored] = await git
    .query(['check-ignore', '-z', '--stdin'], { input: zeroEnded(present) })
    .then(fieldsOf, () => []);
  if (ignored !== undefined)
    throw new Error(
      `The other branch has a ${basename(ignored)}, which would replace your ignored one. Move yours first.`,
    );
}

export async function mergeBranch(context: ActionContext, ref: string): Promise<GitOutcome> {
  const { repository, act } = context;
  await branchAt(repository, ref);
  await checkKeepsIgnoredFiles(repository, ref);
  // The shortest name that is not ambiguous is the one that reads well in the merge's message.
  const name = await repository.git.queryLine(['rev-parse', '--abbrev-ref=strict', ref]);
  return stoppingAtConflicts(context, () => act(['merge', '--no-edit', '--progress', '--', name]));
}

export async function deleteBranch(context: ActionContext, ref: string, confirmed: boolean): Promise<GitOutcome> {
  const { repository, act } = context;
  const { name, isRemote } = await branchAt(repository, ref);
  const commit = await repository.commitOf(ref);
  if (isRemote || commit === null) throw new Error('Only a local branch can be deleted here.');
  const commits = await countOnlyOn(repository, commit, name);
  if (commits > 0 && !confirmed) return { status: 'would-lose', commits };
  const discarded = await context.discarded.keep(`The branch ${name}`, [], { branch: { name, commit } });
  await act(['branch', '--delete', '--force', '--', name]).catch(async (error: unknown) => {
    await context.discarded.drop(discarded);
    throw error;
  });
  return { status: 'done', discarded };
}

export async function continueOperation(context: ActionContext): Promise<GitOutcome> {
  const operation = await context.repository.operation();
  if (!operation) throw new Error('There is nothing to continue.');
  return stoppingAtConflicts(context, () => context.act([operation, '--continue']));
}
