import { once } from 'node:events';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../folders';
import { host } from '../harness';
import { drive, expectNames, expectText, start, startEditing } from '../workbench/driver';

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

test('a comparison follows the disk, and a stray byte is named and kept', async () => {
  const bytes = (text: string) => Buffer.concat([Buffer.from(text), Buffer.from([0xff])]);
  const ui = await startEditing(bytes('(count "λ")\n; '));
  await expectText(ui.notices).toContain('Line 2 of a.clj has a byte that is not UTF-8.');
  await ui.press('Alt+Enter');
  await ui.expectLines().toContainEqual(expect.stringMatching(/\(count "λ"\)\s*=> 1$/));
  await ui.insert('1 ');
  ui.write('a.clj', 'two');
  await ui.banner.getByRole('button', { name: 'Compare' }).click();
  await expectText(ui.page.locator('.comparison .original .view-line')).toBe('two');
  ui.write('a.clj', 'three');
  await expectText(ui.page.locator('.comparison .original .view-line')).toBe('three');
  await ui.banner.getByRole('button', { name: 'Keep Mine' }).click();
  await expect.poll(() => readFileSync(join(ui.folder, 'a.clj'))).toEqual(bytes('1 (count "λ")\n; '));
});

test.runIf(host === 'web')('a tab outlives its host, with what was typed meanwhile', async () => {
  const ui = await startEditing('old', { port: await freePort() });
  await ui.insert('a ');
  await expect.poll(ui.backups).toEqual(['a old']);
  await ui.stopHost();
  await expectText(ui.page.locator('.banner')).toContain('The connection to Lambent is lost.');
  await expectText(ui.status).not.toContain('Ready');
  await ui.insert('b ');
  const second = await ui.startHost();
  await ui.page.getByRole('button', { name: 'Enter the New Address…' }).click();
  await ui.dialog.getByRole('textbox').fill(second);
  await ui.answer('Reconnect');
  await expect.poll(ui.backups).toEqual(['a b old']);
  await expectText(ui.pane('REPL')).toContain('A fresh interpreter has started.');

  await ui.stopHost();
  await ui.editor.click();
  await ui.press('Control+Home');
  await ui.insert('c ');
  const third = await ui.startHost();
  ui.page.on('dialog', (dialog) => void dialog.accept());
  await ui.page.reload();
  await expectText(ui.page.locator('body')).toContain('no valid token');
  await ui.page.goto(third);
  await ui.expectLines().toEqual(['c a b old']);
  await expectNames(ui.tabs).toEqual(['a.clj, unsaved']);
});

test('a failed backup is tried again, and the texts of two windows come back through a link', async () => {
  const ui = await startEditing('text');
  const other = await drive({ ...ui, page: await ui.openWindow() });
  await other.openFile('a.clj');
  await expect.poll(() => ui.storedState().tabs).toBeDefined();
  const blocker = join(ui.storage(), 'backups');
  writeFiles(ui.storage(), { backups: 'a file in the way' });
  await other.insert('other ');
  await expectText(other.notices).toContain('Cannot keep a copy of the unsaved text');
  rmSync(blocker);
  await expect.poll(ui.backups).toEqual(['other text']);
  await expectText(other.notices).toBe('');
  await ui.insert('first ');
  await expect.poll(ui.backups).toHaveLength(2);
  await ui.kill();

  symlinkSync(ui.folder, `${ui.folder}-link`);
  const after = await drive(await ui.relaunch({ open: '../project-link/a.clj' }));
  await expectText(after.notices).toContain('Another window left other unsaved text for a.clj. It is in scratch-1.');
  await expectNames(after.tabs).toEqual(['a.clj, unsaved', 'scratch-1, unsaved']);
  expect(new Set(after.backups())).toEqual(new Set(['first text', 'other text']));
});

test('a scratch buffer goes along to the first folder that is opened', async () => {
  const ui = await start({ open: null });
  await ui.run('New Scratch Buffer');
  await ui.insert('an idea');
  await ui.run('Open the Sample Project');
  await ui.item('Files', 'deps.edn').waitFor();
  await ui.tabs.getByText('scratch-1').click();
  await ui.expectLines().toEqual(['an idea']);
  await ui.run('Close Folder');
  await expectNames(ui.tabs).toEqual([]);
});
