import { readFileSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SettingsFile } from '../../../main/workspace/settings';
import { temporaryFolder } from '../../folders';
import { LONG_TIMEOUT } from '../processes';

async function load(text: string | Buffer) {
  const listener = { changed: vi.fn(), warn: vi.fn() };
  const settings = new SettingsFile(temporaryFolder({ 'settings.json': text }), listener);
  onTestFinished(() => settings.dispose());
  await settings.reload();
  return { settings };
}

test('a change keeps the comments', async () => {
  const { settings } = await load('// mine\n{\n  "fontSize": 16, // large\n}\n');
  await settings.change('theme', 'dark');
  expect(settings.current).toMatchObject({ theme: 'dark', fontSize: 16 });
  expect(readFileSync(settings.path, 'utf8')).toMatch(/\/\/ mine[^]*\/\/ large/);
});

test.each([
  ['{\n"theme" "dark"}', 'colon expected on line 2'],
  ['[]', 'one JSON object'],
  ['{"version": 2}', 'format 2'],
])('the broken file %j is never written to', async (text, reason) => {
  const { settings } = await load(text);
  await expect(settings.change('theme', 'dark')).rejects.toThrow(reason);
  expect(readFileSync(settings.path, 'utf8')).toBe(text);
});

test('one wrong entry does not cost the others', async () => {
  const keys = '{"a": ["F1", 2], "b": "F2", "c": null, "d": []}';
  const { settings } = await load(`{"fontSize": 900, "them": 1, "theme": "light", "keys": ${keys}}`);
  expect(settings.current).toEqual({
    fontSize: 14,
    theme: 'light',
    editingMode: 'plain',
    keymap: 'standard',
    vimrc: [],
    formatOnSave: false,
    keys: { a: ['F1'], b: ['F2'], d: [] },
  });
});

test('a damaged file gives what can be read of it, and takes nothing away', async () => {
  const { settings } = await load('{"theme": "dark", "keys": {"a": ["F1"]}}');
  writeFileSync(settings.path, '{"fontSize": 20 "editingMode": "strict", "theme": light, "keys": {"a: ["F1"]}}');
  await settings.reload();
  expect(settings.current).toMatchObject({ fontSize: 20, editingMode: 'strict', theme: 'dark', keys: { a: ['F1'] } });
});

test('an edit from outside applies, in whatever encoding', async () => {
  const { settings } = await load('{}');
  await expect
    .poll(() => {
      writeFileSync(settings.path, Buffer.from('\uFEFF{"fontSize": 20}', 'utf16le'));
      return settings.current.fontSize;
    }, LONG_TIMEOUT)
    .toBe(20);
});
