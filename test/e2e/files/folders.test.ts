import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { host } from '../harness';
import { drive, expectNames, expectText, start, startEditing } from '../workbench/driver';

test.runIf(host === 'web')('the welcome page opens a folder, and then lists it as recent', async () => {
  const ui = await start({ open: null, files: { 'my 项目/notes.md': 'hello' } });
  await ui.pane('Editor').getByRole('button', { name: 'Open Folder…' }).click();
  await ui.dialog.getByLabel('Path').fill(join(ui.folder, 'missing'));
  await ui.press('Enter');
  await expectText(ui.dialog.getByRole('alert')).toContain('does not exist');
  await ui.dialog.getByLabel('Path').fill(join(ui.folder, 'my 项目'));
  await ui.press('Enter');
  await ui.item('Files', 'notes.md').click();
  await ui.expectLines().toEqual(['hello']);

  await ui.run('Close Folder');
  await expectText(ui.pane('Files')).toContain('No folder is open.');
  await ui.pane('Editor').getByRole('button', { name: 'my 项目' }).click();
  await expectNames(ui.tabs).toEqual(['notes.md']);
});

test('the tree creates, renames and trashes, and open tabs follow', async () => {
  const ui = await start({ files: { 'deps.edn': '{:paths ["src"]}', 'src/taken.clj': 'mine' } });
  await ui.pane('Files').getByRole('button', { name: 'New File…' }).click();
  await ui.dialog.getByLabel('Name').fill('src/taken.clj');
  await ui.press('Enter');
  await expectText(ui.dialog.getByRole('alert')).toContain('already exists');
  await ui.dialog.getByLabel('Name').fill('src/my_app/core.clj');
  await ui.press('Enter');
  await ui.insert(':unsaved');
  await ui.expectLines().toEqual(['(ns my-app.core)', '', ':unsaved']);

  await ui.item('Files', 'my_app').click({ button: 'right' });
  await ui.page.getByRole('menuitem', { name: 'Rename File…' }).click();
  await ui.dialog.getByLabel('Name').fill('src/renamed');
  await ui.press('Enter');
  await ui.answer('Move Only');
  await ui.item('Files', 'renamed').waitFor();
  await expectNames(ui.tabs).toEqual(['core.clj, unsaved']);
  await ui.press('ControlOrMeta+S');
  await ui.expectFile('src/renamed/core.clj').toBe('(ns my-app.core)\n\n:unsaved');
  expect(existsSync(join(ui.folder, 'src/my_app'))).toBe(false);

  await ui.item('Files', 'taken.clj').click();
  await ui.expectLines().toEqual(['mine']);
  await ui.press('ControlOrMeta+Shift+E', 'Delete');
  await ui.answer('Move to Trash');
  await expectNames(ui.tabs).toEqual(['core.clj']);
  expect(readdirSync(join(ui.folder, 'src'))).toEqual(['renamed']);
  if (process.platform === 'linux') expect(readdirSync(join(ui.folder, '../data/Trash/files'))).toHaveLength(1);
});

test('the tree works by keyboard, and follows the disk', async () => {
  const ui = await start({ files: { 'src/com/shop/cart.clj': ':cart', 'zeta.txt': '' } });
  const rows = ui.pane('Files').getByRole('treeitem');
  await expectNames(rows).toEqual(['src', 'zeta.txt']);
  await ui.press('ControlOrMeta+Shift+E', 'Home', 'ArrowRight');
  await expectNames(rows).toEqual(['src', 'com', 'shop', 'cart.clj', 'zeta.txt']);
  await ui.press('c', 'a', 'Enter');
  await ui.expectLines().toEqual([':cart']);

  ui.write('src/com/shop/basket.clj', '');
  rmSync(join(ui.folder, 'zeta.txt'));
  await expectNames(rows).toEqual(['src', 'com', 'shop', 'basket.clj', 'cart.clj']);
});

test('a folder of 20,000 files draws only what is in view, and quick open skips what is ignored', async () => {
  const names = (folder: string, count: number) => Array.from({ length: count }, (_, n) => [`${folder}/f${n}.clj`, '']);
  const files = Object.fromEntries([...names('many', 10_000), ...names('node_modules', 10_000)]);
  const ui = await start({ files: { ...files, 'many/f9876.clj': ':found' } });
  await ui.item('Files', 'many').click();
  await ui.item('Files', 'f0.clj').waitFor();
  expect(await ui.pane('Files').getByRole('treeitem').count()).toBeLessThan(100);
  await ui.press('ControlOrMeta+P');
  await ui.page.keyboard.type('f9876');
  await expectText(ui.dialog.getByRole('option')).toBe('f9876.cljmany');
  await ui.press('Enter');
  await ui.expectLines().toEqual([':found']);
  await ui.item('Files', 'f9876.clj').waitFor();
});

test.runIf(host === 'web')('leaving a folder asks about its files, and keeps its scratch buffers', async () => {
  const ui = await startEditing('old');
  await ui.insert('new ');
  await ui.run('New Scratch Buffer');
  await ui.insert('an idea');
  const other = temporaryFolder({ 'other.txt': '' });
  await ui.press('ControlOrMeta+O');
  await ui.dialog.getByLabel('Path').fill(other);
  await ui.press('Enter');
  await ui.answer('Don’t Save');
  await ui.item('Files', 'other.txt').waitFor();
  await expectNames(ui.tabs).toEqual([]);

  const back = await drive(await ui.relaunch({ open: '.' }));
  await expectNames(back.tabs).toEqual(['a.clj', 'scratch-1, unsaved']);
  await back.expectLines().toEqual(['an idea']);
  expect(back.read('a.clj')).toBe('old');
});
