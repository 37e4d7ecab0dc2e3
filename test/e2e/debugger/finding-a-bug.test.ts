/** One bug is found and mended with the same keys on each runtime. */
import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { describeInstalled } from '../../installed';
import { NO_JVM } from '../../main/runtimes/jvm';
import { expectNames, expectText, start } from '../workbench/driver';

const SHOP = `(ns shop)
(defn line [item]
  {:note (:note item)
   :price (:prize item)})
(defn total [items]
  (let [lines (mapv line items)]
    (reduce (fn [sum {:keys [price]}]
              (+ sum price))
            0 lines)))
(comment
  (total [{:prize 1} {:price 2}])
  @(future (line {:price 5 :prize 5}) (line {:price 7})))
`;

async function findTheBug(runtime?: string) {
  const ui = await start({
    files: { 'deps.edn': '{:paths ["src" "test"]}', 'src/shop.clj': SHOP },
    open: 'src/shop.clj',
  });
  const [pane, replay] = [ui.pane('Debugger'), ui.pane('Replay')];
  const expectStep = () => expectText(pane.getByRole('region', { name: 'Current step' }));
  const goTo = async (line: number) => {
    await ui.press('ControlOrMeta+1');
    await ui.goTo(line);
  };
  const evaluateLine = async (line: number, key = 'Alt+Enter') => {
    await goTo(line);
    if (line === 12) await ui.press('ArrowLeft');
    await ui.press(key);
  };
  const expectAccessible = async (id: string) =>
    expect((await new AxeBuilder({ page: ui.page }).setLegacyMode().include(id).analyze()).violations).toEqual([]);
  if (runtime) {
    await ui.run('Choose Runtime…');
    await ui.pick(runtime);
    await expect.poll(() => ui.status.textContent(), { timeout: 70_000 }).toContain(`${runtime}Ready`);
  }
  await goTo(1);
  await ui.press('F5');
  await expectText(ui.status).toContain('Loaded shop.clj');

  // From the error to the expression that made the nil.
  await evaluateLine(11, 'ControlOrMeta+Shift+D');
  await expect.poll(() => pane.count(), { timeout: 70_000 }).toBe(1);
  await expectStep().toContain('(+ sum price)NullPointerException');
  await ui.press('Shift+F7');
  const origin = pane.getByRole('region', { name: 'Origin' });
  await expectText(origin.getByRole('status')).toBe('nil comes from (:prize item). The key was not there.');
  await origin.getByRole('group', { name: 'Trail' }).getByRole('button').first().click();
  await expectStep().toBe('In shop/line(:prize item)=> nil');
  await goTo(1);
  await ui.insert('\n');
  await expectText(origin).toContain('(:prize item) line:5');
  await ui.press('ControlOrMeta+Z');
  await expectText(origin).toContain('(:prize item) line:4');
  await expectAccessible('#pane-debugger');
  await ui.run('Search the Recording');
  await pane.getByRole('textbox', { name: 'A value, a key, text or a function' }).fill('line');
  await ui.press('Enter');
  await pane.getByRole('region', { name: 'Found' }).getByRole('button').first().click();
  await expectNames(pane.getByRole('tree', { name: 'Locals' }).getByRole('treeitem')).toEqual(['item {:prize 1}']);

  // A condition and a log point, which outlive a reload of the page.
  const setBreakpoint = async (line: number, field: string, code: string) => {
    await goTo(line);
    await ui.press('ControlOrMeta+F9');
    await ui.dialog.getByRole('textbox', { name: field }).fill(code);
    await ui.answer('Set');
  };
  await setBreakpoint(8, 'Only if', '(nil? price)');
  await setBreakpoint(4, 'Log this', '(keys item)');
  await expect.poll(() => JSON.stringify(ui.storedState().breakpoints)).toContain('(keys item)');
  await ui.page.reload();
  await expectText(ui.status).toContain('2 breakpoints');
  await evaluateLine(11);
  await expectStep().toBe('At a breakpoint in shop/total/fn(+ sum price)');
  await expectText(pane.getByRole('tree', { name: 'Locals' })).toContain('sum1');
  await expectText(ui.pane('REPL').locator('.xterm-rows')).toContain('shop.clj:4 (keys item) => (:price)');
  await expectText(pane).toContain('Called from a top-level form');
  await expectText(pane).not.toContain('Called from shop/total');
  await ui.press('Shift+F9');
  await expectText(ui.status).toContain('Ready');
  await ui.run('Remove All Breakpoints');

  // Calls on another thread are recorded and kept, and replayed as the function is mended.
  await goTo(3);
  await ui.run('Record Next Call');
  await ui.run('Keep Calls for Replay');
  await ui.expectLines().toContainEqual(expect.stringContaining('Waiting for its next call'));
  await evaluateLine(12);
  await expectStep().toMatch(/^Entering shop\/lineOn the thread/);
  await ui.expectLines().toContainEqual(expect.stringMatching(/^\(defn line \[item\] +2 calls kept$/));
  await goTo(4);
  await ui.press(...Array(9).fill('ArrowLeft'), 'Backspace');
  await ui.insert('c');
  await ui.expectLines().toContainEqual(expect.stringContaining('1 of 2 calls changes its answer'));
  await pane.getByRole('button', { name: 'Replay' }).click();
  await expectNames(replay.getByRole('treeitem')).toContain(
    '(line {:price 7}) was {:note nil, :price nil} now {:note nil, :price 7}',
  );
  await expectAccessible('#pane-replay');

  await replay.getByRole('treeitem', { name: /:prize 5/ }).click({ button: 'right' });
  await ui.page.getByRole('menuitem', { name: 'Save as Test' }).click();
  await expectNames(ui.tabs).toContainEqual(expect.stringMatching(/^shop_test\.clj/));
  await ui.press('ControlOrMeta+S');
  await ui
    .expectFile('test/shop_test.clj')
    .toContain('(deftest line-test\n  (is (= {:note nil :price 5} (shop/line {:price 5 :prize 5}))))');

  // A recording goes with its runtime.
  await ui.page.getByRole('button', { name: 'Debugger', exact: true }).click();
  await expectText(pane).toContain('Locals');
  await ui.press('ControlOrMeta+`');
  await ui.page.keyboard.type('(System/exit 3)\n');
  await expectText(pane).not.toContain('Locals');
}

test('on the built-in interpreter', () => findTheBug());

describeInstalled('on a JVM', NO_JVM, () => test('that Lambent has started', () => findTheBug('JVM (java)'), 180_000));
