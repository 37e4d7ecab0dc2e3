import { signal } from '@preact/signals';
import { expect, test } from 'vitest';
import { Commands } from '../../../../renderer/workbench/commands/commands';
import { KeyDispatcher } from '../../../../renderer/workbench/commands/key-dispatcher';

/** Whether these presses run a command that has this key. */
function runs(binding: string, ...presses: Partial<KeyboardEvent & { altGraph: boolean }>[]) {
  let hasRun = false;
  const commands = new Commands({ platform: 'windows', native: true }, signal({ keys: {} }), () => {});
  commands.register([{ id: 'a', title: 'A', category: 'Edit', keys: [binding], run: () => (hasRun = true) }]);
  const dispatcher = new KeyDispatcher(commands);
  const plain = { key: '', code: '', ctrlKey: false, altKey: false, shiftKey: false, metaKey: false };
  for (const press of presses)
    dispatcher.dispatch({ ...plain, ...press, getModifierState: () => press.altGraph ?? false });
  return hasRun;
}

test('a key is known by its letter, or by its place where the layout hides that', () => {
  expect(runs('mod+s', { key: 's', code: 'Semicolon', ctrlKey: true })).toBe(true);
  expect(runs('Ctrl+S', { key: 'o', code: 'KeyS', ctrlKey: true })).toBe(false);
  expect(runs('Ctrl+S', { key: 'ы', code: 'KeyS', ctrlKey: true })).toBe(true);
});

test('a character typed with AltGr runs nothing', () => {
  expect(runs('Ctrl+Alt+E', { key: '€', code: 'KeyE', ctrlKey: true, altKey: true, altGraph: true })).toBe(false);
  expect(runs('Ctrl+Alt+E', { key: 'e', code: 'KeyE', ctrlKey: true, altKey: true })).toBe(true);
});

test('a chord waits through a modifier, and ends at any other key', () => {
  expect(runs('F9 Shift+N', { key: 'F9' }, { key: 'Shift', shiftKey: true }, { key: 'N', shiftKey: true })).toBe(true);
  expect(runs('F9 N', { key: 'F9' }, { key: 'x' }, { key: 'n' })).toBe(false);
});
