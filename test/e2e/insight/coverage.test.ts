import { expect, test } from 'vitest';
import { expectText, start } from '../workbench/driver';

test('coverage shades the forms that no test reached, follows them, and goes with an edit', async () => {
  const ui = await start({
    files: {
      'deps.edn': '{:paths ["src" "test"]}',
      'src/shop.clj': '(ns shop)\n(defn price [n]\n  (if (pos? n) n :free))\n(defn id [x] x)\n',
      'test/shop_test.clj':
        '(ns shop-test (:require [clojure.test :refer :all] shop))\n(deftest t (is (shop/id (shop/price 1))))',
    },
    open: 'src/shop.clj',
  });
  const expectCount = (selector: string) => expect.poll(() => ui.editor.locator(selector).count());
  await expectText(ui.status).toContain('Ready');
  await ui.run('Run All Tests with Coverage');
  await expectText(ui.status).toContain('Coverage 87%');
  await expectCount('.coverage-gap').toBe(1);
  await ui.press('ControlOrMeta+1');
  await ui.goTo(1);
  await ui.insert('\n');
  await expectCount('.coverage-bar.partial').toBe(2);
  await ui.goTo(3);
  await ui.insert(' nil');
  await expectCount('.coverage-gap').toBe(0);
  await ui.status.getByRole('button', { name: /Coverage/ }).click();
  await expectText(ui.dialog).toContain('87%, 7 of 8 forms');
  await ui.pick('Hide Coverage');
  await expectCount('.coverage-bar').toBe(0);
});
