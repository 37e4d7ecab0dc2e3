import { expect, test } from 'vitest';
import { describeInstalled } from '../../installed';
import { NO_JVM } from '../../main/runtimes/jvm';
import { expectText, start } from '../workbench/driver';

const FILES = {
  'deps.edn': '{:paths ["src" "test"]}',
  '.nrepl-port': '1234',
  'src/shop.clj': `(ns shop)
(defn on-jvm? [] (some? (System/getProperty "sun.java.command")))
(do (spit "log.txt" "x" :append true) (println "same") {:total 3 :jvm (on-jvm?)})
`,
  'test/shop_test.clj': `(ns shop-test (:require [clojure.test :refer :all]))
(deftest adds (is (= 2 (+ 1 1))))
(deftest wrong (is (= 3 (+ 1 1))))
(deftest managed (is (System/getProperty "sun.java.command")))`,
};

describeInstalled('a JVM', NO_JVM, () => {
  test(
    'a form and the tests are compared only when asked, and only what differs is shown',
    { timeout: 150_000 },
    async () => {
      const ui = await start({ files: FILES, open: 'src/shop.clj' });
      const pane = ui.pane('Comparison');
      const compare = async (command: string, expected: string) => {
        await ui.run(command);
        await expectText(ui.dialog).toContain('happens twice');
        await ui.answer('Compare');
        await expect.poll(() => pane.allTextContents().then(String), { timeout: 50_000 }).toContain(expected);
      };
      await ui.goTo(3);
      await ui.run('Compare Form with JVM…');
      await ui.answer('Cancel');
      await compare('Compare Form with JVM…', '1 difference from JVM');
      await expectText(pane).toMatch(/Result.*- +:jvm true\+ +:jvm false/);
      await expectText(pane).not.toContain('Output');
      expect([ui.read('log.txt'), ui.read('.nrepl-port')]).toEqual(['xx', '1234']);

      await compare('Compare Tests with JVM…', '2 of 3 tests agreed, of which 1 failed on both.');
      await expectText(pane).not.toContain('wrong');
      await pane.getByRole('button', { name: /shop-test\/managed/ }).click();
      await expectText(ui.status).toContain('Ln 4,');
    },
  );
});
