import { expect, test } from 'vitest';
import { expectText, startEditing } from '../workbench/driver';

const replText = async (ui) =>
  (await ui.pane('REPL').locator('.xterm-rows > div').allTextContents())
    .map((row) => row.replaceAll('\u00a0', ' ').trimEnd())
    .join('\n');

test('a marked error offers its fix, also after its lines have moved, and once where lint has it too', async () => {
  const ui = await startEditing(
    [
      '(ns a)',
      '(defn total [items]',
      '  (reduce (fn [sum item]',
      '            (+ sum (:price item)))',
      '          items))',
      '(total [{:price 1} {:price 2}])',
      '(let [size 1] (inc sise))',
    ].join('\r\n'),
  );
  const fixes = ui.page.locator('.action-widget .monaco-list-row.action');
  await ui.press('F5');
  await expectText(ui.editor.locator('.inline-result.error')).toContain('sum is the map');
  await ui.goTo(1);
  await ui.insert('\n;; Moved.');
  await ui.goTo(4);
  await ui.press('ControlOrMeta+.');
  await expectText(fixes).toMatch(/^Change to \(reduce .* 0 items\)$/);
  await ui.press('Enter');
  await ui.expectLines().toContain('            (+ sum (:price item))) 0');
  await ui.press('F5');
  await expectText(ui.editor.locator('.inline-result.error')).toContain('sise is not defined');
  await ui.editor.locator('.squiggly-error:not(.error-mark)').waitFor();

  await ui.goTo(8);
  await ui.press('ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ControlOrMeta+.');
  await expectText(fixes.filter({ hasText: 'Change' })).toBe('Change to size');
  await ui.press('Enter');
  await ui.goTo(7);
  await ui.press('Alt+Enter');
  await ui.expectLines().toContain('(total [{:price 1} {:price 2}])  => 3');
});

test('causes and long results are shown whole, and copied whole', async () => {
  const ui = await startEditing(
    [
      '(ns a)',
      '(throw (ex-info "outer" {} (ex-info "inner" {:k 1})))',
      '(vec (range 3000))',
      '(range)',
      '(zipmap (range 6) (repeat {:name "Widget" :size {:w 100 :h 200}}))',
    ].join('\n'),
  );
  const evaluateLine = async (line, shown) => {
    await ui.goTo(line);
    await ui.press('Alt+Enter');
    await expect.poll(async () => (await ui.lines())[line - 1]).toContain(shown);
  };
  await evaluateLine(2, 'outer — caused by: inner');
  await expect.poll(() => replText(ui)).toMatch(/Caused by: a.clj:2:28: inner\n.*\{:k 1\}/);

  await evaluateLine(3, '=> [0 1');
  await ui.run('Copy Last Result');
  await expect.poll(() => ui.page.evaluate(() => navigator.clipboard.readText())).toMatch(/^\[0 1 .* 2998 2999\]$/);
  await evaluateLine(4, '=> (0 1');
  await ui.run('Copy Last Result');
  await expectText(ui.notices).toContain('Only part of the result was copied');

  await evaluateLine(5, '=> {0');
  await ui.editor
    .locator('.inline-result', { hasText: 'Widget' })
    .first()
    .hover({ position: { x: 20, y: 5 } });
  await expect
    .poll(() => ui.page.locator('.monaco-hover:visible').first().innerText())
    .toMatch(/200\}\},\n\s1\s\{:name/);
  await ui.press('Control+`');
  await ui.page.keyboard.type('*1\n');
  await expect.poll(() => replText(ui)).toContain('200}},\n 5 {:name "Widget", :size {:w 100, :h 200}}}');
  await ui.page.keyboard.type('(reduce (fn [sum item] (+ sum (:price item))) [{:price 1} {:price 2}])\n');
  await expect.poll(() => replText(ui)).toContain('start value');
});

test('an alias that only the text of the ns form has is put down to that form', async () => {
  const ui = await startEditing('(ns a)\n(+ 1 1)\n(str/upper-case "x")');
  await ui.goTo(2);
  await ui.press('Alt+Enter');
  await ui.expectLines().toContain('(+ 1 1)  => 2');
  await ui.goTo(1);
  await ui.press('ArrowLeft');
  await ui.insert(' (:require [clojure.string :as str])');
  await ui.goTo(3);
  await ui.press('Alt+Enter');
  await expectText(ui.editor.locator('.inline-result.error')).toContain('Evaluate the ns form first');
  await expect.poll(() => replText(ui)).toContain('hint: Evaluate the ns form first');
  await ui.goTo(1);
  await ui.press('Alt+Enter');
  await ui.goTo(3);
  await ui.press('Alt+Enter');
  await ui.expectLines().toContain('(str/upper-case "x")  => "X"');
});

test('a var that was renamed in another file is put down to a missing Reload', async () => {
  const ui = await startEditing('(ns a (:require [maths :as m]))\n(m/thrice 1)', {
    files: { 'maths.clj': '(ns maths) (defn twice [x] (* 2 x))' },
  });
  await ui.press('F5');
  await expect.poll(() => replText(ui)).toContain('Did you mean m/twice?');
  ui.write('maths.clj', '(ns maths) (defn thrice [x] (* 3 x))');
  await ui.status.getByRole('button', { name: '1 stale var' }).waitFor();
  await ui.goTo(2);
  await ui.press('Alt+Enter');
  await expect.poll(() => replText(ui)).toContain('maths.clj defines thrice, but that is not loaded yet.');
  await ui.press('Control+F5');
  await ui.expectLines().toContain('(m/thrice 1)  => 3');
});

test('tests that cannot load say which library is not downloaded', async () => {
  const ui = await startEditing('(ns a (:require [clojure.test :refer [deftest]] some.library))\n(deftest t)', {
    files: { 'deps.edn': '{:paths ["."] :mvn/local-repo "m2" :deps {g/lib {:mvn/version "1"}}}' },
  });
  await ui.run('Run All Tests');
  await expectText(ui.pane('Tests')).toContain('The project needs g/lib 1');
});
