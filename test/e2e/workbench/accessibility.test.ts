import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { expectText, start, startEditing } from './driver';

async function seriousViolations(page: Page) {
  // The other mode opens a second page, which Electron has no way to do.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

test.each(['dark', 'light'] as const)('axe finds nothing serious in the %s theme', async (colorScheme) => {
  const ui = await start({ open: null, colorScheme });
  await ui.item('Namespaces', 'clojure.core').waitFor();
  expect.soft(await seriousViolations(ui.page)).toEqual([]);

  await ui.page.getByRole('button', { name: 'Open the Sample Project' }).click();
  await ui.goTo(7);
  await ui.press('F5', 'Alt+Enter');
  await ui.item('Namespaces', 'shout').click();
  await ui.pane('Details').waitFor();
  expect.soft(await seriousViolations(ui.page)).toEqual([]);

  await ui.press('ControlOrMeta+P');
  await ui.page.keyboard.type('w');
  await ui.dialog.getByRole('option').first().waitFor();
  expect.soft(await seriousViolations(ui.page)).toEqual([]);
});

test.skipIf(process.platform === 'win32')('names, values, docstrings and errors are never read as markup', async () => {
  const markup = '<img src=x><blink>*x*';
  const source = `(def v "${markup}" "${markup}")\nv\n(throw (ex-info "\\n\`\`\`\\n${markup} [link](data:,x)" {}))`;
  const ui = await startEditing(source, { files: { [`${markup}.txt`]: markup } });
  await ui.press('F5');
  await ui.item('Namespaces', 'v').click();
  await expectText(ui.pane('Details')).toContain(`"${markup}"${markup}`);
  await ui.editor
    .locator('.inline-result.error')
    .first()
    .hover({ position: { x: 12, y: 8 } });
  await expectText(ui.page.locator('.monaco-hover')).toContain(`${markup} [link](data:,x)`);
  expect(await ui.page.locator('.monaco-hover').locator('img, blink, em, a[data-href]').count()).toBe(0);

  await ui.openFile(`${markup}.txt`);
  await ui.press('ControlOrMeta+Shift+F');
  await ui.page.keyboard.type('blink');
  await expectText(ui.item('Search', markup)).toBe(markup);
  expect(await ui.page.locator('img, blink').count()).toBe(0);
});
