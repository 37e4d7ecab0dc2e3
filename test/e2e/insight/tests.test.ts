import { expect, test } from 'vitest';
import { expectNames, expectText, startEditing } from '../workbench/driver';

const TESTS = `(ns a (:require [clojure.test :refer :all] shop))
(deftest good (is true))
(deftest bad
  (testing "the cart"
    (is (= {:tea 1 :jam 3} shop/cart))))
(deftest old (is true))`;

test('tests run by cursor, namespace, project and failure, on the code as it stands', async () => {
  const ui = await startEditing(TESTS, {
    files: {
      'src/shop.clj': '(ns shop)\n(def cart {:tea 1 :jam 2})',
      'src/notes.clj': '(ns notes)\n(def x 1)\n(while true)',
      'test/shop_test.clj':
        '(ns shop-test (:require [clojure.test :refer :all] shop))\n(deftest some-cart (is shop/cart))',
    },
  });
  const tests = ui.pane('Tests');
  const expectSummary = () => expectText(tests.getByRole('status'));
  const expectMarks = (verdict: string) => expect.poll(() => ui.editor.locator(`.test-mark.${verdict}`).count());

  // No test needs this file, so it is not loaded for their sake.
  await ui.openFile('notes.clj');
  await ui.goTo(2);
  await ui.press('Alt+Enter');
  await ui.openFile('a.clj');
  await ui.goTo(2);
  await ui.press('Alt+T', 'T');
  await expectNames(tests.getByRole('treeitem')).toEqual(['a, passed', 'good, passed']);
  await ui.press('Alt+T', 'P');
  await expectSummary().toBe('4 tests, 4 assertions, 1 failure, 0 errors');
  await expectText(ui.pane('Failure').getByRole('group')).toMatch(/:tea 1- {3}:jam 3\+ {3}:jam 2/);
  await expectMarks('passed').toBe(2);
  await expectMarks('failed').toBe(1);

  // The assertion is found where an edit has moved it.
  await ui.goTo(1);
  await ui.insert('\n');
  await tests.getByRole('treeitem', { name: /^the cart/ }).click();
  await expectText(ui.status).toContain('Ln 6, Col 5');

  // The mend is not saved, and is in a file that only `require` has loaded.
  await ui.openFile('shop.clj');
  await ui.goTo(2);
  await ui.insert('\n(def cart {:tea 1 :jam 3})');
  await ui.press('Alt+T', 'F');
  await expectNames(tests.getByRole('treeitem')).toEqual(['a, passed', 'bad, passed']);
  await ui.press('Alt+T', 'N');
  await expectNames(tests.getByRole('treeitem')).toEqual(['shop-test, passed', 'some-cart, passed']);

  await ui.openFile('a.clj');
  await ui.goTo(7);
  await ui.press('Shift+Home');
  await ui.insert('(deftest endless (is false) (println "spinning") (while true))');
  await ui.press('Alt+T', 'T');
  await expectText(ui.pane('REPL')).toContain('spinning');
  await tests.getByRole('button', { name: 'Stop' }).click();
  await expectSummary().toBe('Stopped. 1 test, 1 assertion, 1 failure, 0 errors');

  // A deleted test does not run.
  await ui.press('Shift+Home', 'Shift+Backspace', 'Alt+T', 'N');
  await expectSummary().toBe('2 tests, 2 assertions, 0 failures, 0 errors');
  await expectMarks('failed').toBe(0);

  await ui.page.reload();
  await expectSummary().toBe('2 tests, 2 assertions, 0 failures, 0 errors');
  await expectMarks('passed').toBe(2);
});
