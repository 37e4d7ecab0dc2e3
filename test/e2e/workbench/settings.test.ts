import { expect, test } from 'vitest';
import { expectText, start } from './driver';

test('settings are completed and marked, and a warning lasts until its cause is mended', async () => {
  const ui = await start({ homeFiles: { 'settings.json': '{\n  "theme": "ligth"\n}' } });
  const marks = () => expect.poll(() => ui.editor.locator('.squiggly-warning').count());
  const take = async (typed: string, label: string) => {
    await ui.page.keyboard.type(typed);
    await ui.page.locator('.suggest-widget.visible .focused').getByText(label, { exact: true }).waitFor();
    await ui.press('Tab');
  };
  await expectText(ui.notices).toContain('line 2: "theme" must be "system", "dark" or "light", not "ligth".');
  await ui.notices.getByRole('button', { name: 'Show in Settings' }).click();
  await marks().toBe(1);

  await ui.goTo(2);
  await ui.press(...Array<string>(7).fill('Backspace'));
  await take('"li', 'light');
  await marks().toBe(0);
  await ui.press('Enter');
  await take('"keys', 'keys');
  await take('"evaluate.loa', 'evaluate.load');
  await take('F9', 'F9');
  await ui.expectLines().toEqual(['{', '  "theme": "light",', '  "keys": {"evaluate.load": ["F9"]}', '}']);

  await ui.press('ControlOrMeta+S');
  await expectText(ui.notices).toBe('F9 was the key of Toggle Breakpoint, and is now taken by Load File.');
  await ui.press('F1');
  await ui.dialog.getByRole('combobox').fill('toggle breakpoint');
  await expectText(ui.dialog.getByRole('option').first()).toBe('Toggle BreakpointNot available now');
  await ui.press('Enter');
  await expectText(ui.status).toContain('Toggle Breakpoint is not available now.');

  await ui.press('F1');
  await ui.dialog.getByRole('combobox').fill('dark');
  await ui.press('Enter');
  await ui.page.getByRole('dialog', { name: 'Theme' }).waitFor();
});
