import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { expectText, startEditing } from '../workbench/driver';

const SHOP = `(ns a)
(def payment (promise))
(defn reserve [order]
  (assoc order :paid @payment))
(future (reserve {:id 1}))
(future (/ 1 0))
(dotimes [_ 300] (future (Thread/sleep 600000)))
`;

test('the Threads pane shows a failed future, goes to a waiting form that has moved, and stops one thread', async () => {
  const ui = await startEditing(SHOP);
  const pane = ui.pane('Threads');
  const row = (name: RegExp) => pane.getByRole('treeitem', { name });
  const details = pane.getByRole('region', { name: 'Thread details' });
  await ui.press('F5');
  expect(await pane.count()).toBe(0);
  await ui.goTo(1);
  await ui.insert('\n\n');
  await ui.status.getByRole('button', { name: '1 failed future' }).click();
  await expectText(pane).toContain('301 threads');

  await row(/Divide by zero/).click();
  await expectText(ui.status).toContain('Ln 8,');
  await details.getByRole('button', { name: 'Dismiss' }).click();
  await expectText(ui.status).not.toContain('failed future');

  await pane.getByRole('textbox').fill('payment');
  await expectText(pane).toMatch(/^Threads1 of 301 threads/);
  await row(/waiting for the delivery of a\/payment/).click();
  await expectText(ui.status).toContain('Ln 6,');
  await expectText(details).toContain('a.clj:6 a/reserve');
  const { violations } = await new AxeBuilder({ page: ui.page }).setLegacyMode().include('#pane-threads').analyze();
  expect(violations).toEqual([]);
  await details.getByRole('button', { name: 'Stop Thread' }).click();
  await expectText(details).toBe('This thread has ended.');

  await ui.page.reload();
  await expectText(pane).toContain('300 threads');
  await ui.run('Restart Interpreter');
  await expectText(pane).toContain('No thread is running.');
});
