import { expect, test } from 'vitest';
import { expectNames, expectText, startEditing } from './driver';

test('the browser lists the project first, filters, explains, and goes to a definition', async () => {
  const ui = await startEditing('(ns zoo (:require zoo.food))\n(def animals [:cat :owl])', {
    files: { 'src/zoo/food.clj': '(ns zoo.food)\n\n(defn feed "Gives food." [animal] animal)' },
  });
  const rows = ui.pane('Namespaces').getByRole('treeitem');
  await ui.press('F5');
  await expectText(ui.item('Namespaces', 'animals')).toContain('[:cat :owl]');
  await expectText(rows).toMatch(/^Project.*zoo.*animals.*zoo\.food.*feed.*Built in.*clojure\.core/);
  await ui.goTo(2);
  await ui.insert(' (def animals [:bee])');
  await ui.press('Alt+Enter');
  await expectText(ui.item('Namespaces', 'animals')).toContain('[:bee]');

  // The vars of clojure.core are only counted until a search needs them.
  const coreCount = ui.item('Namespaces', 'clojure.core').locator('.row-count');
  const counted = await coreCount.textContent();
  await ui.press('ControlOrMeta+Shift+M');
  await ui.page.keyboard.type('frequenc');
  await expectNames(rows).toEqual(['Built in', 'clojure.core', 'frequencies']);
  expect(await coreCount.textContent()).toBe(counted);
  await ui.pane('Namespaces').getByRole('textbox').fill('food/fe');
  await ui.item('Namespaces', 'feed').click();
  await expectText(ui.pane('Details')).toContain('feedfunction in zoo.food(feed animal)Gives food.');
  await expectNames(ui.tabs).toEqual(['a.clj, unsaved', 'food.clj']);
  await expectText(ui.status).toContain('Ln 3,');
});

test('a var whose definition was renamed is flagged, and can be removed', async () => {
  const ui = await startEditing("(ns a)\n(intern *ns* 'made 1)\n(defn old [] 1)\n(defn caller [] (old))");
  await ui.press('F5');
  await ui.item('Namespaces', 'old').waitFor();
  await ui.goTo(3, 'Home');
  await ui.press(...Array<string>(6).fill('ArrowRight'));
  await ui.insert('not-');
  await ui.status.getByRole('button', { name: '1 stale var' }).click();
  await expectText(ui.dialog).toContain('a/old');
  await ui.answer('Remove');
  await expect.poll(() => ui.item('Namespaces', 'old').count()).toBe(0);
  await ui.press('F5');
  await expectText(ui.editor.locator('.inline-result.error')).toContain('old is not defined');
  expect(await ui.item('Namespaces', 'made').count()).toBe(1);
});
