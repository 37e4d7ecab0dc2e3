import { expect, test } from 'vitest';
import { expectText, startEditing } from '../workbench/driver';
import { firstSuggestion, typeUntilOffered } from '../workbench/suggesting';

test('completions fit their place, and hints know classes and the vars that macros made', async () => {
  const ui = await startEditing("(ns a (:require [shop.order :as order]))\n(require 'shop.order)\n", {
    files: {
      'src/shop/order.clj': `(ns shop.order)
        (defmacro deffield [name] \`(intern *ns* (with-meta '~name {:arglists (map vec '~'[(label value)]) :doc "Draws it."}) vector))
        (deffield text-field)
        (def sample {::lines []})`,
    },
  });
  const complete = async (typed: string, offered: string) => {
    await typeUntilOffered(ui, typed, offered);
    await ui.press('Tab');
  };
  await ui.goTo(2);
  await ui.press('Alt+Enter');
  await expectText(ui.editor).toContain('nil');
  await ui.goTo(3);
  await complete('(fn [^Str', 'String');
  await complete(' s {:keys [lines', 'shop.order/lines');
  await typeUntilOffered(ui, ']}] (try (catch Exception e (.getM', '.getMessage');
  await expectText(firstSuggestion(ui)).toBe('.getMessageguess: Exception');
  await ui.press('Tab');
  await ui.page.keyboard.type(' e))) (order/text-field 1 ');

  // The editor does not wait for a runtime that is slow to answer, so on a busy machine it takes asking again.
  const asking = (key: string, selector: string) =>
    expect.poll(async () => {
      await ui.press('Escape', key);
      return ui.page.locator(selector).first().textContent({ timeout: 2000 });
    });
  await asking('ControlOrMeta+Shift+Space', '.parameter-hints-widget.visible .parameter.active').toBe('value');
  await ui.press(...Array<string>(5).fill('ArrowLeft'));
  await asking('ControlOrMeta+I', '.monaco-hover:visible').toContain('Draws it.');
  await ui.press('ControlOrMeta+S');
  await ui
    .expectFile('a.clj')
    .toContain('[^String s {:keys [shop.order/lines]}] (try (catch Exception e (.getMessage e)');
});
