import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { host } from '../harness';
import { expectNames, expectText, start, startEditing } from '../workbench/driver';

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(folder, path), { throwIfNoEntry: false })?.isFile())
    .map((path) => path.replaceAll('\\', '/'))
    .sort();

test('keys and commands act on the file that the user is at, and never on the text by accident', async () => {
  const ui = await start({ files: { 'a.clj': '(ns a)', 'b.clj': '', 'docs/note.md': '' } });
  const title = ui.dialog.getByRole('heading');
  await ui.item('Files', 'a.clj').click();
  await ui.expectLines().toEqual(['(ns a)']);
  await ui.press('Delete');
  await expectText(title).toBe('Move a.clj to the trash?');
  await ui.press('Escape', 'F2');
  await expectText(title).toBe('Rename a.clj');
  await ui.press('Escape');

  await ui.item('Files', 'docs').click();
  await ui.editor.click();
  await ui.run('Move to Trash…');
  await expectText(title).toBe('Move a.clj to the trash?');
  await ui.press('Escape');

  await ui.item('Files', 'b.clj').dblclick();
  await expectNames(ui.tabs).toEqual(['a.clj', 'b.clj']);
  await ui.caretInEditor();
  await ui.tabs.first().click();
  await ui.editor.getByText('ns', { exact: true }).dblclick();
  await ui.page.locator('.project-name').click({ button: 'middle' });
  await ui.editor.getByText('ns', { exact: true }).dblclick();
  await ui.press('End');
  await ui.tabs.last().click({ button: 'middle' });
  await expectNames(ui.tabs).toEqual(['a.clj']);

  await ui.goTo(1);
  await ui.insert(' :edit');
  await ui.press('ControlOrMeta+S');
  await ui.expectFile('a.clj').toBe('(ns a) :edit');
  await ui.run('Rename File…');
  await ui.dialog.getByLabel('Name').fill('archive/');
  await ui.press('Enter');
  await ui.answer('Move Only');
  await ui.item('Files', 'archive').waitFor();
  await ui.caretInEditor();
  await ui.press('ControlOrMeta+Z');
  await ui.expectLines().toEqual(['(ns a)']);

  for (const [typed, name] of [
    ['lib/', 'lib'],
    [join(ui.folder, 'c.txt'), 'c.txt'],
  ]) {
    await ui.run('New File…');
    await ui.dialog.getByLabel('Name').fill(typed);
    await ui.press('Enter');
    await ui.item('Files', name).waitFor();
  }
  expect(filesIn(ui.folder)).toEqual(['archive/a.clj', 'b.clj', 'c.txt', 'docs/note.md']);
  expect(statSync(join(ui.folder, 'lib')).isDirectory()).toBe(true);
});

test('files are cut, copied, duplicated and dragged with their unsaved text, and nothing is replaced', async () => {
  const ui = await startEditing('saved', { files: { 'b.txt': 'bee', 'lib/b.txt': 'other', 'old/keep.txt': '' } });
  const file = (name: string) => ui.item('Files', name);
  const expectFiles = () => expect.poll(() => filesIn(ui.folder).filter((name) => name !== 'deps.edn'));
  await ui.insert('un');

  await file('a.clj').click();
  await ui.press('ControlOrMeta+D');
  await expectNames(ui.tabs).toEqual(['a.clj, unsaved', 'a copy.clj, unsaved']);
  await ui.tabs.last().click();
  await ui.press('ControlOrMeta+S');
  await ui.expectFile('a copy.clj').toBe('unsaved');

  await file('a.clj').click();
  await file('b.txt').click({ modifiers: ['ControlOrMeta'] });
  await ui.press('ControlOrMeta+X');
  await file('lib').click();
  await ui.press('ControlOrMeta+V');
  await expectText(ui.dialog).toContain('lib already has b.txt');
  await ui.answer('Keep Both');
  await expectFiles().toEqual(['a copy.clj', 'lib/a.clj', 'lib/b copy.txt', 'lib/b.txt', 'old/keep.txt']);
  await expectNames(ui.pane('Files').getByRole('treeitem', { selected: true })).toEqual(['a.clj', 'b copy.txt']);
  expect(['lib/a.clj', 'lib/b copy.txt', 'lib/b.txt'].map(ui.read)).toEqual(['saved', 'bee', 'other']);
  await ui.expectLines().toEqual(['unsaved']);

  await ui.press('ControlOrMeta+Z');
  await ui.answer('Move Back');
  await expectFiles().toEqual(['a copy.clj', 'a.clj', 'b.txt', 'lib/b.txt', 'old/keep.txt']);
  await expectNames(ui.pane('Files').getByRole('treeitem', { selected: true })).toEqual(['a.clj', 'b.txt']);

  await file('lib').dragTo(file('old'));
  await expectFiles().toEqual(['a copy.clj', 'a.clj', 'b.txt', 'old/keep.txt', 'old/lib/b.txt']);
  await file('keep.txt').click();
  await ui.press('ControlOrMeta+C');
  await ui.page.locator('.project-name').click();
  await ui.press('ControlOrMeta+V');
  await expect.poll(() => existsSync(join(ui.folder, 'keep.txt'))).toBe(true);
  expect(existsSync(join(ui.folder, 'old/keep.txt'))).toBe(true);
});

test.runIf(host === 'web')('Open Folder goes one level down for a double click, and keeps the focus', async () => {
  const ui = await start({ open: null });
  const top = temporaryFolder({ 'project/one/two/file.txt': '' });
  await ui.page.getByRole('button', { name: 'Open Folder…' }).first().click();
  await ui.dialog.getByLabel('Path').fill(join(top, 'project'));
  await ui.press('Enter');
  await ui.item('Files', 'one').waitFor();

  await ui.press('ControlOrMeta+O');
  const folders = ui.dialog.getByRole('treeitem');
  await folders.hover();
  await ui.page.mouse.down();
  await ui.page.mouse.up();
  await expectNames(folders).toEqual(['one']);
  await ui.page.mouse.down({ clickCount: 2 });
  await ui.page.mouse.up({ clickCount: 2 });
  expect(await ui.dialog.getByLabel('Path').inputValue()).toBe(join(top, 'project'));

  await ui.press('ArrowDown', 'Enter');
  await expectNames(folders).toEqual(['two']);
  await ui.press('ArrowDown', 'Enter');
  await expectText(ui.dialog).toContain('No folders inside.');
  await ui.press('Enter');
  await ui.item('Files', 'file.txt').waitFor();
});
