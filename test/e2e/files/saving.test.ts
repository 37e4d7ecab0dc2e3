import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { boxOf, expectNames, expectText, start, startEditing } from '../workbench/driver';

test('a tab is marked until it is saved, and closing it asks first', async () => {
  const ui = await startEditing('old');
  await ui.insert('1 ');
  await expectNames(ui.tabs).toEqual(['a.clj, unsaved']);
  await ui.press('ControlOrMeta+Z');
  await expectNames(ui.tabs).toEqual(['a.clj']);

  await ui.insert('2 ');
  await ui.run('Close Tab');
  await ui.answer('Cancel');
  await ui.run('Close Tab');
  await ui.answer('Save');
  await expectNames(ui.tabs).toEqual([]);
  expect(ui.read('a.clj')).toBe('2 old');

  await ui.openFile('a.clj');
  await ui.insert('3 ');
  await ui.run('Close Tab');
  await ui.answer('Don’t Save');
  await ui.openFile('a.clj');
  await ui.expectLines().toEqual(['2 old']);
  await expect.poll(ui.backups).toEqual([]);
});

test('a scratch buffer is saved under a new name, and never over another file', async () => {
  const ui = await startEditing('precious');
  await ui.run('New Scratch Buffer');
  await ui.insert('(+ 1 2)');
  await ui.press('ControlOrMeta+S');
  await ui.dialog.getByLabel('Name').fill('deps.edn');
  await ui.press('Enter');
  await expectText(ui.dialog.getByRole('alert')).toBe('deps.edn already exists.');
  await ui.dialog.getByLabel('Name').fill('dev/try.clj');
  await ui.press('Enter');
  await expectNames(ui.tabs).toEqual(['a.clj', 'try.clj']);
  expect(ui.read('dev/try.clj')).toBe('(+ 1 2)');
});

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
const WAYS_TO_SAVE = [
  { name: 'bom.clj', shown: 'UTF-8 with BOMLF', bytes: (text: string) => Buffer.from(`\ufeff${text}\n`) },
  { name: 'little.clj', shown: 'UTF-16 LECRLF', bytes: (text: string) => utf16(`${text.replace('\n', '\r\n')}\r\n`) },
  { name: 'big.clj', shown: 'UTF-16 BELF', bytes: (text: string) => utf16(text).swap16() },
  { name: 'ansi.clj', shown: 'Windows-1252 (guessed)LF', bytes: (text: string) => Buffer.from(text, 'latin1') },
  { name: 'mixed.clj', shown: 'UTF-8Mixed', bytes: (text: string) => Buffer.from(`${text}\r\n\r`) },
  { name: '日本 語.clj', shown: 'UTF-8LF', bytes: (text: string) => Buffer.from(text) },
];

test('each encoding and line end opens like a clean file, and is saved as it was', async () => {
  const text = ';; café\n(count "déjà")';
  const ui = await start({ files: Object.fromEntries(WAYS_TO_SAVE.map(({ name, bytes }) => [name, bytes(text)])) });
  for (const { name, shown, bytes } of WAYS_TO_SAVE) {
    await ui.openFile(name);
    await expect.poll(async () => (await ui.lines()).slice(0, 2)).toEqual(text.split('\n'));
    await expectText(ui.status).toContain(shown);
    await expectNames(ui.tabs.last()).toEqual([name]);
    await ui.insert(';ü');
    await ui.press('ControlOrMeta+S');
    await expect.poll(() => readFileSync(join(ui.folder, name))).toEqual(bytes(`;ü${text}`));
    await ui.goTo(2);
    await ui.press('Alt+Enter');
    await ui.expectLines().toContain('(count "déjà")  => 4');
  }
});

test('a guessed encoding is named, and the one that is chosen holds for the disk, Search and saving', async () => {
  const russian = (text: string) => iconv.encode(text, 'cp1251');
  const ui = await startEditing(russian('(str "мир")'));
  await expectText(ui.notices).toContain('a.clj is not UTF-8. It was read as Windows-1252, which is a guess.');
  await ui.page.setViewportSize({ width: 1024, height: 640 });
  const bottomOfNotice = () => boxOf(ui.notices.getByRole('alert')).then(({ y, height }) => y + height);
  await expect.poll(async () => (await boxOf(ui.pane('REPL'))).y - (await bottomOfNotice())).toBeGreaterThan(0);
  await ui.notices.getByRole('button', { name: 'Reopen with Encoding…' }).click();
  await ui.pick('Windows-1251');
  await ui.expectLines().toEqual(['(str "мир")']);
  await expectText(ui.status).toContain('Windows-1251LF');
  writeFileSync(join(ui.folder, 'a.clj'), russian('(str "дом")'));
  await ui.expectLines().toEqual(['(str "дом")']);
  await ui.press('ControlOrMeta+Shift+F');
  await ui.pane('Search').getByRole('textbox', { name: 'Find' }).fill('дом');
  await expectText(ui.pane('Search')).toContain('1 match in 1 file');
  await ui.run('Save with Encoding…');
  await ui.pick('UTF-8');
  await ui.expectFile('a.clj').toBe('(str "дом")');
});

test('a character that the encoding cannot hold is a question', async () => {
  const original = Buffer.from('é', 'latin1');
  const ui = await startEditing(original);
  await ui.insert('λ');
  await ui.press('ControlOrMeta+S');
  await expectText(ui.dialog).toContain('Windows-1252 cannot hold “λ”');
  await ui.answer('Cancel');
  expect(readFileSync(join(ui.folder, 'a.clj'))).toEqual(original);
  await ui.press('ControlOrMeta+S');
  await ui.answer('Save as UTF-8');
  await ui.expectFile('a.clj').toBe('λé');

  await ui.insert('\n');
  await ui.status.getByRole('button', { name: 'LF' }).click();
  await ui.pick('CRLF');
  await ui.status.getByRole('button', { name: 'UTF-8' }).click();
  await ui.pick('UTF-8 with BOM');
  await ui.expectFile('a.clj').toBe('\ufeffλ\r\né');
});

test('saving keeps a link and a mode, and a failed save keeps the file and the text', async () => {
  const ui = await startEditing('old', { files: { 'script.bb': 'old' } });
  chmodSync(join(ui.folder, 'script.bb'), 0o755);
  symlinkSync('script.bb', join(ui.folder, 'link.bb'));
  await ui.insert('new ');
  chmodSync(join(ui.folder, 'a.clj'), 0o444);
  await ui.item('Files', 'link.bb').dblclick();
  await expectNames(ui.tabs).toEqual(['a.clj, unsaved', 'link.bb']);
  await ui.insert('new ');
  await ui.run('Save All');

  await expectText(ui.notices).toContain('Cannot save a.clj: it is read-only.');
  await expectNames(ui.tabs).toEqual(['a.clj, unsaved', 'link.bb']);
  expect([ui.read('a.clj'), ui.read('script.bb')]).toEqual(['old', 'new old']);
  expect(lstatSync(join(ui.folder, 'link.bb')).isSymbolicLink()).toBe(true);
  expect(statSync(join(ui.folder, 'script.bb')).mode & 0o777).toBe(0o755);
});

test('a file of 20 MB opens, and a binary or a larger one gets a message', async () => {
  const large = `${':a-line-of-data '.repeat(8)}\n`.repeat(165_000);
  const ui = await start({
    files: { 'image.png': Buffer.from([0x89, 0, 0, 1, 0, 0, 0]), 'huge.txt': '', 'large.txt': large },
  });
  truncateSync(join(ui.folder, 'huge.txt'), 40 * 1024 * 1024);
  await ui.item('Files', 'image.png').click();
  await expectText(ui.notices).toContain('it is a binary file');
  await ui.item('Files', 'huge.txt').click();
  await expectText(ui.notices).toContain('opens files of up to 32 MB');
  await ui.item('Files', 'large.txt').dblclick();
  await ui.insert('x');
  await ui.press('ControlOrMeta+S');
  await expect.poll(() => ui.read('large.txt') === `x${large}`).toBe(true);
});
