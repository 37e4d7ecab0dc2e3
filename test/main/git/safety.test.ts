/** A repository's settings can name programs. Looking at it runs none, and no action waits for an answer. */
import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { findProgram } from '../../../main/runtimes/programs';
import { temporaryFolder } from '../../folders';
import { describeInstalled } from '../../installed';
import { isRunning, LONG_TIMEOUT } from '../processes';
import { addRemote, makeRepository, repositoryAt, writeScript } from './repositories';
import { serve } from './service';

const posix = test.skipIf(process.platform === 'win32');

/** Makes programs that each leave a file with their name when they run. */
function tripwires() {
  const [programs, marks] = [temporaryFolder(), temporaryFolder()];
  const script = (name: string) => `touch '${join(marks, name)}'`;
  return {
    script,
    program: (name: string, then = 'exit 1') => writeScript(join(programs, name), `${script(name)}\n${then}`),
    tripped: () => readdirSync(marks).sort(),
  };
}

async function lookAtEverything(folder: string, names: string[]) {
  const git = serve(folder);
  const changes = await git.changes();
  await Promise.all([git.gitBranches(), git.gitRemotes(), git.gitStashes()]);
  const reads: Promise<unknown>[] = (await git.gitHistory(null, 9)).map(({ id }) => git.gitCommit(id));
  for (const path of names.map((name) => join(folder, name))) {
    const { head } = await git.gitVersions(path);
    reads.push(git.gitContents(head, null), git.gitHistory(path, 9), git.gitBlame(path, 'new\n', 'utf-8'));
  }
  return { changes, failed: (await Promise.allSettled(reads)).filter(({ status }) => status === 'rejected') };
}

posix('looking at a repository runs no program that it names', async () => {
  const { program, script, tripped } = tripwires();
  const attributes = 'a filter=odd=name.x diff=d\nb filter=long diff=d\nc filter=included\n';
  const inner = makeRepository({ '.gitattributes': 'x filter=inner\n', x: '1' });
  const top = makeRepository({ 'p/.gitattributes': attributes, 'p/a': '1', 'p/b': '1', 'p/c': '1', other: '1' });
  top.git('-c', 'protocol.file.allow=always', 'submodule', '--quiet', 'add', inner.folder, 'p/sub');
  top.commit('Second', { 'p/a': '2' });
  const signature = '\ngpgsig -----BEGIN PGP SIGNATURE-----\n x\n -----END PGP SIGNATURE-----\n\n';
  top.write({ '.git/signed': top.git('cat-file', 'commit', 'HEAD').replace('\n\n', signature) });
  top.git('update-ref', 'HEAD', top.git('hash-object', '-w', '-t', 'commit', '.git/signed').trim());
  top.git('update-ref', '--create-reflog', 'refs/stash', 'HEAD');
  top.write({ other: '2' });
  top.git('add', 'other');

  const sub = repositoryAt(top.path('p/sub'));
  sub.git('config', 'filter.inner.clean', program('submodule-filter', 'cat'));
  sub.git('config', 'core.fsmonitor', program('submodule-fsmonitor'));
  top.write({ '.git/more': `[filter "included"]\nclean = ${program('included-filter', 'cat')}\n` });
  top.hook('post-index-change', script('hook'));
  const settings = {
    'include.path': 'more',
    'core.fsmonitor': program('fsmonitor'),
    'core.pager': program('pager'),
    'pager.status': program('pager'),
    'filter.odd=name.x.clean': program('clean', 'cat'),
    'filter.odd=name.x.smudge': program('smudge', 'cat'),
    'filter.odd=name.x.required': 'true',
    'filter.long.process': program('process'),
    'diff.d.textconv': program('textconv', 'cat "$1"'),
    'diff.d.command': program('diff-command'),
    'diff.external': program('external-diff'),
    'diff.submodule': 'diff',
    'status.submoduleSummary': 'true',
    'submodule.p/sub.ignore': 'none',
    'log.showSignature': 'true',
    'gpg.program': program('gpg'),
  };
  for (const [key, value] of Object.entries(settings)) top.git('config', key, value);
  // Git reads a file, and so would filter it, only when its size is unchanged and its time is not.
  top.write({ 'p/a': '3', 'p/b': '3', 'p/c': '3', 'p/sub/x': '3' });
  for (const name of ['p/a', 'p/b', 'p/c', 'p/sub/x']) utimesSync(top.path(name), 1000, 1000);

  const { changes, failed } = await lookAtEverything(top.path('p'), ['a', 'b', 'c']);
  expect(changes).toEqual(['unstaged unchecked a', 'unstaged unchecked b', 'unstaged unchecked c']);
  expect(failed).toEqual([]);
  expect(tripped()).toEqual([]);

  // The same repository does trip them under a plain `git`.
  top.git('config', '--unset', 'filter.long.process');
  top.git('status');
  top.git('log', '-p', '-1', '--submodule=short');
  expect(tripped()).toEqual(
    expect.arrayContaining(['clean', 'fsmonitor', 'gpg', 'included-filter', 'submodule-filter', 'textconv']),
  );
});

describeInstalled('Git LFS', findProgram('git-lfs') ? undefined : 'There is no git-lfs.', () => {
  test('a file whose time alone has changed is not listed', async () => {
    const repository = makeRepository();
    repository.git('lfs', 'install', '--local');
    const files = { 'p/touched.bin': 'one', 'p/edited.bin': 'one', 'p/longer.bin': 'one' };
    repository.commit('First', { '.gitattributes': '*.bin filter=lfs -text\n', ...files });
    repository.write({ 'p/edited.bin': 'two', 'p/longer.bin': 'three' });
    for (const name of Object.keys(files)) utimesSync(repository.path(name), 1000, 1000);
    const git = serve(repository.path('p'));
    expect(await git.changes()).toEqual(['unstaged modified edited.bin', 'unstaged modified longer.bin']);
    repository.write({ 'p/touched.bin': 'two', 'p/edited.bin': 'one' });
    expect(await git.changes()).toEqual(['unstaged modified longer.bin', 'unstaged modified touched.bin']);
  });
});

posix('a partial clone does not fetch what it lacks to show it', async () => {
  const { program, tripped } = tripwires();
  const source = makeRepository({ a: 'old\n' });
  source.commit('Second', { a: 'new\n' });
  const remote = addRemote(source);
  source.git('push', '--quiet', 'origin', 'main');
  remote.git('config', 'uploadpack.allowFilter', 'true');
  const clone = remote.clone('--filter=blob:none', '--no-checkout');
  clone.git('config', 'remote.origin.uploadpack', program('upload-pack'));
  clone.git('config', 'protocol.file.allow', 'always');
  const { failed } = await lookAtEverything(clone.folder, ['a']);
  expect(failed).not.toEqual([]);
  expect(tripped()).toEqual([]);
});

posix('a commit runs the hooks, says why one refused, and can be cancelled without a trace', async () => {
  const repository = makeRepository({ a: '1' });
  const git = serve(repository.folder);
  repository.write({ a: '2' });
  await git.run({ kind: 'stage', paths: null });
  const commit = () => git.run({ kind: 'commit', message: 'Second', amend: false });
  repository.hook('pre-commit', 'printf "\\033[31mLint failed\\033[0m\\n"; exit 1');
  await expect(commit()).rejects.toThrow(/^Lint failed$/);

  const pidFile = join(temporaryFolder(), 'pid');
  repository.hook('pre-commit', `trap '' TERM; echo $$ > '${pidFile}'; echo Testing; sleep 60`);
  const committing = commit();
  await expect.poll(() => git.page.gitProgress.mock.calls, LONG_TIMEOUT).toContainEqual(['action', 'Testing', null]);
  await git.gitCancel('action');
  await expect(committing).rejects.toThrow('Git was stopped.');
  await expect.poll(() => isRunning(Number(readFileSync(pidFile, 'utf8'))), LONG_TIMEOUT).toBe(false);
  expect(existsSync(repository.path('.git/index.lock'))).toBe(false);
  expect(await git.changes()).toEqual(['staged modified a']);
});

posix('a Git that is too old gets one line, and a broken repository gets Git’s own', async () => {
  const repository = makeRepository({ a: '1' });
  writeFileSync(repository.path('.git/index'), 'broken');
  expect(await serve(repository.folder).status()).toMatchObject({ reason: expect.stringContaining('index') });

  const programs = temporaryFolder();
  const old = writeScript(join(programs, 'git'), 'echo git version 2.9.5');
  const git = serve(repository.folder);
  vi.stubEnv('PATH', programs);
  expect(await git.status()).toEqual({
    state: 'unavailable',
    reason: `Lambent needs Git 2.31 or later, and ${old} is 2.9.`,
  });
});
