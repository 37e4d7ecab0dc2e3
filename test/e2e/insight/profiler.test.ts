import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { describeInstalled } from '../../installed';
import { NO_JVM } from '../../main/runtimes/jvm';
import { expectText, startEditing } from '../workbench/driver';

const SLOW = `(ns a)
(defn str-length [x] (count (str x)))
(defn slow-sum [n]
  (reduce + (map str-length (range n))))
(defn report []
  (future (Thread/sleep 700) (println "begun"))
  (while true (slow-sum 10000)))
(comment (report))
`;

async function profileUntilStop(ui) {
  const pane = ui.pane('Profile');
  await ui.press('F5');
  await expectText(ui.status).toContain('Loaded');
  await ui.goTo(8);
  await ui.press('ArrowLeft', 'ArrowLeft');
  await ui.run('Profile Form');
  await expectText(ui.pane('REPL')).toContain('begun');
  await ui.press('Shift+F5');
  await expectText(pane).toContain('It was stopped.');

  await ui.goTo(1);
  await ui.insert('\n\n');
  const bar = pane.getByRole('group', { name: 'Flame graph' }).getByRole('button', { name: /slow-sum$/ });
  await bar.dblclick();
  await expectText(ui.status).toContain('Ln 5,');
  await pane.getByRole('button', { name: 'Zoom Out' }).click();
  await pane.getByRole('treeitem', { name: /^a\/report, own/ }).click();
  await expectText(ui.status).toContain('Ln 7,');
  const { violations } = await new AxeBuilder({ page: ui.page }).setLegacyMode().include('#pane-profile').analyze();
  expect(violations).toEqual([]);
}

const TITLE = 'an endless form is profiled until Stop, and a click goes to a function that has since moved';

test(TITLE, async () => profileUntilStop(await startEditing(SLOW)));

describeInstalled('a JVM', NO_JVM, () => {
  test(TITLE, async () => {
    const ui = await startEditing(SLOW);
    await ui.run('Choose Runtime…');
    await ui.pick('JVM (java)');
    await expect.poll(() => ui.status.textContent(), { timeout: 70_000 }).toContain('JVM (java)Ready');
    await ui.editor.click();
    await profileUntilStop(ui);
  });
});
