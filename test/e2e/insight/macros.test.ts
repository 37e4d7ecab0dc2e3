import { expect, test } from 'vitest';
import { expectText, startEditing } from '../workbench/driver';

test('a macro expands by steps, in any sub-form or all at once, and steps back', async () => {
  const ui = await startEditing(`(ns a (:require [clojure.string :as s]))
(defmacro shout [x] \`(when ~x (s/upper-case (-> ~x str))))
(defmacro broken [] (throw (ex-info "Not today" {})))
(comment
(shout "hi")
(broken)
)`);
  const macros = ui.pane('Macros');
  const expectCode = () => expect.poll(async () => (await macros.locator('pre').textContent())?.replace(/\s+/g, ' '));

  await ui.goTo(5);
  await ui.press('Alt+X', 'M');
  await expectText(macros).toContain('load the file first');
  await ui.press('ControlOrMeta+1', 'F5', 'Alt+X', 'M');
  await expectText(macros.locator('pre')).toBe('(when "hi"\n  (s/upper-case (-> "hi" str)))');
  await macros.getByRole('button', { name: '->', exact: true }).click();
  await expectCode().toBe('(when "hi" (s/upper-case (str "hi")))');
  await ui.press('ArrowLeft');
  await expectCode().toBe('(when "hi" (s/upper-case (-> "hi" str)))');
  await ui.press('ArrowRight');
  await expectCode().toBe('(if "hi" (do (s/upper-case (-> "hi" str))))');
  await ui.page.reload();
  await expectCode().toBe('(if "hi" (do (s/upper-case (-> "hi" str))))');
  await macros.locator('pre').focus();
  await ui.press('ArrowLeft', 'ArrowLeft', 'End');
  await expectText(macros.getByRole('status')).toBe('Step 1: Expanded all');
  await macros.getByRole('button', { name: 'Show Full Names' }).click();
  await expectCode().toBe('(if "hi" (do (clojure.string/upper-case (clojure.core/str "hi"))))');

  await ui.press('ControlOrMeta+1');
  await ui.goTo(6);
  await ui.press('Alt+X', 'M');
  await expectText(macros.getByRole('alert')).toContain('Not today');
});
