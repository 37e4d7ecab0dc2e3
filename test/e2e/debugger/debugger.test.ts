import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { boxOf, expectNames, expectText, startEditing } from '../workbench/driver';

const PRICES = `(ns prices)
(defn unit-price [{:keys [total count]}]
  (/ total count))
`;

const SHOP = `(ns a (:require [prices]))
(defn doubled [item]
  (let [price (prices/unit-price item)]
    (println "priced" price)
    (* 2 price)))
(doubled {:total 6 :count 2})
(mapv doubled [{:total 1 :count 1} {:total 5 :count 0}])
`;

async function startDebugging() {
  const ui = await startEditing(SHOP, { files: { 'src/prices.clj': PRICES } });
  const pane = ui.pane('Debugger');
  return {
    ...ui,
    debugPane: pane,
    expectStep: () => expectText(pane.getByRole('region', { name: 'Current step' })),
    expectLocals: () => expectNames(pane.getByRole('tree', { name: 'Locals' }).getByRole('treeitem')),
    expectCalls: () => expectNames(pane.getByRole('tree', { name: 'Calls' }).getByRole('treeitem')),
    evaluateAtStep: async (code: string) => {
      await pane.getByRole('textbox', { name: 'Evaluate with these locals' }).fill(code);
      await ui.press('Enter');
    },
  };
}

test('Debug Form records a run, which can be stepped through in both directions', async () => {
  const ui = await startDebugging();
  const { debugPane: pane, page } = ui;
  expect(await pane.count()).toBe(0);
  await ui.goTo(2);
  await ui.press('Alt+Enter');
  await ui.goTo(6);
  await ui.press('ControlOrMeta+Shift+D');
  await ui.expectStep().toContain('Entering the top-level form');
  await ui.expectLines().toContain('(doubled {:total 6 :count 2})  => 6');

  await ui.press('F11', 'F11', 'F11', 'F11', 'F11');
  await ui.expectStep().toBe('In prices/unit-pricecount=> 2');
  await ui.expectLines().toContain('  (/ total count))  => 2');
  await ui.expectLocals().toEqual(['total 6', 'count 2']);
  await ui.evaluateAtStep('(* total count)');
  await expectText(pane.getByRole('status', { name: 'Result' })).toBe('=> 12');
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('#pane-debugger').analyze();
  expect(violations).toEqual([]);

  await ui.press('Shift+F11');
  await ui.expectStep().toBe('In a/doubled(prices/unit-price item)=> 3');
  await ui.press('ControlOrMeta+F10');
  await ui.expectStep().toBe('In a/doubleditem=> {:total 6, :count 2}');
  await ui.press('F10', 'ControlOrMeta+F11');
  await ui.expectStep().toBe('In prices/unit-price(/ total count)=> 3');

  const slider = pane.getByRole('slider');
  const box = (await slider.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  await slider.hover();
  await page.mouse.down();
  await page.mouse.move(box.x + box.width, box.y, { steps: 5 });
  await page.mouse.up();
  await ui.expectStep().toBe('In the top-level form(doubled {:total 6 :count 2})=> 6');

  // The step keeps its place when its form moves.
  await ui.openFile('a.clj');
  await ui.goTo(1);
  await ui.insert('\n;; A new line');
  await ui.goTo(6);
  await ui.press('F7');
  await ui.expectLines().toContainEqual(expect.stringMatching(/^ {4}\(\* 2 price.*=> 3/));

  await ui.goTo(8);
  await ui.press('ControlOrMeta+Shift+D');
  await ui.expectStep().toBe('An exception in prices/unit-price(/ total count)ArithmeticException: Divide by zero');
  await ui.expectLocals().toEqual(['total 5', 'count 0']);
  await ui
    .expectCalls()
    .toEqual([
      expect.stringContaining('(mapv doubled'),
      '(doubled {:total 1, :count 1})',
      '(doubled {:total 5, :count 0})',
      '(unit-price {:total 5, :count 0})',
    ]);
  await ui.item('Debugger', '(doubled {:total 1, :count 1})').click();
  await ui.expectStep().toBe('Entering a/doubled[item]');
  await ui.item('Debugger', 'item {:total 1, :count 1}').click();
  await expectNames(ui.pane('Inspector').getByRole('treeitem')).toContainEqual(expect.stringContaining(':total'));
  await ui.pane('Inspector').getByRole('button', { name: 'Debugger' }).click();
  await pane.getByRole('button', { name: /Divide by zero/ }).click();
  await ui.expectStep().toContain('An exception');

  await pane.getByRole('button', { name: 'Close Debugger' }).click();
  await expect.poll(() => page.locator('.step-expression').count()).toBe(0);
});

test('a breakpoint in the gutter pauses a run, which can be stepped, continued and stopped', async () => {
  const ui = await startDebugging();
  const output = () => expectText(ui.pane('REPL').locator('.xterm-rows'));
  await ui.goTo(2);
  await ui.press('Alt+Enter');
  const gutter = await boxOf(ui.editor.locator('.line-numbers', { hasText: /^4$/ }));
  await ui.page.mouse.click(gutter.x - 8, gutter.y + 8);
  await expectText(ui.status).toContain('1 breakpoint');

  // The breakpoint moves with its line, and the function need not be evaluated again.
  await ui.editor.locator('.view-line').first().click();
  await ui.goTo(1);
  await ui.insert('\n');
  await ui.goTo(7);
  await ui.press('Alt+Enter');
  await ui.expectStep().toBe('At a breakpoint in a/doubled(println "priced" price)');
  await expectText(ui.status).toContain('Paused');
  await ui.evaluateAtStep('(println "asked" price)');
  await output().toContain('asked 3');
  await output().not.toContain('priced');

  await ui.press('ControlOrMeta+F11');
  await ui.expectStep().toContain('(prices/unit-price item)=> 3');
  await ui.press('F10', 'F10');
  await ui.expectStep().toBe('In a/doubledprice=> 3');
  await ui.press('F10');
  await output().toContain('priced 3');
  await ui.expectStep().toContain('=> nil');
  await ui.press('Shift+F9');
  await ui.expectStep().toBe('In a/doubled(* 2 price)=> 6');
  await expectText(ui.status).toContain('Ready');
  await ui.expectLines().toContain('(doubled {:total 6 :count 2})  => 6');

  // A fresh interpreter is told of the breakpoints too.
  await ui.run('Restart Interpreter');
  await ui.run('Load File');
  await expectText(ui.status).toContain('Paused');
  await ui.press('Shift+F5');
  await expectText(ui.status).toContain('Stopped loading');

  await ui.run('Remove All Breakpoints');
  await ui.run('Load File');
  await expectText(ui.status).toContain('Divide by zero');
});
