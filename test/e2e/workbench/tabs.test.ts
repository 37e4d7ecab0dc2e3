import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boxOf, drive, expectNames, expectText, start, startEditing } from './driver';

const functions = Array.from({ length: 60 }, (_, n) => `(defn f${n} []\n  :body-${n})`).join('\n');
const many = Object.fromEntries(Array.from({ length: 80 }, (_, n) => [`many/m${n}.txt`, '']));

test('after a reload and after a restart, the window is as it was left', async () => {
  const ui = await startEditing(functions, { files: { ...many, 'src/b.clj': functions } });
  const foldAndScroll = async (line: number) => {
    await ui.goTo(line, 'Home');
    await ui.editor.locator('.codicon-folding-expanded').first().waitFor({ state: 'attached' });
    await ui.run('Fold');
    await ui.editor.locator('.codicon-folding-collapsed').waitFor();
    await ui.press('Shift+End');
    await ui.editor.hover();
    await ui.page.mouse.wheel(0, 100);
    await ui.expectLines().not.toContain('(defn f0 []');
    return ui.lines();
  };
  const linesOfA = await foldAndScroll(11);
  await ui.press('Shift+F1');
  await ui.openFile('b.clj');
  const linesOfB = await foldAndScroll(21);
  await ui.run('Show Namespace Graph');
  await ui.press('ControlOrMeta+Shift+F');
  await ui.pane('Search').getByLabel('Find').fill('body-59');
  await ui.press('ControlOrMeta+Shift+E');
  await ui.item('Files', 'src').click();
  await ui.item('Files', 'many').click();
  await ui.item('Files', 'm0.txt').hover();
  await ui.page.mouse.wheel(0, 600);
  await expect.poll(ui.storedState).toMatchObject({ 'files-scroll': 600 });

  await ui.page.reload();
  await expectNames(ui.tabs).toEqual(['a.clj', 'Keys', 'b.clj']);
  await ui.expectLines().toEqual(linesOfB);

  const after = await drive(await ui.relaunch({ open: '.' }));
  await after.expectLines().toEqual(linesOfB);
  await after.pane('Graph').waitFor();
  const tree = after.pane('Files').getByRole('tree');
  await expect.poll(() => tree.evaluate((element) => element.scrollTop)).toBe(600);
  await after.tabs.last().click({ button: 'middle' });
  await after.page.getByRole('tab', { name: 'Keys', selected: true }).waitFor();
  await tree.press('End');
  await after.pane('Files').getByRole('treeitem', { name: 'src', expanded: false }).waitFor();
  await after.tabs.first().click();
  await after.expectLines().toEqual(linesOfA);
  await after.insert('X');
  await after.expectLines().toContain('X');
  await after.press('ControlOrMeta+Shift+F');
  await expectText(after.pane('Search').getByRole('status')).toBe('2 matches in 2 files');
});

test('namesakes are told apart, closed tabs reopen, and Go to File has the recent ones first', async () => {
  const files = { 'src/app/core.clj': ':main\n:second', 'test/app/core.clj': ':test', 'gone.txt': '', 'z.txt': '' };
  const ui = await start({ files });
  const openByPath = async (path: string, lines: string[]) => {
    await ui.press('ControlOrMeta+P');
    await ui.dialog.getByRole('combobox').fill(path);
    await ui.press('Enter');
    await ui.expectLines().toEqual(lines);
  };
  await openByPath('src/core', [':main', ':second']);
  await ui.goTo(2);
  await ui.openFile('gone.txt');
  await ui.openFile('z.txt');
  await openByPath('test/core', [':test']);
  await expect.poll(() => ui.tabs.allTextContents()).toEqual(['core.cljsrc', 'gone.txt', 'z.txt', 'core.cljtest']);

  await ui.press('ControlOrMeta+P');
  const options = () => expect.poll(() => ui.dialog.getByRole('option').allTextContents());
  await options().toEqual(['core.cljtest/app', 'z.txt', 'gone.txt', 'core.cljsrc/app']);
  await ui.dialog.getByRole('combobox').fill('core');
  await options().toEqual(['core.cljtest/app', 'core.cljsrc/app']);
  await ui.press('Escape');

  await ui.run('Close Other Tabs');
  await expectNames(ui.tabs).toEqual(['core.clj']);
  rmSync(join(ui.folder, 'gone.txt'));
  await ui.run('Reopen Closed Tab');
  await expectNames(ui.tabs).toEqual(['z.txt', 'core.clj']);
  await ui.run('Reopen Closed Tab');
  await expect.poll(() => ui.tabs.allTextContents()).toEqual(['core.cljsrc', 'z.txt', 'core.cljtest']);
  await expectText(ui.status).toContain('Ln 2, Col 8');
});

test('a tab or a file dropped on an editor goes there, and on its edge splits it', async () => {
  const ui = await startEditing('one\ntwo', { files: { 'b.clj': 'bee', 'c.clj': 'sea' } });
  const expectGroups = () =>
    expect.poll(async () =>
      Promise.all((await ui.page.getByRole('tablist').all()).map((list) => list.getByRole('tab').allTextContents())),
    );
  const drop = async (source, group: number, across: number) => {
    const target = ui.page.locator('.editor-stack').nth(group);
    await source.dragTo(target, { targetPosition: { x: (await boxOf(target)).width * across, y: 100 } });
  };
  const tab = (name: string) => ui.page.getByRole('tab', { name });
  await ui.goTo(2);
  await ui.openFile('b.clj');
  await drop(tab('a.clj'), 0, 0.95);
  await expectGroups().toEqual([['b.clj'], ['a.clj']]);
  await expectText(ui.status).toContain('Ln 2, Col 4');
  await drop(ui.item('Files', 'c.clj'), 0, 0.05);
  await expectGroups().toEqual([['c.clj'], ['b.clj'], ['a.clj']]);
  await ui.expectLines().toEqual(['sea']);
  await ui.goTo(1);

  await ui.page.reload();
  await expectGroups().toEqual([['c.clj'], ['b.clj'], ['a.clj']]);
  await expectText(ui.status).toContain('Ln 1, Col 4');
  await drop(tab('b.clj'), 2, 0.5);
  await expectGroups().toEqual([['c.clj'], ['a.clj', 'b.clj']]);
  await ui.expectLines().toEqual(['bee']);
});
