/** Status, staging, discarding and history, against the real `git`. */
import { chmodSync, existsSync, readFileSync, readlinkSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAX_DIFF_BYTES } from '../../../main/protocol/git';
import { temporaryFolder } from '../../folders';
import { LONG_TIMEOUT } from '../processes';
import { makeRepository, repositoryAt } from './repositories';
import { serve } from './service';

const posix = test.skipIf(process.platform === 'win32');
const textOf = (path: string) => readFileSync(path, 'utf8');

posix('a name stays a name', async () => {
  const names = ['-n', '--all', 'two  words', 'é 漢', '*', ':(top)x', ':!a', 'a\nb', '"q"', 'x^{}', 'a\tb'];
  const repository = makeRepository(Object.fromEntries(['plain', ...names].map((name) => [name, `${name} 1\n`])));
  const git = serve(repository.folder);
  repository.write({ plain: 'changed' });
  for (const name of names) {
    const path = repository.path(name);
    repository.write({ [name]: 'changed' });
    await git.run({ kind: 'stage', paths: [path] });
    expect(await git.changes()).toEqual([`staged modified ${name}`, 'unstaged modified plain']);
    const { head } = await git.gitVersions(path);
    expect(await git.gitContents(head, null)).toMatchObject({ text: `${name} 1\n` });
    expect(await git.gitHistory(path, 5)).toMatchObject([{ file: { path } }]);
    expect((await git.gitBlame(path, `${name} 1\n`, 'utf-8')).commits).toHaveLength(1);
    await git.run({ kind: 'unstage', paths: [path] });
    await git.run({ kind: 'discard', paths: [path] });
    expect(textOf(path)).toBe(`${name} 1\n`);
  }
  expect(await git.changes()).toEqual(['unstaged modified plain']);
  await expect(git.gitVersions(join(repository.folder, '..', 'x'))).rejects.toThrow('outside the opened folder');
});

test('a folder becomes a repository, gets a first commit, and has it undone', async () => {
  const folder = temporaryFolder({ a: '1', b: '1' });
  const git = serve(folder);
  expect(await git.status()).toEqual({ state: 'no-repository' });
  await git.run({ kind: 'init' });
  expect(await git.status()).toMatchObject({ commit: null, branch: expect.any(String) });
  expect(await git.gitHistory(null, 5)).toEqual([]);
  expect(await git.gitBlame(join(folder, 'a'), '1', 'utf-8')).toEqual({ commits: [], lines: [] });
  await git.run({ kind: 'stage', paths: null });
  await git.run({ kind: 'unstage', paths: [join(folder, 'b')] });
  expect(await git.changes()).toEqual(['staged added a', 'unstaged untracked b']);

  const message = '--amend <b>é</b>\n\n#12 stays';
  await git.run({ kind: 'commit', message, amend: false });
  const [first] = await git.gitHistory(null, 5);
  expect(first).toMatchObject({ author: 'Ada', message });
  await git.run({ kind: 'commit', message: 'Amended', amend: true });
  const [amended] = await git.gitHistory(null, 5);
  await git.run({ kind: 'move-head', from: amended.id, to: first.id });
  await expect(git.run({ kind: 'move-head', from: amended.id, to: first.id })).rejects.toThrow(/expected/);
  await git.run({ kind: 'move-head', from: first.id, to: null });
  expect(await git.changes()).toEqual(['staged added a', 'unstaged untracked b']);
});

test('a project in a subfolder of a worktree sees its own files, and hears of a commit made elsewhere', async () => {
  const main = makeRepository({ 'p q/src/a': '1\n', 'p q/old': 'a long text\n', other: '1' });
  const tree = repositoryAt(join(temporaryFolder(), 'tree'));
  main.git('worktree', 'add', '--quiet', '--detach', tree.folder);
  tree.git('mv', 'p q/old', 'p q/new');
  tree.write({ 'p q/src/a': '2\n', other: '2', untracked: '' });
  tree.git('add', 'other');
  const git = serve(tree.path('p q'));
  expect(await git.changes()).toEqual(['staged renamed new', `unstaged modified ${join('src', 'a')}`]);
  expect(await git.status()).toMatchObject({ branch: null, stagedElsewhere: 1 });

  const path = tree.path('p q/src/a');
  const { index } = await git.gitVersions(path);
  const staging = { kind: 'stage-text', path, replaces: index.id, text: 'é\r\nno end', encoding: 'utf-8' } as const;
  await git.run(staging);
  expect(tree.git('show', ':p q/src/a')).toBe('é\r\nno end');
  await expect(git.run(staging)).rejects.toThrow('has just changed');
  await git.run({ kind: 'unstage', paths: null });
  await git.run({ kind: 'stage', paths: null });
  expect(tree.git('status', '--short', '--', 'untracked', 'other')).toBe('M  other\n?? untracked\n');

  await git.status();
  git.page.gitChanged.mockClear();
  tree.git('commit', '--quiet', '--message', 'Second');
  await expect.poll(() => git.page.gitChanged.mock.calls.length, LONG_TIMEOUT).toBeGreaterThan(0);
  expect(await git.gitHistory(tree.path('p q/new'), 5)).toMatchObject([
    { message: 'Second', file: { kind: 'renamed', from: tree.path('p q/old') } },
    { message: 'First', file: { kind: 'added', path: tree.path('p q/old'), before: null } },
  ]);
  const [{ id }] = await git.gitHistory(null, 1);
  expect((await git.gitCommit(id)).files.map((file) => file.path)).toEqual([
    tree.path('other'),
    tree.path('p q/new'),
    path,
  ]);
});

posix('what is discarded comes back byte for byte, after a restart too', async () => {
  const repository = makeRepository({ edited: '1\n', gone: '1', 'was/folder': '1', '.gitignore': '*.log\n' });
  const { path } = repository;
  const bytes = Buffer.from([0, 255, 13, 10]);
  repository.write({ edited: 'staged\n' });
  repository.git('add', 'edited');
  for (const name of ['gone', 'was']) rmSync(path(name), { recursive: true });
  repository.write({
    edited: bytes,
    'new/deep/run': 'x',
    'gone/kept.log': 'ignored',
    was: 'a file now',
    'nested/x': '',
  });
  chmodSync(path('new/deep/run'), 0o755);
  symlinkSync('nowhere', path('link'));
  makeRepository({ x: '' }, path('nested'));
  const git = serve(repository.folder);
  const before = await git.changes();

  const { discarded } = await git.run({ kind: 'discard', paths: null });
  expect(await git.changes()).toEqual(['staged modified edited', 'unstaged untracked nested']);
  expect([textOf(path('edited')), existsSync(path('new'))]).toEqual(['staged\n', false]);
  await expect(git.run({ kind: 'discard', paths: [path('nested')] })).rejects.toThrow('a repository of its own');

  repository.write({ edited: 'later work' });
  const restarted = serve(repository.folder, git.home);
  expect(await restarted.gitDiscarded()).toMatchObject([{ id: discarded, title: 'Changes to 6 files' }]);
  const restored = await restarted.run({ kind: 'restore', id: discarded });
  expect(await restarted.changes()).toEqual(before);
  expect(readFileSync(path('edited'))).toEqual(bytes);
  expect([textOf(path('gone/kept.log')), textOf(path('was')), readlinkSync(path('link'))]).toEqual([
    'ignored',
    'a file now',
    'nowhere',
  ]);
  expect(statSync(path('new/deep/run')).mode & 0o777).toBe(0o755);
  await restarted.run({ kind: 'restore', id: restored.discarded });
  expect(textOf(path('edited'))).toBe('later work');
});

test('nothing is discarded if no copy can be kept', async () => {
  const repository = makeRepository({ a: '1' });
  repository.write({ a: '2' });
  const git = serve(repository.folder, temporaryFolder({ workspaces: 'a file is in the way' }));
  await expect(git.run({ kind: 'discard', paths: null })).rejects.toThrow('nothing was discarded');
  expect(textOf(repository.path('a'))).toBe('2');
});

test('blame follows the text that it is given, through converted line ends', async () => {
  const repository = makeRepository({ '.gitattributes': '* text eol=crlf\n', a: 'one\r\ntwo\r\n' });
  repository.commit('Second\n\nBody', { a: 'one\r\n2\r\n' });
  const git = serve(repository.folder);
  const { commits, lines } = await git.gitBlame(repository.path('a'), 'typed\r\none\r\n2\r\n', 'utf-8');
  expect(lines.map((index) => commits[index]?.message)).toEqual([undefined, 'First', 'Second']);
  repository.write({ untracked: 'x' });
  expect((await git.gitBlame(repository.path('untracked'), 'x', 'utf-8')).commits).toEqual([]);
});

test('a version that is binary or huge has a reason in place of its text', async () => {
  const repository = makeRepository({
    binary: new Uint8Array([0, 0, 0, 200, 1]),
    huge: 'x'.repeat(MAX_DIFF_BYTES + 1),
  });
  const git = serve(repository.folder);
  const reasonFor = async (name: string) =>
    (await git.gitContents((await git.gitVersions(repository.path(name))).head, null)).reason;
  expect([await reasonFor('binary'), await reasonFor('huge')]).toEqual([
    'it is a binary file, not text',
    'it is over 5 MB',
  ]);
});

posix('a repository may lie in a folder whose name has a line break', async () => {
  const repository = makeRepository({ 'c\nd/a': '1' }, join(temporaryFolder({ 'a\nb/x': '' }), 'a\nb'));
  repository.write({ 'c\nd/a': '2' });
  expect(await serve(repository.path('c\nd')).changes()).toEqual(['unstaged modified a']);
});

test('a file that was only meant to be added is discarded whole, and a message is stored as it was typed', async () => {
  const repository = makeRepository({ moved: 'a long text\n' });
  repository.write({ new: '1', there: 'a long text\n' });
  rmSync(repository.path('moved'));
  repository.git('add', '--intent-to-add', 'new', 'there');
  repository.git('config', 'i18n.commitEncoding', 'ISO-8859-1');
  const git = serve(repository.folder);
  expect(await git.changes()).toEqual(['unstaged added new', 'unstaged renamed there']);
  await git.run({ kind: 'discard', paths: null });
  expect(await git.changes()).toEqual([]);
  await git.run({ kind: 'commit', message: 'é 漢', amend: true });
  expect(await git.gitHistory(null, 1)).toMatchObject([{ message: 'é 漢' }]);
});
