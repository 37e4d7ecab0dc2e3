/** Changes to several files: what they reach, what they leave out, undoing them, and a crash in their middle. */
import { readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { drive, expectNames, expectText, startEditing } from '../workbench/driver';

type Ui = Awaited<ReturnType<typeof drive>>;

async function renameAtCursor(ui: Ui, name: string, button = 'Rename') {
  await ui.run('Rename Symbol…');
  await ui.dialog.getByLabel('Name').fill(name);
  await ui.answer(button);
}

const user = (name: string) => `(ns ${name} (:require a))\r\n(a/run 1)\r\n`;

test('a rename reaches saved, unsaved and closed files, names what it leaves out, and is undone in one step', async () => {
  const files = {
    '.gitignore': 'local.clj',
    'config.edn': '{:handler a/run}',
    'src/closed.clj': user('closed'),
    'src/typed.clj': user('typed'),
    'src/local.clj': user('local'),
    'src/large.clj': `${user('large')};${'x'.repeat(4_200_000)}`,
  };
  const ui = await startEditing('(ns a)\n(defn run [_] 1)\nrun', { files });
  await ui.openFile('typed.clj');
  await ui.insert('; mine\n');
  await ui.openFile('a.clj');
  await ui.goTo(3);
  await renameAtCursor(ui, 'start');
  await expectText(ui.dialog.getByRole('heading')).toBe('Rename run to start in 4 files?');
  await expectText(ui.dialog.getByRole('list', { name: 'Left out' })).toBe(
    'Left out src/large.clj: it is larger than 4 MB.Left out src/local.clj: it is ignored.',
  );
  await expectNames(ui.dialog.getByRole('treeitem')).toContain('{:handler a/start}');
  await ui.press('Enter');

  const expectName = async (name: string) => {
    await ui.expectLines().toEqual(['(ns a)', `(defn ${name} [_] 1)`, name]);
    expect(['a.clj', 'config.edn', 'src/closed.clj', 'src/typed.clj', 'src/local.clj'].map(ui.read)).toEqual([
      `(ns a)\n(defn ${name} [_] 1)\n${name}`,
      `{:handler a/${name}}`,
      user('closed').replace('run', name),
      user('typed'),
      user('local'),
    ]);
    await expect.poll(ui.backups).toEqual([`; mine\r\n${user('typed').replace('run', name)}`]);
  };
  await expectName('start');
  await expectText(ui.notices).toContain('Left out, in whole or in part: large.clj, local.clj.');
  expect(await ui.tabs.count()).toBe(2);
  await ui.caretInEditor();
  await ui.press('ControlOrMeta+Z');
  await expectText(ui.status).toContain('Undid “Rename run to start” in 4 files.');
  await expectName('run');
  await ui.press('ControlOrMeta+Shift+Z');
  await expectText(ui.status).toContain('Redid');
  await expectName('start');

  ui.write('config.edn', '{:handler a/start :port 80}');
  await ui.run('Undo Change to Files');
  await expectText(ui.notices).toContain('Nothing was changed, because of config.edn: it has been edited meanwhile.');
  expect(ui.read('src/closed.clj')).toContain('a/start');
});

test('a rename within one file is like typing, and moves an aligned line only once under Parinfer', async () => {
  const text = '(defn f [x]\n  (let [y x] (+ y\n                (inc y))))';
  const ui = await startEditing(text, { homeFiles: { 'settings.json': '{"editingMode": "parinfer"}' } });
  await ui.goTo(2);
  await renameAtCursor(ui, 'much-longer', 'Preview');
  await expectText(ui.dialog.getByRole('heading')).toBe('Rename y to much-longer in 1 file?');
  await ui.answer('Rename');
  await expect.poll(ui.backups).toEqual([text.replaceAll('y', 'much-longer').replace('(inc', `${' '.repeat(10)}(inc`)]);
  expect(ui.read('a.clj')).toBe(text);
  await ui.caretInEditor();
  await ui.press('ControlOrMeta+Z');
  await ui.expectLines().toEqual(text.split('\n'));
});

test('a kill in the middle of a rename leaves all files renamed or none', async () => {
  const names = Array.from({ length: 300 }, (_, n) => `src/n${n}.clj`);
  const files = Object.fromEntries(names.map((name, n) => [name, user(`n${n}`)]));
  const ui = await startEditing('(ns a)\n(defn run [_] 1)\n', { files });
  await ui.goTo(3);
  await ui.insert('run');
  await expect.poll(ui.backups).toHaveLength(1);
  const killed = new Promise((resolve) => {
    const watcher = watch(join(ui.folder, 'src'), (_, name) => {
      if (!name?.endsWith('.clj')) return;
      watcher.close();
      resolve(ui.kill());
    });
    onTestFinished(() => watcher.close());
  });
  await renameAtCursor(ui, 'start');
  await killed;
  // On a busy machine the kill may come too late to cut the rename short.
  const wasCutShort = names.some((name) => ui.read(name).includes('run'));

  const next = await drive(await ui.relaunch());
  if (wasCutShort)
    await expectText(next.notices).toContain('“Rename run to start”, so that change has been taken back.');
  const outcome = !wasCutShort && next.read(names[0]).includes('start') ? 'start' : 'run';
  await next.expectLines().toEqual(['(ns a)', `(defn ${outcome} [_] 1)`, outcome]);
  expect(names.map(next.read)).toEqual(Object.values(files).map((text) => text.replace('run', outcome)));
  expect(readdirSync(join(ui.folder, 'src'))).toHaveLength(names.length);
});
