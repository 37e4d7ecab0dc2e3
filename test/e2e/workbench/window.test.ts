import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { host } from '../harness';
import { drive, expectNames, expectText, start, startEditing } from './driver';

test('F6 goes round the four panes', async () => {
  const ui = await startEditing('');
  await ui.item('Files', 'a.clj').waitFor();
  for (const name of ['REPL', 'Namespaces', 'Files', 'Editor']) {
    await ui.press('F6');
    await expect.poll(() => ui.pane(name).locator(':focus').count(), { message: name }).toBe(1);
  }
});

test('a split shows one text twice, and tabs, cursors and layout come back at the next start', async () => {
  const ui = await startEditing('one\ntwo\nthree', { files: { 'b.clj': 'bee' } });
  await ui.press('ControlOrMeta+\\');
  await ui.goTo(2);
  await ui.insert('!');
  await expect.poll(() => ui.lines(ui.page.locator('.code-editor').first())).toEqual(['one', 'two!', 'three']);
  await ui.press('ControlOrMeta+S');
  await ui.openFile('b.clj');
  await ui.run('Previous Tab');

  const splitter = await ui.page.getByRole('separator', { name: 'Resize Files' }).boundingBox();
  await ui.page.mouse.move(Number(splitter?.x) + 2, 400);
  await ui.page.mouse.down();
  await ui.page.mouse.move(Number(splitter?.x) + 62, 400);
  await ui.page.mouse.up();
  await ui.run('Toggle Right Pane');
  await expect.poll(ui.storedState).toMatchObject({ 'right-dock': { isOpen: false } });

  const after = await drive(await ui.relaunch({ open: '.' }));
  await expectNames(after.tabs).toEqual(['a.clj', 'a.clj', 'b.clj']);
  await expectText(after.status).toContain('Ln 2, Col 5');
  expect(await after.page.getByRole('separator', { name: 'Resize Files' }).getAttribute('aria-valuenow')).toBe('300');
  expect(await after.pane('Namespaces').isVisible()).toBe(false);

  await after.tabs.last().dragTo(after.tabs.first());
  await expectNames(after.tabs).toEqual(['b.clj', 'a.clj', 'a.clj']);
  await after.tabs.last().click({ button: 'middle' });
  await expect.poll(() => after.page.getByRole('tablist').count()).toBe(1);
});

test('the theme follows the system until the user chooses one', async () => {
  const ui = await startEditing('', { colorScheme: 'light' });
  const expectScheme = () => expect.poll(() => ui.page.evaluate(() => document.documentElement.style.colorScheme));
  await expectScheme().toBe('light');
  await ui.page.emulateMedia({ colorScheme: 'dark' });
  await expectScheme().toBe('dark');
  await ui.editor.locator('.monaco-editor.vs-dark').waitFor();
  await ui.run('Change Theme…');
  await ui.pick('Light');
  await expectScheme().toBe('light');
  expect(readFileSync(join(ui.home, 'settings.json'), 'utf8')).toMatch(/^ +"theme": "light"/m);
});

test('keys from the settings apply on saving, and wrong ones are reported', async () => {
  const ui = await start();
  await ui.press('ControlOrMeta+,');
  await ui.caretInEditor();
  await ui.press('ControlOrMeta+A');
  await ui.insert('{"keys": {"file.newScratch": ["F9 N"], "file.nope": ["F8"]}}');
  await ui.press('ControlOrMeta+S');
  await expectText(ui.notices).toContain('There is no command named “file.nope”.');
  await ui.press('F9', 'n');
  await expectNames(ui.tabs).toEqual(['settings.json', 'scratch-1']);
});

test.runIf(host === 'web')('the menus work by keyboard, on the editor that had the focus', async () => {
  const ui = await startEditing('text');
  await ui.insert('more ');
  await ui.press('F10', 'ArrowRight', 'u', 'Enter');
  await ui.expectLines().toEqual(['text']);
  await ui.caretInEditor();
  await ui.press('ControlOrMeta+A', 'ContextMenu', 'c', 'Enter');
  await ui.expectLines().toEqual(['']);
  await ui.press('ContextMenu', 'p', 'Enter');
  await ui.expectLines().toEqual(['text']);
});

test('no command runs in the middle of composed input', async () => {
  const ui = await startEditing('');
  const input = await ui.page.context().newCDPSession(ui.page);
  await input.send('Input.imeSetComposition', { text: 'にほ', selectionStart: 2, selectionEnd: 2 });
  await input.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'F1', code: 'F1', windowsVirtualKeyCode: 229 });
  await input.send('Input.insertText', { text: '日本' });
  await ui.expectLines().toEqual(['日本']);
  expect(await ui.dialog.count()).toBe(0);
});

test('search finds saved and unsaved text, and replace keeps each file as it was stored', async () => {
  const ansi = (text: string) => Buffer.from(text, 'latin1');
  const files = { 'src/b.clj': ansi(';; é\r\n(total-2 x)\r\n'), '.gitignore': 'out', 'out/c.clj': 'total-3' };
  const ui = await startEditing('(subtotal-1)', { files });
  await ui.insert('(total-9) ');
  await ui.press('ControlOrMeta+Shift+F');
  const pane = ui.pane('Search');
  await pane.getByRole('button', { name: 'Regular Expression' }).click();
  await pane.getByLabel('Find').fill('total-(');
  await expectText(pane.getByRole('status')).toContain('Cannot search');
  await pane.getByLabel('Find').fill('total-(\\d)');
  await expectText(pane.getByRole('status')).toBe('3 matches in 2 files');
  await pane.getByRole('button', { name: 'Whole Word' }).click();
  await expectText(pane.getByRole('status')).toBe('2 matches in 2 files');

  await pane.getByLabel('Replace with').fill('sum-$1');
  await ui.press('Enter');
  await ui.answer('Replace');
  await expectText(pane.getByRole('status')).toBe('Nothing matches.');
  await ui.expectLines().toEqual(['(sum-9) (subtotal-1)']);
  expect(readFileSync(join(ui.folder, 'src/b.clj'))).toEqual(ansi(';; é\r\n(sum-2 x)\r\n'));
  expect([ui.read('a.clj'), ui.read('out/c.clj')]).toEqual(['(subtotal-1)', 'total-3']);

  await pane.getByLabel('Find').fill('sum-2');
  await ui.item('Search', '(sum-2 x)').click();
  await expectText(ui.status).toContain('Ln 2, Col 7');
  await ui.press('Alt+-');
  await ui.expectLines().toEqual(['(sum-9) (subtotal-1)']);
});
