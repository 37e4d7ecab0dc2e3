import { expect, test } from 'vitest';
import { boxOf, expectText, start } from './driver';

test('at 1024 by 640 the sample can be read, and every pane, field and tab can be reached', async () => {
  const ui = await start({ open: null });
  await ui.page.setViewportSize({ width: 1024, height: 640 });
  const rightOf = async (locator) => boxOf(locator).then(({ x, width }) => x + width);
  await ui.run('Open the Sample Project');
  await ui.goTo(10);
  await ui.press('Alt+Enter');
  await ui.expectLines().toContain(';; 2. Ctrl+Enter evaluates only the form at the cursor. Try it after (range 8).');
  await expectText(ui.editor).toContain('=> (0 1 4 9 16 25 36 49)');
  await ui.item('Files', 'words.clj').waitFor();
  await ui.pane('Namespaces').getByRole('tree').waitFor();

  await ui.press('ControlOrMeta+Shift+M');
  await expect.poll(async () => (await boxOf(ui.pane('Namespaces'))).height).toBeGreaterThan(500);
  await ui.pane('Files').getByRole('button', { name: 'Files', exact: true }).click();
  await ui.item('Files', 'words.clj').dblclick();
  await ui.page.getByRole('tab', { name: 'words.clj' }).waitFor();
  await ui.openFile('deps.edn');

  await ui.press('ControlOrMeta+\\');
  await ui.run('Show Namespace Graph');
  await ui.pane('Files').waitFor({ state: 'hidden' });
  const row = ui.page.getByRole('tablist').first();
  const activeTab = row.getByRole('tab', { selected: true });
  await expect.poll(async () => (await rightOf(activeTab)) - (await rightOf(row))).toBeLessThan(1);
  await ui.page.getByRole('button', { name: 'Go to Tab…' }).click();
  await ui.pick('start.clj');
  await expectText(activeTab).toBe('start.clj');
  const edge = await rightOf(ui.editor);
  await expect.poll(() => rightOf(ui.editor.locator('.view-lines'))).toBeLessThan(edge + 1);
  await ui.run('Replace');
  expect((await boxOf(ui.editor.getByRole('textbox', { name: 'Replace' }))).width).toBeGreaterThan(100);

  await ui.press('ControlOrMeta+Shift+E');
  await ui.item('Files', 'words.clj').waitFor();
});
