/** Git in the window, against the real `git` and a local bare remote. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { serveWithPassword } from '../../main/git/http-remote';
import { addRemote, GIT_ENV, writeScript } from '../../main/git/repositories';
import { isRunning } from '../../main/processes';
import { drive, expectNames, expectText, start } from '../workbench/driver';
import { startInRepository } from './git-driver';

const MARKUP = '<img src=x onerror=alert(1)>';
const CORE = '(ns core)\r\n\r\n(defn area [w h]\r\n  (* w h))\r\n\r\n(def unit 1)\r\n\r\n(def last-one 9)';

test('lines are marked as they are typed, and are staged, discarded, committed and traced', async () => {
  const ui = await startInRepository({ 'core.clj': CORE }, { open: 'core.clj' });
  const { page, repository } = ui;
  const marks = (kind: string) => expect.poll(() => ui.editor.locator(`.git-line.${kind}`).count());
  await ui.goTo(1);
  await ui.insert('\n(def added 2)');
  await ui.goTo(7);
  await ui.press('ArrowLeft', '0');
  await marks('added').toBe(1);
  await marks('modified').toBe(1);

  // A hunk of unsaved text is staged with the file's own line ends, and with none at its end.
  await ui.editor.locator('.git-line.modified').click();
  await expectText(ui.pane('Change').locator('pre')).toBe('(def unit 1)');
  await ui.click('Stage This Change');
  await marks('modified').toBe(0);
  expect(repository.git('show', ':core.clj')).toBe(CORE.replace('unit 1', 'unit 10'));
  await ui.press('ControlOrMeta+S');
  await expectText(ui.item('Files', 'core.clj').locator('.git-mark')).toBe('M');

  await ui.goTo(2);
  await ui.run('Discard This Change…');
  await ui.answer('Discard');
  await ui.expectFile('core.clj').toBe(CORE.replace('unit 1', 'unit 10'));
  await ui.caretInEditor();
  await ui.press('ControlOrMeta+Z', 'ControlOrMeta+S');
  await ui.expectFile('core.clj').toContain('(def added 2)');

  ui.write('-notes.md', 'Notes');
  await ui.press('ControlOrMeta+Shift+G');
  await ui.expectChanges().toEqual(['Staged', 'core.clj', 'Not Staged', 'core.clj', '-notes.md']);
  await ui.item('Changes', 'core.clj').last().click();
  await expectText(ui.summary).toBe('1 change');
  await page.getByRole('tab', { name: 'core.clj', exact: true }).click({ button: 'middle' });
  await page.getByRole('textbox', { name: 'Yours' }).waitFor({ state: 'attached' });
  await page.locator('.git-hunk-button').click();
  await ui.expectChanges().toEqual(['Staged', 'core.clj', 'Not Staged', '-notes.md']);
  await ui.item('Changes', 'core.clj').click();
  await expectText(ui.summary).toBe('2 changes');
  await ui.click('Compare by Forms');
  await expectText(page.locator('.git-forms > p')).toBe('2 forms: 1 added, 1 changed.');
  await ui.click('Compare by Forms');
  await ui.click('Unstage This Change');
  await expectText(ui.summary).toBe('1 change');

  await ui.item('Changes', '-notes.md').hover();
  await ui.item('Changes', '-notes.md').getByRole('button', { name: 'Discard…' }).click();
  await ui.answer('Discard');
  await ui.expectChanges().not.toContain('-notes.md');
  await ui.notices.getByRole('button', { name: 'Undo' }).click();
  await ui.expectChanges().toContain('-notes.md');

  await ui.message.fill('Typo');
  await ui.press('ControlOrMeta+Enter');
  await ui.expectChanges().toEqual(['Not Staged', 'core.clj', '-notes.md']);
  await ui.changes.getByRole('checkbox', { name: 'Amend' }).click();
  await expect.poll(() => ui.message.inputValue()).toBe('Typo');
  await ui.message.fill(MARKUP);
  await ui.changes.getByRole('button', { name: 'Commit', exact: true }).click();
  await expect.poll(() => repository.git('log', '--format=%s')).toBe(`${MARKUP}\nFirst\n`);

  await ui.openFile('core.clj');
  await ui.run('Toggle Blame');
  const blamed = ui.pane('Blame').locator('.truncated');
  await expect
    .poll(() => blamed.allTextContents())
    .toEqual(['Ada · First', 'Not committed', 'Ada · First', `Ada · ${MARKUP}`, 'Ada · First']);
  await blamed.nth(3).click();
  await expectNames(ui.pane('History').getByRole('treeitem')).toEqual([MARKUP, 'First']);
  await expectText(ui.pane('Commit').locator('p')).toBe(MARKUP);
  await ui.item('History', MARKUP).click();
  await expectText(ui.summary).toBe('1 change');
  expect(await page.locator('img[src="x"]').count()).toBe(0);
});

test('a long form’s change and a file’s history are shown, and no program of the repository is run', async () => {
  const table = (last: number) => `(def table\n  [${[1, 2, 3, 4, 5, 6, 7, 8, last].join('\n   ')}])`;
  const ui = await startInRepository({ 'a.clj': table(9) });
  const ran = join(ui.home, 'ran');
  ui.repository.git('config', 'core.fsmonitor', writeScript(join(ui.home, 'monitor'), `touch '${ran}'`));
  ui.write('a.clj', table(10));
  await ui.run('Show Changes by Forms');
  await expectText(ui.page.locator('.git-form pre')).toBe('(def table\n  ⋯ 6 unchanged lines\n   7\n   8\n   910])');
  await ui.openFile('a.clj');
  await ui.run('Show This File’s History');
  await ui.item('History', 'First').waitFor();
  await ui.press('Home', 'Enter');
  await ui.tabs.getByText(/^a\.clj \(\w+\)$/).waitFor();
  expect(existsSync(ran)).toBe(false);
});

test('a branch is published, and a pull that conflicts is resolved side by side and pushed', async () => {
  const text = (first: string, second: string) =>
    `${'\n'.repeat(40)}(def a ${first})\n${'\n;; Unchanged.\n'.repeat(4)}\n(def b ${second})\n`;
  const ui = await startInRepository({ 'a.clj': text('0', '0') }, { open: 'a.clj', colorScheme: 'light' });
  const { repository } = ui;
  const remote = addRemote(repository);
  const branch = '<i>topic';
  await ui.status.getByRole('button', { name: 'main' }).click();
  await ui.dialog.getByRole('combobox').fill(branch);
  await ui.press('Enter');
  await ui.answer('Create');
  await ui.status.getByRole('button', { name: branch }).waitFor();
  await ui.run('Push');
  await ui.pick('origin');
  await ui.status.getByText(`Published ${branch}.`).waitFor();

  const other = remote.clone(`--branch=${branch}`);
  other.commit('Theirs', { 'a.clj': text(':theirs', ':theirs') });
  other.git('push', '--quiet');
  repository.commit('Ours', { 'a.clj': text(':ours', ':ours') });
  await expectText(ui.status.getByTitle('Push')).toBe('1');
  await ui.run('Fetch');
  await ui.status.getByTitle('Pull').click();
  await ui.answer('Merge');
  await ui.item('Changes', 'a.clj').click();
  await expectText(ui.summary).toBe('Conflict 1 of 2');
  expect(await ui.notices.textContent()).not.toContain('stopped at conflicts');
  await expect.poll(() => ui.lines(ui.page.locator('.editor.original'))).toContain('(def a :ours)');
  await expect.poll(() => ui.lines(ui.page.locator('.editor.modified'))).toContain('(def a :theirs)');
  await expect.poll(() => ui.lines(ui.page.locator('.git-result'))).toContain('(def a :theirs)');
  await ui.click('Take Theirs');
  await expectText(ui.summary).toBe('Conflict 1 of 1');
  await ui.click('Take Ours');
  // The key that evaluates elsewhere must not add a line here.
  await ui.page.locator('.git-result').click();
  await ui.press('ControlOrMeta+Enter');
  await ui.click('Mark as Resolved');
  await expectNames(ui.tabs).toEqual(['a.clj']);
  await ui.changes.getByRole('button', { name: 'Continue' }).click();
  await expectText(ui.status.getByTitle('Push')).toBe('2');

  writeScript(remote.path('hooks/pre-receive'), 'echo Checking; sleep 60');
  await ui.status.getByTitle('Push').click();
  await ui.notices.getByRole('button', { name: 'Cancel' }).click();
  await ui.notices.getByText('Pushing').waitFor({ state: 'detached' });
  writeScript(remote.path('hooks/pre-receive'), 'exit 0');
  await ui.status.getByTitle('Push').click();
  await ui.status.getByText('Pushed.').waitFor();
  expect(remote.git('show', `${branch}:a.clj`)).toBe(text(':theirs', ':ours'));

  await ui.openFile('a.clj');
  await ui.run('Switch Branch…');
  await ui.pick('main');
  await ui.caretInEditor();
  await ui.press('Control+End');
  await ui.expectLines().toContain('(def a 0)');
});

test('a remote that wants a password gets it from a dialog', async () => {
  const ui = await startInRepository({ a: '1' }, { env: { ...GIT_ENV, no_proxy: '*' } });
  const remote = addRemote(ui.repository);
  ui.repository.git('remote', 'set-url', 'origin', await serveWithPassword(remote.folder, 'ada:open sesame '));
  async function signIn(password: string) {
    await ui.dialog.getByLabel(/^Username for/).waitFor();
    await ui.page.keyboard.type('ada\n');
    await ui.dialog.locator('input[type=password]').waitFor();
    await ui.page.keyboard.type(`${password}\n`);
  }
  await ui.run('Push');
  await ui.pick('origin');
  await signIn('hunter2');
  await expectText(ui.notices).toContain('Authentication failed');
  expect(await ui.page.content()).not.toContain('hunter2');
  await ui.run('Push');
  await ui.pick('origin');
  await signIn('open sesame ');
  await ui.status.getByText('Published main.').waitFor();
  expect(await ui.notices.textContent()).not.toContain('Authentication failed');
  expect(remote.git('show', 'main:a')).toBe('1');

  await ui.run('Fetch');
  await ui.answer('Cancel');
  const other = remote.clone();
  other.commit('Theirs');
  other.git('push', '--quiet');
  ui.repository.commit('Ours');
  await ui.run('Pull');
  await signIn('open sesame ');
  await ui.answer('Merge');
  await ui.status.getByText('Pulled from origin/main.').waitFor();
  await expectText(ui.notices).not.toContain('stopped');
});

test.skipIf(process.platform === 'win32')(
  'a crash during a commit loses nothing, and leaves no process or lock',
  async () => {
    const ui = await startInRepository({ a: '1' });
    const { repository } = ui;
    const pids = join(ui.home, 'pids');
    ui.write('a', '2');
    repository.git('add', 'a');
    // Git holds the locks of the head and the branch while this hook runs.
    repository.hook(
      'reference-transaction',
      `[ "$1" = prepared ] || exit 0; echo $$ $PPID > '${pids}'; echo Waiting; sleep 60`,
    );
    await ui.press('ControlOrMeta+Shift+G');
    await ui.message.fill('A long explanation');
    await ui.press('ControlOrMeta+Enter');
    await ui.notices.getByText('Waiting').waitFor();
    const locks = () =>
      ['HEAD.lock', 'refs/heads/main.lock'].filter((name) => existsSync(repository.path(`.git/${name}`)));
    expect(locks()).toHaveLength(2);
    await ui.kill();
    await expect.poll(() => readFileSync(pids, 'utf8').split(' ').map(Number).filter(isRunning)).toEqual([]);
    expect(locks()).toEqual([]);

    repository.hook('reference-transaction', 'exit 0');
    const again = await drive(await ui.relaunch());
    await again.item('Changes', 'a').waitFor();
    await again.pane('Changes').getByRole('button', { name: 'Commit', exact: true }).click();
    await expect.poll(() => repository.git('log', '--format=%s')).toBe('A long explanation\nFirst\n');
  },
);

// Lambent also looks in these folders, whatever the PATH is.
const isFoundAnyway = ['/usr/local/bin/git', '/opt/homebrew/bin/git'].some((path) => existsSync(path));

test.skipIf(isFoundAnyway)('without Git, Changes says so in one line and the editor works', async () => {
  const ui = await start({ files: { 'a.clj': '', '.git/HEAD': '' }, open: 'a.clj', env: { PATH: '' } });
  await ui.insert('(+ 1 2)');
  await ui.press('ControlOrMeta+S', 'ControlOrMeta+Shift+G');
  await ui.expectFile('a.clj').toBe('(+ 1 2)');
  await expectText(ui.pane('Changes').locator('.pane-content')).toBe(
    'The program “git” is not installed, or is not on the PATH.',
  );
  expect(await ui.notices.getByRole('alert').count()).toBe(0);
});
