import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { expectText, start, startEditing } from './driver';

async function seriousViolations(page: Page, area = 'html') {
  // The other mode opens a second page, which Electron has no way to do.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .include(area)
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

test('axe finds nothing serious in the tools, in either theme', async () => {
  const ui = await startEditing(`(ns a (:require [clojure.test :refer [deftest is]]))
(deftest sums (is (= {:n 1} {:n 2})))
(mapv (fn [n] {:n n}) (range 3))
(when true (-> 1 inc))`);
  const expectAccessible = async (pane: string, content: string) => {
    await expectText(ui.pane(pane)).toContain(content);
    const area = `#${await ui.pane(pane).getAttribute('id')}`;
    for (const colorScheme of ['light', 'dark'] as const) {
      await ui.page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      await ui.page.locator(`.monaco-editor.${colorScheme === 'dark' ? 'vs-dark' : 'vs'}`).waitFor();
      expect.soft(await seriousViolations(ui.page, area), `${pane}, ${colorScheme}`).toEqual([]);
    }
  };
  const at = async (line: number, ...keys: string[]) => {
    await ui.press('ControlOrMeta+1');
    await ui.goTo(line);
    await ui.press(...keys);
  };
  await at(2, 'Alt+T', 'T');
  await expectAccessible('Tests', '1 failure');
  await at(3, 'Alt+X', 'I');
  await expectAccessible('Inspector', '3 items');
  await ui.pane('Inspector').getByText('Table').click();
  await expectAccessible('Inspector', ':n');
  await at(4, 'Alt+X', 'M');
  await expectAccessible('Macros', '(if true');
  await at(3, 'ControlOrMeta+Shift+D');
  await expectAccessible('Debugger', 'Step');
  await at(1, 'Alt+X', 'G');
  await expectAccessible('Graph', 'a');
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
