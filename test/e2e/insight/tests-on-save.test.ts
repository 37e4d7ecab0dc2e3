import { test } from 'vitest';
import { expectText, start } from '../workbench/driver';

test('a save runs the tests that reach the change, and those that failed', async () => {
  const ui = await start({
    open: 'src/shop.clj',
    files: {
      'deps.edn': '{:paths ["src" "test"]}',
      'src/shop.clj': '(ns shop)\n(defn label [] "tea")\n(defn total [] 3\n)',
      'test/shop_test.clj': `(ns shop-test (:require [clojure.test :refer :all] shop))
(deftest totals (spit "test/log.txt" "x" :append true) (is (= 3 (shop/total))))
(deftest labels (is (= "tea" (shop/label))))
(deftest adds (is (= 2 (+ 1 1))))`,
    },
  });
  const tests = ui.pane('Tests');
  await ui.run('Toggle Running Affected Tests on Save');
  await expectText(tests).toContain('3 tests, 3 assertions, 0 failures');
  await ui.editor.click();
  await ui.goTo(3);
  await ui.insert('0');
  await ui.press('ControlOrMeta+S');
  await expectText(tests).toContain('1 test, 1 assertion, 1 failure');
  ui.write('src/shop.clj', '(ns shop)\n(defn label [] (str "t" "ea"))\n(defn total [] 30\n)');
  await expectText(tests).toContain('2 tests, 2 assertions, 1 failure');
  await ui.expectFile('test/log.txt').toBe('xxx');
});
