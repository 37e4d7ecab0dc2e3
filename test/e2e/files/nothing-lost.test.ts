import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { host, launch } from '../harness';
import { drive, expectNames, expectText, start, startEditing } from '../workbench/driver';

test('unsaved text survives a reload and a kill -9, even where its file changed or went', async () => {
  const ui = await startEditing('a', { files: { 'b.clj': 'b', 'c.clj': 'c' } });
  await ui.insert('mine ');
  await ui.page.reload();
  await ui.expectLines().toEqual(['mine a']);
  for (const name of ['b.clj', 'c.clj']) {
    await ui.openFile(name);
    await ui.insert('mine ');
  }
  await ui.run('New Scratch Buffer');
  await ui.insert('an idea');
  await expect
    .poll(() => ui.backups().sort((a, b) => a.localeCompare(b)))
    .toEqual(['an idea', 'mine a', 'mine b', 'mine c']);
  await ui.kill();
  ui.write('b.clj', 'theirs');
  rmSync(join(ui.folder, 'c.clj'));

  const after = await drive(await ui.relaunch());
  await after.caretInEditor();
  for (const [name, text, banner] of [
    ['scratch-1', 'an idea', /^$/],
    ['a.clj', 'mine a', /^$/],
    ['b.clj', 'mine b', /changed on disk/],
    ['c.clj', 'mine c', /no longer on disk/],
  ] as const) {
    await after.page.getByRole('tab', { name: `${name}, unsaved` }).click();
    await after.expectLines().toEqual([text]);
    await expectText(after.banner).toMatch(banner);
  }
  await after.banner.getByRole('button', { name: 'Save It Again' }).click();
  await expectNames(after.tabs).toContain('c.clj');
  expect(['a.clj', 'b.clj', 'c.clj'].map(after.read)).toEqual(['a', 'theirs', 'mine c']);
});

test('a file that changes on disk is reloaded if clean, and else compared', async () => {
  const ui = await startEditing('first');
  ui.write('a.clj', 'second');
  await ui.expectLines().toEqual(['second']);
  await expectNames(ui.tabs).toEqual(['a.clj']);

  await ui.goTo(1, 'Home');
  await ui.insert('my ');
  ui.write('a.clj', 'third');
  await expectText(ui.banner).toContain('a.clj has changed on disk.');
  await ui.press('ControlOrMeta+S');
  await ui.answer('Compare');
  await expectText(ui.page.locator('.comparison .original .view-line')).toBe('third');
  await expectText(ui.page.locator('.comparison .modified .view-line')).toBe('my second');
  expect(ui.read('a.clj')).toBe('third');
  await ui.banner.getByRole('button', { name: 'Keep Mine' }).click();
  await expectNames(ui.tabs).toEqual(['a.clj']);
  expect(ui.read('a.clj')).toBe('my second');

  await ui.insert('own ');
  ui.write('a.clj', 'fourth');
  await ui.banner.getByRole('button', { name: 'Use the Disk’s' }).click();
  await ui.expectLines().toEqual(['fourth']);
  await ui.caretInEditor();
  await ui.press('ControlOrMeta+Z');
  await ui.expectLines().toEqual(['my own second']);
  // The find box is made now, after the comparison has gone.
  await ui.press('ControlOrMeta+F');
  await ui.page.keyboard.type('second');
  await expectText(ui.editor.locator('.matchesCount')).toBe('1 of 1');
});

test('a corrupt settings file is reported and kept', async () => {
  const broken = '{ "theme": "light",, }';
  const ui = await start({ homeFiles: { 'settings.json': broken } });
  await expectText(ui.notices).toContain('Cannot read the settings');
  await ui.run('Larger Text');
  await expectText(ui.notices).toContain('Cannot change the settings');
  expect(readFileSync(join(ui.home, 'settings.json'), 'utf8')).toBe(broken);
});

test.runIf(host === 'web')('text typed while the connection is down is kept, and saved once it is back', async () => {
  const app = await launch({ files: { 'a.clj': 'old' }, open: 'a.clj' });
  let isUp = true;
  let cut = async () => {};
  await app.page.routeWebSocket(/channel/, (socket) => {
    if (!isUp) return socket.close();
    const server = socket.connectToServer();
    cut = () => server.close().then(() => socket.close());
    return undefined;
  });
  await app.page.reload();
  const ui = await drive(app);
  await ui.openFile('a.clj');
  isUp = false;
  await cut();
  await expectText(ui.page.locator('.banner')).toContain('The connection to Lambent is lost.');
  await ui.insert('new ');
  await ui.press('ControlOrMeta+S');
  await expectText(ui.notices).toContain('The connection was lost.');
  isUp = true;
  await expect.poll(ui.backups).toEqual(['new old']);
  await ui.press('ControlOrMeta+S');
  await ui.expectFile('a.clj').toBe('new old');
});
