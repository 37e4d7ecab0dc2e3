import { expect, test } from 'vitest';
import { expectText, startEditing } from '../workbench/driver';

const SOURCE = `(def x ^{:note 1} {:html "<img src=x onerror=alert(1)>" :endless (iterate inc 0) :big (vec (range 1000000))})
(mapv #(hash-map :n (mod (* % 7) 150) :name (str "<b>" %)) (range 150))
(def counter (atom {:n 0}))
counter
(do (tap> [:tapped]) (Thread/sleep 1) (swap! counter assoc :n 41) (while true))
(identical? part (:big x))`;

test('the inspector pages, copies, defines, sorts, draws and watches', async () => {
  const ui = await startEditing(SOURCE);
  const inspector = ui.pane('Inspector');
  const row = (name: RegExp) => inspector.getByRole('treeitem', { name });
  const click = (name: string) => inspector.getByRole('button', { name, exact: true }).click();
  const expectClipboard = () => expect.poll(() => ui.page.evaluate(() => navigator.clipboard.readText()));
  const atLine = async (line: number, ...keys: string[]) => {
    await ui.press('ControlOrMeta+1');
    await ui.goTo(line);
    await ui.press(...keys);
  };

  await atLine(1, 'Alt+Enter');
  await ui.item('Namespaces', 'x').click({ button: 'right' });
  await ui.page.getByRole('menuitem', { name: 'Inspect' }).click();
  await expectText(inspector).toMatch(/3 entries.*\^meta\{:note 1\}.*"<img src=x.*vector 1,000,000/);
  await row(/^:endless/).click();
  await row(/^Realise more/).click();
  await row(/^5 5$/).click();
  await click('Copy Path');
  await expectClipboard().toBe('(-> user/x :endless (nth 5))');
  await row(/^:endless/).click();
  await row(/^:big/).click();
  await ui.press('Enter');
  await expectText(inspector.getByRole('navigation')).toBe('Recentx:big');
  await row(/^0 0$/).waitFor();
  await ui.press('End', 'Enter');
  await ui.dialog.getByRole('textbox').fill('999,998');
  await ui.answer('Go');
  await expectText(inspector.getByRole('tree')).toMatch(/^Previous \(999,998 before\).*999999Go to index…$/);
  await click('Define as Var…');
  await ui.dialog.getByRole('textbox').fill('count');
  await ui.answer('Define');
  await expectText(ui.dialog).toContain('Hide clojure.core/count?');
  await ui.answer('Cancel');
  await expectText(ui.dialog).toContain('count is taken.');
  await ui.dialog.getByRole('textbox').fill('part');
  await ui.answer('Define');
  await click('x');
  await row(/^\^meta/).click();
  await click('Copy as EDN');
  await expectClipboard().toBe('{:note 1}');
  expect(await inspector.locator('img').count()).toBe(0);
  await atLine(6, 'Alt+Enter');
  await expectText(ui.status).toContain('=> true');

  await atLine(2, 'Alt+X', 'I');
  await click('Table');
  await click(':n');
  await inspector.locator('[aria-sort=ascending]').waitFor();
  await click(':n');
  await expectText(inspector.locator('tbody tr').first()).toBe('107"<b>107"149');
  await click('107');
  await row(/^:n 149/).click();
  await ui.press('Backspace');
  await inspector.locator('[aria-sort=descending]').waitFor();
  await ui.page.reload();
  await expectText(inspector.locator('tbody tr').first()).toBe('107"<b>107"149');
  await click('Next Rows');
  await expectText(inspector).toContain('Rows 101–150 of 150');
  await click('Chart');
  await inspector.getByRole('img', { name: 'Chart of 150 items' }).locator('[aria-label=line] path').waitFor();

  await atLine(3, 'Alt+Enter');
  await atLine(4, 'Alt+X', 'I');
  await row(/^:n 0/).waitFor();
  await atLine(5, 'Alt+Enter');
  await row(/^:n 41/).waitFor();
  await ui.status.getByRole('button', { name: '1 tap' }).click();
  await row(/^tap>/).click();
  await row(/^0 :tapped/).waitFor();
  await expectText(ui.status).toContain('Running');
  await ui.run('Restart Interpreter');
  await expectText(inspector).toContain('appear here');
});
