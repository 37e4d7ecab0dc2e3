/** The actions that throw work away. Each keeps a copy first, from which `restore` undoes it. */
import { readFile, rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { counted } from '../../interpreter/base/wording';
import { attempt } from '../errors';
import type { GitOutcome } from '../protocol/git';
import { zeroEnded, type ActionContext } from './action-context';
import { addBranch, stoppingAtConflicts } from './branches';
import type { Entry } from './discarded-work';
import { actOnPaths, among, pathsOf } from './staging';
import { readChanges } from './status';
import { indexVersion } from './versions';

function describe(paths: readonly string[]): string {
  return paths.length === 1 ? basename(paths[0]) : counted(paths.length, 'file');
}

function keep({ discarded }: ActionContext, title: string, paths: string[], merge?: Entry['merge']): Promise<string> {
  return attempt('keep a copy, so nothing was discarded', async () => {
    const garbled = paths.find((path) => path.includes('\uFFFD'));
    if (garbled !== undefined) throw new Error(`the name of ${basename(garbled)} is not UTF-8`);
    return discarded.keep(title, paths, { merge });
  });
}

/** Git has no empty folders, so one that held only this file goes with it. */
async function removeFile(path: string, top: string): Promise<void> {
  await rm(path, { force: true });
  for (let folder = dirname(path); folder !== top; folder = dirname(folder)) {
    const wasEmpty = await rmdir(folder).then(
      () => true,
      () => false,
    );
    if (!wasEmpty) return;
  }
}

/** Takes files back to what is staged. Submodules and other repositories inside this one are left alone. */
export async function discard(context: ActionContext, paths: readonly string[] | null): Promise<GitOutcome> {
  const { repository, act } = context;
  const named = among((await readChanges(repository)).unstaged, paths);
  const changes = named.filter(({ isRepository }) => !isRepository);
  if (changes.length === 0 && named.length > 0)
    throw new Error(`${basename(named[0].path)} is a repository of its own. Open it to discard its changes.`);
  if (changes.length === 0) throw new Error('There are no changes to discard.');
  const all = pathsOf(changes);
  const discarded = await keep(context, `Changes to ${describe(all)}`, all);
  const tracked: string[] = [];
  for (const { path, kind, from } of changes) {
    if (kind === 'modified' || kind === 'deleted') tracked.push(path);
    else await attempt(`delete ${basename(path)}`, () => removeFile(path, repository.folder));
    if (from !== undefined) tracked.push(from);
  }
  // A file that was marked with `git add --intent-to-add` would otherwise be listed as deleted.
  const intended = changes.filter(({ kind }) => kind === 'added' || kind === 'renamed');
  await actOnPaths(
    context,
    ['reset', '--quiet'],
    intended.map(({ path }) => path),
  );
  const names = tracked.map((path) => repository.nameOf(path));
  if (names.length > 0) await act(['checkout-index', '--force', '--index', '-z', '--stdin'], zeroEnded(names));
  return { status: 'done', discarded };
}

export async function keepCopy(context: ActionContext, path: string): Promise<GitOutcome> {
  if (!(await indexVersion(context.repository, path))) throw new Error(`Git does not track ${basename(path)}.`);
  return { status: 'done', discarded: await keep(context, `A change to ${basename(path)}`, [path]) };
}

/** Settles a conflict with one side's whole file, or by deleting the file if that side did. */
export async function takeSide(context: ActionContext, path: string, side: 'ours' | 'theirs'): Promise<GitOutcome> {
  const [conflict] = among((await readChanges(context.repository)).conflicts, [path]);
  if (!conflict) throw new Error(`${basename(path)} is no longer in conflict.`);
  if (conflict.isRepository) throw new Error(`${basename(path)} is a submodule. Check out the right commit in it.`);
  const version = await indexVersion(context.repository, path, side === 'ours' ? 2 : 3);
  const discarded = await keep(context, `The conflict in ${basename(path)}`, [path]);
  if (version) await actOnPaths(context, ['checkout', `--${side}`], [path]);
  else await removeFile(path, context.repository.folder);
  await actOnPaths(context, ['add', '--all'], [path]);
  return { status: 'done', discarded };
}

/** An abort resets the whole working tree, so the changed files outside the opened folder are kept too. */
export async function abort(context: ActionContext): Promise<GitOutcome> {
  const { repository, act } = context;
  const operation = await repository.operation();
  if (!operation) throw new Error('There is nothing to abort.');
  const { conflicts, staged, unstaged, commit: head } = await readChanges(repository, ':/');
  const changes = [...conflicts, ...staged, ...unstaged].filter(
    (each) => each.kind !== 'untracked' && !each.isRepository,
  );
  const [commit] =
    operation === 'merge' ? (await readFile(join(repository.gitFolder, 'MERGE_HEAD'), 'utf8')).split('\n') : [];
  const merge = commit && head ? { commit, head } : undefined;
  const discarded = await keep(context, `The aborted ${operation}`, pathsOf(changes), merge);
  await act([operation, '--abort']);
  return { status: 'done', discarded };
}

/** What the restored files replace is kept in its turn. */
export async function restore(context: ActionContext, id: string): Promise<GitOutcome> {
  const { repository, discarded, act } = context;
  const { files, branch, merge } = await discarded.read(id);
  const paths = files.map(({ path }) => path);
  if (branch) await addBranch(context, branch.name, branch.commit);
  const replaced = paths.length > 0 ? await keep(context, `${describe(paths)} before restoring`, paths) : undefined;
  if (merge && !(await repository.operation()) && (await repository.commitOf('HEAD')) === merge.head)
    await stoppingAtConflicts(context, () => act(['merge', '--no-commit', '--no-ff', '--', merge.commit]));
  await attempt('restore the files', () => discarded.putBack(id));
  await discarded.drop(id);
  return { status: 'done', discarded: replaced };
}
