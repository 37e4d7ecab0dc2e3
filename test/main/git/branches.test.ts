/** Branches, conflicts, stashes and remotes, against the real `git`. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { addRemote, makeRepository } from './repositories';
import { serve } from './service';

const textOf = (path: string) => readFileSync(path, 'utf8');

test('a branch’s name stays a name, and one with work of its own is deleted only when confirmed', async () => {
  const repository = makeRepository({ a: '1' });
  const git = serve(repository.folder);
  for (const name of ['-f', 'a b', '@{-1}', 'HEAD', '@'])
    await expect(git.run({ kind: 'create-branch', name })).rejects.toThrow('A branch’s name cannot');
  repository.git('update-ref', 'refs/heads/--detach', 'HEAD');
  await git.run({ kind: 'switch', ref: 'refs/heads/--detach', confirmed: false });
  expect(await git.status()).toMatchObject({ branch: '--detach' });
  repository.commit('Work', { b: '1' });
  await git.run({ kind: 'switch', ref: 'refs/heads/main', confirmed: false });

  const deletion = { kind: 'delete-branch', ref: 'refs/heads/--detach', confirmed: false } as const;
  expect(await git.run(deletion)).toEqual({ status: 'would-lose', commits: 1 });
  const { discarded } = await git.run({ ...deletion, confirmed: true });
  expect(await git.gitBranches()).toMatchObject([{ name: 'main', isCurrent: true }]);
  await git.run({ kind: 'restore', id: discarded });
  await git.run({ kind: 'merge', ref: deletion.ref });
  expect(textOf(repository.path('b'))).toBe('1');
  expect(await git.run(deletion)).toMatchObject({ status: 'done' });
});

test('switching loses neither the commits of a detached head nor an ignored file', async () => {
  const repository = makeRepository({ secret: 'tracked' });
  const git = serve(repository.folder);
  repository.git('switch', '--quiet', '--detach');
  repository.git('rm', '--quiet', 'secret');
  repository.commit('Detached', { '.gitignore': 'secret\n' });
  repository.write({ secret: 'mine' });
  const switching = { kind: 'switch', ref: 'refs/heads/main', confirmed: true } as const;
  expect(await git.run({ ...switching, confirmed: false })).toEqual({ status: 'would-lose', commits: 1 });
  await expect(git.run(switching)).rejects.toThrow('would be overwritten');
  rmSync(repository.path('secret'));
  await git.run({ kind: 'restore', id: (await git.run(switching)).discarded });
  expect(await git.gitBranches()).toContainEqual(expect.objectContaining({ subject: 'Detached' }));
});

test('a merge stops at conflicts, and aborting it can be undone', async () => {
  const repository = makeRepository({ both: 'base\n', deleted: 'base\n', clean: 'base\n' });
  const { path } = repository;
  repository.git('switch', '--quiet', '--create', 'topic');
  rmSync(path('deleted'));
  repository.commit('Theirs', { both: 'theirs\n', clean: 'theirs\n' });
  repository.git('switch', '--quiet', 'main');
  repository.commit('Ours', { both: 'ours\n', deleted: 'ours\n' });
  const git = serve(repository.folder);
  expect(await git.run({ kind: 'merge', ref: 'refs/heads/topic' })).toEqual({ status: 'conflicts' });
  expect(await git.status()).toMatchObject({ operation: 'merge', preparedMessage: "Merge branch 'topic'" });
  const inConflict = ['conflicts conflicted both', 'conflicts conflicted deleted', 'staged modified clean'];
  await git.run({ kind: 'unstage', paths: null });
  await git.run({ kind: 'stage', paths: null });
  expect(await git.changes()).toEqual(inConflict);

  repository.write({ both: 'half resolved\n' });
  const { discarded } = await git.run({ kind: 'abort' });
  expect(await git.changes()).toEqual([]);
  await git.run({ kind: 'restore', id: discarded });
  expect([await git.changes(), textOf(path('both'))]).toEqual([inConflict, 'half resolved\n']);

  await git.run({ kind: 'take-side', path: path('both'), side: 'ours' });
  await git.run({ kind: 'take-side', path: path('deleted'), side: 'theirs' });
  expect([textOf(path('both')), existsSync(path('deleted'))]).toEqual(['ours\n', false]);
  await git.run({ kind: 'commit', message: 'Merged', amend: false });
  const [merge] = await git.gitHistory(null, 1);
  expect((await git.gitCommit(merge.id)).files.map(({ kind }) => kind)).toEqual(['modified', 'deleted']);
});

test('a branch is published, diverges, is rebased through a conflict, and is pushed', async () => {
  const repository = makeRepository({ a: 'base\n' });
  const git = serve(repository.folder);
  await expect(git.run({ kind: 'fetch' })).rejects.toThrow('no remote');
  const remote = addRemote(repository);
  await git.run({ kind: 'push', remote: 'origin' });
  const other = remote.clone();
  other.commit('Theirs', { a: 'theirs\n' });
  other.git('push', '--quiet', 'origin', 'main', 'main:topic/x');
  repository.commit('Ours', { a: 'ours\n' });
  await expect(git.run({ kind: 'push' })).rejects.toThrow('Pull, and then push again.');
  await git.run({ kind: 'fetch' });
  expect(await git.status()).toMatchObject({ upstream: { name: 'origin/main', ahead: 1, behind: 1 } });

  expect(await git.run({ kind: 'pull' })).toEqual({ status: 'diverged' });
  expect(await git.run({ kind: 'pull', reconcile: 'rebase' })).toEqual({ status: 'conflicts' });
  await expect(git.run({ kind: 'continue' })).rejects.toThrow('Resolve the conflicts first.');
  repository.write({ a: 'resolved\n' });
  await git.run({ kind: 'stage', paths: [repository.path('a')] });
  await git.run({ kind: 'continue' });
  await git.run({ kind: 'push' });
  expect(remote.git('log', '--format=%s', 'main')).toBe('Ours\nTheirs\nFirst\n');

  repository.write({ a: 'stashed\n', untracked: '' });
  await git.run({ kind: 'stash' });
  await git.run({ kind: 'switch', ref: 'refs/remotes/origin/topic/x', confirmed: false });
  expect(await git.status()).toMatchObject({ branch: 'topic/x', upstream: { name: 'origin/topic/x' } });
  const [{ id }] = await git.gitStashes();
  expect(await git.run({ kind: 'pop-stash', id })).toEqual({ status: 'conflicts' });
  expect(await git.gitStashes()).toHaveLength(1);
});

test('a series of picks is under way until its last commit, and its message has none of Git’s comments', async () => {
  const repository = makeRepository({ a: '1\n' });
  repository.git('switch', '--quiet', '--create', 'topic');
  repository.commit('#1 is mended', { a: 'theirs\n' });
  repository.commit('Next', { b: '' });
  repository.git('switch', '--quiet', 'main');
  repository.commit('Ours', { a: 'ours\n' });
  repository.git('config', 'core.commentChar', ';');
  const git = serve(repository.folder);
  for (const operation of ['revert', 'cherry-pick']) {
    expect(() => repository.git(operation, 'topic~')).toThrow();
    expect((await git.status()).operation).toBe(operation);
    await git.run({ kind: 'abort' });
  }
  expect(() => repository.git('cherry-pick', 'main..topic')).toThrow();
  expect(await git.status()).toMatchObject({ operation: 'cherry-pick', preparedMessage: '#1 is mended' });
  await git.run({ kind: 'take-side', path: repository.path('a'), side: 'theirs' });
  await git.run({ kind: 'commit', message: 'Picked', amend: false });
  expect((await git.status()).operation).toBe('cherry-pick');
  await git.run({ kind: 'continue' });
  expect([(await git.status()).operation, repository.git('log', '-2', '--format=%s')]).toEqual([
    null,
    'Next\nPicked\n',
  ]);
});

test('neither a pull nor a merge replaces an ignored file, and a remote branch that is gone is not followed', async () => {
  const repository = makeRepository({ '.gitignore': 'secret\n', 'p/a': '' });
  const remote = addRemote(repository);
  repository.git('push', '--quiet', '--set-upstream', 'origin', 'main');
  const other = remote.clone();
  other.commit('Theirs', { '.gitignore': '', secret: 'theirs' });
  other.git('push', '--quiet');
  repository.commit('Ours', { b: '', secret: 'mine' });
  const git = serve(repository.path('p'));
  for (const action of [
    { kind: 'pull', reconcile: 'rebase' },
    { kind: 'merge', ref: 'refs/remotes/origin/main' },
  ])
    await expect(git.run(action)).rejects.toThrow('has a secret, which would replace your ignored one');
  expect(textOf(repository.path('secret'))).toBe('mine');
  repository.git('update-ref', '-d', 'refs/remotes/origin/main');
  expect((await git.status()).upstream).toBe(null);
});
