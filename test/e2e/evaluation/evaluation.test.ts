import { expect, test } from 'vitest';
import { boxOf, expectNames, expectText, start, startEditing } from '../workbench/driver';

test('the sample project does what its comments say', async () => {
  const ui = await start({ open: null });
  await ui.page.getByRole('button', { name: 'Open the Sample Project' }).click();
  await expectNames(ui.tabs).toEqual(['start.clj']);
  await ui.editor.locator('.view-line', { hasText: /^\(\+/ }).click({ button: 'right' });
  await ui.page.getByRole('menuitem', { name: 'Evaluate Top-Level Form' }).click();
  await ui.expectLines().toContain('(+ 1 2 3)  => 6');
  await ui.goTo(23);
  await ui.press('Alt+Enter');
  await expectText(ui.editor.locator('.inline-result.error')).toMatch(
    /shout is not defined\. Load the file first \(F5\)/,
  );
  await ui.press('F5');
  await ui.item('Namespaces', 'shout').waitFor();
  await ui.press('ArrowUp', 'Alt+Enter');
  await ui.expectLines().toContain('  (words/most-common 2 poem)  => (["the" 2] ["tyger" 2])');
});

test.each([
  ['LF', '\n'],
  ['CRLF', '\r\n'],
])('each command picks its form, in the file’s namespace, with %s', async (_, lineEnd) => {
  const ui = await startEditing(['(ns shop)', '(comment', '  (str *ns* (* 2 (+ 3 4))))'].join(lineEnd));
  const expectResult = () => expectText(ui.editor.locator('.inline-result'));
  await expectText(ui.status).toContain('shop');
  // The nil of the comment would look like the value of the form in it.
  await ui.press('F5');
  await ui.status.getByText('Loaded a.clj.').waitFor();
  await expectResult().toBe('');
  await ui.goTo(3);
  await ui.press('ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'Control+Enter');
  await expectResult().toBe(' => 7 ');
  await ui.press('Control+Shift+Enter');
  await expectResult().toBe(' => 14 ');
  await ui.press('Alt+Enter');
  await expectResult().toBe(' => "shop14" ');
  await ui.press('Escape');
  await expectResult().toBe('');
  await ui.press('ArrowLeft', 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'Control+Enter');
  await expectResult().toBe(' => 4 ');

  await ui.press('End', 'ArrowLeft', 'Alt+Shift+Enter');
  await ui.expectLines().toContain('  ;; => "shop14"');
  await ui.press('ControlOrMeta+S');
  await ui
    .expectFile('a.clj')
    .toBe(['(ns shop)', '(comment', '  (str *ns* (* 2 (+ 3 4)))', '  ;; => "shop14"', '  )'].join(lineEnd));
});

test('a result follows edits, dims when its form is edited, and goes with the form', async () => {
  const ui = await startEditing('(+ 1 2)\n(range)');
  const stale = ui.editor.locator('.inline-result.stale');
  await ui.press('Alt+Enter');
  await ui.expectLines().toEqual(['(+ 1 2)  => 3', '(range)']);
  await ui.press('Enter', 'End');
  await ui.page.keyboard.type(' ; sum');
  await ui.expectLines().toEqual(['', '(+ 1 2) ; sum  => 3', '(range)']);
  expect(await stale.count()).toBe(0);

  await ui.press('Home', 'ArrowRight', 'ArrowRight', 'Space');
  await expectText(stale).toBe(' => 3 ');
  await ui.press('ControlOrMeta+Z');
  await expectText(stale).toBe('');
  await ui.press('Home', 'Shift+End', 'Backspace', 'ArrowDown', 'Alt+Enter');
  await ui.expectLines().toEqual(['', '', expect.stringMatching(/^\(range\) {2}=> \(0 1 2 3 .*…$/)]);
});

test('an error marks its form, explains itself on hover, and goes when the form is mended', async () => {
  const ui = await startEditing('(def fine 1)\n(defn f []\n  (inc missing)\n  :done)\n(def later 2)');
  await ui.press('F5');
  await expect.poll(async () => (await ui.lines())[2]).toMatch(/^ {2}\(inc missing\) {2}missing is not defined/);
  const mark = await boxOf(ui.editor.locator('.error-mark'));
  await ui.page.mouse.click(mark.x + 1, mark.y + 5);
  await expectText(ui.status).toContain('Ln 3, Col 8');
  // Monaco drops a hover that begins just after a click, so the pointer keeps moving, as a hand would.
  let moves = 0;
  const hovered = async () => {
    await ui.page.mouse.move(mark.x + 20 + (moves++ % 2), mark.y + 8);
    return (await ui.page.locator('.monaco-hover').allTextContents()).join();
  };
  await expect.poll(hovered, { interval: 700 }).toContain('a.clj:3:8');

  await ui.press('Delete');
  await expect.poll(() => ui.editor.locator('.error-mark, .inline-result').count()).toBe(0);
});

test('Stop keeps every definition, Restart none, and a dead interpreter is replaced', async () => {
  const ui = await startEditing('(def kept 1)\n(loop [] (recur))\n(count (range))\n(inc kept)\n(System/exit 3)');
  const evaluate = async (line: number) => {
    await ui.goTo(line);
    await ui.press('Alt+Enter');
  };
  await evaluate(1);
  await evaluate(2);
  await ui.expectLines().toContain('(loop [] (recur))  Running…');
  await ui.status.getByRole('button', { name: 'Stop' }).click();
  await ui.expectLines().toContain('(loop [] (recur))  Stopped');
  await evaluate(3);
  await ui.expectLines().toContain('(count (range))  Running…');
  await ui.press('Shift+F5');
  await expectText(ui.status).toContain('Ready');
  await evaluate(4);
  await ui.expectLines().toContain('(inc kept)  => 2');

  await ui.run('Restart Interpreter');
  await expectText(ui.editor.locator('.inline-result.stale')).toContain('=> 2');
  await evaluate(4);
  await expectText(ui.editor.locator('.inline-result.error')).toContain('kept is not defined');

  await ui.insert(' ; unsaved');
  await evaluate(5);
  await expectText(ui.notices).toContain('The interpreter ended.');
  await evaluate(1);
  await ui.item('Namespaces', 'kept').waitFor();
  expect((await ui.lines())[3]).toContain('; unsaved');
});

test('changed namespaces are reloaded before those that depend on them', async () => {
  const ui = await startEditing('(ns a (:require [shop.price :as p] shop.other))\n(def total (* 2 p/price))\ntotal', {
    files: {
      'src/shop/price.clj': '(ns shop.price (:require [shop.tax :as t]))\n(def price (+ 100 t/tax))',
      'src/shop/tax.clj': '(ns shop.tax)\n(def tax 10)',
      'src/shop/other.clj': '(ns shop.other)',
    },
  });
  await ui.press('F5');
  await ui.expectLines().toContain('total  => 220');
  await ui.press('ControlOrMeta+F5');
  await expectText(ui.status).toContain('No loaded namespace has changed.');

  await ui.openFile('tax.clj');
  await ui.goTo(2);
  await ui.insert(' (def tax 20)');
  await ui.press('ControlOrMeta+F5');
  await expectText(ui.status).toContain('Reloaded 3 namespaces: shop.tax, shop.price, a.');
  await ui.openFile('a.clj');
  await ui.expectLines().toContain('total  => 240');

  ui.write('src/shop/price.clj', '(ns shop.price)\n(def price oops)');
  ui.write('src/shop/seen.txt', '');
  await ui.item('Files', 'seen.txt').waitFor();
  await ui.press('ControlOrMeta+F5');
  await expectNames(ui.tabs).toContain('price.clj');
  await expectText(ui.editor.locator('.inline-result.error')).toContain('oops');
});
