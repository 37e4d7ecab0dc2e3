/** The page's own commands and key dispatcher, joined to the built main script's menus. */
import { signal } from '@preact/signals';
import { afterAll, expect, test, vi } from 'vitest';
import { Commands, type Command } from '../../../renderer/workbench/commands/commands';
import { KeyDispatcher } from '../../../renderer/workbench/commands/key-dispatcher';
import { menusOf } from '../../../renderer/workbench/commands/menus';
import { launch } from './launch';
import { StandInKeyboard } from './stand-in-keyboard';

vi.stubGlobal('Element', class {});
afterAll(() => vi.unstubAllGlobals());

async function launchWithKeys(isMac: boolean) {
  const page = { focus: 'editor', ran: [] as string[] };
  const commands = new Commands({ platform: isMac ? 'mac' : 'linux', native: true }, signal({ keys: {} }), () => {});
  const inEditor = (id: string, key: string): Command => {
    const when = () => page.focus === 'editor';
    return { id, title: id, category: 'Edit', menu: 'all', keys: [key], when, run: () => page.ran.push(id) };
  };
  commands.register([inEditor('close', 'Mod+W'), inEditor('evaluate', 'Alt+Enter'), inEditor('undo', 'Mod+Z')]);
  commands.handle('undo', { when: () => page.focus === 'field', run: () => page.ran.push('undo in the field') });
  const { state, main } = await launch(
    { platform: isMac ? 'darwin' : 'linux' },
    { runCommand: async (id) => commands.run(id) },
  );
  await main.setMenus(menusOf(commands));
  const keyboard = new StandInKeyboard(() => state.menu, isMac);
  new KeyDispatcher(commands).listen(keyboard.page as Window);
  return { page, keyboard };
}

test("a mac's menu runs no command whose key does not work where the focus is", async () => {
  const { page, keyboard } = await launchWithKeys(true);
  keyboard.press('Cmd+W');
  page.focus = 'field';
  for (const stroke of ['Cmd+W', 'Alt+Enter', 'Cmd+Z']) keyboard.press(stroke);
  await expect.poll(() => page.ran).toEqual(['close', 'undo in the field']);
});

test('Alt goes to the menu bar only when it is pressed alone', async () => {
  const { page, keyboard } = await launchWithKeys(false);
  keyboard.press('Alt+Enter');
  expect([page.ran, keyboard.menuBarHasFocus]).toEqual([['evaluate'], false]);
  keyboard.press('Alt');
  expect(keyboard.menuBarHasFocus).toBe(true);
});

test('zooming in works with and without Shift', async () => {
  const { keyboard } = await launchWithKeys(false);
  for (const stroke of ['Ctrl+=', 'Ctrl+Shift+=', 'Ctrl+-']) keyboard.press(stroke);
  expect(keyboard.rolesRun).toEqual(['zoomIn', 'zoomIn', 'zoomOut']);
});

test('a right click offers the clipboard where there is text for it', async () => {
  const { window, state } = await launch();
  const click = (isEditable: boolean, selectionText: string) => {
    const editFlags = { canCut: false, canCopy: selectionText !== '', canPaste: isEditable };
    window.webContents.emit('context-menu', {}, { isEditable, selectionText, editFlags });
  };
  click(true, '');
  click(false, '');
  click(false, 'selected');
  const offered = state.popups.map((items) => items.filter(({ enabled }) => enabled).map(({ role }) => role));
  expect(offered).toEqual([['paste'], ['copy']]);
});
