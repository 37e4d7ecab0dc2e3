import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectNames, expectText, startEditing } from '../workbench/driver';

type Ui = Awaited<ReturnType<typeof startEditing>>;

/** The text of each line that has such a mark in the gutter. */
const expectMarked = (ui: Ui, mark: string) =>
  expect.poll(async () => {
    const tops = (selector: string) =>
      ui.editor.locator(selector).evaluateAll((all) => all.map((each) => Math.round(each.getBoundingClientRect().top)));
    const [marks, rows, lines] = [await tops(mark), await tops('.view-line'), await ui.lines()];
    const sorted = rows.toSorted((a, b) => a - b);
    return lines.filter((_, at) => marks.includes(sorted[at])).map((line) => line.trim());
  });

async function reloadPage(ui: Ui) {
  ui.page.once('dialog', (dialog) => void dialog.accept());
  await ui.page.reload();
  await ui.caretInEditor();
}

async function rename(ui: Ui, from: string, to: string, answer?: string) {
  await ui.item('Files', from).click({ button: 'right' });
  await ui.page.getByRole('menuitem', { name: /^Rename/ }).click();
  await ui.dialog.getByRole('textbox').fill(to);
  await ui.press('Enter');
  if (answer) await ui.answer(answer);
  await ui.item('Files', to).waitFor();
}

async function enter(ui: Ui, code: string) {
  await ui.pane('REPL').locator('.xterm-screen').click();
  await ui.page.keyboard.insertText(code);
  await ui.press('Enter');
}

test('a result follows its form through a drag, changes on disk, a cut and a paste, and a reload', async () => {
  const ui = await startEditing('(+ 1 1)\n(+ 2 2)\n');
  await ui.press('Alt+Enter');
  await ui.goTo(2);
  await ui.press('Alt+Enter');
  await ui.expectLines().toEqual(['(+ 1 1)  => 2', '(+ 2 2)  => 4', '']);
  await ui.goTo(1, 'Home');
  await ui.press('Alt+ArrowDown');
  await ui.expectLines().toEqual(['(+ 2 2)  => 4', '(+ 1 1)  => 2', '']);
  await ui.press('ControlOrMeta+Z');
  await ui.expectLines().toEqual(['(+ 1 1)  => 2', '(+ 2 2)  => 4', '']);

  ui.write('a.clj', ';; new\n(+ 2 2)\n(+ 1 1)\n');
  await ui.expectLines().toEqual([';; new', '(+ 2 2)  => 4', '(+ 1 1)  => 2', '']);
  await ui.goTo(2, 'Home');
  await ui.press('Shift+End', 'Delete', 'Control+End');
  await ui.expectLines().toEqual([';; new', '', '(+ 1 1)  => 2', '']);
  await ui.insert('(+ 2 2)');
  await ui.expectLines().toEqual([';; new', '', '(+ 1 1)  => 2', '(+ 2 2)  => 4']);
  await expect.poll(ui.backups).toEqual([expect.stringMatching(/2\)$/)]);
  await reloadPage(ui);
  await ui.expectLines().toEqual([';; new', '', '(+ 1 1)  => 2', '(+ 2 2)  => 4']);
  expect(await ui.editor.locator('.inline-result.stale').count()).toBe(0);

  renameSync(join(ui.folder, 'a.clj'), join(ui.folder, 'b.clj'));
  await expectNames(ui.tabs).toEqual(['b.clj, unsaved']);
  await ui.expectLines().toEqual([';; new', '', '(+ 1 1)  => 2', '(+ 2 2)  => 4']);
  await expectText(ui.banner).toBe('');
  // So does an editor begin to save.
  renameSync(join(ui.folder, 'b.clj'), join(ui.folder, 'b.clj~'));
  await expectText(ui.banner).not.toBe('');
  await expectNames(ui.tabs).toEqual([expect.stringMatching(/^b\.clj,/)]);
});

test('links from the runtime follow what require loaded, through edits, a rename and a reload of the page', async () => {
  const ui = await startEditing('(ns a (:require b))', {
    files: { 'b.clj': '(ns b)\n(defn f [] (/ 1 0))\n(defn g [] :g)\n' },
  });
  const output = () => expectText(ui.pane('REPL').locator('.xterm-rows'));
  await ui.press('F5');
  await expectText(ui.status).toContain('Loaded a.clj');
  ui.write('b.clj', '(ns b)\n\n\n\n(defn f [] (/ 1 0))\n');
  await reloadPage(ui);
  await enter(ui, '(b/f)');
  await output().toContain('b.clj:5:12: ');

  await ui.openFile('b.clj');
  await ui.goTo(1);
  await ui.insert('\n');
  await rename(ui, 'b.clj', 'c.clj', 'Move Only');
  await ui.run('Go to Last Error');
  await expectText(ui.status).toContain('Ln 6, Col 12');
  await ui.pane('Namespaces').getByRole('textbox').fill('b/');
  await ui.item('Namespaces', 'f').click();
  await expectText(ui.status).toContain('Ln 6, Col 7');
  await ui.item('Namespaces', 'g').click();
  await expectText(ui.notices).toContain('That form is no longer in c.clj.');
  await expectText(ui.status).toContain('Ln 6, Col 7');
});

test('an error in a required namespace stands at its name in the ns form', async () => {
  const ui = await startEditing('(ns a (:require n1))\n(def x 1)\n(def y 2)', {
    files: {
      'n1.clj': '(ns n1 (:require n2))',
      'n2.clj': '(ns n2 (:require n3))',
      'n3.clj': '(ns n3)\n(defn f [] (oops))',
    },
  });
  await ui.press('F5');
  await ui.expectLines().toEqual([expect.stringMatching(/n1\)\) {2}oops is not defined/), '(def x 1)', '(def y 2)']);
});

test('the marks of a scratch buffer stay when it is saved under a name', async () => {
  const ui = await startEditing('');
  await ui.run('New Scratch Buffer');
  await ui.insert('(+ 1 2)');
  await ui.press('Alt+Enter');
  await ui.expectLines().toEqual(['(+ 1 2)  => 3']);
  await ui.press('F9', 'ControlOrMeta+S');
  await ui.dialog.getByRole('textbox').fill('saved.clj');
  await ui.press('Enter');
  await ui.item('Files', 'saved.clj').waitFor();
  await ui.expectLines().toEqual(['(+ 1 2)  => 3']);
  await expect.poll(() => ui.storedState().breakpoints).toMatchObject([{ file: join(ui.folder, 'saved.clj') }]);
});

test('references and Go Back follow edits, in open and closed files', async () => {
  const ui = await startEditing('(ns a)\n(defn total [] 1)\n(inc (total))\n(dec (total))', {
    files: { 'b.clj': '(ns b (:require a))\n(str (a/total))' },
  });
  const rows = () => expectText(ui.pane('References').locator('.line-number, .row-count'));
  await ui.goTo(2, 'Home');
  await ui.press(...Array<string>(7).fill('ArrowRight'), 'Shift+F12');
  await rows().toBe('32definition3412');
  await ui.pane('References').getByRole('treeitem', { name: '(inc (total))' }).click();
  await expectText(ui.status).toContain('Ln 3, Col 7');

  await ui.editor.locator('.view-line').first().click();
  await ui.goTo(4, 'Home');
  await ui.press('Shift+End', 'Delete');
  await ui.goTo(1);
  await ui.insert('\n\n');
  ui.write('b.clj', '(ns b (:require a))\n\n\n\n\n(str (a/total))');
  await rows().toBe('34definition5gone16');
  await ui.press('Alt+-');
  await expectText(ui.status).toContain('Ln 4, Col 8');
  await ui.pane('References').getByRole('treeitem', { name: '(str (a/total))' }).click();
  await expectText(ui.status).toContain('Ln 6, Col 9');
  await expect.poll(ui.backups).toHaveLength(1);
  await reloadPage(ui);
  await rows().toBe('24definition516');
  await ui.press('Alt+-');
  await expectText(ui.status).toContain('Ln 4, Col 8');
});

test('a breakpoint follows its form through edits, a drag, a reload, a rename and changes on disk', async () => {
  const text = '(defn f [x]\n  (println x)\n  (inc x))\n(f 1)\n';
  const ui = await startEditing(text, { files: { 'other.clj': '' } });
  const marked = () => expectMarked(ui, '.breakpoint');
  const expectPause = async () => {
    await expectText(ui.pane('Debugger').getByRole('region', { name: 'Current step' })).toContain('(println x)');
    await expectText(ui.status).toContain('Paused');
    await ui.press('Shift+F9');
    await expectText(ui.status).not.toContain('Paused');
  };
  await ui.press('F5');
  await ui.expectLines().toContain('(f 1)  => 2');
  await ui.goTo(2);
  await ui.press('F9');
  await ui.goTo(1);
  await ui.insert(' ; note\n  (prn 1)');
  await ui.goTo(1, 'Home');
  await ui.press('Alt+ArrowDown');
  await expect.poll(async () => (await ui.lines())[0]).toContain('(f 1)');
  await marked().toEqual(['(println x)']);

  await ui.run('Turn Breakpoints Off or On');
  await expect
    .poll(() => [ui.backups().at(0)?.slice(0, 5), ui.storedState()['breakpoints-on']])
    .toEqual(['(f 1)', false]);
  await reloadPage(ui);
  await expectText(ui.status).toContain('1 breakpoint, off');
  await expect.poll(async () => (await ui.lines())[0]).toBe('(f 1)  => 2');
  await marked().toEqual(['(println x)']);
  await expectText(ui.notices).toBe('');
  await ui.run('Turn Breakpoints Off or On');

  // The function was loaded before all of this, under the old name.
  await rename(ui, 'a.clj', 'b.clj');
  await ui.editor.locator('.view-line').first().click();
  await ui.press('Home', 'Alt+Enter');
  await expectPause();

  await ui.press('ControlOrMeta+S');
  await ui.expectFile('b.clj').toContain('note');
  await ui.run('Close Tab');
  ui.write('b.clj', `\n\n${text.replace('inc', 'dec')}`);
  await expect.poll(() => ui.storedState().breakpoints).toMatchObject([{ lines: [4] }]);
  await ui.openFile('b.clj');
  await marked().toEqual(['(println x)']);
  await ui.press('F5');
  await expectPause();

  await ui.run('Close Tab');
  renameSync(join(ui.folder, 'b.clj'), join(ui.folder, 'c.clj'));
  await expect.poll(() => ui.storedState().breakpoints).toMatchObject([{ file: join(ui.folder, 'c.clj'), lines: [4] }]);
  await expectText(ui.notices).not.toContain('breakpoint');
  rmSync(join(ui.folder, 'c.clj'));
  await expectText(ui.notices).toContain('A breakpoint was removed, since its code is no longer in c.clj.');
  await expectText(ui.status).not.toContain('1 breakpoint');
});

test('the marks and lines of tests follow their forms', async () => {
  const tests = ['(deftest good (is true))', '(deftest bad\n  (is (= 1 2)))'];
  const head = '(ns a (:require [clojure.test :refer [deftest is]]))';
  const ui = await startEditing([head, ...tests].join('\n'));
  await ui.run('Run Tests of Namespace');
  await expectText(ui.pane('Tests')).toContain('line 4');
  ui.write('a.clj', [head, ...tests.toReversed()].join('\n'));
  await expectText(ui.pane('Tests')).toContain('line 3');
  await expectMarked(ui, '.test-mark.passed').toEqual([expect.stringContaining('(deftest good')]);
  await expectMarked(ui, '.test-mark.assertionFailure').toEqual([expect.stringContaining('(is (= 1 2)))')]);
  ui.write('a.clj', [head, tests[0]].join('\n'));
  await expectText(ui.pane('Tests')).toContain('gone');
  await expectMarked(ui, '.test-mark').toEqual([expect.stringContaining('(deftest good')]);
  await rename(ui, 'a.clj', 'b.clj', 'Move Only');
  await ui.run('Run Last Tests Again');
  await expectText(ui.pane('Tests')).toContain('1 test, 1 assertion, 0 failures');
});
