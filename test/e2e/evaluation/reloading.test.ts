import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectNames, expectText, startEditing } from '../workbench/driver';

test('what is loaded outlives the page, and Reload takes back what the text no longer has', async () => {
  const ui = await startEditing('(ns a (:require shop tools.text))\n(def old 1)', {
    files: {
      'deps.edn': '{:paths ["." "src"] :deps {my/tools {:local/root "tools"}}}',
      'tools/deps.edn': '{:paths ["lib"]}',
      'tools/lib/tools/text.clj': '(ns tools.text) (def base nil) (defn- hidden [])',
      'src/shop.clj': '(ns shop)\n(def price 1)',
      'src/spare.clj': '(ns spare)',
      'src/user.clj': '(ns user) (def ticks (atom 0))',
    },
  });
  const row = (name: string) => ui.item('Namespaces', name);
  const rows = ui.pane('Namespaces').getByRole('treeitem');
  await expectText(row('user')).toBe('user0');
  await ui.press('F5');
  await expectText(rows).toMatch(/^Project.*old.*price.*ticks.*Libraries.*tools\.text1Built in/);

  // The browser hears of a change that no evaluation's end announces.
  await row('tools.text').click();
  await ui.openFile('a.clj');
  await ui.goTo(2);
  await ui.press('Shift+Home');
  await ui.insert(`(future (Thread/sleep 1500) (alter-var-root #'tools.text/base (constantly "/shop")))`);
  await ui.press('Alt+Enter');
  await expectText(row('base')).toContain('"/shop"');

  await ui.press('Shift+Home');
  await ui.insert('(def new shop/price)');
  await ui.press('ControlOrMeta+S');
  await ui.expectFile('a.clj').toContain('(def new');
  ui.write('src/shop.clj', '(ns shop)\n(def price (oops))');
  await ui.page.reload();
  await ui.status.getByRole('button', { name: '1 stale var' }).waitFor();
  await ui.caretInEditor();
  await ui.press('Control+F5');
  await expectNames(ui.tabs).toEqual(['a.clj', 'shop.clj']);
  await ui.expectLines().toEqual(['(ns shop)', expect.stringMatching(/^\(def price \(oops\)\).*oops is not defined/)]);
  await expectText(ui.pane('REPL').locator('.xterm-rows')).toContain('shop.clj:2:13: oops is not defined');

  await ui.goTo(2);
  await ui.press('Shift+Home');
  await ui.insert('(def price 7)');
  await ui.press('Control+F5');
  await expectText(ui.status).toContain('Reloaded 3 namespaces: shop, tools.text, a.');
  await expectText(row('new')).toContain('7');
  expect([await row('old').count(), await ui.status.getByText('stale var').count()]).toEqual([0, 0]);

  await ui.openFile('spare.clj');
  rmSync(join(ui.folder, 'src/spare.clj'));
  await ui.pane('Editor').locator('.tab.deleted').waitFor();
  await ui.run('Close Tab');
  await expect.poll(() => row('spare').count()).toBe(0);
});
