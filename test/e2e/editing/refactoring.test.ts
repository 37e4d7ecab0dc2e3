import { existsSync, readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { drive, expectNames, expectText, start } from '../workbench/driver';

const ORDER = `(ns shop.order
  (:require [clojure.set :as set]))

(defn total [lines]
  (reduce + (map :price lines)))

(defn label [lines]
  (str/join " " ["Total" (total lines)]))
`;
const REPORT = '(ns shop.report\n  (:require [shop.order :as order]))\n\n(def nothing (order/total []))\n';

test('refactorings within a file are offered at the cursor, say why they refuse, and are undone like typing', async () => {
  const ui = await start({ files: { 'src/shop/order.clj': ORDER.replaceAll('\n', '\r\n') } });
  const expectLine = (line: number) => expect.poll(async () => (await ui.lines())[line - 1]);
  await ui.openFile('order.clj');
  await ui.goTo(5, 'Home');
  await ui.press('Control+Shift+R');
  await ui.pick('Thread Last All');
  await expectLine(5).toBe('  (->> lines (map :price) (reduce +)))');
  await ui.run('Unwind Whole Thread');
  await expectLine(5).toBe('  (reduce + (map :price lines)))');

  await ui.press(...Array(10).fill('ArrowRight'));
  await ui.run('Extract to let…');
  await ui.dialog.getByLabel('Name').fill('lines');
  await ui.press('Enter');
  await expectText(ui.dialog.getByRole('alert')).toContain('lines is already used');
  await ui.dialog.getByLabel('Name').fill('prices');
  await ui.press('Enter');
  await expectLine(5).toBe('  (let [prices (map :price lines)]');
  await ui.run('Inline');
  await expectLine(5).toBe('  (reduce + (map :price lines)))');
  await ui.press('ControlOrMeta+Z');
  await expectLine(6).toBe('    (reduce + prices)))');

  await ui.goTo(9, 'Home');
  await ui.press('ArrowRight');
  await ui.page.getByRole('menubar').getByRole('menuitem', { name: 'Refactor' }).click();
  await ui.page.getByRole('menuitem', { name: 'Add Missing Require or Import' }).click();
  await expectLine(3).toBe('            [clojure.string :as str]))');
  await ui.run('Clean ns Form');
  await expectLine(2).toBe('  (:require [clojure.string :as str]))');
  await expectNames(ui.tabs).toEqual(['order.clj, unsaved']);

  await ui.goTo(10);
  await ui.insert('(some-> [] label)');
  await ui.press('ArrowLeft', 'Control+Shift+R');
  await expectText(ui.dialog.getByRole('option', { name: /^Unwind Thread/ })).toContain('some-> may skip a step');
  await ui.press('Escape');
  await ui.run('Load File');
  await ui.press('Alt+Enter');
  await expectText(ui.editor).toContain('"Total 0"');
});

test('a function is extracted, converted and made public, and laid out as .cljfmt.edn says', async () => {
  const ui = await start({
    files: {
      '.cljfmt.edn': '{:extra-indents {let [[:default]]}}',
      'a.clj': '(defn f [a]\n  (map #(str (inc %)) a))\n',
    },
    open: 'a.clj',
  });
  async function extract(title: string, name: string) {
    await ui.run(title);
    await ui.dialog.getByLabel('Name').fill(name);
    await ui.press('Enter');
  }
  await ui.goTo(2, 'Home');
  await ui.press(...Array(5).fill('ArrowRight'));
  await ui.run('Convert #() to fn');
  await ui.expectLines().toContain('  (map (fn [x] (str (inc x))) a))');
  await ui.run('Convert fn to #()');
  await ui.expectLines().toContain('  (map #(str (inc %)) a))');
  await ui.press('ControlOrMeta+Z');
  await ui.expectLines().toContain('  (map (fn [x] (str (inc x))) a))');
  await extract('Extract Function…', 'g');
  await ui.expectLines().toContain('  (map g a))');
  await ui.goTo(2, 'Home');
  await ui.run('Thread First');
  await ui.expectLines().toContain('  (-> (inc x) str))');
  await extract('Extract to let…', 'b');
  await ui.expectLines().toContain('       b))');
  await ui.run('Toggle Private');
  await ui.expectLines().toContain('(defn g [x]');
});

test('a var moves to a new namespace, and a namespace moves with its file or folder, each with one undo', async () => {
  const order = ORDER.replace('clojure.set :as set', 'clojure.string :as str');
  const files = {
    'deps.edn': '{}',
    'src/shop/order.clj': order,
    'src/shop/report.clj': REPORT,
    'src/shop/notes.txt': 'Keep.',
  };
  const ui = await start({ files });
  const exists = (name: string) => expect.poll(() => existsSync(join(ui.folder, name)));
  await ui.openFile('order.clj');
  await ui.goTo(4);
  await ui.run('Move to Namespace…');
  await ui.pick('shop.money');
  await expectText(ui.dialog).toContain('Move total to shop.money, in 3 files?');
  await expectText(ui.dialog.locator('ins')).toContain('(defn total [lines]');
  await ui.answer('Move');
  await ui.expectFile('src/shop/report.clj').toBe(REPORT.replaceAll('order', 'money'));
  expect(ui.read('src/shop/money.clj')).toBe(
    '(ns shop.money)\n\n(defn total [lines]\n  (reduce + (map :price lines)))\n',
  );
  await expectText(ui.notices).toContain('Moved total to shop.money in 3 files.');
  await ui.press('ControlOrMeta+Z');
  await exists('src/shop/money.clj').toBe(false);
  await ui.expectFile('src/shop/order.clj').toBe(order);

  // While the new home is unsaved, the old file keeps the definition.
  await ui.openFile('report.clj');
  await ui.goTo(5);
  await ui.insert(';; Unsaved.');
  await ui.openFile('order.clj');
  await ui.goTo(7);
  await ui.run('Move to Namespace…');
  await ui.pick('shop.report');
  await ui.answer('Move');
  await expectNames(ui.tabs).toEqual(['order.clj, unsaved', 'report.clj, unsaved']);
  expect(ui.read('src/shop/order.clj')).toBe(order);
  await ui.press('ControlOrMeta+Z');
  await expectNames(ui.tabs).toEqual(['order.clj', 'report.clj, unsaved']);
  await ui.openFile('report.clj');
  await ui.press('ControlOrMeta+Z');
  await ui.run('Close Tab');
  await expectNames(ui.tabs).toEqual(['order.clj']);

  // Unsaved text goes along.
  await ui.goTo(9);
  await ui.insert(';; Later.');
  await ui.goTo(1);
  await ui.press('F2');
  await ui.dialog.getByLabel('Name').fill('sales.order-lines');
  await ui.press('Enter');
  await ui.dialog.getByText('moves to src/sales/order_lines.clj').waitFor();
  await ui.answer('Rename');
  await expectNames(ui.tabs).toEqual(['order_lines.clj, unsaved']);
  await ui.expectFile('src/shop/report.clj').toContain('[sales.order-lines :as order]');
  await ui.press('ControlOrMeta+Z');
  await expectNames(ui.tabs).toEqual(['order.clj, unsaved']);
  await exists('src/sales').toBe(false);
  await ui.press('ControlOrMeta+S');
  await ui.expectFile('src/shop/order.clj').toBe(`${order};; Later.`);

  await ui.item('Files', 'shop').click();
  await ui.press('F2');
  await ui.dialog.getByLabel('Name').fill('src/store');
  await ui.press('Enter');
  await ui.answer('Move and Rename');
  await ui.item('Files', 'store').waitFor();
  expect(ui.read('src/store/report.clj')).toBe(REPORT.replaceAll('shop', 'store'));
  expect(ui.read('src/store/notes.txt')).toBe('Keep.');
  expect(readdirSync(join(ui.folder, 'src'))).toEqual(['store']);
  await ui.item('Files', 'store').click();
  await ui.press('ControlOrMeta+Z');
  await ui.answer('Move Back');
  await exists('src/store').toBe(false);
  expect(ui.read('src/shop/report.clj')).toBe(REPORT);

  await ui.item('Files', 'shop').click();
  await ui.press('F2');
  await ui.dialog.getByLabel('Name').fill('src/plain');
  await ui.press('Enter');
  await ui.answer('Move Only');
  await exists('src/plain').toBe(true);
  expect(ui.read('src/plain/report.clj')).toBe(REPORT);
});

test('a kill while a folder of namespaces moves leaves them all moved or none, and keeps unsaved text', async () => {
  const names = Array.from({ length: 150 }, (_, n) => `n${n}`);
  const filesIn = (folder: string) =>
    Object.fromEntries(
      names.map((name) => [`src/${folder}/${name}.clj`, `(ns ${folder}.${name} (:require ${folder}.a))`]),
    );
  const ui = await start({ files: { ...filesIn('old'), 'src/old/a.clj': '(ns old.a)\n', 'deps.edn': '{}' } });
  await ui.openFile('a.clj');
  await ui.goTo(2);
  await ui.insert(':unsaved');
  await expect.poll(ui.backups).toHaveLength(1);
  await ui.item('Files', 'old').click();
  await ui.press('F2');
  await ui.dialog.getByLabel('Name').fill('src/new');
  await ui.press('Enter');
  const killed = new Promise((resolve) => {
    const watcher = watch(join(ui.folder, 'src/old'), () => {
      watcher.close();
      resolve(ui.kill());
    });
    onTestFinished(() => watcher.close());
  });
  await ui.answer('Move and Rename');
  await killed;

  const next = await drive(await ui.relaunch());
  await expect.poll(async () => (await next.lines())[1]).toBe(':unsaved');
  // On a busy machine the kill may come too late to cut the move short.
  const outcome = (await next.lines())[0] === '(ns old.a)' ? 'old' : 'new';
  const expected = filesIn(outcome);
  expect(Object.keys(expected).map(next.read)).toEqual(Object.values(expected));
  expect(readdirSync(join(ui.folder, 'src'), { recursive: true })).toHaveLength(names.length + 2);
});
