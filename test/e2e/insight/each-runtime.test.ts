/** Coverage, tests on save and the data view. They share a window, since a JVM is slow to start. */
import { expect, test } from 'vitest';
import { describeInstalled } from '../../installed';
import { NO_JVM } from '../../main/runtimes/jvm';
import { expectText, start } from '../workbench/driver';
import { checkDataView } from './data-view-checks';

const SHOP = `(ns shop)
(defn price [n]
  (if (pos? n) n :free))
(defn label [] (str "tea"))
(defn total [] (+ 1 2
))
(def answers {:label #'label :total #'total})
(defn ask [k] ((answers k)))
`;

const FILES = {
  'deps.edn': '{:paths ["src" "test"]}',
  'data.clj': '',
  'src/shop.clj': SHOP,
  'test/shop_test.clj': `(ns shop-test (:require [clojure.test :refer :all] shop))
(deftest totals (spit "test/log.txt" "x" :append true) (is (= 3 (shop/ask :total))))
(deftest labels (is (= "tea" (shop/ask :label))))
(deftest prices (is (shop/price 1)))`,
};

/** A save runs the tests that called the change, although the text lets two reach it, and those that failed. */
async function checkTestsOnSave(ui) {
  const tests = ui.pane('Tests');
  await ui.run('Toggle Running Affected Tests on Save');
  await expect.poll(() => tests.allTextContents().then(String), { timeout: 70_000 }).toContain('3 tests, 3 assertions');
  await ui.editor.click();
  await ui.goTo(5);
  await ui.insert('0');
  await ui.press('ControlOrMeta+S');
  await expectText(tests).toContain('1 test, 1 assertion, 1 failure');
  ui.write('src/shop.clj', SHOP.replace('1 2', '1 20').replace('"tea"', '"t" "ea"'));
  await expectText(tests).toContain('2 tests, 2 assertions, 1 failure');
  await ui.expectFile('test/log.txt').toBe('xxx');

  // A save during a pause leaves the program and the debugger's pane alone until it goes on.
  await ui.goTo(3);
  await ui.press('F9', 'ControlOrMeta+`');
  await ui.page.keyboard.type('(shop/price 7)\n');
  await expect.poll(() => ui.status.textContent(), { timeout: 70_000 }).toContain('Paused');
  await ui.press('ControlOrMeta+1');
  await ui.goTo(5);
  await ui.press('Backspace', 'ControlOrMeta+S');
  await ui.expectFile('src/shop.clj').toContain('1 2\n');
  await ui.run('Remove All Breakpoints');
  await ui.pane('Debugger').getByRole('textbox').fill('[n (total)]');
  await ui.press('Enter');
  await expectText(ui.pane('Debugger')).toContain('[7 21]');
  await ui.press('Shift+F9');
  await expectText(ui.status).toContain('1 test, 1 assertion, 0 failures');
  await ui.status.getByRole('button', { name: 'Tests on save' }).click();
}

/** The forms that no test reached are shaded. The marks follow them, and go with an edit. */
async function checkCoverage(ui) {
  const expectCount = (selector: string) => expect.poll(() => ui.editor.locator(selector).count());
  await ui.run('Run All Tests with Coverage');
  await expectText(ui.status).toMatch(/Coverage 9\d%/);
  await expectCount('.coverage-gap').toBe(1);
  await ui.press('ControlOrMeta+1');
  await ui.goTo(1);
  await ui.insert('\n');
  await expectCount('.coverage-bar.partial').toBe(2);
  await ui.goTo(3);
  await ui.insert(' nil');
  await expectCount('.coverage-gap').toBe(0);
  await ui.status.getByRole('button', { name: /Coverage/ }).click();
  await expectText(ui.dialog).toContain('92%, 13 of 14 forms');
  await ui.pick('Hide Coverage');
  await expectCount('.coverage-bar').toBe(0);
}

async function checkAll(runtime?: string) {
  const ui = await start({ files: FILES, open: 'src/shop.clj' });
  if (runtime) {
    await ui.run('Choose Runtime…');
    await ui.pick(runtime);
  }
  await expect.poll(() => ui.status.textContent(), { timeout: 70_000 }).toContain(`${runtime ?? 'Lambent'}Ready`);
  await checkTestsOnSave(ui);
  await checkCoverage(ui);
  await checkDataView(ui);
}

test('on the built-in interpreter', () => checkAll());

describeInstalled('on a JVM', NO_JVM, () => test('that Lambent has started', () => checkAll('JVM (java)'), 240_000));
