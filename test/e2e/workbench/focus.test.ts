import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { host } from '../harness';
import { expectText, startEditing } from './driver';

type Ui = Awaited<ReturnType<typeof startEditing>>;

/** The name of the pane or dialog that holds the focus. */
const expectFocus = (ui: Ui) =>
  expect.poll(() =>
    ui.page.evaluate(() => document.activeElement?.closest('section, dialog')?.getAttribute('aria-label')),
  );

test.runIf(host === 'web')('the Edit menu acts on what has the focus', async () => {
  const ui = await startEditing('(def kept 1)');
  const item = (name: string) => ui.page.getByRole('menu').getByRole('menuitem', { name, exact: true });
  const edit = async (name: string) => {
    await ui.page.getByRole('menubar').getByRole('menuitem', { name: 'Edit' }).click();
    await item(name).click();
  };
  const clipboard = () => ui.page.evaluate(() => navigator.clipboard.readText());

  await ui.run('Show Problems');
  await expectFocus(ui).toBe('Problems');
  await ui.press('F10', 'ArrowRight');
  for (const name of ['Undo', 'Cut', 'Paste']) expect(await item(name).getAttribute('aria-disabled')).toBe('true');
  await ui.press('ArrowRight');
  expect(await item('Raise').getAttribute('aria-disabled')).toBe('true');
  await ui.press('Escape', 'ControlOrMeta+Shift+F');
  await expectFocus(ui).toBe('Search');

  const field = ui.pane('Search').getByRole('textbox').first();
  await ui.page.keyboard.type('(+ 20 1)');
  await edit('Select All');
  await edit('Cut');
  expect([await field.inputValue(), await clipboard()]).toEqual(['', '(+ 20 1)']);
  await ui.page.keyboard.type('x');
  await edit('Paste');
  await expect.poll(() => field.inputValue()).toBe('x(+ 20 1)');
  await edit('Undo');
  await expect.poll(() => field.inputValue()).toBe('x');

  await ui.press('Control+`');
  await expectFocus(ui).toBe('REPL');
  await edit('Paste');
  await expectText(ui.pane('REPL')).toContain('user=> (+ 20 1)');
  await edit('Undo');
  await expectText(ui.pane('REPL')).not.toContain('(+ 20 1)');
  await edit('Select All');
  await edit('Copy');
  await expect.poll(clipboard).toContain('Enter evaluates');
  expect(await ui.lines()).toEqual(['(def kept 1)']);
});

test('the focus is never lost', async () => {
  const ui = await startEditing('[1 2]');
  await ui.press('F1');
  await ui.dialog.getByRole('combobox').fill('Show Outline');
  await ui.press('Enter');
  await expectFocus(ui).toBe('Outline');
  expect(await ui.pane('Outline').evaluate((pane) => getComputedStyle(pane).outlineStyle)).toBe('solid');
  await ui.press('F6');
  await expectFocus(ui).not.toBe('Outline');
  await ui.run('Show Problems');
  await expectFocus(ui).toBe('Problems');
  await ui.press('Escape');
  await ui.caretInEditor();

  await ui.run('Inspect Form or Selection');
  await ui.page.getByRole('button', { name: 'Close Inspector' }).press('Enter');
  await ui.pane('Inspector').waitFor({ state: 'detached' });
  await ui.caretInEditor();

  rmSync(join(ui.folder, 'a.clj'));
  await ui.banner.getByRole('button', { name: 'Save It Again' }).press('Enter');
  await ui.banner.waitFor({ state: 'detached' });
  await ui.caretInEditor();

  await ui.press('F10', 'ControlOrMeta+P');
  await ui.dialog.waitFor();
  await ui.press('Escape');
  await ui.caretInEditor();

  await ui.status.getByRole('status').first().click({ force: true });
  await ui.caretInEditor();
});

test.runIf(host === 'web')('a dialog keeps the focus when the list that had it goes', async () => {
  const ui = await startEditing('');
  await ui.press('ControlOrMeta+O');
  await ui.dialog.getByRole('treeitem', { name: 'project' }).waitFor();
  await ui.dialog.getByRole('tree').focus();
  await ui.press('End', 'Enter');
  await ui.dialog.getByRole('treeitem', { name: 'project' }).waitFor({ state: 'detached' });
  await expectFocus(ui).toBe('Open Folder');
});

test('a notice keeps neither the clipboard from the editor nor its place after Escape', async () => {
  const ui = await startEditing('one', { files: { 'b.bin': new Uint8Array([0, 1, 0, 0, 0, 2]) } });
  await ui.item('Files', 'b.bin').click();
  await expectText(ui.notices).toContain('binary file');
  await ui.editor.click();
  await ui.press('F1');
  await ui.dialog.waitFor();
  await ui.press('Escape');
  await ui.caretInEditor();
  await ui.press('ControlOrMeta+A', 'ControlOrMeta+C', 'End', 'ControlOrMeta+V');
  await ui.expectLines().toEqual(['oneone']);
  await expectText(ui.notices).toContain('binary file');
  await ui.press('Escape');
  await expectText(ui.notices).toBe('');
  await ui.run('Show Recent Notices…');
  await ui.dialog.getByRole('option').click();
  await expectText(ui.notices).toContain('binary file');
});
