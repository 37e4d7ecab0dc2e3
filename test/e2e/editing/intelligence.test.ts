import { zipSync } from 'fflate';
import type { Locator } from 'playwright-core';
import { expect, test } from 'vitest';
import { expectNames, expectText, startEditing } from '../workbench/driver';

const PROJECT = {
  'deps.edn': '{:paths ["." "src"] :deps {x/x {:local/root "x.jar"}}}',
  'x.jar': zipSync({ 'packed.clj': Buffer.from('(ns packed)\n(defn unpack [box] box)') }),
  'src/shop.clj':
    '(ns shop)\n\n(defn total\n  "Adds the prices up."\n  [items discount]\n  (- (count items) discount))\n',
  'src/report.clj': '(ns report\r\n  (:require [shop :refer [total]]))\r\n(total [] 0)\r\n',
};

test('completes, and shows parameters and documentation, while the interpreter is busy', async () => {
  const ui = await startEditing(
    '(ns a (:require [shop :as s]))\n(def made (intern *ns* (symbol "at-run-time") 42))\n(loop [] (recur))\n',
    { files: PROJECT },
  );
  const suggestions = ui.page.locator('.suggest-widget.visible .monaco-list-row .label-name');
  await ui.goTo(2);
  await ui.press('Alt+Enter');
  await expectText(ui.editor).toContain("#'a/made");
  await ui.goTo(4);
  await ui.page.keyboard.type('at-run');
  // The editor does not wait for a runtime that is slow to answer, so on a busy machine it takes asking again.
  const asking = (key: string, answer: Locator) =>
    expect.poll(async () => {
      await ui.press('Escape', key);
      await answer.first().waitFor({ timeout: 2000 });
      return String(await answer.first().textContent()).replaceAll('\u00a0', ' ');
    });
  await asking('Control+Space', suggestions).toBe('at-run-time');
  await ui.press('Enter');
  await asking('ControlOrMeta+I', ui.page.locator('.monaco-hover:visible')).toContain('=> 42');

  await ui.goTo(3);
  await ui.press('Alt+Enter');
  await ui.expectLines().toContain('(loop [] (recur))  Running…');
  await ui.goTo(4);
  await ui.page.keyboard.type(' (s/to');
  await expectText(suggestions).toBe('s/total');
  await ui.press('Tab');
  await ui.page.keyboard.type(' [] ');
  await expectText(ui.page.locator('.parameter-hints-widget.visible .parameter.active')).toBe('discount');
  await ui.press('Escape', ...Array<string>(6).fill('ArrowLeft'), 'ControlOrMeta+I');
  await expectText(ui.page.locator('.monaco-hover:visible')).toContain('Adds the prices up.');
});

test('offers the names that follow a slash or a dot, while the list for what came before is open', async () => {
  const ui = await startEditing('(ns a (:require [shop :as s]))\n', { files: PROJECT });
  const suggestions = ui.page.locator('.suggest-widget.visible .monaco-list-row .label-name');
  await ui.goTo(2);
  await ui.page.keyboard.type('(s');
  await suggestions.first().waitFor();
  await ui.page.keyboard.type('/');
  await expectText(suggestions).toBe('s/total');
  await ui.press('Tab');
  await ui.page.keyboard.type(' clojure');
  await suggestions.first().waitFor();
  await ui.page.keyboard.type('.zi');
  await expectText(suggestions).toContain('clojure.zip');
});

test('follows edits with several cursors, and their undoing, in a long file', async () => {
  const filler = Array.from({ length: 1000 }, (_, n) => `(defn total-${n} [items] items)\r\n`).join('');
  const ui = await startEditing(`(ns a)\r\n(def zero 0)\r\n(def one 1)\r\n(def two 2)\r\n\r\n${filler}`);
  const suggestions = ui.page.locator('.suggest-widget.visible .monaco-list-row .label-name');
  await ui.goTo(5);
  await ui.page.keyboard.type('(total-999 ');
  await expectText(ui.page.locator('.parameter-hints-widget.visible .parameter.active')).toBe('items');
  await ui.press('Escape');
  await ui.goTo(3, 'Home');
  await ui.press(...Array<string>(5).fill('ArrowRight'), 'Shift+Alt+ArrowDown');
  await ui.page.keyboard.type('quirky-');
  await ui.press('Backspace', 'ControlOrMeta+Z', 'Escape', 'Escape');
  await ui.goTo(5);
  await ui.press('ArrowLeft');
  await ui.page.keyboard.type('quirk');
  await expect.poll(() => suggestions.allTextContents()).toEqual(expect.arrayContaining(['quirky-one', 'quirky-two']));
});

test('goes to definitions, in a jar too, and lists symbols', async () => {
  const ui = await startEditing('(ns a (:require shop packed))\npacked/unpack\nshop/total\n', { files: PROJECT });
  const front = ui.page.getByRole('tab', { selected: true, name: /\.clj/ });
  await ui.goTo(2);
  await ui.press('F12');
  await ui.expectLines().toContain('(defn unpack [box] box)');
  await ui.run('Go Back');
  await expectText(front).toContain('a.clj');
  await ui.editor.getByText('total').click({ modifiers: ['ControlOrMeta'], position: { x: 60, y: 8 } });
  await expectText(front).toContain('shop.clj');

  await ui.run('Show Outline');
  await expectNames(ui.pane('Outline').getByRole('treeitem')).toEqual(['shop', 'total']);
  await ui.run('Go to Symbol in Folder…');
  await ui.pick('report');
  await expectText(front).toContain('report.clj');
});

test('finds references, and renames across files', async () => {
  const ui = await startEditing('(ns a (:require [shop :as s]))\n(let [total 1] total)\ns/total', { files: PROJECT });
  await ui.goTo(3);
  await ui.press('Shift+F12');
  await expectText(ui.pane('References').getByRole('status')).toBe('4 references to total in 3 files');

  await ui.run('Rename Symbol…');
  await ui.dialog.getByLabel('Name').fill('count');
  await ui.answer('Rename');
  await expectText(ui.dialog.getByRole('alert')).toContain('already in use at line 6 of shop.clj');
  await ui.dialog.getByLabel('Name').fill('sum');
  await ui.answer('Rename');
  await ui.expectLines().toEqual(['(ns a (:require [shop :as s]))', '(let [total 1] total)', 's/sum']);
  await ui.run('Save All');
  await ui.expectFile('src/report.clj').toBe(PROJECT['src/report.clj'].replaceAll('total', 'sum'));
  await ui.expectFile('src/shop.clj').toContain('(defn sum');
});

test('marks problems as they are typed, fixes them, and follows other files', async () => {
  const ui = await startEditing('(ns a\n  (:require shop))\n(shop/total [] 0)\n', {
    files: { ...PROJECT, 'src/closed.clj': '(ns closed)\n(inc)' },
  });
  const rows = ui.pane('Problems').getByRole('treeitem');
  await ui.goTo(4);
  await ui.insert('(str/join [1])');
  await ui.editor.locator('.squiggly-error').waitFor();
  await ui.press('ControlOrMeta+.');
  await ui.page.locator('.action-widget').getByText('Require [clojure.string :as str]').waitFor();
  await ui.press('Enter');
  await ui.expectLines().toContain('  (:require [clojure.string :as str]');
  await ui.run('Show Problems');
  await expectText(ui.pane('Problems')).toContain('No problems were found in the open Clojure files.');

  ui.write('src/shop.clj', '(ns shop) (defn total [])');
  await expectNames(rows).toEqual(['a.clj', expect.stringContaining('shop/total is called with 2 arguments')]);
  await ui.pane('Problems').getByRole('button', { name: 'Check the Whole Folder' }).click();
  await rows.filter({ hasText: 'inc is called' }).click();
  await ui.expectLines().toEqual(['(ns closed)', '(inc)']);

  ui.write('lambent.edn', '{:lint {:rules {:invalid-arity :off}}}');
  await expectText(ui.pane('Problems')).toContain('No problems were found in the folder.');
});
