import { test } from 'vitest';
import { expectNames, expectText, startEditing } from '../workbench/driver';

test('the browser loads, explains, draws, traces and removes namespaces, also while code runs', async () => {
  const ui = await startEditing('(ns a (:require zoo))\n(zoo/feed :owl)\n(do (def late 1) (while true))', {
    files: {
      'src/zoo.clj': `(ns zoo "Animals." (:require [zoo.food :as food :refer [meal]]) (:import java.util.UUID))
(defn- secret [])
(defn feed "Nourishes a beast." [animal] (meal animal))`,
      'src/zoo/food.clj': '(ns zoo.food)\n(defmulti meal identity)\n(defmethod meal :owl [_] :mice)',
    },
  });
  const details = ui.pane('Details');
  const click = (name: string) => details.getByRole('button', { name }).first().click();
  const section = (name: string) => details.getByRole('group', { name });
  const repl = ui.pane('REPL');

  await expectText(ui.item('Namespaces', 'zoo')).toBe('zoonot loaded');
  await ui.item('Namespaces', 'zoo').click();
  await click('Load');
  await expectText(details).toContain('1 public var and 1 privateAnimals.');
  await expectText(section('Aliases')).toContain('food → zoo.food');
  await click('Refers');
  await click('Imports');
  await expectText(details).toMatch(/zoo\.food meal.*java\.util\.UUID/);
  await click('Switch REPL Here');
  await expectText(repl).toContain('zoo=>');
  await click('Trace Calls');
  await expectText(ui.item('Namespaces', 'feed')).toContain('traced');
  await ui.openFile('a.clj');
  await ui.goTo(2);
  await ui.press('Alt+Enter');
  await expectText(repl).toMatch(/\(zoo\/feed :owl\).*=> :mice/);

  await ui.goTo(3);
  await ui.press('Alt+Enter');
  await ui.item('Namespaces', 'late').waitFor();
  await ui.item('Namespaces', 'meal').click();
  await expectText(section('Methods')).toContain(':owl');
  for (const name of ['Source', 'Metadata', 'References']) await click(name);
  await expectText(section('Source')).toContain('(defmulti meal identity)');
  await expectText(section('Metadata')).toContain(':line 2');
  await section('References')
    .getByRole('button', { name: /^zoo.clj:3/ })
    .click();
  await expectText(ui.status).toMatch(/Running.*Ln 3, Col 43/);
  await ui.press('Shift+F5');

  await ui.pane('Namespaces').getByRole('textbox').fill('nourishes');
  await expectNames(ui.pane('Namespaces').getByRole('treeitem')).toEqual(['Project', 'zoo', 'feed']);
  await ui.item('Namespaces', 'zoo').click();
  await click('Remove');
  await ui.answer('Remove');
  await ui.pane('Namespaces').getByRole('textbox').fill('');
  await expectText(ui.item('Namespaces', 'zoo')).toBe('zoonot loaded');
  await click('Show Graph');
  await expectNames(ui.pane('Graph').getByRole('img')).toEqual(['zoo requires zoo.food', 'a requires zoo']);

  await ui.page.reload();
  await expectText(ui.pane('Graph')).toContain('3 namespaces around zoo');
  await ui.page.getByRole('button', { name: 'Close Graph' }).click();
  await expectNames(ui.pane('Namespaces').getByRole('treeitem', { selected: true })).toEqual(['zoo']);
});
